import { groupBy } from '../../shared/group-by.ts';
import type { Outcome, Problem } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, setIn, type Path } from '../../shared/scenario/path.ts';
import { DIMENSIONS, type Dimension } from '../../shared/units/dimensions.ts';
import { conversionTo } from '../../shared/units/quantity.ts';
import type { Change } from '../document/operations.ts';
import { readEntry, systemUnit, valueOf } from '../units/entry.ts';
import { plural, type UnitSystem } from '../../shared/units/format.ts';
import { cellNumber } from './quantities.ts';
import { faultAt, type Cell, type Column, type Entry, type Sheet } from './sheet.ts';

interface Series {
  /** Of the signal. */
  path: Path;
  label: string;
  dimension: Dimension;
  system: UnitSystem;
  timeUnit: string;
  /** The validator's, which start with the number of their pair. */
  problems?: readonly Problem[];
}

const HOUR = 3600;

/** The times and values of a series. */
export class SeriesSheet implements Sheet {
  readonly label: string;
  readonly columns: (Column & { unit: string; dimension: Dimension })[];
  readonly rowCount: number;
  readonly #document: Loose;
  readonly #path: Path;
  readonly #rows: unknown[];
  /** Of a value that is written as a bare number. */
  readonly #bareUnit: unknown;
  readonly #faults = new Map<number, string>();

  constructor(document: Loose, { path, label, dimension, system, timeUnit, problems = [] }: Series) {
    [this.#document, this.#path, this.label] = [document, [...path, 'series'], label];
    this.#rows = listAt(document, this.#path);
    this.rowCount = this.#rows.length;
    const own = getIn(document, [...path, 'unit']);
    this.#bareUnit = own;
    const unit = typeof own === 'string' && conversionTo(dimension, own).ok ? own : systemUnit(dimension, system);
    this.columns = [
      { title: 'Time', unit: timeUnit, dimension: DIMENSIONS.time, isNumeric: true },
      { title: 'Value', unit, dimension, isNumeric: true },
    ];
    for (const { message } of problems) {
      const [, pair, fault] = /^Pair (\d+): (.*)/s.exec(message) ?? [];
      if (fault) this.#faults.set(Number(pair) - 1, fault);
    }
  }

  cell(row: number, column: number): Cell {
    const fault = this.#faults.get(row);
    const isOfTime = fault && (fault.startsWith('Times') || Number.isNaN(this.#timeOf(this.#rows[row])));
    const isHere = (column === 0) === Boolean(isOfTime);
    return { text: this.#textOf(this.#rows[row], column), fault: isHere ? fault : undefined };
  }

  /** In the units of the columns, without the rows that cannot be read. */
  points(rows = this.#rows): [number, number][] {
    return rows
      .map((pair): [number, number] => [Number(this.#textOf(pair, 0) || NaN), Number(this.#textOf(pair, 1) || NaN)])
      .filter((point) => point.every(Number.isFinite));
  }

  /** The rows after some entries. A new row carries on from the last, as far as they do not say otherwise. */
  rowsAfter(entries: readonly Entry[]): Outcome<unknown[]> {
    const rows = [...this.#rows];
    const problems: Problem[] = [];
    for (const [row, inRow] of groupBy(entries, (entry) => entry.row)) {
      while (rows.length <= row) rows.push(this.#following(rows));
      for (const entry of inRow) {
        const { dimension, unit } = this.columns[entry.column];
        if (!entry.unit && entry.text === this.#textOf(rows[row], entry.column) && entry.text !== '') continue;
        const read = readEntry(entry.text, dimension, entry.unit ?? unit);
        if (read.ok) rows[row] = [0, 1].map((side) => (side === entry.column ? read.value : getIn(rows[row], [side])));
        else problems.push(faultAt(this, entry, read.problems[0].message));
      }
    }
    return problems.length > 0 ? { ok: false, problems } : { ok: true, value: rows };
  }

  write(entries: readonly Entry[]): Outcome<Change> {
    const inRows = groupBy(entries, ({ row }) => row);
    // Clearing both cells of a row removes it.
    if (entries.length > 0 && entries.length === 2 * inRows.size && entries.every(({ text }) => text === ''))
      return { ok: true, value: this.remove(entries[0].row, entries.at(-1)!.row) };
    const rows = this.rowsAfter(entries);
    if (!rows.ok) return rows;
    const document = setIn(this.#document, this.#path, rows.value);
    return { ok: true, value: { label: `Change ${this.label.toLowerCase()}`, document } };
  }

  remove(firstRow: number, lastRow: number): Change {
    const count = lastRow - firstRow + 1;
    const document = setIn(this.#document, this.#path, this.#rows.toSpliced(firstRow, count));
    return { label: `Delete ${plural(count, 'row')}`, document };
  }

  #timeOf(pair: unknown): number {
    return valueOf(getIn(pair, [0]), DIMENSIONS.time);
  }

  #following(rows: unknown[]): unknown[] {
    const [last, before] = [this.#timeOf(rows.at(-1)), this.#timeOf(rows.at(-2))];
    return [last + (last - before || HOUR) || 0, getIn(rows.at(-1), [1]) ?? 0];
  }

  #textOf(pair: unknown, column: number): string {
    const written = getIn(pair, [column]);
    const { dimension, unit } = this.columns[column];
    const isBare = column === 1 && typeof written === 'number' && this.#bareUnit;
    return cellNumber(isBare ? `${written} ${this.#bareUnit}` : written, dimension, unit);
  }
}
