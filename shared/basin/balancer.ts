import { refuse } from '../problems.ts';
import type { Mesh } from './mesh.ts';
import { innerProduct, Multigrid, noConductances } from './multigrid.ts';

/** The imbalance that is left, as a fraction of the flows. */
const TOLERANCE = 1e-14;
const MOST_PATTERNS = 4;
/** A smaller fraction of an imbalance, left by the known patterns, is too much rounding to be kept as another. */
const NEW_PATTERN = 1e-4;

/**
 * Makes face flows balance in every cell by adding the flow that a surface slope drives, −conductance × Δ(level).
 * The level is held at open edges.
 */
export class Balancer {
  private readonly mesh: Mesh;
  private readonly computed: boolean;
  private readonly excess: Float64Array;
  /** Imbalances that are orthonormal, and the level that removes each. */
  private readonly known: { excess: Float64Array; level: Float64Array }[] = [];
  private solver: Multigrid | undefined;

  constructor(mesh: Mesh, computed: boolean) {
    this.mesh = mesh;
    this.computed = computed;
    this.excess = new Float64Array(mesh.depth.length);
  }

  /**
   * Against linear bed friction, flow goes as depth² × slope. Given currents are changed by the least kinetic energy,
   * for which it goes as depth × slope. An edge is half a cell from the centre.
   */
  private conductance(face: number, isEdge: boolean): number {
    const depth = this.mesh.faceDepth[face];
    return (isEdge ? 2 : 1) * (this.computed ? depth * depth : depth);
  }

  private buildSolver(): Multigrid {
    const { grid, depth, runs, edgeFaces, ponds } = this.mesh;
    const conductances = noConductances(grid.columns, grid.rows);
    const [east, north, ground] = [conductances.east, conductances.north, conductances.ground].map((padded) =>
      padded.subarray(grid.columns),
    );
    [east, north].forEach((links, axis) => {
      for (const { first, stride, length, firstFace } of runs[axis]) {
        for (let i = 1; i < length; i++) links[first + (i - 1) * stride] = this.conductance(firstFace + i, false);
      }
    });
    for (const { cell, face } of edgeFaces) ground[cell] += this.conductance(face, true);
    // A closed pond's level needs a datum. Nothing flows to it, because the pond's sources sum to 0.
    for (const { cells } of ponds.filter(({ open }) => !open)) {
      const deepest = cells.reduce((best, cell) => (depth[cell] > depth[best] ? cell : best));
      ground[deepest] = east[deepest] + north[deepest] + depth[deepest];
    }
    return new Multigrid(conductances);
  }

  /** Corrects `flows` in place, so that what leaves each cell is its source (m3/s). */
  balance(flows: Float64Array, sources?: Float64Array): Float64Array {
    const tolerance =
      TOLERANCE * Math.sqrt(innerProduct(flows, flows) + (sources ? innerProduct(sources, sources) : 0));
    if (this.findExcess(flows, sources) > tolerance) this.drive(flows, this.solve(tolerance));
    return flows;
  }

  /**
   * The same for flows that come again and again. A formula is most often a few patterns times signals, so the levels
   * for the first few patterns give nearly all of each later answer (Fischer 1998).
   */
  balanceAgain(flows: Float64Array): Float64Array {
    const { excess, known } = this;
    const tolerance = TOLERANCE * Math.sqrt(innerProduct(flows, flows));
    const whole = this.findExcess(flows);
    if (whole <= tolerance) return flows;
    for (const pattern of known) this.drive(flows, pattern.level, innerProduct(excess, pattern.excess));
    const rest = this.findExcess(flows);
    if (rest <= tolerance) return flows;
    const level = this.solve(tolerance);
    this.drive(flows, level);
    if (known.length < MOST_PATTERNS && rest > NEW_PATTERN * whole) {
      known.push({ excess: excess.map((value) => value / rest), level: level.map((value) => value / rest) });
    }
    return flows;
  }

  /** Ends its use, and frees its memory now: a large grid would fill more before the garbage collector came. */
  release(): void {
    for (const { buffer } of [this.excess, ...(this.solver?.arrays() ?? [])]) (buffer as ArrayBuffer).transfer(0);
  }

  /** Sets what each cell gains, and gives its norm. */
  private findExcess(flows: Float64Array, sources?: Float64Array): number {
    const { excess } = this;
    if (sources) excess.set(sources);
    else excess.fill(0);
    for (const { first, stride, length, firstFace } of this.mesh.runs.flat()) {
      for (let i = 0; i < length; i++) excess[first + i * stride] += flows[firstFace + i] - flows[firstFace + i + 1];
    }
    return Math.sqrt(innerProduct(excess, excess));
  }

  private solve(tolerance: number): Float64Array {
    const level = (this.solver ??= this.buildSolver()).solve(this.excess, tolerance);
    return level ?? refuse('flow', 'The currents could not be balanced. Check the depths for stray values.');
  }

  /** Adds the flows that `factor` times a level drives. */
  private drive(flows: Float64Array, level: Float64Array, factor = 1): void {
    for (const { first, stride, length, firstFace } of this.mesh.runs.flat()) {
      for (let i = 0, low = 0; i <= length; i++) {
        const high = i < length ? level[first + i * stride] : 0;
        flows[firstFace + i] += factor * this.conductance(firstFace + i, i === 0 || i === length) * (low - high);
        low = high;
      }
    }
  }
}
