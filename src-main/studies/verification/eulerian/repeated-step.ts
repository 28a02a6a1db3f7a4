import type { LineSolver } from '../../../schemes/line-scheme.ts';

/** One row of a banded matrix, from the column `first` on. */
interface Row {
  first: number;
  weights: Float64Array;
}

/** No stencil reaches further than this from its node. */
const REACH = 4;
const NEGLIGIBLE = 1e-17;

/** Reads the matrix of a step off the solver, by stepping combs whose teeth are too far apart to meet. */
function readRows(solver: LineSolver): Row[] {
  const { values } = solver;
  const width = 2 * REACH + 1;
  const rows = Array.from(values, (_, i) => ({ first: i - REACH, weights: new Float64Array(width) }));
  for (let tooth = 0; tooth < width; tooth++) {
    values.forEach((_, j) => (values[j] = Number(j % width === tooth)));
    solver.advance(0);
    rows.forEach(({ first, weights }, i) => (weights[(((tooth - first) % width) + width) % width] = values[i]));
  }
  return rows.map(trimmed);
}

function trimmed({ first, weights }: Row): Row {
  let [from, to] = [0, weights.length];
  while (from < to && Math.abs(weights[from]) < NEGLIGIBLE) from++;
  while (from < to && Math.abs(weights[to - 1]) < NEGLIGIBLE) to--;
  return { first: first + from, weights: weights.slice(from, to) };
}

function squared(rows: Row[]): Row[] {
  const product = new Float64Array(rows.length);
  return rows.map(({ first, weights }) => {
    let [from, to] = [rows.length, 0];
    for (let k = 0; k < weights.length; k++) {
      const { first: start, weights: other } = rows[first + k];
      const factor = weights[k];
      if (other.length === 0) continue;
      from = Math.min(from, start);
      to = Math.max(to, start + other.length);
      for (let j = 0; j < other.length; j++) product[start + j] += factor * other[j];
    }
    const row = trimmed({ first: from, weights: product.subarray(from, to) });
    product.fill(0, from, to);
    return row;
  });
}

function applied(rows: Row[], values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < rows.length; i++) {
    const { first, weights } = rows[i];
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * values[first + k];
    result[i] = Math.abs(sum) < 1e-100 ? 0 : sum;
  }
  return result;
}

/**
 * The values after many steps of a linear scheme with 0 at both ends, whose `values` are its whole state. Squaring
 * the step's matrix gives them far sooner than the 200,000 steps that a published case may take.
 */
export function afterRepeatedStep(solver: LineSolver, steps: number): Float64Array {
  let values: Float64Array = solver.values.slice();
  let rows = readRows(solver);
  for (let left = steps; left > 0;) {
    if (left % 2 === 0 && left > 4 * rows[rows.length >> 1].weights.length) [rows, left] = [squared(rows), left / 2];
    else [values, left] = [applied(rows, values), left - 1];
  }
  return values;
}
