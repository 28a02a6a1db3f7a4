import type { Run } from '../../../../shared/basin/mesh.ts';
import type { KernelName } from './instance.ts';
import type { Argument, Workspace } from './workspace.ts';

/** A part has at least this many cells, so that handing it to a thread costs little beside it. */
const PART_CELLS = 3000;

/** Runs along one axis as the kernels read them (assembly/runs.ts), divided into parts of whole rows or bands of columns. */
export class RunTable {
  parts = 0;
  private readonly workspace: Workspace;
  private readonly bandOf: (cell: number) => number;
  private runs: Run[] | undefined;
  private entries: Int32Array = new Int32Array(0);

  constructor(workspace: Workspace, columns: number, axis: number) {
    this.workspace = workspace;
    const width = workspace.kernels.BAND.value;
    this.bandOf = axis === 0 ? (cell) => Math.floor(cell / columns) : (cell) => Math.floor((cell % columns) / width);
  }

  /** The runs are in the order of their faces. Holding the same list again costs nothing. */
  hold(runs: Run[]): this {
    if (runs === this.runs) return this;
    this.runs = runs;
    const needed = 4 * runs.length + 1;
    if (this.entries.length < needed) this.entries = this.workspace.integers(2 * needed);
    const { entries } = this;
    let [at, cells, lastBand] = [runs.length + 1, PART_CELLS, -1];
    this.parts = 0;
    for (const { first, length, firstFace } of runs) {
      const band = this.bandOf(first);
      if (band !== lastBand && cells >= PART_CELLS) {
        entries[this.parts++] = entries.byteOffset + 4 * at;
        cells = 0;
      }
      lastBand = band;
      cells += length;
      entries[at++] = first;
      entries[at++] = length;
      entries[at++] = firstFace;
    }
    entries[this.parts] = entries.byteOffset + 4 * at;
    return this;
  }

  run(kernel: KernelName, ...values: Argument[]): void {
    this.workspace.run(kernel, this.parts, this.entries, ...values);
  }
}
