import { GraphSolver } from '../../numerics/graph-solver.ts';
import type { Network } from './network.ts';

/**
 * An exchange system (see graph-solver.ts) over all cells and junctions of a river. Each segment's cells are
 * eliminated along it, which leaves one small system for the junctions.
 */
export class NetworkSolver {
  /** Set these before `factor`. Faces count from `Segment.firstFace`; forward is downstream. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  readonly cellExcess: Float64Array;
  readonly junctionExcess: Float64Array;

  private readonly network: Network;
  private readonly junctions: GraphSolver;
  /** Per cell: 1 / pivot, and the weights to and from the segment's upstream junction once the cells above are gone. */
  private readonly inverse: Float64Array;
  private readonly toHead: Float64Array;
  private readonly fromHead: Float64Array;

  constructor(network: Network) {
    const cells = (): Float64Array => new Float64Array(network.cellCount);
    this.network = network;
    this.forward = new Float64Array(network.faceCount);
    this.backward = new Float64Array(network.faceCount);
    this.junctionExcess = new Float64Array(network.junctions.length);
    this.junctions = new GraphSolver(network.pattern);
    [this.cellExcess, this.inverse, this.toHead, this.fromHead] = [cells(), cells(), cells(), cells()];
  }

  factor(): void {
    const { forward, backward, cellExcess, inverse, toHead, fromHead, junctions } = this;
    junctions.weights.fill(0);
    junctions.excess.set(this.junctionExcess);
    for (const { index, from, to, firstCell, cellCount, firstFace } of this.network.segments) {
      let down = forward[firstFace];
      let up = backward[firstFace];
      let inherited = 0;
      let headExcess = 0;
      for (let cell = firstCell, face = firstFace + 1; cell < firstCell + cellCount; cell++, face++) {
        const excess = cellExcess[cell] + inherited;
        const scale = (inverse[cell] = 1 / (excess + up + forward[face]));
        fromHead[cell] = down;
        toHead[cell] = up;
        headExcess += down * excess * scale;
        inherited = backward[face] * excess * scale;
        down = flushed(down * forward[face] * scale);
        up = flushed(up * backward[face] * scale);
      }
      const arc = this.network.pattern.edgeArcs[index];
      junctions.weights[arc] += down;
      junctions.weights[arc ^ 1] += up;
      junctions.excess[from.index] += headExcess;
      junctions.excess[to.index] += inherited;
    }
    junctions.factor();
  }

  /** Replaces the right-hand sides by the solution. */
  solve(cells: Float64Array, junctions: Float64Array): void {
    const { forward, backward, inverse, toHead, fromHead } = this;
    for (const { from, to, firstCell, cellCount, firstFace } of this.network.segments) {
      let passed = 0;
      let head = 0;
      for (let cell = firstCell, face = firstFace + 1; cell < firstCell + cellCount; cell++, face++) {
        const share = (cells[cell] = flushed((cells[cell] + passed) * inverse[cell]));
        head += toHead[cell] * share;
        passed = forward[face] * share;
      }
      junctions[from.index] += head;
      junctions[to.index] += passed;
    }
    this.junctions.solve(junctions);
    for (const { from, to, firstCell, cellCount, firstFace } of this.network.segments) {
      const head = junctions[from.index];
      let next = junctions[to.index];
      for (let cell = firstCell + cellCount - 1, face = firstFace + cellCount; cell >= firstCell; cell--, face--) {
        next = cells[cell] = flushed(
          cells[cell] + fromHead[cell] * head * inverse[cell] + backward[face] * inverse[cell] * next,
        );
      }
    }
  }
}

/** Far tails would otherwise decay into subnormal numbers, which are many times slower to compute with. */
export function flushed(value: number): number {
  return Math.abs(value) < 1e-140 ? 0 : value;
}
