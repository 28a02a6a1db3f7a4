import type { Database } from 'better-sqlite3';
import type { Reply } from '../../shared/contract.ts';
import { LIMITS } from '../../shared/limits.ts';
import { refuse } from '../../shared/problems.ts';
import { frameTime, type Frame, type RunLayout } from '../../shared/results.ts';
import { Matrix, type MatrixKind } from './chunks.ts';

function checkIndex(what: string, index: number, count: number): void {
  if (index >= count) refuse(what, `This run has ${count} of these, counted from 0, so there is no ${index}.`);
}

/** Slices of the first `frames` frames of a run. */
export class ResultReader {
  readonly layout: RunLayout;
  private readonly database: Database;
  private readonly runId: string;
  private readonly frames: number;

  constructor(database: Database, runId: string, layout: RunLayout, frames: number) {
    this.database = database;
    this.runId = runId;
    this.layout = layout;
    this.frames = frames;
  }

  stations(variable: number, chosen?: number[], fromFrame = 0): Reply<'result:stations'> {
    const matrix = this.matrix('stations', variable);
    const stations = chosen ?? this.layout.stations.map((_, station) => station);
    for (const station of stations) checkIndex('station', station, matrix.columns);
    const length = Math.max(0, this.frames - fromFrame);
    if (length * stations.length > LIMITS.stationValues) refuse('stations', 'Ask for fewer stations at a time.');
    const times = Float64Array.from({ length }, (_, row) => frameTime(this.layout, fromFrame + row));
    const values = stations.map(() => new Float64Array(length));
    for (let row = 0; row < length; row++) {
      stations.forEach((station, index) => (values[index][row] = matrix.at(fromFrame + row, station)));
    }
    return { times, values };
  }

  field(variable: number, wanted: number): Reply<'result:field'> {
    const matrix = this.matrix('fields', variable);
    const row = this.fieldRowAt(wanted);
    const frame = this.frameOf(row);
    return {
      frame,
      time: frameTime(this.layout, frame),
      values: matrix.readRow(row, new Float32Array(matrix.columns)),
    };
  }

  /** The first and last times are always among those given. */
  cells(variable: number, cells: number[], maxTimes = Infinity): Reply<'result:cells'> {
    const matrix = this.matrix('fields', variable);
    for (const cell of cells) checkIndex('cell', cell, matrix.columns);
    const last = this.fieldRowAt(Infinity);
    const skip = Math.max(1, Math.ceil(last / (maxTimes - 1)));
    const rows = Array.from({ length: Math.ceil(last / skip) + 1 }, (_, index) => Math.min(last, index * skip));
    const values = new Float32Array(rows.length * cells.length);
    rows.forEach((row, time) => {
      for (let index = 0; index < cells.length; index++) {
        values[time * cells.length + index] = matrix.at(row, cells[index]);
      }
    });
    return { times: Float64Array.from(rows, (row) => frameTime(this.layout, this.frameOf(row))), values };
  }

  /** Stored when the run ends. */
  greatest(variable: number): Float32Array {
    return this.matrix('greatest', variable).readRow(0, new Float32Array(this.layout.cellCount));
  }

  least(variable: number): Float32Array {
    return this.matrix('least', variable).readRow(0, new Float32Array(this.layout.cellCount));
  }

  /** The frames again, without fields. */
  *replay(): Generator<Frame> {
    const count = this.layout.stations.length;
    const matrices = this.layout.variables.map((_, variable) => this.matrix('stations', variable));
    for (let index = 0; index < this.frames; index++) {
      const stations = new Float64Array(matrices.length * count);
      matrices.forEach((matrix, variable) => matrix.readRow(index, stations, variable * count));
      yield { index, time: frameTime(this.layout, index), stations };
    }
  }

  private matrix(kind: MatrixKind, variable: number): Matrix {
    checkIndex('variable', variable, this.layout.variables.length);
    return new Matrix(this.database, this.runId, this.layout, kind, variable);
  }

  /** The latest row of fields at or before a frame. The last frame has one even off the stride. */
  private fieldRowAt(wanted: number): number {
    const { frameCount, fieldStride } = this.layout;
    const frame = Math.min(wanted, this.frames - 1);
    return frame === frameCount - 1 ? Math.ceil(frame / fieldStride) : Math.floor(frame / fieldStride);
  }

  private frameOf(row: number): number {
    return Math.min(row * this.layout.fieldStride, this.layout.frameCount - 1);
  }
}
