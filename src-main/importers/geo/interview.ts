import { SETTING_NAMES, settingOf } from '../../../shared/model-import.ts';
import type { ImportSettings, ModelImport, Question, SettingName, Sketch } from '../../../shared/model-import.ts';
import { refuse } from '../../../shared/problems.ts';
import { markGuess } from '../../../shared/scenario/guesses.ts';
import { objectsIn } from '../../../shared/scenario/names.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { flagOf, type ReadingOptions } from '../../../shared/series/reading.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { parseQuantity } from '../../../shared/units/quantity.ts';
import { counted, listOf, quote } from '../../../shared/wording.ts';
import { decodeDataFile } from '../decode-text.ts';
import type { SourceFile } from './source-file.ts';

type Choices = readonly (string | { value: string; label: string })[];

/** Ends an import that cannot go on without an answer. */
export class OpenQuestion extends Error {}

export const METRES_IN = new Map([
  ['m', 1],
  ['ft', 0.3048],
]);

export const several = (count: number, noun: string): string => `${counted(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Keeps what an import finds, assumes, guesses and has to ask. */
export class Interview {
  readonly sketch: Sketch = { lines: [], points: [], strays: [] };
  private readonly settings: ImportSettings;
  private readonly facts = new Map<string, string>();
  private readonly notes = new Set<string>();
  private readonly questions = new Map<SettingName, Question>();
  private readonly guesses: { path: string; basis: string; ids?: Set<string> }[] = [];

  constructor(settings: ImportSettings = {}) {
    this.settings = settings;
    for (const name of SETTING_NAMES) {
      const [answer, { options }] = [settings[name], settingOf(name)];
      if (answer === undefined) continue;
      if (options && !options.includes(answer)) this.reject(name, `It must be ${listOf(options.map(quote))}.`);
      this.record(name, '', answer);
    }
  }

  given(setting: SettingName): string | undefined {
    return this.settings[setting];
  }

  /** The user's answer, or else the one that `evidence` supports. */
  assume(setting: SettingName, answer: string, evidence: string, choices?: Choices): string {
    const given = this.given(setting);
    return this.record(setting, given === undefined ? evidence : '', given ?? answer, choices);
  }

  /** The user's answer. Without one, the import ends here. */
  ask(setting: SettingName, text: string, choices?: Choices): string {
    const given = this.given(setting);
    this.record(setting, given === undefined ? text : '', given, choices);
    if (given === undefined) throw new OpenQuestion();
    return given;
  }

  leaveOpen(setting: SettingName, text: string, choices: Choices): void {
    this.record(setting, text, undefined, choices);
  }

  /** Refuses the user's answer. */
  reject(setting: SettingName, reason: string): never {
    refuse(flagOf(setting), `${quote(this.given(setting))} will not do. ${reason}`);
  }

  /** An answer as a number, in metres if it is a length. */
  measure(setting: SettingName, answer: string, kind: 'length' | 'positive' | 'signed'): number {
    const isBare = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(answer.trim());
    const read = parseQuantity(isBare ? Number(answer) : answer, DIMENSIONS[kind === 'length' ? 'length' : 'number']);
    if (!read.ok) this.reject(setting, read.problems[0].message);
    if (kind !== 'signed' && !(read.value > 0)) this.reject(setting, 'It must be more than 0.');
    return read.value;
  }

  get decimal(): ReadingOptions['decimal'] {
    return this.given('decimal') as ReadingOptions['decimal'];
  }

  text({ bytes, name }: SourceFile): string {
    const text = decodeDataFile(bytes, name, this.given('encoding'));
    return text.trim() === '' ? refuse(name, 'The file is empty.') : text;
  }

  fact(label: string, value: string): void {
    this.facts.set(label, value);
  }

  note(text: string): void {
    this.notes.add(text);
  }

  guess(path: string, basis: string, ids?: Iterable<string>): void {
    this.guesses.push({ path, basis, ids: ids && new Set(ids) });
  }

  result(document: ScenarioDocument | null): ModelImport {
    const guesses = document ? this.guesses.map(({ path, basis, ids }) => markGuess(document, path, basis, ids)) : [];
    const marked = guesses.filter(({ marks }) => marks.length > 0);
    return {
      document:
        document && marked.length > 0
          ? { ...document, guesses: [...objectsIn(document.guesses), ...marked] }
          : document,
      facts: [...this.facts],
      notes: [...this.notes],
      guesses: marked.map(({ basis }) => basis),
      questions: [...this.questions.values()],
      sketch: this.sketch,
    };
  }

  private record<Answer extends string | undefined>(
    setting: SettingName,
    text: string,
    answer: Answer,
    offered: Choices | undefined = settingOf(setting).options,
  ): Answer {
    const choices = offered?.map((choice) => (typeof choice === 'string' ? { value: choice, label: choice } : choice));
    this.questions.set(setting, { setting, text, answer, choices });
    return answer;
  }
}
