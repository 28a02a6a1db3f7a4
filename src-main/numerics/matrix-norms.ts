import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** The radius is then known to about 1e-11. */
const SQUARINGS = 40;

/** The greatest sum of magnitudes in a row, which no eigenvalue exceeds. */
function rowNorm(matrix: Matrix): number {
  let largest = 0;
  for (let row = 0; row < matrix.rows; row++) {
    let sum = 0;
    for (let column = 0; column < matrix.columns; column++) sum += Math.abs(matrix.get(row, column));
    largest = Math.max(largest, sum);
  }
  return largest;
}

/**
 * The largest modulus of an eigenvalue, from |trace Aⁿ| / rows ≤ ρⁿ ≤ ‖Aⁿ‖ with n doubled until the bounds meet.
 * Given a `threshold`, it stops as soon as it can give a number on the same side of it.
 * An eigenvalue solver does worse here: advection makes the eigenvectors so nearly parallel that rounding moves the
 * eigenvalues, and that of ml-matrix may never end on repeated ones.
 */
export function spectralRadius(matrix: Matrix, threshold = NaN): number {
  let [power, logarithm, lower] = [matrix.clone(), 0, 0];
  for (let n = 1; n <= 2 ** SQUARINGS; n *= 2) {
    const size = rowNorm(power);
    if (!Number.isFinite(size)) return Infinity;
    if (size === 0) break;
    logarithm += Math.log(size) / n;
    power.div(size);
    const upper = Math.exp(logarithm);
    lower = Math.max(lower, upper * (Math.abs(power.trace()) / power.rows) ** (1 / n));
    if (lower > threshold) break;
    if (upper <= threshold) return upper;
    power = power.mmul(power);
  }
  return lower;
}

const VALUES_ONLY = { computeLeftSingularVectors: false, computeRightSingularVectors: false };

/** The largest singular value. It is found at a size of 1, clear of overflow and underflow. */
export function twoNorm(matrix: Matrix): number {
  const size = rowNorm(matrix);
  if (!Number.isFinite(size)) return Infinity;
  return size === 0 ? 0 : size * new SingularValueDecomposition(Matrix.div(matrix, size), VALUES_ONLY).norm2;
}

/** ‖Aⁿ‖ for n from 1 to `count`. */
export function normsOfPowers(matrix: Matrix, count: number): number[] {
  let power = Matrix.eye(matrix.rows);
  return Array.from({ length: count }, () => twoNorm((power = matrix.mmul(power))));
}
