import { mean } from '../../../../shared/sums.ts';
import { erfc, erfcx } from '../../../numerics/error-function.ts';
import { eulerianScheme } from '../../../schemes/eulerian.ts';
import type { LineProblem } from '../../../schemes/line-scheme.ts';
import type { ProfileForm } from '../../../schemes/eulerian-scheme.ts';
import { line, valuesAfter } from '../measures.ts';

export const solved = (id: string, problem: LineProblem, duration: number): Float64Array =>
  valuesAfter(eulerianScheme(id).onLine, problem, duration);

export const errors = (
  values: Float64Array,
  { origin, spacing }: LineProblem,
  exact: (x: number) => number,
): Float64Array => values.map((value, node) => Math.abs(value - exact(origin + node * spacing)));

/** A periodic line of unit cells and unit speed. */
export const ring = (intervals: number, courant: number, initial: (x: number) => number): LineProblem =>
  line({ spacing: 1, intervals, step: courant, speed: 1, initial, ends: 'periodic' });

/** The order of the mean error for one sine wave on n and 2n cells, carried for `turns` of the ring. */
export function sineOrder(id: string, cells: number, courant: number, turns: number): number {
  const [coarse, fine] = [cells, 2 * cells].map((n) => {
    const problem = ring(n, courant, (x) => Math.sin((2 * Math.PI * x) / n));
    return mean(errors(solved(id, problem, turns * n), problem, (x) => problem.initial(x - turns * n)));
  });
  return Math.log2(coarse / fine);
}

/** G for a wave of `angle` radians a cell, with the profile's formula taken as it stands even where ν > 1. */
export function profileResponse(id: string, courant: number, angle: number): [real: number, imaginary: number] {
  const { tilt } = eulerianScheme(id).inRiver as ProfileForm;
  const [real, imaginary] = [Math.cos, Math.sin].map((wave) => {
    const cells = Float64Array.from({ length: 10 }, (_, k) => wave(angle * (k - 5)));
    const face = (i: number): number => cells[i] + (1 - courant) * tilt(cells, i, 1, courant);
    return cells[5] - courant * (face(5) - face(4));
  });
  return [real, imaginary];
}

/** The cloud exp(−x²) on the half line, with 0 held at x = 0 (Sousa and Sobey 2002, section 6). */
export function halfLineCloud(speed: number, dispersion: number, time: number): (x: number) => number {
  const s = 1 + 4 * dispersion * time;
  const q = 2 * Math.sqrt(dispersion * time * s);
  return (x) => {
    const offset = x - speed * time;
    const image = Math.exp(-(offset ** 2) / (4 * dispersion * time)) * erfcx((x + speed * time) / q);
    return (Math.exp(-(offset ** 2) / s) * erfc(-offset / q) - image) / (2 * Math.sqrt(s));
  };
}

/** Burgers' equation from a step of 1 down to 0 at x = 0, by the Cole-Hopf transformation. */
export function viscousFront(dispersion: number, time: number): (x: number) => number {
  const spread = 2 * Math.sqrt(dispersion * time);
  return (x) => 1 / (1 + (Math.exp((x - time / 2) / (2 * dispersion)) * erfc(-x / spread)) / erfc((x - time) / spread));
}

/** The start of that front, with ½ on the jump. */
export const frontProblem = (dispersion: number, spacing: number, step: number, end: number): LineProblem =>
  line({
    equation: 'burgers',
    origin: -1,
    spacing,
    intervals: Math.round((end + 1) / spacing),
    step,
    speed: 0,
    dispersion,
    initial: (x) => (Math.abs(x) < spacing / 2 ? 0.5 : Number(x < 0)),
    ends: { left: () => 1, right: () => 0 },
  });
