import { Refusal } from '../problems.ts';
import { listOf } from '../wording.ts';

/** What settles the things that a file leaves open. Each is a question in the app and a flag on the command line. */
export interface ReadingOptions {
  encoding?: string;
  decimal?: 'point' | 'comma';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** Of times that the file gives without one: an IANA name, "UTC" or an offset such as "-05:00". */
  timeZone?: string;
  /** What a time column of plain numbers holds: a unit such as "h", or "excel" or "unix". */
  timeUnit?: string;
  sheet?: string;
}

export interface Question {
  option: keyof ReadingOptions;
  /** The file and line. */
  place: string;
  text: string;
  choices: { value: string; label: string }[];
}

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A file that can be read in more than one way. As a refusal, it names the flag that settles it. */
export class Ambiguity extends Refusal {
  readonly question: Question;

  constructor(question: Question) {
    const { option, place, text, choices } = question;
    const answers = choices.map(({ value, label }) => `${value} (${label})`);
    super([{ path: place, message: `${text} Add ${flagOf(option)} with ${listOf(answers)}.` }]);
    this.question = question;
  }
}
