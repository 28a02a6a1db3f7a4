/** The monotonised central slope of van Leer (1977). */
export function centralLimited(left: number, right: number): number {
  if (left * right <= 0) return 0;
  return Math.sign(left) * Math.min(2 * Math.abs(left), 2 * Math.abs(right), 0.5 * Math.abs(left + right));
}
