import { significant } from '../geo/plane.ts';
import type { OtisModel } from './otis-model.ts';

export type Pair = [seconds: number, value: number];

/** OTIS starts from the steady state of the first boundary value, so a change at the start comes just after it. */
const JUST_AFTER = 0.001;

export const tidy = (value: number): number => significant(value, 12);

export const secondsOf = (hours: number): number => Number((3600 * hours).toFixed(3));

/** A signal that holds each value until the next. */
export function stepped(pairs: Pair[]): number | object {
  const changes = pairs
    .filter(([, value], at) => at === 0 || value !== pairs[at - 1][1])
    .map(([time, value]) => [time, tidy(value)]);
  return changes.length === 1 ? changes[0][1] : { series: changes, interpolation: 'step' };
}

function interpolated(pairs: Pair[]): object {
  const next = pairs.findIndex(([time]) => time > 0);
  if (next <= 0 || pairs.slice(0, next + 1).every(([, value]) => value === pairs[0][1]) || pairs[0][0] === 0)
    return { series: pairs };
  const [[t0, c0], [t1, c1]] = pairs.slice(next - 1);
  return { series: [[0, pairs[0][1]], [JUST_AFTER, tidy(c0 - ((c1 - c0) * t0) / (t1 - t0))], ...pairs.slice(next)] };
}

/** Mass flux over flow, with a step wherever either has one. */
function quotient(fluxes: Pair[], flows: Pair[]): Pair[] {
  const times = [...new Set([...fluxes, ...flows].map(([time]) => time))].sort((a, b) => a - b);
  let [flux, flow] = [0, 0];
  return times.map((time) => {
    while (fluxes[flux + 1]?.[0] <= time) flux++;
    while (flows[flow + 1]?.[0] <= time) flow++;
    return [time, fluxes[flux][1] / flows[flow][1]];
  });
}

/** The concentration that is held at the top of the stream. `flows` are in the model's own unit. */
export function boundarySignal(
  { boundary: { kind, rows }, start, isSteady }: OtisModel,
  solute: number,
  flows: Pair[],
): number | object {
  const pairs = rows
    .slice(0, isSteady ? 1 : undefined)
    .map(({ time, values }): Pair => [secondsOf(time - start), values[solute]]);
  if (kind === 'continuous' && pairs.length > 1) return interpolated(pairs);
  const steps = pairs.map(([time, value], at): Pair => [at === 0 ? 0 : Math.max(JUST_AFTER, time), value]);
  return stepped(kind === 'flux' ? quotient(steps, flows) : steps);
}
