import { harmonicMean, type EdgeFace, type Mesh } from '../../../shared/basin/mesh.ts';
import { decomposeTensor, type LatticeTerm } from '../../numerics/tensor-stencil-2d.ts';
import type { Tensor } from './dispersion-law.ts';
import type { BasinState } from './state.ts';

/** From one cell: both ways along each of three vectors. */
const MOST_LINKS = 6;

/** Dispersion as exchanges of water between pairs of cells, in m3/s. None is negative, and none crosses land. */
export class DispersionLinks {
  /** Across each cell's east face and its south face, where they lead to water. `south` has a spare row at the end. */
  readonly east: Float64Array;
  readonly south: Float64Array;
  /** With the outside, across each of `fixedFaces`. */
  readonly edges: Float64Array;
  readonly fixedFaces: EdgeFace[];
  /** Between cells that share no face: `obliqueCount` of each. */
  oblique = { from: new Int32Array(0), to: new Int32Array(0), exchange: new Float64Array(0) };
  obliqueCount = 0;
  /** The sum of each cell's exchanges. */
  readonly total: Float64Array;
  private readonly mesh: Mesh;

  constructor({ mesh, workspace }: BasinState, fixedFaces: EdgeFace[]) {
    this.mesh = mesh;
    this.fixedFaces = fixedFaces;
    this.east = workspace.field();
    this.south = workspace.doubles(mesh.depth.length + mesh.grid.columns);
    this.edges = new Float64Array(fixedFaces.length);
    this.total = new Float64Array(mesh.depth.length);
  }

  build({ xx, xy, yy }: Tensor, depth: Float64Array): void {
    for (const { first, length } of this.mesh.runs[0]) {
      for (const sums of [this.east, this.south, this.total]) sums.fill(0, first, first + length);
    }
    this.obliqueCount = 0;
    if (xy) this.linkTensor(xx, xy, yy, depth);
    else [xx, yy].forEach((coefficient, axis) => this.linkAxis(axis, coefficient, depth));
    this.fixedFaces.forEach(({ cell, axis }, index) => {
      // The edge is half a cell from the centre.
      this.edges[index] = 2 * depth[cell] * (axis === 0 ? xx : yy)[cell];
      this.total[cell] += this.edges[index];
    });
  }

  /** The harmonic mean is exact where depth or dispersion jumps at a face. */
  private linkAxis(axis: number, coefficient: Float64Array, depth: Float64Array): void {
    for (const { first, stride, length } of this.mesh.runs[axis]) {
      for (let i = 1, cell = first; i < length; i++, cell += stride) {
        const next = cell + stride;
        const exchange = harmonicMean(depth[cell] * coefficient[cell], depth[next] * coefficient[next]);
        if (axis === 0) this.east[cell] = exchange;
        else this.south[next] = exchange;
        this.total[cell] += exchange;
        this.total[next] += exchange;
      }
    }
  }

  /** Each cell gives half of each link that its own tensor calls for, and the cell at the other end gives the rest. */
  private linkTensor(xx: Float64Array, xy: Float64Array, yy: Float64Array, depth: Float64Array): void {
    const { grid, runs } = this.mesh;
    if (this.oblique.from.length === 0) {
      const most = MOST_LINKS * depth.length;
      this.oblique = { from: new Int32Array(most), to: new Int32Array(most), exchange: new Float64Array(most) };
    }
    let [cell, column] = [0, 0];
    const term: LatticeTerm = (east, north, weight) => {
      if (column + east >= 0 && column + east < grid.columns) this.link(cell, east, north, weight / 2, depth);
      if (column - east >= 0 && column - east < grid.columns) this.link(cell, 0 - east, 0 - north, weight / 2, depth);
    };
    for (const { first, length } of runs[0]) {
      for (cell = first, column = first % grid.columns; cell < first + length; cell++, column++) {
        decomposeTensor(xx[cell], xy[cell], yy[cell], term);
      }
    }
  }

  private link(cell: number, east: number, north: number, coefficient: number, depth: Float64Array): void {
    const other = cell + north * this.mesh.grid.columns + east;
    if (other < 0 || other >= depth.length || depth[other] === 0) return;
    if (east !== 0 && north !== 0 && !this.inSight(cell, east, north)) return;
    const exchange = coefficient * harmonicMean(depth[cell], depth[other]);
    this.total[cell] += exchange;
    this.total[other] += exchange;
    if (north === 0) this.east[Math.min(cell, other)] += exchange;
    else if (east === 0) this.south[Math.max(cell, other)] += exchange;
    else {
      this.oblique.from[this.obliqueCount] = cell;
      this.oblique.to[this.obliqueCount] = other;
      this.oblique.exchange[this.obliqueCount++] = exchange;
    }
  }

  /** Whether the line between two centres stays in the water. It may graze a corner of land, but not pass between two. */
  private inSight(start: number, east: number, north: number): boolean {
    const { depth, grid } = this.mesh;
    const wide = Math.abs(east);
    const high = Math.abs(north);
    const across = Math.sign(east);
    const up = Math.sign(north) * grid.columns;
    for (let i = 0, j = 0, cell = start; i < wide || j < high;) {
      const lead = (2 * j + 1) * wide - (2 * i + 1) * high;
      if (lead === 0 && depth[cell + across] === 0 && depth[cell + up] === 0) return false;
      if (lead >= 0) i++;
      if (lead <= 0) j++;
      cell = start + i * across + j * up;
      if (depth[cell] === 0) return false;
    }
    return true;
  }
}
