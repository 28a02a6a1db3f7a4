import type { Water } from '../lattice/water.ts';
import { GHOSTS } from '../nodal/nodal-scheme.ts';
import { LEAST_COURANT } from './ghost-nodes.ts';

/** The formula divides by the Courant number. Where water enters and nothing disperses, it holds down to this one. */
const SLACK = 0.01;

interface EdgeNode {
  at: number;
  /** The axis that crosses the edge, and the stride that leads out. */
  axis: number;
  outward: number;
  /** The Courant number across the edge, positive where water enters. */
  inward: number;
  /** One and two steps ago. */
  before: number;
  earlier: number;
}

/** The nodes beyond the edges of a plane, from the history of the edge nodes: Eq. 30 of Komatsu et al. (1985). */
export class EdgeGhosts {
  /** A corner is listed for each of its edges. */
  readonly edgeNodes: EdgeNode[];
  private readonly water: Water;
  private readonly step: number;

  constructor(water: Water, initial: Float64Array, step: number) {
    const { lattice, velocity } = water;
    this.water = water;
    this.step = step;
    this.edgeNodes = lattice.axes.flatMap((axis) =>
      [-1, 1].flatMap((way) =>
        Array.from(
          lattice.nodes.filter((at) => this.isLast(at, axis, way)),
          (at) => ({
            at,
            axis,
            outward: way * lattice.strides[axis],
            inward: (-way * velocity[axis][at] * step) / lattice.gap(at, axis),
            before: initial[at],
            earlier: initial[at],
          }),
        ),
      ),
    );
  }

  private isLast(at: number, axis: number, way: number): boolean {
    const { indices, coordinates, pad } = this.water.lattice;
    return indices[axis][at] === (way < 0 ? pad : coordinates[axis].length - 1 - pad);
  }

  /** The change from a node to the first ghost, by C_t + u·∇C = 0, or as from the node within where that fails. */
  private outwardChange(values: Float64Array, { at, axis, outward, inward, before, earlier }: EdgeNode): number {
    const least = inward > 0 && !this.water.isDispersive ? SLACK : LEAST_COURANT;
    if (Math.abs(inward) < least) return values[at] - values[at - outward];
    const { lattice, velocity } = this.water;
    const along = 1 - axis;
    const [low, high] = [-1, 1].map((way) => (this.isLast(at, along, way) ? at : at + way * lattice.strides[along]));
    const slope = (values[high] - values[low]) / (lattice.place(high, along) - lattice.place(low, along));
    return ((3 * values[at] - 4 * before + earlier) / 2 + this.step * velocity[along][at] * slope) / inward;
  }

  /** Called once before each step. */
  fill(values: Float64Array): void {
    const rowStride = this.water.lattice.strides[1];
    for (const node of this.edgeNodes) {
      const { at, axis, outward } = node;
      const change = this.outwardChange(values, node);
      for (let k = 1; k <= GHOSTS; k++) values[at + k * outward] = values[at] + k * change;
      [node.before, node.earlier] = [values[at], node.before];
      for (const way of [-1, 1]) {
        if (axis === 1 || !this.isLast(at, 1, way)) continue;
        // Beyond a corner, its value is copied.
        for (let j = 1; j <= GHOSTS; j++)
          for (let k = 1; k <= GHOSTS; k++) values[at + k * outward + j * way * rowStride] = values[at];
      }
    }
  }
}
