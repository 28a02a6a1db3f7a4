import type { Run } from '../../../shared/basin/mesh.ts';
import type { Inputs } from './inputs.ts';
import type { BasinState } from './state.ts';

/** The most by which the slow flows along one axis, or along both, may change a cell's volume in a step. */
const STRAIN = 1;
/** A cell that is strained more gives up enough of its slow flows to come down to this. */
const EASED = 0.8;
/** Of a cell's volume: what a falling level may take in a step, and how much of the rest a short step may move. */
const LEVEL_MARGIN = 0.15;
const SHORT_STRAIN = 1.6;
/** Cells swept on each side of a fast face, which give the profile there its slope and its curvature. */
const MARGIN = 3;

/** Face flows, and by axis the runs, or parts of runs, outside which they are 0. */
export interface Passage {
  flows: Float64Array;
  runs: Run[][];
}

/** The cells `from` to `to` (not included) of a run. */
function partOf({ first, stride, length, firstFace, before, after }: Run, from: number, to: number): Run {
  return {
    first: first + from * stride,
    stride,
    length: to - from,
    firstFace: firstFace + from,
    before: from === 0 ? before : undefined,
    after: to === length ? after : undefined,
  };
}

/**
 * Divides the flows of a step into a slow part, which can take the step whole, and a fast part, which takes short ones.
 * The fast part is all the flow at a port, and the excess wherever a sweep would empty a cell, as in a film of water
 * along the shore. It tapers off over as many cells as it takes to hold the water that it brings.
 */
export class FastZone {
  readonly slow: Passage;
  readonly fast: Passage;
  private readonly state: BasinState;
  private readonly flows: Float64Array;
  private readonly portCells: number[];
  /** The slow fraction of each cell's flows. A face takes the lesser of its two cells'. */
  private readonly share: Float64Array;
  /** The cells whose flows are divided, and the round in which each cell was last looked at, or 0. */
  private readonly zone: number[] = [];
  private readonly lastRound: Int32Array;

  constructor(state: BasinState, { inflows, outflows }: Inputs, flows: Float64Array) {
    this.state = state;
    this.flows = flows;
    this.slow = { flows: new Float64Array(flows.length), runs: state.mesh.runs };
    this.fast = { flows: new Float64Array(flows.length), runs: [] };
    this.portCells = [...inflows, ...outflows].flatMap(({ shares }) => shares.map(({ cell }) => cell));
    this.share = new Float64Array(state.volume.length).fill(1);
    this.lastRound = new Int32Array(state.volume.length);
  }

  /** Divides the present flows for a step, and gives the longest step that the fast part allows. */
  divide(step: number): number {
    const { share, zone, lastRound } = this;
    for (const cell of zone) {
      share[cell] = 1;
      lastRound[cell] = 0;
    }
    zone.length = 0;
    this.slow.flows.set(this.flows);
    const eased: number[] = [];
    for (const run of this.state.mesh.runs[0]) this.easeRun(run, step, eased);
    for (const cell of this.portCells) share[cell] = 0;
    // All cells of a round are judged on the same flows, so the outcome does not depend on their order.
    for (let round = 1, cells = [...eased, ...this.portCells]; cells.length > 0; round++) {
      cells = this.slowDown(cells, round).filter((cell) => this.ease(cell, step));
    }
    this.fast.runs = this.state.mesh.runs.map((runs) => {
      const parts: Run[] = [];
      for (const run of runs) this.gatherFast(run, parts);
      return parts;
    });
    return this.shortStep(step);
  }

  private easeRun({ first, length }: Run, step: number, eased: number[]): void {
    for (let cell = first; cell < first + length; cell++) if (this.ease(cell, step)) eased.push(cell);
  }

  /** Lowers the share of a cell that is strained too much, and says whether it was. */
  private ease(cell: number, step: number): boolean {
    const change = this.greatestGain(this.slow.flows, cell) * step;
    const volume = this.state.volume[cell];
    if (!(change > STRAIN * volume)) return false;
    this.share[cell] *= (EASED * volume) / change;
    return true;
  }

  /** The greatest net flow into or out of a cell: along x, along y, or in all. */
  private greatestGain(flows: Float64Array, cell: number): number {
    const { lowFace } = this.state.mesh;
    const west = lowFace[0][cell];
    const south = lowFace[1][cell];
    const alongX = flows[west] - flows[west + 1];
    const alongY = flows[south] - flows[south + 1];
    return Math.max(Math.abs(alongX), Math.abs(alongY), Math.abs(alongX + alongY));
  }

  /** Applies the shares of `cells` to their faces, and gives the cells that this affects. */
  private slowDown(cells: number[], round: number): number[] {
    const { flows, share, zone, lastRound } = this;
    const { lowFace, grid, depth } = this.state.mesh;
    const slow = this.slow.flows;
    const affected: number[] = [];
    const affect = (cell: number): void => {
      if (lastRound[cell] === 0) zone.push(cell);
      if (lastRound[cell] < round) affected.push(cell);
      lastRound[cell] = round;
    };
    for (const cell of cells) {
      affect(cell);
      for (let side = 0; side < 4; side++) {
        const axis = side >> 1;
        const high = side & 1;
        const face = lowFace[axis][cell] + high;
        const allowed = share[cell] * flows[face];
        if (Math.abs(allowed) >= Math.abs(slow[face])) continue;
        slow[face] = allowed;
        const other = cell + (2 * high - 1) * (axis === 0 ? 1 : grid.columns);
        // Beyond an edge of the grid, no cell has this face.
        if (depth[other] > 0 && lowFace[axis][other] + 1 - high === face) affect(other);
      }
    }
    return affected;
  }

  /** Sets the fast flows along a run, and adds the parts of it that hold them to `parts`. */
  private gatherFast(run: Run, parts: Run[]): void {
    const { flows } = this;
    const { firstFace, length } = run;
    const slow = this.slow.flows;
    const fast = this.fast.flows;
    let from = 0;
    let to = 0;
    for (let i = 0, face = firstFace; i <= length; i++, face++) {
      if ((fast[face] = flows[face] - slow[face]) === 0) continue;
      if (to <= i - MARGIN) {
        if (to > from) parts.push(partOf(run, from, to));
        from = i - MARGIN;
      }
      to = Math.min(length, i + MARGIN);
    }
    if (to > from) parts.push(partOf(run, from, to));
  }

  /** A short step must not empty a cell that has already lent water to the slow flows. */
  private shortStep(step: number): number {
    const { mesh, volume } = this.state;
    const slow = this.slow.flows;
    let shortest = Infinity;
    for (const cell of this.zone) {
      const west = mesh.lowFace[0][cell];
      const south = mesh.lowFace[1][cell];
      const lent = 0.5 * step * Math.abs(slow[west] - slow[west + 1] + (slow[south] - slow[south + 1]));
      const room = (1 - LEVEL_MARGIN) * volume[cell] - lent;
      shortest = Math.min(shortest, (SHORT_STRAIN * room) / this.greatestGain(this.fast.flows, cell));
    }
    return shortest;
  }
}
