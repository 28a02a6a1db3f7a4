import { along, type Point } from '../camera.ts';

/** Measures of a line of points. */

/** The distance along the line to each of its points. */
function stations(line: readonly Point[]): number[] {
  let sum = 0;
  return line.map(([x, y], index) => (sum += index && Math.hypot(x - line[index - 1][0], y - line[index - 1][1])));
}

export const lengthOf = (line: readonly Point[]): number => stations(line).at(-1) ?? 0;

/** The nearest place on a line: how far off it is, its fraction of the way along, and the point that ends its segment. */
export function nearestOn(line: readonly Point[], [x, y]: Point): { distance: number; fraction: number; next: number } {
  let [distance, reached, next, passed] = [Infinity, 0, 1, 0];
  for (let index = 1; index < line.length; index++) {
    const [[x0, y0], [x1, y1]] = [line[index - 1], line[index]];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const length = Math.sqrt(dx * dx + dy * dy);
    const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / length ** 2 || 0));
    const off = Math.sqrt((x0 + t * dx - x) ** 2 + (y0 + t * dy - y) ** 2);
    if (off < distance) [distance, reached, next] = [off, passed + t * length, index];
    passed += length;
  }
  return { distance, fraction: reached / passed || 0, next };
}

/** The two lines that meet a fraction of the way along one. */
export function cutAt(line: readonly Point[], fraction: number): [Point[], Point[]] {
  const distances = stations(line);
  const below = Math.max(
    1,
    distances.findIndex((distance) => distance >= fraction * distances.at(-1)!),
  );
  const cut = along(line, fraction);
  return [
    [...line.slice(0, below), cut],
    [cut, ...line.slice(below)],
  ];
}

/** The line without the points that lie within `tolerance` of it anyway (Douglas and Peucker 1973). */
export function simplified(line: readonly Point[], tolerance: number): Point[] {
  const chord = [line[0], line.at(-1)!];
  const offsets = line.map((point) => nearestOn(chord, point).distance);
  const furthest = offsets.indexOf(Math.max(...offsets));
  if (!(offsets[furthest] > tolerance)) return chord;
  return [
    ...simplified(line.slice(0, furthest + 1), tolerance),
    ...simplified(line.slice(furthest), tolerance).slice(1),
  ];
}
