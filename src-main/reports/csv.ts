import { toDigits } from '../../shared/digits.ts';

const PLAIN_NUMBER = /^[-+]?\d+(\.\d+)?$/;

/** A name as a CSV cell. One that a spreadsheet would run as a formula gets a leading apostrophe. */
export function textCell(text: string): string {
  const inert = /^(\s*[-+=@]|[\t\r])/.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^ | $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Every digit that the number has. Where there is no value, such as on land, the cell is empty. */
export const numberCell = (value: number): string => (Number.isFinite(value) ? String(value) : '');

/** For a number whose later digits are only rounding, as in 3 × 0.1. */
export const roundedCell = (value: number, digits: number): string => numberCell(toDigits(value, digits));

/** Excel reads UTF-8 only after a byte-order mark, which trips some scripts: it is written only if `names` need it. */
export function headerRow(columns: string[], names: string[]): string {
  const mark = [...columns, ...names].some((name) => /\P{ASCII}/u.test(name)) ? '\uFEFF' : '';
  return `${mark}${columns.map(textCell).join(',')}\n`;
}
