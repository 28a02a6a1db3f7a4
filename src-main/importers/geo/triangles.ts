import { Delaunay } from 'd3-delaunay';
import { cellCentre, inCells } from '../../../shared/basin/grid.ts';
import { boxOf } from '../../../shared/plane.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import { distance } from './plane.ts';

/** A Delaunay triangulation. It works about its first point, since map coordinates are large and close together. */
export class Triangles {
  readonly points: Point[];
  /** Three indexes into `points` for each. */
  readonly corners: number[][];
  private readonly delaunay: Delaunay<Point>;
  private lastFound = 0;

  constructor(points: Point[]) {
    this.points = points;
    this.delaunay = Delaunay.from(points.map((point) => this.local(point)));
    const { triangles } = this.delaunay;
    const all = Array.from({ length: triangles.length / 3 }, (_, at) =>
      Array.from(triangles.slice(3 * at, 3 * at + 3)),
    );
    this.corners = points.length < 3 || 'collinear' in this.delaunay ? [] : all;
  }

  nearest(point: Point): number {
    return (this.lastFound = this.delaunay.find(...this.local(point), this.lastFound));
  }

  longestSide(corners: number[]): number {
    return Math.max(...corners.map((corner, at) => distance(this.points[corner], this.points[corners[(at + 1) % 3]])));
  }

  /** Linear in each triangle, at the centres of a grid's cells. NaN outside the triangles. */
  onGrid(grid: Grid, values: ArrayLike<number>, triangles = this.corners): Float64Array {
    const result = new Float64Array(grid.columns * grid.rows).fill(NaN);
    for (const corners of triangles) {
      const [a, b, c] = corners.map((corner) => this.points[corner]);
      const twiceArea = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
      const { left, bottom, right, top } = boxOf([a, b, c].map((corner) => inCells(grid, corner)));
      for (let row = Math.max(0, Math.floor(bottom)); row < Math.min(grid.rows, top); row++) {
        for (let column = Math.max(0, Math.floor(left)); column < Math.min(grid.columns, right); column++) {
          const [x, y] = cellCentre(grid, row * grid.columns + column);
          const towardB = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / twiceArea;
          const towardC = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / twiceArea;
          const weights = [1 - towardB - towardC, towardB, towardC];
          if (!weights.every((weight) => weight > -1e-9)) continue;
          result[row * grid.columns + column] = weights.reduce(
            (total, weight, at) => total + weight * values[corners[at]],
            0,
          );
        }
      }
    }
    return result;
  }

  private local([x, y]: Point): Point {
    return [x - this.points[0][0], y - this.points[0][1]];
  }
}
