import type { z } from 'zod';
import { Refusal } from '../problems.ts';
import { listOf } from '../wording.ts';
import type { READING_OPTIONS } from './reading-options.ts';

/** The schema is kept apart, so that the command line starts without zod. */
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
