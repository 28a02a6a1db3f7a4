/** A square matrix, row after row. */
export type Matrix = Float64Array;

export function multiply(a: Matrix, b: Matrix, product: Matrix = new Float64Array(a.length)): Matrix {
  const size = Math.round(Math.sqrt(a.length));
  product.fill(0);
  for (let row = 0; row < a.length; row += size) {
    for (let k = 0, other = 0; k < size; k++, other += size) {
      const factor = a[row + k];
      if (factor !== 0) for (let j = 0; j < size; j++) product[row + j] += factor * b[other + j];
    }
  }
  return product;
}

/** The limit of ‖Aⁿ‖^(1/n), taken at n = 2^squarings. It errs by about log(transient growth) / n. */
export function spectralRadius(matrix: Matrix, squarings = 20): number {
  const [power, scaled] = [matrix.slice(), matrix.slice()];
  let logarithm = 0;
  for (let k = 0; ; k++) {
    let largest = 0;
    for (let i = 0; i < power.length; i++) largest = Math.max(largest, Math.abs(power[i]));
    if (largest === 0) return 0;
    logarithm += Math.log(largest) / 2 ** k;
    if (k === squarings) return Math.exp(logarithm);
    for (let i = 0; i < power.length; i++) scaled[i] = power[i] / largest;
    multiply(scaled, scaled, power);
  }
}

export function twoNorm(matrix: Matrix, squarings?: number): number {
  const size = Math.round(Math.sqrt(matrix.length));
  const transpose = matrix.map((_, at) => matrix[(at % size) * size + Math.floor(at / size)]);
  return Math.sqrt(spectralRadius(multiply(transpose, matrix), squarings));
}
