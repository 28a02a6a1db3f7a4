const ANGLES = 180;

/** Weights on consecutive nodes, the first of them `first` nodes from the one that is updated. */
export interface Stencil {
  first: number;
  weights: ArrayLike<number>;
}

/** Σ w exp(i k θ): what the stencil does to a wave of θ radians a node. */
export function symbol({ first, weights }: Stencil, angle: number): [real: number, imaginary: number] {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  let real = 0;
  let imaginary = 0;
  for (let k = weights.length - 1; k >= 0; k--) {
    const turned = real * cosine - imaginary * sine;
    imaginary = real * sine + imaginary * cosine;
    real = turned + weights[k];
  }
  const [c, s] = [Math.cos(first * angle), Math.sin(first * angle)];
  return [real * c - imaginary * s, real * s + imaginary * c];
}

/** The modulus of the symbol. */
export function gain(stencil: Stencil, angle: number): number {
  const [real, imaginary] = symbol(stencil, angle);
  return Math.sqrt(real * real + imaginary * imaginary);
}

/** The largest |G| over the waves that a grid can hold. */
export function largestGrowth(growth: (angle: number) => number): number {
  let largest = 0;
  for (let k = 1; k <= ANGLES; k++) largest = Math.max(largest, growth((k * Math.PI) / ANGLES));
  return largest;
}

export const noWaveGrows = (growth: (angle: number) => number): boolean => largestGrowth(growth) <= 1 + 1e-12;

/** The edge of a property that holds at `inside` and fails at `outside`, on the side where it holds. */
export function edgeOf(holds: (value: number) => boolean, inside: number, outside: number, halvings = 20): number {
  for (let k = 0; k < halvings; k++) {
    const middle = 0.5 * (inside + outside);
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
