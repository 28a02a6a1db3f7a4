import { isUtf8 } from 'node:buffer';
import { Refusal, refuse, type Problem } from '../../../shared/problems.ts';
import { quote } from '../../../shared/wording.ts';
import { decodeText } from '../decode-text.ts';
import type { Interview } from '../geo/interview.ts';
import type { SourceFile } from '../geo/source-file.ts';
import { splitLines } from '../lines.ts';

const INTEGER_WIDTH = 5;
const REAL_WIDTH = 13;
const INTEGER = /^[-+]?\d+$/;
/** Fortran lets the exponent begin with D, or with its sign alone. */
const REAL = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([-+]?\d+)|([-+]\d+))?$/i;
const MOST_PROBLEMS = 10;

/** One value of a record, under its name in the OTIS manual (Runkel 1998). */
export interface Field {
  name: string;
  /** The decimals that OTIS implies in a real without a point. An integer has none. */
  decimals?: number;
  min?: number;
  max?: number;
  above?: number;
}

type Bounds = Pick<Field, 'min' | 'max' | 'above'>;

export const integer = (name: string, min: number, max: number): Field => ({ name, min, max });
export const real = (name: string, bounds: Bounds = {}, decimals = 5): Field => ({ name, decimals, ...bounds });

/** The lines that are not comments. Only titles and comments hold other than ASCII, so their code page is not asked for. */
export function linesOf({ bytes, name }: SourceFile): { line: number; text: string }[] {
  const isUnicode = isUtf8(bytes) || bytes.subarray(0, 4).includes(0);
  const whole = isUnicode ? decodeText(bytes, name) : new TextDecoder('windows-1252').decode(bytes);
  return splitLines(whole.replaceAll('\x1a', ''), name).flatMap((text, index) =>
    text.trimStart().startsWith('#') ? [] : { line: index + 1, text },
  );
}

const suits = (word: string, { decimals }: Field): boolean => (decimals === undefined ? INTEGER : REAL).test(word);

function inColumns(text: string, fields: Field[]): string[] {
  let column = 0;
  return fields.map(({ decimals }) =>
    text.slice(column, (column += decimals === undefined ? INTEGER_WIDTH : REAL_WIDTH)).trim(),
  );
}

/** Reads an OTIS file a record at a time. Values out of range are gathered, and refused together by `finish`. */
export class Records {
  private readonly name: string;
  private readonly lines: { line: number; text: string }[];
  private readonly interview: Interview;
  private readonly problems: Problem[] = [];
  private readonly noted = new Set<string>();
  private next = 0;

  constructor(file: SourceFile, interview: Interview) {
    this.name = file.name;
    this.lines = linesOf(file);
    this.interview = interview;
  }

  /** Of the record that was read last. */
  get place(): string {
    return this.next === 0 ? this.name : `${this.name}, line ${this.lines[this.next - 1].line}`;
  }

  hasMore(): boolean {
    while (this.lines[this.next]?.text.trim() === '') this.next++;
    return this.next < this.lines.length;
  }

  /** It may be blank, and then the print option follows. */
  title(): string {
    const isBlank = this.lines[0]?.text.trim() === '';
    if (!this.hasMore() || (isBlank && /^\s*[12](\s+\W|\s*$|\s+PRTOPT)/i.test(this.lines[this.next].text))) return '';
    return this.lines[this.next++].text
      .slice(0, 80)
      .replace(/\|.*/, '')
      .replace(/\p{Cc}/gu, ' ')
      .trim();
  }

  read(...fields: Field[]): number[] {
    const last = this.place;
    if (!this.hasMore()) this.stop(`The file ends here, before ${fields[0].name}.`, last);
    const words = this.split(this.lines[this.next++].text, fields);
    return fields.map((field, at) => this.bounded(this.valueOf(words[at], field), field));
  }

  /** `count` records of the same fields. */
  rows(count: number, ...fields: Field[]): number[][] {
    return Array.from({ length: count }, () => this.read(...fields));
  }

  fault(message: string): void {
    if (this.problems.push({ path: this.place, message }) >= MOST_PROBLEMS) this.finish();
  }

  finish(): void {
    if (this.problems.length > 0) throw new Refusal(this.problems);
  }

  private stop(message: string, path = this.place): never {
    if (this.problems.length > 0) throw new Refusal([...this.problems, { path, message }]);
    refuse(path, message);
  }

  private noteOnce(kind: string, text: string): void {
    if (!this.noted.has(kind)) this.interview.note(`${this.place}: ${text}`);
    this.noted.add(kind);
  }

  /** By OTIS's fixed columns, where neighbours may touch. A line that does not fit them is split at spaces and commas. */
  private split(text: string, fields: Field[]): string[] {
    const fixed = inColumns(text, fields);
    const fits = !text.includes('\t') && fixed.every((word, at) => word === '' || suits(word, fields[at]));
    const free = text.trim().split(/\s*[,\s]\s*/, fields.length);
    const isFree = free.length === fields.length && free.every((word, at) => suits(word, fields[at]));
    const isComma = /^\s*[-+]?\d+,\d/.test(text) && fields.length === 1;
    if (isFree && !isComma && (!fits || free.some((word, at) => word !== fixed[at]))) {
      this.noteOnce(
        'free',
        "The numbers are out of OTIS's columns, here and perhaps below. They were read as written, and OTIS may read them otherwise.",
      );
      return free;
    }
    if (!fits) {
      const at = Math.max(
        0,
        fields.findIndex((field, index) => !suits(fixed[index] || '0', field)),
      );
      this.stop(
        `${fields[at].name} must be a ${fields[at].decimals === undefined ? 'whole ' : ''}number, not ${quote(fixed[at])}.`,
      );
    }
    const blank = fixed.indexOf('');
    if (blank >= 0) this.noteOnce('blank', `${fields[blank].name} is blank, which OTIS reads as 0.`);
    return fixed.map((word) => word || '0');
  }

  private valueOf(word: string, { name, decimals }: Field): number {
    const [, digits, exponent, bareExponent] = REAL.exec(word)!;
    const power = Number(exponent ?? bareExponent ?? 0);
    const scaled = (shift: number): number => Number(`${digits}e${power - shift}`);
    if (!decimals || digits.includes('.') || scaled(0) === 0) return scaled(0);
    const text = `${this.place}: ${name} is ${word}, with no decimal point, which OTIS reads as ${scaled(decimals)}.`;
    return scaled(this.interview.ask('wholeNumbers', text) === 'implied' ? decimals : 0);
  }

  /** An integer says what follows it, so nothing can be read past a bad one. */
  private bounded(value: number, { name, decimals, min = -1e30, max = 1e30, above = -Infinity }: Field): number {
    if (value > above && value >= min && value <= max) return value;
    const message = `${name} must be ${value <= above ? `more than ${above}` : value < min ? `at least ${min}` : `at most ${max}`}, not ${value}.`;
    if (decimals === undefined) this.stop(message);
    this.fault(message);
    return value;
  }
}
