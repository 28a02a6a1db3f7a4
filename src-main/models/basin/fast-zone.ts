import type { Run } from '../../../shared/basin/mesh.ts';
import type { Inputs } from './inputs.ts';
import type { BasinState } from './state.ts';

/** The most by which the slow flows may change a cell's volume in a step: along one axis, and along both together. */
const STRAIN = { axis: 1.25, net: 1 };
/** A cell that is strained more gives up enough of its slow flows to come down to this fraction of the most. */
const EASED = 0.9;
/** The fraction of a cell's volume that is set aside for a falling level. */
const LEVEL_MARGIN = 0.15;
/** The strain of a short step, on the volume that is left. The sweeps are symmetric, so one of 2 would empty a cell. */
const SHORT_STRAIN = 1.6;
/** Cells swept on each side of a fast face, which give the profile there its slope and its curvature. */
const MARGIN = 3;
/** Steps that differ by less than this fraction differ by rounding. */
const SAME_STEP = 1e-9;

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

/** The parts of `runs` that are within the margin of any of `faces`. Both are in the order of the faces. */
function partsAround(faces: Int32Array, runs: Run[]): Run[] {
  const parts: Run[] = [];
  let next = 0;
  for (const run of runs) {
    const { firstFace, length } = run;
    let from = 0;
    let to = 0;
    for (; next < faces.length && faces[next] <= firstFace + length; next++) {
      const i = faces[next] - firstFace;
      if (i < 0) continue;
      if (to <= i - MARGIN) {
        if (to > from) parts.push(partOf(run, from, to));
        from = i - MARGIN;
      }
      to = Math.min(length, i + MARGIN);
    }
    if (to > from) parts.push(partOf(run, from, to));
  }
  return parts;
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
  private readonly suspects: Int32Array;
  /** The faces that have fast flow, in order. */
  private fastFaces = new Int32Array(0);
  private last = { step: NaN, short: NaN };

  constructor(state: BasinState, { inflows, outflows }: Inputs, flows: Float64Array) {
    this.state = state;
    this.flows = flows;
    this.slow = { flows: state.workspace.doubles(flows.length), runs: state.mesh.runs };
    this.fast = { flows: state.workspace.doubles(flows.length), runs: [] };
    this.portCells = [...inflows, ...outflows].flatMap(({ shares }) => shares.map(({ cell }) => cell));
    this.share = new Float64Array(state.volume.length).fill(1);
    this.suspects = state.workspace.integers(state.volume.length);
    this.lastRound = new Int32Array(state.volume.length);
  }

  /** Divides the present flows for a step, and gives the longest step that the fast part allows. */
  divide(step: number, isSteady: boolean): number {
    if (!(isSteady && Math.abs(step - this.last.step) < SAME_STEP * step)) {
      this.shareFlows(step);
      this.gatherFast();
      this.last = { step, short: this.shortStep(step) };
    }
    return this.last.short;
  }

  private shareFlows(step: number): void {
    const { share, zone, lastRound } = this;
    for (const cell of zone) {
      share[cell] = 1;
      lastRound[cell] = 0;
    }
    zone.length = 0;
    this.state.workspace.runOnFaces('copyFlows', this.slow.flows, this.flows);
    const eased = this.easeAll(step);
    for (const cell of this.portCells) share[cell] = 0;
    // All cells of a round are judged on the same flows, so the outcome does not depend on their order.
    for (let round = 1, cells = [...eased, ...this.portCells]; cells.length > 0; round++) {
      cells = this.slowDown(cells, round).filter((cell) => this.ease(cell, step));
    }
  }

  /** Undivided flows balance, but for the ports and the level, so a look along x clears most cells. */
  private easeAll(step: number): number[] {
    const { rows, volume, byPart } = this.state;
    const eased: number[] = [];
    rows.run('findStrained', this.flows, volume, step, this.suspects, byPart);
    for (let part = 0; part < rows.parts; part++) {
      for (const cell of this.suspects.subarray(byPart[2 * part], byPart[2 * part + 1])) {
        if (this.ease(cell, step)) eased.push(cell);
      }
    }
    return eased;
  }

  /** Lowers the share of a cell that is strained too much, and says whether it was. */
  private ease(cell: number, step: number): boolean {
    const alongX = this.gain(this.slow.flows, 0, cell);
    const alongY = this.gain(this.slow.flows, 1, cell);
    const alongAxis = Math.max(Math.abs(alongX), Math.abs(alongY));
    const needed = step * Math.max(alongAxis * (1 / STRAIN.axis), Math.abs(alongX + alongY) * (1 / STRAIN.net));
    const volume = this.state.volume[cell];
    if (!(needed > volume)) return false;
    this.share[cell] *= (EASED * volume) / needed;
    return true;
  }

  /** The net flow into a cell along an axis. */
  private gain(flows: Float64Array, axis: number, cell: number): number {
    const face = this.state.mesh.lowFace[axis][cell];
    return flows[face] - flows[face + 1];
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

  /** Sets the fast flows, which only faces of the zone can have, and the parts of runs that hold them. */
  private gatherFast(): void {
    const { flows, slow, fast } = this;
    const { lowFace, runs } = this.state.mesh;
    for (const face of this.fastFaces) fast.flows[face] = 0;
    const faces: number[] = [];
    for (const cell of this.zone) {
      for (let side = 0; side < 4; side++) {
        const face = lowFace[side >> 1][cell] + (side & 1);
        if (fast.flows[face] === 0 && (fast.flows[face] = flows[face] - slow.flows[face]) !== 0) faces.push(face);
      }
    }
    this.fastFaces = Int32Array.from(faces).sort();
    fast.runs = runs.map((alongAxis) => partsAround(this.fastFaces, alongAxis));
  }

  /** A short step must not empty a cell that has already lent water to the slow flows. */
  private shortStep(step: number): number {
    const { slow, fast } = this;
    let shortest = Infinity;
    for (const cell of this.zone) {
      const lent = 0.5 * step * Math.abs(this.gain(slow.flows, 0, cell) + this.gain(slow.flows, 1, cell));
      const room = (1 - LEVEL_MARGIN) * this.state.volume[cell] - lent;
      const alongX = this.gain(fast.flows, 0, cell);
      const alongY = this.gain(fast.flows, 1, cell);
      const greatest = Math.max(Math.abs(alongX), Math.abs(alongY), Math.abs(alongX + alongY));
      shortest = Math.min(shortest, (SHORT_STRAIN * room) / greatest);
    }
    return shortest;
  }
}
