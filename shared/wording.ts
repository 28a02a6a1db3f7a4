import { toDigits } from './digits.ts';

/** Pieces of messages. Nothing here depends on the computer's locale. */

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 12;

/** A value as the user wrote it, cut short if long. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  if (items.length > LONGEST_LIST) {
    return `${items.slice(0, LONGEST_LIST).join(', ')} ${conjunction} ${items.length - LONGEST_LIST} more`;
  }
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export const rounded = (value: number, digits = 4): string => String(toDigits(value, digits));

/** Whole numbers are grouped here, because the first use of a locale would slow the start of every run. */
export function counted(count: number): string {
  if (Number.isInteger(count) && count >= 0 && count < 1e15) return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return count < 1e15 ? count.toLocaleString('en-US') : rounded(count, 2);
}

/** A model time, such as "7200 s (2 h)". */
export function moment(seconds: number): string {
  const plain = `${rounded(seconds, 7)} s`;
  if (seconds < 3600) return plain;
  return seconds < 3 * 86400
    ? `${plain} (${rounded(seconds / 3600, 3)} h)`
    : `${plain} (${rounded(seconds / 86400)} d)`;
}

/** Edits between two words, with a swap of neighbours counted as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** What to write instead of an unknown word: its near miss if there is one, else the choices. */
export function suggestion(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'There are none.';
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.ceil(word.length / 2));
  for (const choice of word.length > LONGEST_QUOTE ? [] : choices.slice(0, 2000)) {
    if (Math.abs(choice.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word.toLowerCase(), choice.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [choice, distance];
  }
  return best === undefined ? `Use ${listOf(choices.map(quote))}.` : `Did you mean ${quote(best)}?`;
}
