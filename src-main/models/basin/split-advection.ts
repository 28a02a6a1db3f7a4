import type { Passage } from './fast-zone.ts';
import type { Inputs } from './inputs.ts';
import { RunTable } from './kernels/run-table.ts';
import type { BasinState } from './state.ts';

/**
 * Carries the water and all that it holds through the faces, and books what crosses the edges. A passage's flows are the
 * means over the interval, in an array of the state's workspace.
 */
export class SplitAdvection {
  private readonly state: BasinState;
  private readonly edges: Inputs['edges'];
  /** By axis: for all the water, and for the last passage that had runs of its own. */
  private readonly whole: RunTable[];
  private readonly partial: RunTable[];
  /** For each constituent: its floor, its ceiling, and its value beyond the low and the high edge of the present sweep. */
  private readonly limits: Float64Array;
  /** For each line and constituent, the mass that came in by the low and by the high edge. */
  private readonly entered: Float64Array;
  private readonly scratch: Float64Array;
  private firstAxis = 0;

  constructor(state: BasinState, edges: Inputs['edges']) {
    const { workspace, mesh, tracers } = state;
    const { columns, rows } = mesh.grid;
    const tables = (): RunTable[] => mesh.runs.map((_, axis) => new RunTable(workspace, columns, axis));
    this.state = state;
    this.edges = edges;
    this.whole = tables();
    this.partial = tables();
    this.limits = workspace.doubles(4 * tracers.length);
    this.entered = workspace.doubles(2 * tracers.length * Math.max(columns, rows));
    const bytes = workspace.kernels.sweepSpace(columns, rows, tracers.length) >>> 0;
    this.scratch = workspace.doubles((workspace.mostThreads * bytes) / 8);
  }

  /** Half a step along x, a whole step along y, and half along x (Strang 1968). */
  advect(passage: Passage, from: number, to: number): void {
    const middle = 0.5 * (from + to);
    this.sweep(0, passage, from, middle);
    this.sweep(1, passage, from, to);
    this.sweep(0, passage, middle, to);
  }

  /** A whole step along each axis, in an order that changes every time, so that two steps are symmetric. */
  advectByTurns(passage: Passage, from: number, to: number): void {
    this.sweep(this.firstAxis, passage, from, to);
    this.firstAxis = 1 - this.firstAxis;
    this.sweep(this.firstAxis, passage, from, to);
  }

  private sweep(axis: number, { flows, runs }: Passage, from: number, to: number): void {
    const { mesh, tracers, volume, workspace } = this.state;
    const { limits, entered, scratch } = this;
    const table = (runs === mesh.runs ? this.whole : this.partial)[axis].hold(runs[axis]);
    const shape = [mesh.grid.columns, mesh.grid.rows, tracers.length];
    this.setLimits(axis, flows, from, to);
    table.run('sweep', axis, to - from, ...shape, volume, workspace.pitch, flows, limits, entered, scratch);
    this.bookEdges(axis);
  }

  private setLimits(axis: number, flows: Float64Array, from: number, to: number): void {
    const { mesh, tracers } = this.state;
    const { limits } = this;
    let admitted = 0;
    for (const { face, side, axis: across, inward } of mesh.edgeFaces) {
      const end = inward > 0 ? 2 : 3;
      if (across !== axis || inward * flows[face] <= 0 || admitted & (1 << end)) continue;
      admitted |= 1 << end;
      this.edges.get(side)!.forEach((curve, k) => tracers[k].admit((limits[4 * k + end] = curve.mean(from, to))));
    }
    tracers.forEach(({ floor, ceiling }, k) => {
      limits[4 * k] = floor;
      limits[4 * k + 1] = ceiling;
    });
  }

  private bookEdges(axis: number): void {
    const { mesh, tracers, ledger } = this.state;
    const { columns } = mesh.grid;
    const { entered } = this;
    for (const { cell, axis: across, inward } of mesh.edgeFaces) {
      if (across !== axis) continue;
      const line = axis === 0 ? Math.floor(cell / columns) : cell % columns;
      for (let k = 0, at = 2 * line * tracers.length + (inward > 0 ? 0 : 1); k < tracers.length; k++, at += 2) {
        ledger.cross(k, entered[at]);
        entered[at] = 0;
      }
    }
  }
}
