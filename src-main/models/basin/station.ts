import { cellsAt, inCells } from '../../../shared/basin/grid.ts';
import type { Mesh } from '../../../shared/basin/mesh.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { extrapolateHalo, HALO, PointReader } from '../../numerics/reconstruction.ts';

/** Cells from which the profile is continued over land. */
const SHORE_CELLS = 3;

/** The wet cells that adjoin a cell along one axis, as offsets from it, as far as a reconstruction reaches. */
interface Span {
  cell: number;
  low: number;
  high: number;
}

function wetSpan({ grid, depth }: Mesh, cell: number, axis: number): Span {
  const { columns, rows } = grid;
  const [position, count, stride] =
    axis === 0 ? [cell % columns, columns, 1] : [Math.floor(cell / columns), rows, columns];
  const reach = (side: number, most: number): number => {
    let k = 0;
    while (k < Math.min(HALO, most) && depth[cell + side * (k + 1) * stride] > 0) k++;
    return k;
  };
  return { cell, low: -reach(-1, position), high: reach(1, count - 1 - position) };
}

/** Reads the value at a point from the cell that holds it: along x in each nearby row, then along y. */
class CellReader {
  private readonly column: Span;
  private readonly rows: Span[] = [];
  private readonly readers: PointReader[];
  private readonly lines = [0, 1].map(() => new Float64Array(4 * HALO + 1));

  constructor(mesh: Mesh, cell: number, place: Point) {
    const { columns } = mesh.grid;
    const corner = [cell % columns, Math.floor(cell / columns)];
    this.readers = inCells(mesh.grid, place).map(
      (position, axis) => new PointReader(Math.max(0, Math.min(1, position - corner[axis]))),
    );
    this.column = wetSpan(mesh, cell, 1);
    for (let k = this.column.low; k <= this.column.high; k++) this.rows.push(wetSpan(mesh, cell + k * columns, 0));
  }

  private readLine(axis: number, { low, high }: Span, floor: number, ceiling: number): number {
    const line = this.lines[axis];
    const known = Math.min(SHORE_CELLS, high - low + 1);
    extrapolateHalo(line, 2 * HALO + low, -1, known, floor, ceiling);
    extrapolateHalo(line, 2 * HALO + high, 1, known, floor, ceiling);
    return this.readers[axis].read(line, 2 * HALO, floor, ceiling);
  }

  read(values: Float64Array, floor: number, ceiling: number): number {
    this.rows.forEach((row, index) => {
      for (let k = row.low; k <= row.high; k++) this.lines[0][2 * HALO + k] = values[row.cell + k];
      this.lines[1][2 * HALO + this.column.low + index] = this.readLine(0, row, floor, ceiling);
    });
    return this.readLine(1, this.column, floor, ceiling);
  }
}

/** The value at a point. On a face it is the mean from both sides, so that mirrored places read alike. */
export class Station {
  private readonly readers: CellReader[];

  constructor(mesh: Mesh, place: Point) {
    const cells = cellsAt(mesh.grid, place).filter((cell) => mesh.depth[cell] > 0);
    this.readers = cells.map((cell) => new CellReader(mesh, cell, place));
  }

  read(values: Float64Array, floor = -Infinity, ceiling = Infinity): number {
    return this.readers.reduce((sum, reader) => sum + reader.read(values, floor, ceiling), 0) / this.readers.length;
  }
}
