import type { Enclosure } from './enclosure.ts';
import { gaussMean } from './gauss-legendre.ts';

const FIRST_PANELS = 8;
const MOST_PANELS = 200_000;
/** Of the function's largest magnitude: the error allowed in a panel's mean, and the bump that may pass unseen. */
const MEAN_TOLERANCE = 1e-11;
const HIDDEN_BUMP = 1e-3;
/** Past this many panels in one round, wide bounds are the looseness of interval arithmetic, not a hidden bump. */
const MOST_SUSPECT_PANELS = 20_000;
/** Halvings after which a panel is a point. */
const MOST_ROUNDS = 44;

export interface Panels {
  knots: number[];
  jumps: number[];
}

/**
 * Cuts [from, to] into panels on which Gauss quadrature of f is exact to rounding. Sampling alone would miss a
 * narrow pulse, so a panel is also halved while its bounds allow more than the samples show.
 * Gives undefined if f varies too fast to follow.
 */
export function findPanels(
  f: (x: number) => number,
  bounds: (from: number, to: number) => Enclosure,
  from: number,
  to: number,
): Panels | undefined {
  const knots = Array.from({ length: FIRST_PANELS + 1 }, (_, i) =>
    i < FIRST_PANELS ? from + ((to - from) * i) / FIRST_PANELS : to,
  );
  const jumps: number[] = [];
  let open = knots.slice(1).map((end, i) => [knots[i], end]);
  let [scale, least, most] = [0, 0, 0];
  const sample = (x: number): number => {
    const value = f(x);
    least = Math.min(least, value);
    most = Math.max(most, value);
    scale = Math.max(scale, Math.abs(value));
    return value;
  };
  const isResolved = (a: number, b: number, trustBounds: boolean): boolean => {
    [least, most] = [Infinity, -Infinity];
    const middle = 0.5 * (a + b);
    const error = gaussMean(sample, a, b) - 0.5 * (gaussMean(sample, a, middle) + gaussMean(sample, middle, b));
    const { low, high, switches } = bounds(a, b);
    if (switches || Math.abs(error) > MEAN_TOLERANCE * scale) return false;
    const slack = most - least + HIDDEN_BUMP * scale;
    return !trustBounds || (high <= most + slack && low >= least - slack);
  };
  for (let round = 0; round < MOST_ROUNDS && open.length > 0; round++) {
    if (knots.length > MOST_PANELS) return undefined;
    const trustBounds = open.length < MOST_SUSPECT_PANELS;
    open = open.flatMap(([a, b]) => {
      if (isResolved(a, b, trustBounds)) return [];
      const middle = 0.5 * (a + b);
      knots.push(middle);
      return [
        [a, middle],
        [middle, b],
      ];
    });
  }
  for (const [a, b] of open) {
    if (a > from && b < to && Math.abs(f(b) - f(a)) > HIDDEN_BUMP * scale) jumps.push(b);
  }
  return { knots: knots.sort((a, b) => a - b), jumps };
}
