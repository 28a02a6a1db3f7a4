import type { BasinShape } from '../scenario/basin-schema.ts';
import type { Grid, Point } from '../scenario/basin-values.ts';

type Segment = readonly [Point, Point];

/** Columns and rows, each from the first up to but not including the last. */
type Block = readonly [west: number, east: number, south: number, north: number];

const SMALLEST_BLOCK = 16;

export function distanceToSegment([[x0, y0], [x1, y1]]: Segment, x: number, y: number): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((x0 + t * dx - x) ** 2 + (y0 + t * dy - y) ** 2);
}

/** Anticlockwise from the south-west. */
export function gridCorners({ origin: [west, south], cellSize, columns, rows }: Grid): Point[] {
  const [east, north] = [west + columns * cellSize, south + rows * cellSize];
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

function halves([west, east, south, north]: Block): Block[] {
  const [column, row] = [(west + east) >> 1, (south + north) >> 1];
  const isWide = east - west > north - south;
  return [
    isWide ? [west, column, south, north] : [west, east, south, row],
    isWide ? [column, east, south, north] : [west, east, row, north],
  ];
}

/** From each cell's centre to the nearest of the outline and the islands; without a shoreline, to the grid's border. */
export function shoreDistances({ grid, shoreline }: Omit<BasinShape, 'depth'>): Float64Array {
  const { origin, cellSize, columns, rows } = grid;
  const distances = new Float64Array(columns * rows).fill(Infinity);

  function fill(block: Block, segments: Segment[]): void {
    const [west, east, south, north] = block;
    if ((east - west) * (north - south) > SMALLEST_BLOCK) {
      const [x, y] = [origin[0] + (cellSize * (west + east)) / 2, origin[1] + (cellSize * (south + north)) / 2];
      const fromMiddle = segments.map((segment) => distanceToSegment(segment, x, y));
      // A segment that is a diagonal farther from the middle than the nearest is nowhere nearest in the block.
      const reach = fromMiddle.reduce((a, b) => Math.min(a, b)) + cellSize * Math.hypot(east - west, north - south);
      const near = segments.filter((_, index) => fromMiddle[index] <= reach);
      for (const half of halves(block)) fill(half, near);
      return;
    }
    for (let row = south; row < north; row++) {
      for (let column = west, cell = row * columns + west; column < east; column++, cell++) {
        const [x, y] = [origin[0] + (column + 0.5) * cellSize, origin[1] + (row + 0.5) * cellSize];
        for (const segment of segments) distances[cell] = Math.min(distances[cell], distanceToSegment(segment, x, y));
      }
    }
  }

  const rings = shoreline ? [shoreline.outline, ...shoreline.islands] : [gridCorners(grid)];
  fill(
    [0, columns, 0, rows],
    rings.flatMap((ring) => ring.map((corner, index): Segment => [corner, ring[(index + 1) % ring.length]])),
  );
  return distances;
}
