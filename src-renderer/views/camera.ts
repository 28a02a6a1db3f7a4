import { boxOf } from '../../shared/plane.ts';

export type Point = readonly [x: number, y: number];

export interface Bounds {
  left: number;
  bottom: number;
  right: number;
  top: number;
}
export interface Size {
  width: number;
  height: number;
}

/** Pixels per world unit, and the pixel of the world's origin. The world's y runs up and the screen's down. */
export interface Camera {
  scale: number;
  x: number;
  y: number;
}

export const toScreen = ({ scale, x, y }: Camera, point: Point): Point => [x + point[0] * scale, y - point[1] * scale];

export const toWorld = ({ scale, x, y }: Camera, pixel: Point): Point => [
  (pixel[0] - x) / scale,
  (y - pixel[1]) / scale,
];

/** For an SVG group that is drawn in world units. */
export const worldTransform = ({ scale, x, y }: Camera): string => `matrix(${scale} 0 0 ${-scale} ${x} ${y})`;

export function boundsOf(points: Iterable<Point>): Bounds {
  const bounds = boxOf(points);
  return Number.isFinite(bounds.left) ? bounds : { left: 0, bottom: 0, right: 1, top: 1 };
}

/** Centres the bounds, leaving a margin of so many pixels across and up. */
export function fitted({ left, bottom, right, top }: Bounds, { width, height }: Size, [across, up]: Point): Camera {
  const best = Math.min(
    Math.max(1, width - 2 * across) / (right - left),
    Math.max(1, height - 2 * up) / (top - bottom),
  );
  const scale = Number.isFinite(best) ? best : 1;
  return { scale, x: (width - (left + right) * scale) / 2, y: (height + (bottom + top) * scale) / 2 };
}

/** Keeps what is under `pixel` where it is. */
export function zoomed({ scale, x, y }: Camera, factor: number, [px, py]: Point): Camera {
  return { scale: scale * factor, x: px + (x - px) * factor, y: py + (y - py) * factor };
}

export const panned = (camera: Camera, dx: number, dy: number): Camera => ({
  ...camera,
  x: camera.x + dx,
  y: camera.y + dy,
});

/** The point a fraction of the way along a line. */
export function along(line: readonly Point[], fraction: number): Point {
  const lengths = line.slice(1).map(([x, y], index) => Math.hypot(x - line[index][0], y - line[index][1]));
  let left = Math.max(0, fraction) * lengths.reduce((sum, length) => sum + length, 0);
  for (const [index, length] of lengths.entries()) {
    const [[x0, y0], [x1, y1]] = [line[index], line[index + 1]];
    if (left < length) return [x0 + ((x1 - x0) * left) / length, y0 + ((y1 - y0) * left) / length];
    left -= length;
  }
  return line[line.length - 1];
}

/** How far a point is from a line. */
export function distanceTo(line: readonly Point[], [x, y]: Point): number {
  return line.slice(1).reduce((least, [x1, y1], index) => {
    const [x0, y0] = line[index];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
    return Math.min(least, Math.hypot(x0 + t * dx - x, y0 + t * dy - y));
  }, Infinity);
}
