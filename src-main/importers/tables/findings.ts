import { Ambiguity } from '../../../shared/series/reading.ts';
import { counted, listOf } from '../../../shared/wording.ts';

const MOST_LINES_SHOWN = 5;

interface Tally {
  count: number;
  lines: Set<number>;
}

/** What a reader skipped or interpreted, and the rows that it could not read. */
export class Findings {
  readonly #name: string;
  readonly #notes = new Map<string, Tally>();
  readonly #faults: { line: number; cause: string }[] = [];
  #faultCount = 0;

  constructor(name: string) {
    this.#name = name;
  }

  /** Notes of the same text are counted together. */
  note(text: string, line?: number): void {
    const tally = this.#notes.get(text) ?? { count: 0, lines: new Set() };
    this.#notes.set(text, tally);
    tally.count++;
    if (line !== undefined && tally.lines.size < MOST_LINES_SHOWN) tally.lines.add(line);
  }

  fault(line: number, cause: string): void {
    if (this.#faultCount++ < MOST_LINES_SHOWN) this.#faults.push({ line, cause });
  }

  /** The notes. Unless they may be skipped, faults stop the reading. */
  conclude(skipFaults: boolean): string[] {
    const faults = this.#faults.toSorted((a, b) => a.line - b.line);
    const unlisted = this.#faultCount - faults.length;
    const more = unlisted > 0 ? [`There are ${counted(unlisted)} more that cannot be read.`] : [];
    if (faults.length > 0 && !skipFaults) {
      const [first, ...others] = faults;
      throw new Ambiguity({
        option: 'badRows',
        place: `${this.#name}, line ${first.line}`,
        text: [first.cause, ...others.map(({ line, cause }) => `Line ${line}: ${cause}`), ...more].join(' '),
        choices: [{ value: 'skip', label: 'leave out what cannot be read' }],
      });
    }
    const notes = [...this.#notes].map(([text, { count, lines }]) => {
      if (lines.size === 0) return `${text}.`;
      const listed = [...lines].map(String);
      if (count === 1) return `${text} (line ${listed[0]}).`;
      return count > lines.size
        ? `${text} (${counted(count)} times, from line ${listed[0]}).`
        : `${text} (lines ${listOf(listed, 'and')}).`;
    });
    return [...faults.map(({ line, cause }) => `Skipped on line ${line}: ${cause}`), ...more, ...notes];
  }
}
