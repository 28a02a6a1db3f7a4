type Point = readonly [x: number, y: number];

export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** Of no points, its sides are infinite. */
export function boxOf(points: Iterable<Point>): Box {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}

export const toCentimetres = ([x, y]: Point): [number, number] => [
  Math.round(x * 100) / 100,
  Math.round(y * 100) / 100,
];
