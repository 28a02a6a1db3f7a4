import { symbol, type Stencil } from '../von-neumann.ts';

const LONG_WAVES = [0.003, 0.006, 0.012, 0.02, 0.03, 0.045, 0.07];
const POSITIVE = [...LONG_WAVES, ...Array.from({ length: 32 }, (_, k) => ((k + 1) * Math.PI) / 32)];
/** Radians a node, along either axis. A wave and its opposite grow alike, so x needs only the first `HALF`. */
export const ANGLES = [0, ...POSITIVE, ...POSITIVE.map((angle) => -angle)];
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

/** The largest |G| of a step that turns a single 1 into `response`, a square of odd width. */
export function stencilGrowth(response: Float64Array): number {
  const width = Math.sqrt(response.length);
  const rows = Array.from({ length: width }, (_, row) => ({
    row,
    weights: response.subarray(row * width, (row + 1) * width),
  })).filter(({ weights }) => weights.some((weight) => weight !== 0));
  const alongX = rows.map(({ weights }) => Float64Array.from(symbols({ first: 0, weights }).flat()));
  const alongY = rows.map(({ row }) => Float64Array.from(symbols({ first: row, weights: [1] }).flat()));
  return largestPlaneGrowth((i, j) => {
    let real = 0;
    let imaginary = 0;
    for (let k = 0; k < alongX.length; k++) {
      const x = alongX[k];
      const y = alongY[k];
      real += x[2 * i] * y[2 * j] - x[2 * i + 1] * y[2 * j + 1];
      imaginary += x[2 * i] * y[2 * j + 1] + x[2 * i + 1] * y[2 * j];
    }
    return real * real + imaginary * imaginary;
  });
}
