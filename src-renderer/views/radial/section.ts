import { compile } from '../../../shared/formula/compile.ts';
import { constantSpeedGap, exponentialGap, squeezeVelocity, wellVelocity } from '../../../shared/radial/flow-laws.ts';
import { objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import { getIn, objectAt, type Path } from '../../../shared/scenario/path.ts';
import { readField, readSignal, type Signal } from '../../../shared/scenario/read-values.ts';
import { DIMENSIONS, type Dimension } from '../../../shared/units/dimensions.ts';
import { constituentDimension } from '../../forms/field-props.ts';
import { valueOf } from '../../units/entry.ts';
import { metres } from '../scene.ts';

/** A cut through a radial model, from the document as written. What cannot be read is NaN. */
export interface Section {
  radius: number;
  /** The radius of the well, or 0 between plates. */
  inner: number;
  duration: number;
  gap: Curve;
  /** Only a well has one. */
  discharge?: Curve;
  velocity: (r: number, time: number) => number;
  profiles: { id: string; unit: string; at: Curve }[];
}

export type Curve = (at: number) => number;

/** Of the duration, for the slope of the gap. */
const NUDGE = 1e-6;

function curveOf(read: (report: () => void) => Signal, variable: string): Curve {
  let faults = 0;
  const signal = read(() => faults++);
  if (faults > 0) return () => NaN;
  if (signal.kind === 'constant') return () => signal.value;
  if (signal.kind === 'formula') {
    const formula = compile(signal.expression, [variable]);
    return (at) => formula([at]);
  }
  const { times, values, interpolation } = signal;
  return (time) => {
    const next = times.findIndex((later) => later > time);
    if (next <= 0) return values[next === 0 ? 0 : values.length - 1];
    const fraction = interpolation === 'step' ? 0 : (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + fraction * (values[next] - values[next - 1]);
  };
}

const inTime = (written: unknown, dimension: Dimension): Curve =>
  curveOf((report) => readSignal(written, { dimension }, report), 't');

function gapOf(flow: Loose): Curve {
  const [gap, rate, speed] = [
    metres(flow.gap),
    valueOf(flow.rate, DIMENSIONS.rate),
    valueOf(flow.speed, DIMENSIONS.velocity),
  ];
  if (flow.type === 'squeeze') return (time) => exponentialGap(gap, rate, time);
  if (flow.type === 'constant-speed') return (time) => Math.max(0, constantSpeedGap(gap, speed, time));
  return inTime(flow.gap, DIMENSIONS.length);
}

export function sectionOf(document: Loose, body: Path): Section {
  const flow = objectAt(document, [...body, 'flow']);
  const duration = valueOf(getIn(document, ['time', 'duration']), DIMENSIONS.time);
  const gap = gapOf(flow);
  const discharge = flow.type === 'well' ? inTime(flow.discharge, DIMENSIONS.flow) : undefined;
  const closingSpeed = (time: number): number => {
    const [from, to] = [Math.max(0, time - NUDGE * duration), Math.min(duration, time + NUDGE * duration)];
    return (gap(from) - gap(to)) / (to - from);
  };
  return {
    radius: metres(getIn(document, [...body, 'radius'])),
    inner: discharge ? metres(flow.wellRadius) || 0 : 0,
    duration,
    gap,
    discharge,
    velocity: (r, time) =>
      discharge ? wellVelocity(gap(time), discharge(time), r) : squeezeVelocity(gap(time), closingSpeed(time), r),
    profiles: objectsIn(document.constituents).map(({ id, unit, initial = 0 }) => {
      const dimension = constituentDimension(document, id, 'concentration');
      const at = curveOf((report) => readField(initial, { dimension }, ['r'], report), 'r');
      return { id: String(id), unit: String(unit), at };
    }),
  };
}

/** A curve at the ends of so many equal steps, and the range of its numbers, which takes in 0. */
export function sampled(
  curve: Curve,
  from: number,
  to: number,
  steps: number,
): { values: number[]; min: number; max: number } {
  const values = Array.from({ length: steps + 1 }, (_, step) => curve(from + ((to - from) * step) / steps));
  const numbers = values.filter(Number.isFinite);
  return { values, min: Math.min(0, ...numbers), max: Math.max(0, ...numbers) };
}
