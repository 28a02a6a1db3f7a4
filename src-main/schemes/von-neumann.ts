const ANGLES = 180;

/** Weights on consecutive nodes, the first of them `first` nodes from the one that is updated. */
export interface Stencil {
  first: number;
  weights: ArrayLike<number>;
}

/** Σ w exp(i k θ): what the stencil does to a wave of θ radians a node. */
export function symbol({ first, weights }: Stencil, angle: number): [real: number, imaginary: number] {
  let [real, imaginary] = [0, 0];
  for (let k = 0; k < weights.length; k++) {
    real += weights[k] * Math.cos((first + k) * angle);
    imaginary += weights[k] * Math.sin((first + k) * angle);
  }
  return [real, imaginary];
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
