import { refuse } from '../../../shared/problems.ts';
import { parseStamp, parseTimeOfDay } from './dates.ts';
import type { Findings } from './findings.ts';
import { knownUnit, unitIn } from './headings.ts';
import { isNumber, withoutQualifier } from './numbers.ts';
import type { Grid, Row } from './split-table.ts';

/** Rows of data under their titles. */
export interface Block {
  /** Empty where the table has no header. */
  titles: string[];
  /** From a row of their own, if there is one. */
  units: string[];
  rows: Row[];
}

const SEARCHED_ROWS = 1000;

export const isComment = ({ cells }: Row): boolean => /^(?:#(?![A-Z/0]+[!?]$|N\/A$)|\/\/)/.test(cells[0]);

type Kind = 'date' | 'number' | undefined;

function kindOf(cell = ''): Kind {
  if (isNumber(withoutQualifier(cell)) || parseTimeOfDay(cell)) return 'number';
  return parseStamp(cell) && 'date';
}

const widthOf = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The column by which a row is known to be data: the first of dates, or else of numbers. */
function keyColumn(rows: Row[]): { column: number; kind: Kind; width: number } | undefined {
  const withValues = rows.filter(({ cells }) => cells.some(kindOf));
  const sample = withValues.slice(Math.floor(withValues.length / 2)).slice(0, 50);
  const width = Math.max(0, ...sample.map(({ cells }) => widthOf(cells)));
  for (const kind of ['date', 'number'] as const) {
    for (let column = 0; column < width; column++) {
      const count = sample.filter(({ cells }) => kindOf(cells[column]) === kind).length;
      if (2 * count >= sample.length) return { column, kind, width };
    }
  }
  return undefined;
}

function isUnitRow({ cells }: Row): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return !cells.some(kindOf) && 3 * filled.filter((cell) => knownUnit(unitIn(cell).unit)).length >= filled.length;
}

/** Higher for a row that titles every column in words, and no more columns than that. */
function headerScore(row: Row, width: number): number {
  const titles = row.cells.slice(0, width).filter((cell) => cell !== '');
  if (titles.length < Math.min(2, width)) return 0;
  const words = titles.filter((cell) => !kindOf(cell)).length;
  return titles.length + words - (isComment(row) && row.cells[0] !== '#' ? 0.5 : 0);
}

/** Passes over titles and notes to the header, and over units to the data. */
export function findHeader({ name, rows }: Grid, findings: Findings): Block {
  const top = rows.slice(0, SEARCHED_ROWS);
  const key = keyColumn(top.filter((row) => !isComment(row)));
  if (!key) refuse(`${name}, line ${rows[0].line}`, 'No rows of numbers follow. A table needs a header and values.');
  const isData = (row: Row): boolean => !isComment(row) && kindOf(row.cells[key.column]) === key.kind;
  const steady = top.findIndex((_, index) => top.slice(index, index + 3).every(isData));
  const above = top.slice(0, Math.min(steady < 0 ? Infinity : steady, top.findLastIndex(isData)));
  let [header, best] = [-1, 0];
  above.forEach((row, index) => {
    const score = kindOf(row.cells[key.column]) ? 0 : headerScore(row, key.width);
    const isUnits = header >= 0 && index <= header + 2 && isUnitRow(row);
    const isAfterData = header >= 0 && score === best && above.slice(header, index).some(isData);
    if (score > 0 && score >= best && !isUnits && !isAfterData) [header, best] = [index, score];
  });
  let first = header < 0 ? top.findIndex(isData) : header + 1;
  for (const row of rows.slice(0, header < 0 ? first : header)) findings.note('Skipped a title or comment', row.line);
  let units: string[] = [];
  for (; header >= 0 && first < rows.length && !rows[first].cells.some(kindOf); first++) {
    if (units.length === 0 && isUnitRow(rows[first])) units = rows[first].cells;
    else findings.note('Skipped a row of text under the header', rows[first].line);
  }
  const titles = rows[header]?.cells.map((cell, column) => (column === 0 ? cell.replace(/^#+ *(?=\w)/, '') : cell));
  return { titles: titles ?? [], units, rows: rows.slice(first) };
}

/** As when a decimal comma has been taken for a separator. */
const isSplitNumber = (whole = '', fraction = ''): boolean => /^-?\d+$/.test(whole) && /^\d+$/.test(fraction);

/** The rows that are data: no comments, no repeats of the header, and none too long for it. */
export function dataRows({ titles, rows }: Block, findings: Findings): Row[] {
  const width = widthOf(titles);
  const short = rows.filter((row) => row.cells.length < width && !isComment(row));
  if (short.length === 1 && short[0] === rows.at(-1) && short[0].cells.some(kindOf))
    findings.note(
      'The last row is short of cells, so the file may be cut off, and its last value with it',
      short[0].line,
    );
  return rows.filter((row) => {
    const { line, cells } = row;
    if (isComment(row)) findings.note('Skipped a title or comment', line);
    else if (titles.length > 0 && titles.every((title, column) => title === cells[column]))
      findings.note('Skipped a repeat of the header', line);
    else if (width > 0 && (widthOf(cells) > titles.length || isSplitNumber(cells[width - 1], cells[width])))
      findings.fault(line, `The row has ${widthOf(cells)} cells, and the header has ${width}.`);
    else return true;
    return false;
  });
}
