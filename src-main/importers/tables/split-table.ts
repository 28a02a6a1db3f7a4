import Papa from 'papaparse';
import { LIMITS } from '../../../shared/limits.ts';
import { refuse } from '../../../shared/problems.ts';
import { counted } from '../../../shared/wording.ts';
import { countOf, lineBreaksIn } from '../lines.ts';
import { parseStamp, parseTimeOfDay } from './dates.ts';
import { isNumber, withoutQualifier } from './numbers.ts';

const TABLE_LIMITS = {
  bytes: LIMITS.importBytes,
  rows: LIMITS.tableRows,
  columns: LIMITS.tableColumns,
  cells: LIMITS.tableCells,
  'cells with the empty ones': LIMITS.tableSpan,
} as const;

/** A row that is not blank, with its cells trimmed. */
export interface Row {
  /** From 1. */
  line: number;
  cells: string[];
}

/** Rows of text, titles and comments among them. */
export interface Grid {
  /** The file, for messages. */
  name: string;
  rows: Row[];
  /** " " is any run of spaces, and "" a workbook. */
  delimiter: string;
}

const SAMPLE_LINES = 200;

/** Without the padding, the no-break spaces and the full-width forms that come from web pages and East Asian keyboards. */
export const tidyCell = (cell: string): string =>
  cell
    .trim()
    .slice(0, LIMITS.cellCharacters)
    .replace(/[\u00a0\u3000\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .trim();

const isNumberOrDate = (cell: string): boolean =>
  isNumber(withoutQualifier(cell)) || parseStamp(cell) !== undefined || parseTimeOfDay(cell) !== undefined;

/** A date stays with its time, and a name with its unit in brackets. */
const splitAtSpaces = (line: string): string[] =>
  line
    .trim()
    .split(/(?<!\s)\s+(?![\s([]|\d{1,2}:\d\d|[AP]M\b)/i, LIMITS.tableCells)
    .map((cell) => cell.replace(/^"(.*)"$/, '$1'));

/** The share of the cells with digits that are whole numbers or dates; -1 if the delimiter leaves most rows whole. */
function tidiness(rows: string[][]): number {
  const withDigits = rows.filter((cells) => cells.some((cell) => /\d/.test(cell)));
  const judged = withDigits.length > 0 ? withDigits.slice(Math.floor(withDigits.length / 2)) : rows;
  if (2 * judged.filter((cells) => cells.length > 1).length < judged.length) return -1;
  const cells = judged.flat().filter((cell) => /\d/.test(cell));
  return cells.filter((cell) => isNumberOrDate(tidyCell(cell))).length / Math.max(1, cells.length);
}

function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 1_000_000)
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .slice(0, SAMPLE_LINES);
  let [best, bestScore] = [',', -1];
  for (const delimiter of ['\t', ';', '|', ',']) {
    const score = tidiness(Papa.parse<string[]>(lines.join('\n'), { delimiter, newline: '\n' }).data);
    if (score > bestScore + 0.05) [best, bestScore] = [delimiter, score];
  }
  if (best !== ',' || bestScore > 0.5) return best;
  const spaced = lines.map(splitAtSpaces);
  const hasValueRows = spaced.some((cells) => cells.filter(isNumberOrDate).length > Math.max(1, cells.length / 3));
  return hasValueRows && tidiness(spaced) > (bestScore < 0 ? 0 : 0.95) ? ' ' : best;
}

export function checkTableSize(name: string, counts: Partial<Record<keyof typeof TABLE_LIMITS, number>>): void {
  for (const [what, limit] of Object.entries(TABLE_LIMITS)) {
    const count = counts[what as keyof typeof TABLE_LIMITS] ?? 0;
    if (count > limit) {
      refuse(
        name,
        `It has ${counted(count)} ${what}, and the limit is ${counted(limit)}. Split the file, or cut it down.`,
      );
    }
  }
}

function splitAt(delimiter: string, text: string, name: string, add: (line: number, cells: string[]) => void): void {
  let [line, cursor] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const breaks = countOf('\n', text, cursor, meta.cursor);
      // A stray quote inside one line loses nothing, but one that stays open swallows the rows below.
      if (errors.some(({ code }) => code === 'MissingQuotes') || (errors.length > 0 && breaks > 1)) {
        refuse(`${name}, line ${line}`, 'A double quote opens a cell here and nothing closes it.');
      }
      add(line, data);
      [line, cursor] = [line + breaks, meta.cursor];
    },
  });
}

/** Splits at tabs, semicolons, bars, commas or spaces, whichever the text uses. */
export function splitTable(written: string, name: string): Grid {
  checkTableSize(name, { rows: lineBreaksIn(written) });
  const unified = written.replace(/\r\n?/g, '\n').replace(/\p{Cc}(?<![\t\n])$/u, '');
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(unified);
  const body = unified.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? delimiterOf(body);
  checkTableSize(name, { rows: countOf('\n', body), cells: countOf(delimiter === ' ' ? '\n' : delimiter, body) });
  // A quote opens a cell only as its first character.
  const text = delimiter === ' ' ? body : body.replace(/(?<=[,;\t|]) {1,8}(?=")/g, '');
  const rows: Row[] = [];
  let [widest, total] = [0, 0];
  const add = (line: number, untrimmed: string[]): void => {
    if (untrimmed.length > widest) checkTableSize(`${name}, line ${line}`, { columns: (widest = untrimmed.length) });
    if ((total += untrimmed.length - 1) > LIMITS.tableCells)
      checkTableSize(`${name}, to line ${line}`, { cells: total });
    const cells = untrimmed.map(tidyCell);
    if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
  };
  if (delimiter === ' ') text.split('\n').forEach((line, index) => add(index + 1, splitAtSpaces(line)));
  else splitAt(delimiter, text, name, add);
  if (rows.length === 0) refuse(name, 'The file is empty.');
  checkTableSize(name, { 'cells with the empty ones': rows.length * widest });
  return { name, rows, delimiter };
}
