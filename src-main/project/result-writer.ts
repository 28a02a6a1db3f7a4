import type { Database } from 'better-sqlite3';
import type { Extremes } from '../../shared/contract.ts';
import type { Frame, RunLayout } from '../../shared/results.ts';
import { Matrix, type MatrixKind } from './chunks.ts';

/** Stores a run's frames as they arrive. */
export class ResultWriter {
  readonly layout: RunLayout;
  /** By variable, of the frames so far. */
  readonly extremes: Extremes[];
  private readonly database: Database;
  private readonly runId: string;
  private fieldRows = 0;

  constructor(database: Database, runId: string, layout: RunLayout) {
    this.database = database;
    this.runId = runId;
    this.layout = layout;
    const none = (): Float32Array => new Float32Array(layout.cellCount).fill(NaN);
    this.extremes = layout.variables.map(() => ({ least: none(), greatest: none() }));
  }

  add(frames: Frame[]): void {
    if (frames.length === 0) return;
    const count = this.layout.stations.length;
    const snapshots = frames.map(({ fields }) => fields).filter((fields) => fields !== undefined);
    this.database.transaction(() => {
      this.extremes.forEach((extremes, variable) => {
        const stations = frames.map((frame) => frame.stations.subarray(variable * count, (variable + 1) * count));
        const fields = snapshots.map((snapshot) => snapshot[variable]);
        this.matrix('stations', variable).append(frames[0].index, stations);
        this.matrix('fields', variable).append(this.fieldRows, fields);
        for (const field of fields) widen(extremes, field);
      });
    })();
    this.fieldRows += snapshots.length;
  }

  finish(): void {
    this.database.transaction(() => {
      this.extremes.forEach((extremes, variable) => {
        for (const kind of ['least', 'greatest'] as const) this.matrix(kind, variable).append(0, [extremes[kind]]);
      });
    })();
  }

  private matrix(kind: MatrixKind, variable: number): Matrix {
    return new Matrix(this.database, this.runId, this.layout, kind, variable);
  }
}

function widen({ least, greatest }: Extremes, field: Float32Array): void {
  for (let cell = 0; cell < field.length; cell++) {
    if (field[cell] < least[cell] || Number.isNaN(least[cell])) least[cell] = field[cell];
    if (field[cell] > greatest[cell] || Number.isNaN(greatest[cell])) greatest[cell] = field[cell];
  }
}
