import { significant } from '../geo/plane.ts';
import type { OtisModel } from './otis-model.ts';

export type Pair = [seconds: number, value: number];

/** OTIS starts from the steady state of the first boundary value, so a change at the start comes just after it. */
const JUST_AFTER = 0.001;

const SMALL_STEP = 0.02;

export const tidy = (value: number): number => significant(value, 12);

export const secondsOf = (hours: number): number => Number((3600 * hours).toFixed(3));

/** A signal that holds each value until the next. */
function stepped(pairs: Pair[]): number | object {
  const changes = pairs
    .filter(([, value], at) => at === 0 || value !== pairs[at - 1][1])
    .map(([time, value]) => [time, tidy(value)]);
  return changes.length === 1 ? changes[0][1] : { series: changes, interpolation: 'step' };
}

/**
 * The records of an unsteady flow file, each of which OTIS holds until the next. Small steps only sample a smooth
 * hydrograph, and the model would resolve each as a front, so they become ramps. Larger ones stay.
 */
export function sampled(pairs: Pair[]): number | object {
  if (pairs.every(([, value]) => value === pairs[0][1])) return tidy(pairs[0][1]);
  const corners = pairs.flatMap(([time, value], at): Pair[] => {
    const before = pairs[at - 1]?.[1] ?? value;
    return Math.abs(value - before) <= SMALL_STEP * value
      ? [[time, (before + value) / 2]]
      : [
          [time, before],
          [time, value],
        ];
  });
  const [lastTime, lastValue] = pairs.at(-1)!;
  corners.push([2 * lastTime - pairs.at(-2)![0], lastValue]);
  const bends = corners.filter(([, value], at) => value !== corners[at - 1]?.[1] || value !== corners[at + 1]?.[1]);
  return { series: bends.map(([time, value]) => [tidy(time), significant(value, 8)]) };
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
  if (kind !== 'flux') return stepped(steps);
  return (flows.length > 1 ? sampled : stepped)(quotient(steps, flows));
}
