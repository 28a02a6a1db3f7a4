import { STATUS } from '../../../shared/series/table.ts';
import { parseNumber, withoutQualifier, type DecimalMark } from './numbers.ts';

export interface Reading {
  value: number;
  status: number;
}

export const GAP: Reading = { value: NaN, status: STATUS.gap };

/** The USGS codes for ice, equipment faults, seasons and the like, and what spreadsheets and scripts write for nothing. */
const GAP_WORD =
  /^(?:ice|eqp|ssn|dis|bkw|rat|mnt|fld|dry|pr|zfl|n\/?a|n\.a\.|nan|null|none|nil|missing|no ?data|m|nr|ns|err(?:or)?|[-+]?inf|#[\w/]+[!?]?|[-–—*?.]*)$/i;
const NOT_DETECTED =
  /^\*?(?:n\.?d\.?|no[nt][- ]?detect(?:ed)?|bdl|below (?:the )?(?:detection|reporting)(?: limit)?|< ?(?:lo[dqr]|[mp]?[dqr]l))$/i;

export const isGapWord = (text: string): boolean => text.length < 20 && GAP_WORD.test(text);

function sideOf(text: string): number | undefined {
  if (/^[<≤]/.test(text)) return STATUS.below;
  return /^[>≥]/.test(text) ? STATUS.above : undefined;
}

/** Undefined where the text is no value of any kind. */
export function readCell(text: string, mark: DecimalMark): Reading | undefined {
  const value = parseNumber(withoutQualifier(text), mark);
  if (!Number.isNaN(value)) return { value, status: sideOf(text) ?? STATUS.measured };
  if (NOT_DETECTED.test(text)) return { value: NaN, status: STATUS.below };
  return isGapWord(text) ? GAP : undefined;
}

export const USGS_NO_DATA = -999_999;

const NO_DATA = [USGS_NO_DATA, -99_999, -9999.99, -9999.9, -9999, -999.99, -999.9, -999];

/** The codes for "no data" in a column. A code is a value where real ones come near it, as in a tidal river. */
export function noDataCodes(values: number[]): number[] {
  const lowest = values.reduce((low, value) => (value < low && !NO_DATA.includes(value) ? value : low), 0);
  return NO_DATA.filter((code) => code === USGS_NO_DATA || code < 10 * lowest);
}
