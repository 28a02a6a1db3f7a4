import type { Database } from 'better-sqlite3';
import { addToExtremes, noExtremes, type Extremes } from '../../shared/extremes.ts';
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
    this.extremes = layout.variables.map(() => noExtremes(layout.cellCount));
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
        for (const frame of frames) addToExtremes(extremes, frame.fields?.[variable], frame.extremes?.[variable]);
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
