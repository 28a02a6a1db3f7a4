import { distanceToSegment, gridCorners } from '../../../shared/basin/shore-distance.ts';
import type { Side } from '../../../shared/scenario/basin-schema.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import type { Pointer } from '../gestures.ts';
import type { Polygon } from './shape.ts';

/** What lies under the pointer. */

/** How near it must be, in pixels. */
export const GRIP = 8;
const EDGE_GRIP = 16;

export interface Grip {
  polygon: Polygon;
  /** Of the corner, or on a side that of a corner put there. */
  index: number;
  isCorner: boolean;
}

function nearest<Item>(items: Item[], distanceOf: (item: Item) => number, within: number): Item | undefined {
  let found: Item | undefined;
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance <= within) [found, within] = [item, distance];
  }
  return found;
}

/** A corner before a side, so that a corner can be taken from any direction. */
export function gripAt(polygons: Polygon[], { point: [x, y], pixel }: Pointer): Grip | undefined {
  const all = polygons.flatMap((polygon) =>
    polygon.corners.map((corner, index) => ({ polygon, index, corner, before: polygon.corners.at(index - 1)! })),
  );
  const corner = nearest(all, ({ corner: [east, north] }) => Math.hypot(east - x, north - y), GRIP * pixel);
  const found = corner ?? nearest(all, (end) => distanceToSegment([end.before, end.corner], x, y), (GRIP * pixel) / 2);
  return found && { polygon: found.polygon, index: found.index, isCorner: corner !== undefined };
}

export interface Edge {
  side: Side;
  ends: [Point, Point];
}

export function edgesOf(grid: Grid): Edge[] {
  const corners = gridCorners(grid);
  return (['south', 'east', 'north', 'west'] as const).map((side, i) => ({
    side,
    ends: [corners[i], corners[(i + 1) % 4]],
  }));
}

export const edgeAt = (grid: Grid, { point, pixel }: Pointer): Edge | undefined =>
  nearest(edgesOf(grid), ({ ends }) => distanceToSegment(ends, ...point), EDGE_GRIP * pixel);
