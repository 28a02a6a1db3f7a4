/** A square matrix, by rows. */
export type Matrix = Float64Array[];

export function multiply(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => {
    const product = new Float64Array(row.length);
    for (let k = 0; k < row.length; k++) {
      const [factor, other] = [row[k], b[k]];
      for (let j = 0; factor !== 0 && j < row.length; j++) product[j] += factor * other[j];
    }
    return product;
  });
}

/** The limit of ‖Aⁿ‖^(1/n), taken at n = 2^squarings. It errs by about log(transient growth) / n. */
export function spectralRadius(matrix: Matrix, squarings = 20): number {
  let logarithm = 0;
  for (let k = 0, power = matrix; k <= squarings; k++) {
    let largest = 0;
    for (const row of power) for (let j = 0; j < row.length; j++) largest = Math.max(largest, Math.abs(row[j]));
    if (largest === 0) return 0;
    logarithm += Math.log(largest) / 2 ** k;
    const scaled = power.map((row) => row.slice());
    for (const row of scaled) for (let j = 0; j < row.length; j++) row[j] /= largest;
    power = multiply(scaled, scaled);
  }
  return Math.exp(logarithm);
}

export function twoNorm(matrix: Matrix, squarings?: number): number {
  const transpose = matrix.map((_, i) => Float64Array.from(matrix, (row) => row[i]));
  return Math.sqrt(spectralRadius(multiply(transpose, matrix), squarings));
}
