import { windStress } from '../../../shared/basin/forcing.ts';
import type { Wind } from '../../../shared/scenario/basin-schema.ts';
import type { Signal } from '../../../shared/scenario/read-values.ts';
import { Curve } from '../../numerics/curve.ts';
import { timeCurve } from './inputs.ts';

export interface WindCurves {
  speed: Curve;
  /** Over the water's density, by axis. */
  stress: Curve[];
}

/** Adds whole turns to a series of bearings, so that 350° to 10° passes through north. */
function unwrapped(bearing: Signal): Signal {
  if (bearing.kind !== 'series') return bearing;
  const values = bearing.values.slice();
  for (let i = 1; i < values.length; i++) values[i] -= 360 * Math.round((values[i] - values[i - 1]) / 360);
  return { ...bearing, values };
}

/** A bearing that turns steadily has few knots, but its sine needs one every so many degrees. */
const DEGREES_PER_KNOT = 45;
const MOST_PIECES = 100_000;

function knotsOf(speed: Curve, from: Curve): Float64Array {
  const knots = new Set([...Array.from(speed.knots), ...Array.from(from.knots)]);
  for (let i = 1; i < from.knots.length; i++) {
    const [start, width] = [from.knots[i - 1], from.knots[i] - from.knots[i - 1]];
    const turn = 2 * Math.abs(from.at(start + 0.75 * width) - from.at(start + 0.25 * width));
    const pieces = Math.min(MOST_PIECES, Math.ceil(turn / DEGREES_PER_KNOT));
    for (let k = 1; k < pieces; k++) knots.add(start + (width * k) / pieces);
  }
  return Float64Array.from(knots).sort();
}

export function windCurves(wind: Wind, duration: number): WindCurves {
  const speed = timeCurve(wind.speed, 'flow.wind.speed', duration);
  const from = timeCurve(unwrapped(wind.from), 'flow.wind.from', duration, true);
  const knots = knotsOf(speed, from);
  const jumps = [...speed.jumps, ...from.jumps];
  const stress = [0, 1].map(
    (axis) => new Curve((time) => windStress(speed.at(time), from.at(time), wind.drag, axis), knots, jumps),
  );
  return { speed, stress };
}
