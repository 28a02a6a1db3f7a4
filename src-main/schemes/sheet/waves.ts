import { symbol, type Stencil } from '../von-neumann.ts';

const LONG_WAVES = [0.003, 0.006, 0.012, 0.02, 0.03, 0.045, 0.07];
const POSITIVE = [...LONG_WAVES, ...Array.from({ length: 32 }, (_, k) => ((k + 1) * Math.PI) / 32)];
/** Radians a node, along either axis. A wave and its opposite grow alike, so x needs only the first `HALF`. */
const ANGLES = [0, ...POSITIVE, ...POSITIVE.map((angle) => -angle)];
const HALF = POSITIVE.length + 1;

export type Complex = [real: number, imaginary: number];

export const symbols = (stencil: Stencil): Complex[] => ANGLES.map((angle) => symbol(stencil, angle));

/** The largest |G| over the plane waves, from |G|² for the angles of two indices. */
export function largestPlaneGrowth(squared: (alongX: number, alongY: number) => number): number {
  let largest = 0;
  for (let i = 0; i < HALF; i++) for (let j = 0; j < ANGLES.length; j++) largest = Math.max(largest, squared(i, j));
  return Math.sqrt(largest);
}

export const noneGrows = (growth: number): boolean => growth <= 1 + 1e-12;

/** No stencil is wider. */
export const STENCIL_WIDTH = 9;
/** exp(i k θ), by k and then by angle. */
const [COSINES, SINES] = [Math.cos, Math.sin].map((wave) =>
  Array.from({ length: STENCIL_WIDTH }, (_, k) => Float64Array.from(ANGLES, (angle) => wave(k * angle))),
);
const [real, imaginary] = [0, 1].map(() => new Float64Array(ANGLES.length));

/** The largest |G| of a step that turns a single 1 into `response`, a square of that width. */
export function stencilGrowth(response: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < HALF; i++) {
    real.fill(0);
    imaginary.fill(0);
    for (let row = 0; row < STENCIL_WIDTH; row++) addRow(response, row, i);
    for (let j = 0; j < ANGLES.length; j++) largest = Math.max(largest, real[j] ** 2 + imaginary[j] ** 2);
  }
  return Math.sqrt(largest);
}

/** Adds one row's part of G at one angle along x, for every angle along y. */
function addRow(response: Float64Array, row: number, alongX: number): void {
  let a = 0;
  let b = 0;
  for (let k = 0; k < STENCIL_WIDTH; k++) {
    a += response[row * STENCIL_WIDTH + k] * COSINES[k][alongX];
    b += response[row * STENCIL_WIDTH + k] * SINES[k][alongX];
  }
  if (a === 0 && b === 0) return;
  const cosines = COSINES[row];
  const sines = SINES[row];
  for (let j = 0; j < ANGLES.length; j++) {
    real[j] += a * cosines[j] - b * sines[j];
    imaginary[j] += a * sines[j] + b * cosines[j];
  }
}
