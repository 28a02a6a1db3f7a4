import type { Database } from 'better-sqlite3';
import type { Frame, RunLayout } from '../../shared/results.ts';
import { Matrix, type MatrixKind } from './chunks.ts';

/** Stores a run's frames as they arrive. */
export class ResultWriter {
  readonly layout: RunLayout;
  /** By variable, the greatest value so far in each cell; NaN where there has been none. */
  readonly greatest: Float32Array[];
  private readonly database: Database;
  private readonly runId: string;
  private fieldRows = 0;

  constructor(database: Database, runId: string, layout: RunLayout) {
    this.database = database;
    this.runId = runId;
    this.layout = layout;
    this.greatest = layout.variables.map(() => new Float32Array(layout.cellCount).fill(NaN));
  }

  add(frames: Frame[]): void {
    if (frames.length === 0) return;
    const count = this.layout.stations.length;
    const snapshots = frames.map(({ fields }) => fields).filter((fields) => fields !== undefined);
    this.database.transaction(() => {
      this.greatest.forEach((greatest, variable) => {
        const stations = frames.map((frame) => frame.stations.subarray(variable * count, (variable + 1) * count));
        const fields = snapshots.map((snapshot) => snapshot[variable]);
        this.matrix('stations', variable).append(frames[0].index, stations);
        this.matrix('fields', variable).append(this.fieldRows, fields);
        for (const field of fields) raise(greatest, field);
      });
    })();
    this.fieldRows += snapshots.length;
  }

  finish(): void {
    this.database.transaction(() => {
      this.greatest.forEach((values, variable) => this.matrix('greatest', variable).append(0, [values]));
    })();
  }

  private matrix(kind: MatrixKind, variable: number): Matrix {
    return new Matrix(this.database, this.runId, this.layout, kind, variable);
  }
}

function raise(greatest: Float32Array, field: Float32Array): void {
  for (let cell = 0; cell < field.length; cell++) {
    if (field[cell] > greatest[cell] || Number.isNaN(greatest[cell])) greatest[cell] = field[cell];
  }
}
