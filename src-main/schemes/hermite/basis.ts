/** Fields are the value and its derivatives times powers of the spacing: C, Δx C′ and, for the quintic, Δx² C″. */
export type Degree = 3 | 5;

export const fieldCount = (degree: Degree): number => (degree + 1) / 2;

/** Coefficients of 1, r, r², … for each field at the upwind node and then the downwind one, where r = 0. */
const BASES: Record<Degree, number[][]> = {
  3: [
    [0, 0, 3, -2],
    [1, 0, -3, 2],
    [0, 0, 1, -1],
    [0, -1, 2, -1],
  ],
  5: [
    [0, 0, 0, 10, -15, 6],
    [1, 0, 0, -10, 15, -6],
    [0, 0, 0, 4, -7, 3],
    [0, -1, 0, 6, -8, 3],
    [0, 0, 0, 0.5, -1, 0.5],
    [0, 0, 0.5, -1.5, 1.5, -0.5],
  ],
};

/** The weight of one term of the basis in the derivative of that `order` along x, which runs against r. */
function hermiteWeight(degree: Degree, term: number, order: number, r: number): number {
  const coefficients = BASES[degree][term];
  let sum = 0;
  for (let power = degree; power >= order; power--) {
    let coefficient = coefficients[power];
    for (let k = 0; k < order; k++) coefficient *= k - power;
    sum = sum * r + coefficient;
  }
  return sum;
}

/** A derivative of the interpolant at the index `position`. */
export function hermiteAt(degree: Degree, fields: Float64Array[], position: number, order: number): number {
  const right = Math.ceil(position);
  let sum = 0;
  for (let term = 0; term <= degree; term++)
    sum += hermiteWeight(degree, term, order, right - position) * fields[term >> 1][right - 1 + (term & 1)];
  return sum;
}

/** Row m gives field m at the foot, plus `spread` times its second derivative there: P(m) + spread × P(m + 2). */
export function writeFootWeights(degree: Degree, r: number, spread: number, weights: Float64Array): void {
  for (let field = 0, at = 0; field < fieldCount(degree); field++) {
    for (let term = 0; term <= degree; term++, at++)
      weights[at] = hermiteWeight(degree, term, field, r) + spread * hermiteWeight(degree, term, field + 2, r);
  }
}
