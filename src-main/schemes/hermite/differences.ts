/** Weights, in twelfths, of five evenly spaced values in the slope and the curvature at the middle or the first one. */
export type Stencil = { offset: number; weights: number[][] };

export const CENTRED: Stencil = {
  offset: -2,
  weights: [
    [1, -8, 0, 8, -1],
    [-1, 16, -30, 16, -1],
  ],
};

export const ONE_SIDED: Stencil = {
  offset: 0,
  weights: [
    [-25, 48, -36, 16, -3],
    [35, -104, 114, -56, 11],
  ],
};

/** The first or second derivative of f at 0, from its values `step` apart. The step may be negative. */
export function difference({ offset, weights }: Stencil, order: number, f: (x: number) => number, step = 1): number {
  const own = f(0);
  let sum = 0;
  for (let k = 0; k < 5; k++) sum += weights[order - 1][k] * (f((k + offset) * step) - own);
  return sum / (12 * step ** order);
}

/** The value, slope and curvature of f at 0. At a jump or a corner, where halving the step changes them, they are 0. */
export function derivatives(stencil: Stencil, f: (x: number) => number, direction = 1): number[] {
  const [coarse, fine] = [16, 32].map((parts) =>
    [1, 2].map((order) => difference(stencil, order, f, direction / parts)),
  );
  const change = Math.abs(coarse[0] - fine[0]) + Math.abs(coarse[1] - fine[1]);
  return change > 0.1 * (Math.abs(fine[0]) + Math.abs(fine[1])) ? [f(0), 0, 0] : [f(0), ...fine];
}
