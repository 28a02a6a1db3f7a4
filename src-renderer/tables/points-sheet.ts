import type { Problem } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, setIn, type Path } from '../../shared/scenario/path.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import type { Change } from '../document/operations.ts';
import { readEntry, valueOf } from '../units/entry.ts';
import { plural, type UnitSystem } from '../../shared/units/format.ts';
import { cellNumber } from './quantities.ts';
import { faultAt, type Sheet } from './sheet.ts';

interface Points {
  path: Path;
  label: string;
  system: UnitSystem;
  /** Writes numbers in metres, for a key that takes no text. */
  bare: boolean;
}

/** The corners of a polygon, or the bends of a line. A new row starts as the last one. */
export function pointsSheet(document: Loose, { path, label, system, bare }: Points): Sheet {
  const { length } = DIMENSIONS;
  const unit = length[system];
  const columns = ['x', 'y'].map((title) => ({ title, unit, isNumeric: true }));
  const points = listAt(document, path);
  const remove = (first: number, last: number): Change => ({
    label: `Delete ${plural(last - first + 1, 'row')}`,
    document: setIn(document, path, points.toSpliced(first, last - first + 1)),
  });
  return {
    label,
    columns,
    rowCount: points.length,
    cell: (row, column) => ({ text: cellNumber(getIn(points, [row, column]), length, unit) }),
    remove,
    write(entries) {
      const [first, last] = [entries[0]?.row, entries.at(-1)?.row ?? NaN];
      // Clearing both cells of a row removes it.
      if (entries.length === 2 * (last - first + 1) && entries.every(({ text }) => text === ''))
        return { ok: true, value: remove(first, last) };
      const rows = [...points];
      const problems: Problem[] = [];
      for (const entry of entries) {
        while (rows.length <= entry.row) rows.push(rows.at(-1) ?? [0, 0]);
        const read = readEntry(entry.text, length, entry.unit ?? unit);
        if (read.ok) {
          const point = [0, 1].map((axis) => getIn(rows[entry.row], [axis]) ?? 0);
          rows[entry.row] = point.with(entry.column, bare ? valueOf(read.value, length) : read.value);
        } else problems.push(faultAt({ columns }, entry, read.problems[0].message));
      }
      if (problems.length > 0) return { ok: false, problems };
      return { ok: true, value: { label: `Change ${label.toLowerCase()}`, document: setIn(document, path, rows) } };
    },
  };
}
