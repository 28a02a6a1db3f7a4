/** The polynomial through `count` values from index `first` on (at most the four nearest), at the index `position`. */
export function cubicAt(values: Float64Array, first: number, count: number, position: number): number {
  const points = Math.min(4, count);
  const from = Math.max(first, Math.min(first + count - points, Math.floor(position) - 1));
  const x = position - from;
  // Newton's form, which returns a uniform value exactly.
  const a = values[from];
  if (points === 1) return a;
  const b = values[from + 1];
  const second = points > 2 ? values[from + 2] - 2 * b + a : 0;
  const third = points > 3 ? values[from + 3] - a - 3 * (values[from + 2] - b) : 0;
  return a + x * (b - a + ((x - 1) / 2) * (second + ((x - 2) / 3) * third));
}
