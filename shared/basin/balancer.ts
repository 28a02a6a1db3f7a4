import { refuse } from '../problems.ts';
import type { Mesh } from './mesh.ts';
import { innerProduct, Multigrid } from './multigrid.ts';

/** The imbalance that is left, as a fraction of the flows. */
const TOLERANCE = 1e-14;

/**
 * Makes face flows balance in every cell by adding the flow that a surface slope drives, −conductance × Δ(level).
 * The level is held at open edges.
 */
export class Balancer {
  private readonly mesh: Mesh;
  private readonly conductance: Float64Array;
  private solver: Multigrid | undefined;

  /**
   * Against linear bed friction, flow goes as depth² × slope. Given currents are changed by the least kinetic energy,
   * for which it goes as depth × slope.
   */
  constructor(mesh: Mesh, computed: boolean) {
    this.mesh = mesh;
    this.conductance = mesh.faceDepth.map((depth) => (computed ? depth * depth : depth));
    // An edge is half a cell from the centre.
    for (const { face } of mesh.edgeFaces) this.conductance[face] *= 2;
  }

  private buildSolver(): Multigrid {
    const { grid, depth, runs, edgeFaces, ponds } = this.mesh;
    const [east, north] = runs.map((alongAxis) => {
      const links = new Float64Array(depth.length);
      for (const { first, stride, length, firstFace } of alongAxis) {
        for (let i = 1; i < length; i++) links[first + (i - 1) * stride] = this.conductance[firstFace + i];
      }
      return links;
    });
    const ground = new Float64Array(depth.length);
    for (const { cell, face } of edgeFaces) ground[cell] += this.conductance[face];
    // A closed pond's level needs a datum. Nothing flows to it, because the pond's sources sum to 0.
    for (const { cells } of ponds.filter(({ open }) => !open)) {
      const deepest = cells.reduce((best, cell) => (depth[cell] > depth[best] ? cell : best));
      ground[deepest] = east[deepest] + north[deepest] + depth[deepest];
    }
    return new Multigrid({ columns: grid.columns, rows: grid.rows, east, north, ground });
  }

  /** Corrects `flows` in place, so that what leaves each cell is its source (m3/s). */
  balance(flows: Float64Array, sources?: Float64Array): Float64Array {
    const { conductance } = this;
    const runs = this.mesh.runs.flat();
    const excess = sources?.slice() ?? new Float64Array(this.mesh.depth.length);
    const tolerance = TOLERANCE * Math.sqrt(innerProduct(flows, flows) + innerProduct(excess, excess));
    for (const { first, stride, length, firstFace } of runs) {
      for (let i = 0; i < length; i++) excess[first + i * stride] += flows[firstFace + i] - flows[firstFace + i + 1];
    }
    if (innerProduct(excess, excess) <= tolerance ** 2) return flows;
    const level = (this.solver ??= this.buildSolver()).solve(excess, tolerance);
    if (!level) refuse('flow', 'The currents could not be balanced. Check the depths for stray values.');
    for (const { first, stride, length, firstFace } of runs) {
      for (let i = 0, low = 0; i <= length; i++) {
        const high = i < length ? level[first + i * stride] : 0;
        flows[firstFace + i] += conductance[firstFace + i] * (low - high);
        low = high;
      }
    }
    return flows;
  }
}
