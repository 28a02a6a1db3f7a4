const INNER = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 3;
const OUTER = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 3;
const INNER_WEIGHT = (322 + 13 * Math.sqrt(70)) / 1800;
const OUTER_WEIGHT = (322 - 13 * Math.sqrt(70)) / 1800;

/** The mean of f over [a, b] by the five-point rule: exact to degree 9, and to the last bit for a constant. */
export function gaussMean(f: (x: number) => number, a: number, b: number): number {
  const middle = 0.5 * (a + b);
  const half = 0.5 * (b - a);
  const centre = f(middle);
  return (
    centre +
    INNER_WEIGHT * (f(middle - INNER * half) + f(middle + INNER * half) - 2 * centre) +
    OUTER_WEIGHT * (f(middle - OUTER * half) + f(middle + OUTER * half) - 2 * centre)
  );
}
