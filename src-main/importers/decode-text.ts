import { isUtf8 } from 'node:buffer';
import { refuse } from '../../shared/problems.ts';
import { Ambiguity } from '../../shared/series/reading.ts';
import { quote } from '../../shared/wording.ts';
import { splitLines } from './lines.ts';

const CODE_PAGES = new Map([
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1257', 'Baltic'],
  ['shift_jis', 'Japanese'],
  ['gbk', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
  ['macintosh', 'Mac Roman'],
]);

/**
 * Bytes, shown as Latin-1, that mean the same in every Windows code page that could have put them where they are:
 * signs and powers in units, a lone dash or quotation mark, and the accents that the Latin pages share, in a Latin word.
 */
const ACCENTS = '[áâäçéëíîóôöúüßÁÂÄÇÉËÍÎÓÔÖÚÜ]{1,2}';
const SAME_EVERYWHERE = new RegExp(
  `(?<![\x80-\xff])(?:[°µ±·§©®\xa0\x91-\x94\x96\x97]|\xa0[°µ]|(?<=m|ft)[²³]|º(?=[CF])|(?<=[A-Za-z])${ACCENTS}|${ACCENTS}(?=[A-Za-z]))(?![\x80-\xff])`,
  'g',
);

/** By the byte-order mark, or else by the zero bytes of an ASCII first character. */
function unicodeEncodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

const latinLines = (bytes: Uint8Array, name: string): string[] =>
  splitLines(Buffer.from(bytes).toString('latin1'), name);

const firstBadLine = (bytes: Uint8Array, name: string): number =>
  latinLines(bytes, name).findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;

/** Undefined where the bytes are not text in that encoding. */
function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads UTF-8 or UTF-16, as JSON must be. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = unicodeEncodingOf(bytes);
  const text = decoded(bytes, encoding);
  if (text !== undefined) return text;
  const place = encoding === 'utf-8' ? `${name}, line ${firstBadLine(bytes, name)}` : name;
  refuse(place, `This is not ${encoding.toUpperCase()} text. Save the file with the encoding UTF-8.`);
}

function codePageQuestion(line: string, place: string): Ambiguity {
  const word = Buffer.from(/[^\s,;"]{0,12}[\x80-\xff][^\s,;"]{0,12}/.exec(line)![0], 'latin1');
  const choices = [...CODE_PAGES]
    .filter(([value]) => decoded(Buffer.from(line, 'latin1'), value) !== undefined)
    .map(([value, script]) => ({ value, label: `${script}: ${new TextDecoder(value).decode(word)}` }));
  return new Ambiguity({ option: 'encoding', place, text: 'The file does not say which code page it is in.', choices });
}

/** Reads Unicode, or a legacy code page: `encoding` names it, unless the likely ones all give the same text. */
export function decodeDataFile(bytes: Uint8Array, name: string, encoding?: string): string {
  const isMarked = unicodeEncodingOf(bytes) !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb);
  if (!isMarked && bytes.subarray(0, 4096).includes(0)) refuse(name, 'This is not a text file.');
  if (isMarked || isUtf8(bytes)) return decodeText(bytes, name);
  if (encoding === undefined) {
    const lines = latinLines(bytes, name);
    const doubtful = lines.findIndex((line) => /[\x80-\xff]/.test(line.replace(SAME_EVERYWHERE, '')));
    if (doubtful >= 0) throw codePageQuestion(lines[doubtful], `${name}, line ${doubtful + 1}`);
  }
  return (
    decoded(bytes, encoding ?? 'windows-1252') ??
    refuse(name, `It cannot be read in the encoding ${quote(encoding)}. Name one such as windows-1252 or shift_jis.`)
  );
}
