import type { Run } from '../../../shared/basin/mesh.ts';
import type { Side } from '../../../shared/scenario/basin-schema.ts';
import { LineRemap } from '../../numerics/line-remap.ts';
import { extrapolateHalo, HALO } from '../../numerics/reconstruction.ts';
import type { Passage } from './fast-zone.ts';
import type { Inputs } from './inputs.ts';
import type { BasinState, Tracer } from './state.ts';

/** Carries the water and all that it holds through the faces. A scheme for a basin is one of these. */
export interface Advection {
  /** The flows are the means over the interval. Changes the volumes too, and books what crosses the edges. */
  advect(passage: Passage, from: number, to: number): void;
}

/** Cells from which the profile is continued beyond an edge where water leaves. */
const OUTFLOW_CELLS = 3;

/** The default: sweeps of half a step along x, a whole step along y, and half along x (Strang 1968). */
export class SplitAdvection implements Advection {
  private readonly state: BasinState;
  private readonly edges: Inputs['edges'];
  private readonly remap: LineRemap;
  /** Each edge's concentrations during the present sweep. */
  private readonly outside = new Map<Side | undefined, number[]>();

  constructor(state: BasinState, edges: Inputs['edges']) {
    this.state = state;
    this.edges = edges;
    this.remap = new LineRemap(Math.max(state.mesh.grid.columns, state.mesh.grid.rows));
  }

  advect(passage: Passage, from: number, to: number): void {
    const middle = 0.5 * (from + to);
    this.sweep(0, passage, from, middle);
    this.sweep(1, passage, from, to);
    this.sweep(0, passage, middle, to);
  }

  private sweep(axis: number, { flows, runs }: Passage, from: number, to: number): void {
    const { mesh, tracers, volume } = this.state;
    for (const [side, curves] of this.edges)
      this.outside.set(
        side,
        curves.map((curve) => curve.mean(from, to)),
      );
    for (const { face, side, axis: across, inward } of mesh.edgeFaces) {
      if (across !== axis || inward * flows[face] <= 0) continue;
      this.outside.get(side)!.forEach((value, constituent) => tracers[constituent].admit(value));
    }
    for (const run of runs[axis]) {
      if (!this.remap.begin(run, volume, flows, to - from)) continue;
      for (let constituent = 0; constituent < tracers.length; constituent++) this.carry(run, constituent);
    }
  }

  private carry(run: Run, constituent: number): void {
    const { remap } = this;
    const { line, swept } = remap;
    const { first, stride, length } = run;
    const { tracers, ledger } = this.state;
    const tracer = tracers[constituent];
    const { values } = tracer;
    const start = values[first];
    let uniform = true;
    for (let i = 0, cell = first; i < length; i++, cell += stride) {
      const value = (line[HALO + i] = values[cell]);
      if (value !== start) uniform = false;
    }
    const before = swept[0] > 0 ? this.outside.get(run.before)![constituent] : start;
    const after = swept[length] < 0 ? this.outside.get(run.after)![constituent] : line[HALO + length - 1];
    let enteredBefore = swept[0] * start;
    let enteredAfter = -swept[length] * start;
    if (!uniform || before !== start || after !== start) {
      this.fillHalos(length, before, after, tracer);
      remap.move(values, before, after, tracer.floor, tracer.ceiling);
      ({ enteredBefore, enteredAfter } = remap);
    }
    if (run.before) ledger.cross(constituent, enteredBefore);
    if (run.after) ledger.cross(constituent, enteredAfter);
  }

  /** The profile is mirrored at a wall, turned about the entering value at an inflow, and continued at an outflow. */
  private fillHalos(length: number, before: number, after: number, { floor, ceiling }: Tracer): void {
    const { line, swept } = this.remap;
    const last = HALO + length - 1;
    const atFirst = swept[0];
    const atLast = swept[length];
    const known = Math.min(length, OUTFLOW_CELLS);
    if (atFirst < 0) extrapolateHalo(line, HALO, -1, known, floor, ceiling);
    if (atLast > 0) extrapolateHalo(line, last, 1, known, floor, ceiling);
    for (let k = 0; k < HALO; k++) {
      const low = line[HALO + k];
      const high = line[last - k];
      if (atFirst >= 0) line[HALO - 1 - k] = atFirst > 0 ? Math.max(floor, Math.min(ceiling, 2 * before - low)) : low;
      if (atLast <= 0) {
        line[last + 1 + k] = atLast < 0 ? Math.max(floor, Math.min(ceiling, 2 * after - high)) : high;
      }
    }
  }
}
