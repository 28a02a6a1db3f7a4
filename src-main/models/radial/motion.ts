import { refuse } from '../../../shared/problems.ts';
import { constantSpeedGap, exponentialGap, squeezeVelocity, wellVelocity } from '../../../shared/radial/flow-laws.ts';
import { TOUCHING } from '../../../shared/scenario/radial-checks.ts';
import type { RadialFlow } from '../../../shared/scenario/radial-schema.ts';
import type { Signal } from '../../../shared/scenario/read-values.ts';
import { moment, rounded } from '../../../shared/wording.ts';
import { countAtOrBelow, ZERO, type Curve } from '../../numerics/curve.ts';
import { inputCurve } from '../../numerics/input-curves.ts';

/** How the plates and the water move. SI units; outward is positive. */
export interface Motion {
  gap(time: number): number;
  velocity(r: number, time: number): number;
  /** What the well injects. */
  discharge: Curve;
  /** The least time in which the gap history or the discharge would cross its whole range. */
  changeScale: number;
  /** Times at which the flow reverses, in order. */
  turns: number[];
  /** Times between which the velocity changes little, from 0 to the end of the run. */
  survey: number[];
}

const SURVEY_POINTS = 8;
/** The slope of a gap history is taken over this fraction of the smooth stretch around it. */
const SLOPE_SPAN = 1e-4;

/** The first point in (from, to] at which `holds` is true, given that it is at `to`. */
export function bisect(holds: (x: number) => boolean, from: number, to: number): number {
  for (let halvings = 0; halvings < 52; halvings++) {
    const middle = 0.5 * (from + to);
    if (holds(middle)) to = middle;
    else from = middle;
  }
  return to;
}

function surveyTimes({ knots }: Curve, duration: number): number[] {
  const times = [0];
  for (let i = 1; i < knots.length; i++) {
    const width = knots[i] - knots[i - 1];
    for (let k = 1; k < SURVEY_POINTS; k++) times.push(knots[i - 1] + (width * k) / SURVEY_POINTS);
    times.push(knots[i] - SLOPE_SPAN * width, knots[i]);
  }
  return knots.length > 0 ? times : [0, duration];
}

function signChanges(f: (time: number) => number, times: number[]): number[] {
  const changes: number[] = [];
  let [sign, before] = [0, 0];
  for (const time of times) {
    const next = Math.sign(f(time));
    if (next === 0) continue;
    if (next === -sign) changes.push(bisect((t) => Math.sign(f(t)) === next, before, time));
    [sign, before] = [next, time];
  }
  return changes;
}

/** −h′, taken within the smooth stretch that starts at or before `time`. */
function closingSpeed({ at, knots }: Curve, time: number): number {
  if (knots.length === 0) return 0;
  const next = Math.min(knots.length - 1, countAtOrBelow(knots, time));
  const span = SLOPE_SPAN * (knots[next] - knots[next - 1]);
  const [from, to] = [Math.max(knots[next - 1], time - span), Math.min(knots[next], time + span)];
  return to > from ? (at(from) - at(to)) / (to - from) : 0;
}

function gapHistory(history: Signal, duration: number): Motion {
  const path = 'flow.gap';
  const curve = inputCurve(history, { path, variable: 't', from: 0, to: duration, signed: true });
  const survey = surveyTimes(curve, duration);
  const turns = signChanges((time) => closingSpeed(curve, time), survey);
  const touches = (time: number): boolean => curve.at(time) <= TOUCHING * Math.max(0, curve.max);
  const touched = Math.min(survey.find(touches) ?? Infinity, turns.find(touches) ?? Infinity);
  if (touched < Infinity) {
    const time = touched > 0 ? bisect(touches, 0, touched) : 0;
    refuse(path, `The plates would touch at ${moment(time)}. The gap must stay above 0.`);
  }
  if (curve.jumps.length > 0) {
    refuse(
      path,
      `The gap jumps at ${rounded(curve.jumps[0], 7)} s, which needs an infinite speed. ` +
        'Give the plates time to move, with linear interpolation.',
    );
  }
  const velocity = (r: number, time: number): number => squeezeVelocity(curve.at(time), closingSpeed(curve, time), r);
  return { gap: curve.at, velocity, discharge: ZERO, changeScale: curve.changeScale, turns, survey };
}

export function createMotion(flow: RadialFlow, duration: number): Motion {
  const oneWay = { discharge: ZERO, changeScale: Infinity, turns: [], survey: [0, duration] };
  switch (flow.type) {
    case 'squeeze':
      return { ...oneWay, gap: (time) => exponentialGap(flow.gap, flow.rate, time), velocity: (r) => flow.rate * r };
    case 'constant-speed': {
      const gap = (time: number): number => constantSpeedGap(flow.gap, flow.speed, time);
      return { ...oneWay, gap, velocity: (r, time) => squeezeVelocity(gap(time), flow.speed, r) };
    }
    case 'gap-history':
      return gapHistory(flow.gap, duration);
    case 'well': {
      const domain = { path: 'flow.discharge', variable: 't', from: 0, to: duration, signed: true };
      const discharge = inputCurve(flow.discharge, domain);
      const survey = surveyTimes(discharge, duration);
      return {
        gap: () => flow.gap,
        velocity: (r, time) => wellVelocity(flow.gap, discharge.at(time), r),
        discharge,
        changeScale: discharge.changeScale,
        turns: signChanges(discharge.at, survey),
        survey,
      };
    }
  }
}
