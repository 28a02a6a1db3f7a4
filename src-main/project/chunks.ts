import type { Database, Statement } from 'better-sqlite3';
import type { RunLayout } from '../../shared/results.ts';
import { refuseMissingResults } from './rows.ts';

/**
 * Each variable's results are matrices with a row per time and a column per station or cell. They are stored in tiles,
 * so that one row (a map) and one column (a series) are both read without reading the rest.
 */

export type MatrixKind = 'stations' | 'fields' | 'least' | 'greatest';
export type Values = Float32Array | Float64Array;

const BLOCK_COLUMNS = 1024;

interface Tile {
  firstRow: number;
  rowCount: number;
  width: number;
  values: Values;
}

type TileRow = [firstRow: number, rowCount: number, data: Uint8Array<ArrayBuffer>];

const KEY = 'run_id = ? AND kind = ? AND variable = ? AND block = ?';

export class Matrix {
  readonly columns: number;
  private readonly database: Database;
  private readonly key: [string, MatrixKind, number];
  private readonly Array: Float32ArrayConstructor | Float64ArrayConstructor;
  /** The tile last read in each block, for a reader that goes down the rows. */
  private readonly tiles = new Map<number, Tile>();
  private select?: Statement<unknown[], TileRow>;

  constructor(database: Database, runId: string, layout: RunLayout, kind: MatrixKind, variable: number) {
    this.database = database;
    this.key = [runId, kind, variable];
    this.columns = kind === 'stations' ? layout.stations.length : layout.cellCount;
    this.Array = kind === 'stations' ? Float64Array : Float32Array;
  }

  append(firstRow: number, rows: Values[]): void {
    if (rows.length === 0) return;
    const insert = this.database.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?, ?, ?, ?)');
    for (let first = 0; first < this.columns; first += BLOCK_COLUMNS) {
      const width = Math.min(BLOCK_COLUMNS, this.columns - first);
      const tile = new this.Array(rows.length * width);
      rows.forEach((row, index) => tile.set(row.subarray(first, first + width), index * width));
      insert.run(...this.key, first / BLOCK_COLUMNS, firstRow, rows.length, Buffer.from(tile.buffer));
    }
  }

  at(row: number, column: number): number {
    const { firstRow, width, values } = this.tile(row, Math.floor(column / BLOCK_COLUMNS));
    return values[(row - firstRow) * width + (column % BLOCK_COLUMNS)];
  }

  readRow<Target extends Values>(row: number, target: Target, offset = 0): Target {
    for (let first = 0; first < this.columns; first += BLOCK_COLUMNS) {
      const { firstRow, width, values } = this.tile(row, first / BLOCK_COLUMNS);
      target.set(values.subarray((row - firstRow) * width, (row - firstRow + 1) * width), offset + first);
    }
    return target;
  }

  private tile(row: number, block: number): Tile {
    const held = this.tiles.get(block);
    if (held && row >= held.firstRow && row < held.firstRow + held.rowCount) return held;
    this.select ??= this.database
      .prepare<unknown[], TileRow>(
        `SELECT first_row, row_count, data FROM chunks WHERE ${KEY} AND first_row <= ? ORDER BY first_row DESC LIMIT 1`,
      )
      .raw();
    const [firstRow, rowCount, data] = this.select.get(...this.key, block, row) ?? refuseMissingResults();
    const width = Math.min(BLOCK_COLUMNS, this.columns - block * BLOCK_COLUMNS);
    if (row >= firstRow + rowCount || data.length !== rowCount * width * this.Array.BYTES_PER_ELEMENT) {
      refuseMissingResults();
    }
    const aligned = data.byteOffset % this.Array.BYTES_PER_ELEMENT === 0 ? data : new Uint8Array(data);
    const values = new this.Array(aligned.buffer, aligned.byteOffset, rowCount * width);
    const tile = { firstRow, rowCount, width, values };
    this.tiles.set(block, tile);
    return tile;
  }
}
