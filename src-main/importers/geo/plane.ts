import { toDigits } from '../../../shared/digits.ts';
import { boxOf, type Box } from '../../../shared/plane.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { sum } from '../../../shared/sums.ts';

/** Geometry in the plane. */

export const centreOf = ({ left, bottom, right, top }: Box): Point => [(left + right) / 2, (bottom + top) / 2];

export const spanOf = ({ left, bottom, right, top }: Box): number => Math.max(right - left, top - bottom);

export const inBox = ({ left, bottom, right, top }: Box, [x, y]: Point): boolean =>
  x >= left && x <= right && y >= bottom && y <= top;

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const between = (a: Point, b: Point, share: number): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

export const lengthOf = (line: Point[]): number => sum(line.slice(1).map((point, at) => distance(line[at], point)));

/** The part of a line between two fractions of its length. */
export function partOf(line: Point[], from: number, to: number): Point[] {
  const total = lengthOf(line);
  const [start, end] = [from * total, to * total];
  const part: Point[] = [];
  for (let at = 1, walked = 0; at < line.length; at++) {
    const [a, b] = [line[at - 1], line[at]];
    const length = distance(a, b);
    if (length === 0) continue;
    if (part.length === 0 && walked + length >= start) part.push(between(a, b, (start - walked) / length));
    if (walked + length >= end) return [...part, between(a, b, (end - walked) / length)];
    if (part.length > 0) part.push(b);
    walked += length;
  }
  return part.length > 1 ? part : [line.at(-1)!, line.at(-1)!];
}

/** A line's corners, with more between those that are further apart than `spacing`. */
export function densify(line: Point[], spacing: number): Point[] {
  return line.flatMap((point, at) => {
    if (at === 0) return [point];
    const count = Math.ceil(distance(line[at - 1], point) / spacing);
    return Array.from({ length: count }, (_, step) => between(line[at - 1], point, (step + 1) / count));
  });
}

export function ringArea(ring: Point[]): number {
  const [x0, y0] = ring[0];
  const twice = ring.map(([x, y], at) => {
    const [nextX, nextY] = ring[(at + 1) % ring.length];
    return (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  });
  return Math.abs(sum(twice)) / 2;
}

/** The area of an outline less its islands. */
export const polygonArea = ([outline, ...islands]: Point[][]): number => ringArea(outline) - sum(islands.map(ringArea));

/** Tells whether a point is inside an outline and off its islands, by the even-odd rule. Edges are kept in bands of y. */
export function insideTest(rings: Point[][]): (point: Point) => boolean {
  const box = boxOf(rings.flat());
  const bands = Array.from({ length: Math.ceil(Math.sqrt(rings.flat().length)) + 1 }, (): [Point, Point][] => []);
  const bandOf = (y: number): number =>
    Math.floor(((y - box.bottom) / (box.top - box.bottom || 1)) * (bands.length - 1));
  for (const ring of rings) {
    ring.forEach((a, at) => {
      const b = ring[(at + 1) % ring.length];
      for (let band = bandOf(Math.min(a[1], b[1])); band <= bandOf(Math.max(a[1], b[1])); band++)
        bands[band].push([a, b]);
    });
  }
  return ([x, y]) => {
    let inside = false;
    for (const [[x0, y0], [x1, y1]] of inBox(box, [x, y]) ? bands[bandOf(y)] : []) {
      if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) inside = !inside;
    }
    return inside;
  };
}

export const significant = (value: number, digits = 3): number => toDigits(value, digits);

/** The least of 1, 2 and 5 times a power of ten that is at least `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return significant([1, 2, 5, 10].find((step) => step * power >= value * (1 - 1e-9))! * power);
}

/** The value that a fraction of the values lie below. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  return Float64Array.from(values).sort()[Math.round(fraction * (values.length - 1))];
}
