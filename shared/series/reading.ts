import { z } from 'zod';
import { Refusal } from '../problems.ts';
import { listOf } from '../wording.ts';

const text = z.string().max(200).optional();

/** What settles the things that a file leaves open. Each is a question in the app and a flag on the command line. */
export const READING_OPTIONS = z.strictObject({
  encoding: text,
  decimal: z.enum(['point', 'comma']).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  /** Of times that the file gives without one: an IANA name, "UTC" or an offset such as "-05:00". */
  timeZone: text,
  repeatedHour: z.enum(['earlier', 'later']).optional(),
  /** What a time column of plain numbers holds. */
  timeUnit: z.enum(['s', 'min', 'h', 'd', 'excel', 'excel-1904', 'unix']).optional(),
  sheet: text,
  badRows: z.literal('skip').optional(),
});

export type ReadingOptions = z.infer<typeof READING_OPTIONS>;

/** How a series that has been read goes into a scenario. */
export interface PlacingOptions {
  /** In place of the file's. */
  unit?: string;
  /** For a dated series, the scenario's new `time.start`. For elapsed times, the one that is time 0, such as "8.25 h". */
  start?: string;
  interpolation?: 'linear' | 'step';
  /** What stands for a censored value in an input. */
  censored?: 'limit' | 'half' | 'skip';
  speciation?: 'convert' | 'keep';
}

export interface Question {
  option: keyof ReadingOptions | keyof PlacingOptions;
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
