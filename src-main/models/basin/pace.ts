import { countAtOrBelow, type Curve } from '../../numerics/curve.ts';

/** A signal is marked each time that it has moved by this fraction of its range. */
const MARK_EVERY = 0.04;
const SAMPLES = 8;
/** Of the run: a shorter time is an instant. */
const INSTANT = 1e-9;

function marksOf(curve: Curve, duration: number): number[] {
  const { knots } = curve;
  const spacing = MARK_EVERY * (curve.max - curve.min);
  const marks: number[] = [];
  let moved = 0;
  let previous = NaN;
  for (let i = 1; i < knots.length; i++) {
    const width = knots[i] - knots[i - 1];
    if (width < INSTANT * duration) continue;
    for (let k = 0; k <= SAMPLES; k++) {
      const time = knots[i - 1] + width * (1e-6 + ((1 - 2e-6) * k) / SAMPLES);
      const value = curve.at(time);
      const change = Math.abs(value - previous) || 0;
      previous = value;
      // A step ends on a large jump anyway.
      if (k === 0 && change >= spacing) continue;
      for (moved += change; moved >= spacing; moved -= spacing) {
        marks.push(k === 0 ? time : time - ((width / SAMPLES) * (moved - spacing)) / change);
      }
    }
  }
  return marks;
}

/**
 * How fast the inputs change at each time, so that steps are short only while one does. Many small jumps, as in the
 * outflow of another model, count as a gradual change.
 */
export class Pace {
  /** The jumps that are large enough to end a step, in order. */
  readonly jumps: number[];
  readonly marks: number[][];

  constructor(curves: Curve[], duration: number) {
    const varying = curves.filter(({ min, max }) => max - min > 1e-9 * Math.max(max, -min));
    const margin = 1e-3 * INSTANT * duration;
    this.jumps = varying
      .flatMap(({ at, jumps, min, max }) =>
        jumps.filter((time) => Math.abs(at(time + margin) - at(time - margin)) >= MARK_EVERY * (max - min)),
      )
      .sort((a, b) => a - b);
    this.marks = varying.map((curve) => marksOf(curve, duration));
  }

  /** The step in which no signal passes more than two marks. */
  stepFrom(time: number): number {
    return this.marks.reduce(
      (step, marks) => Math.min(step, (marks[countAtOrBelow(marks, time) + 1] ?? Infinity) - time),
      Infinity,
    );
  }
}
