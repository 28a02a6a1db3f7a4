import { GraphSolver } from '../../numerics/graph-solver.ts';
import type { Network } from './network.ts';

/** Far tails would otherwise decay into subnormal numbers, which are many times slower to compute with. */
const SMALLEST = 1e-140;

/** Once the cells above it are gone: a cell's 1 / pivot, and its weights over the pivot. The head is the junction upstream. */
const INVERSE = 0;
const TO_NEXT = 1;
const TO_HEAD = 2;
const FROM_NEXT = 3;
const FROM_HEAD = 4;
const FACTORS = 5;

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
  /** `FACTORS` numbers for each cell. */
  private readonly factors: Float64Array;
  /** For each segment, where its cells with mass begin and end during a solve. */
  private readonly occupied: Int32Array;

  constructor(network: Network) {
    this.network = network;
    this.forward = new Float64Array(network.faceCount);
    this.backward = new Float64Array(network.faceCount);
    this.cellExcess = new Float64Array(network.cellCount);
    this.junctionExcess = new Float64Array(network.junctions.length);
    this.junctions = new GraphSolver(network.pattern);
    this.factors = new Float64Array(FACTORS * network.cellCount);
    this.occupied = new Int32Array(2 * network.segments.length);
  }

  factor(): void {
    const { forward, backward, cellExcess, factors, junctions } = this;
    const { layout, pattern } = this.network;
    junctions.weights.fill(0);
    junctions.excess.set(this.junctionExcess);
    for (let index = 0; index < layout.count; index++) {
      const firstCell = layout.firstCell[index];
      const end = layout.firstCell[index + 1];
      const firstFace = firstCell + index;
      let down = forward[firstFace];
      let up = backward[firstFace];
      let inherited = 0;
      let headExcess = 0;
      for (let cell = firstCell, face = firstFace + 1; cell < end; cell++, face++) {
        const at = FACTORS * cell;
        const excess = cellExcess[cell] + inherited;
        const scale = 1 / (excess + (up + forward[face]));
        factors[at + INVERSE] = scale;
        factors[at + TO_NEXT] = forward[face] * scale;
        factors[at + TO_HEAD] = up * scale;
        factors[at + FROM_NEXT] = backward[face] * scale;
        factors[at + FROM_HEAD] = down * scale;
        headExcess += down * excess * scale;
        inherited = backward[face] * excess * scale;
        down = flushed(down * forward[face] * scale);
        up = flushed(up * backward[face] * scale);
      }
      const arc = pattern.edgeArcs[index];
      junctions.weights[arc] += down;
      junctions.weights[arc ^ 1] += up;
      junctions.excess[layout.from[index]] += headExcess;
      junctions.excess[layout.to[index]] += inherited;
    }
    junctions.factor();
  }

  /** Replaces the right-hand sides by the solution. A tail ends where it falls below `negligible`. */
  solve(cells: Float64Array, junctions: Float64Array, negligible = 0): void {
    const least = Math.max(negligible, SMALLEST);
    this.eliminate(cells, junctions, least);
    this.junctions.solve(junctions);
    this.substitute(cells, junctions, least);
  }

  private eliminate(cells: Float64Array, junctions: Float64Array, negligible: number): void {
    const { factors, occupied } = this;
    const { layout } = this.network;
    for (let index = 0; index < layout.count; index++) {
      const firstCell = layout.firstCell[index];
      const end = layout.firstCell[index + 1];
      let cell = firstCell;
      let last = end - 1;
      while (cell < end && cells[cell] === 0) cell++;
      while (last > cell && cells[last] === 0) last--;
      occupied[2 * index] = cell;
      let passed = 0;
      let head = 0;
      for (let at = FACTORS * cell; cell < end; cell++, at += FACTORS) {
        const mass = cells[cell] + passed;
        const share = mass * factors[at + INVERSE];
        if (share < negligible && share > -negligible) {
          cells[cell] = passed = 0;
          if (cell >= last) break;
          continue;
        }
        cells[cell] = share;
        head += factors[at + TO_HEAD] * mass;
        passed = factors[at + TO_NEXT] * mass;
      }
      occupied[2 * index + 1] = cell;
      junctions[layout.from[index]] += head;
      junctions[layout.to[index]] += passed;
    }
  }

  private substitute(cells: Float64Array, junctions: Float64Array, negligible: number): void {
    const { factors, occupied } = this;
    const { layout } = this.network;
    for (let index = 0; index < layout.count; index++) {
      const firstCell = layout.firstCell[index];
      const end = layout.firstCell[index + 1];
      const head = Math.abs(junctions[layout.from[index]]) < negligible ? 0 : junctions[layout.from[index]];
      let next = Math.abs(junctions[layout.to[index]]) < negligible ? 0 : junctions[layout.to[index]];
      const first = head === 0 ? occupied[2 * index] : firstCell;
      let cell = (head === 0 && next === 0 ? occupied[2 * index + 1] : end) - 1;
      for (let at = FACTORS * cell; cell >= firstCell; cell--, at -= FACTORS) {
        next = cells[cell] + factors[at + FROM_HEAD] * head + factors[at + FROM_NEXT] * next;
        if (next < negligible && next > -negligible) {
          cells[cell] = next = 0;
          if (cell <= first) break;
        } else cells[cell] = next;
      }
    }
  }
}

export function flushed(value: number): number {
  return Math.abs(value) < SMALLEST ? 0 : value;
}
