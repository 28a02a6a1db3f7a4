import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { LIMITS } from '../../../shared/limits.ts';
import { Refusal, refuse } from '../../../shared/problems.ts';
import { DAY, isoTime, midnightOf } from '../../../shared/series/clock.ts';
import { Ambiguity } from '../../../shared/series/reading.ts';
import { quote, suggestion } from '../../../shared/wording.ts';
import { checkArchive } from '../check-archive.ts';
import { withShownValues } from './shown-values.ts';
import { checkTableSize, tidyCell, type Grid, type Row } from './split-table.ts';

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

const columnNumber = (letters: string): number =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);

/** A small file can unpack to gigabytes, and one cell in the far corner makes a vast table. */
function checkWorkbookSize(bytes: Uint8Array, name: string): void {
  checkArchive(bytes, (unpacked) => {
    if (unpacked <= LIMITS.unpackedWorkbookBytes) return;
    refuse(name, `It unpacks to more than ${LIMITS.unpackedWorkbookBytes / 1e6} MB. Save the sheet as CSV.`);
  });
  const sheets = unzipSync(bytes, { filter: (entry) => /worksheets\/[^/]+\.xml$/.test(entry.name) });
  let span = 0;
  for (const xml of Object.values(sheets)) {
    let [rows, columns] = [0, 0];
    for (const [, letters, row] of Buffer.from(xml)
      .toString('latin1')
      .matchAll(/ r=["']([A-Z]{0,4})(\d{1,9})["']/g)) {
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
    }
    checkTableSize(name, { rows, cells: rows * columns, 'cells with the empty ones': (span += rows * columns) });
  }
}

function dayZeroOf(bytes: Uint8Array): number {
  const [xml] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === 'xl/workbook.xml' }));
  return /date1904=["'](?:1|true)/.test(strFromU8(xml)) ? midnightOf(1904, 1, 1) : midnightOf(1899, 12, 30);
}

/** A cell formatted as a time alone falls in the workbook's first days. */
function dateText(date: Date, dayZero: number): string {
  const seconds = Math.round(date.getTime() / 1000);
  if (!(Math.abs(seconds) < 2e11)) return 'a date out of range';
  const elapsed = seconds - dayZero;
  if (elapsed < 0 || elapsed >= 60 * DAY) return isoTime(seconds);
  return `${Math.floor(elapsed / 3600)}${isoTime(seconds).slice(13)}`;
}

/** The number 1.234 gets a fourth decimal, so that it cannot pass for a thousand. */
function cellText(cell: unknown, dayZero: number): string {
  if (cell instanceof Date) return dateText(cell, dayZero);
  if (typeof cell === 'number' && /^-?\d{1,3}\.\d{3}$/.test(String(cell))) return `${cell}0`;
  return tidyCell(String(cell ?? ''));
}

function rowsOf(data: unknown[][], dayZero: number): Row[] {
  const rows = data.map((cells, index) => ({ line: index + 1, cells: cells.map((cell) => cellText(cell, dayZero)) }));
  // A column whose every date is at midnight holds days.
  for (const column of data[0]?.keys() ?? []) {
    const dates = rows.filter((_, row) => data[row][column] instanceof Date);
    if (!dates.every(({ cells }) => cells[column].endsWith('T00:00:00'))) continue;
    for (const { cells } of dates) cells[column] = cells[column].slice(0, 10);
  }
  return rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
}

async function sheetsOf(bytes: Uint8Array, name: string): Promise<{ sheet: string; rows: Row[] }[]> {
  try {
    checkWorkbookSize(bytes, name);
    const sheets = await readWorkbook(new Uint8Array(withShownValues(bytes)).buffer);
    const dayZero = dayZeroOf(bytes);
    return sheets.map(({ sheet, data }) => ({ sheet, rows: rowsOf(data, dayZero) }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    refuse(name, 'This is not an Excel workbook, or it is damaged. Save it again as .xlsx or CSV.');
  }
}

/** The sheet that is named, or the only one that holds a table. */
export async function readSheet(bytes: Uint8Array, name: string, wanted?: string): Promise<Grid> {
  const sheets = await sheetsOf(bytes, name);
  const names = sheets.map(({ sheet }) => sheet);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const tables = filled.filter(({ rows }) =>
    rows.some(({ cells }) => cells.filter((cell) => /^[-<\d]/.test(cell)).length > 1),
  );
  if (wanted === undefined && tables.length > 1) {
    const choices = tables.map(({ sheet, rows }) => ({ value: sheet, label: `${rows.length} rows` }));
    throw new Ambiguity({ option: 'sheet', place: name, text: 'Several sheets hold tables.', choices });
  }
  if (wanted !== undefined && !names.includes(wanted))
    refuse(name, `There is no sheet ${quote(wanted)}. ${suggestion(wanted, names)}`);
  const chosen = wanted === undefined ? (tables[0] ?? filled[0]) : filled.find(({ sheet }) => sheet === wanted);
  if (!chosen) refuse(name, 'The sheet is empty.');
  return { name: sheets.length > 1 ? `${name}, sheet ${chosen.sheet}` : name, rows: chosen.rows, delimiter: '' };
}
