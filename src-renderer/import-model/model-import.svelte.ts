import { LIMITS } from '../../shared/limits.ts';
import type { ImportSettings, ModelImport, Question, SettingName } from '../../shared/model-import.ts';
import { failure, type Outcome, type Problem } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { flagOf } from '../../shared/series/reading.ts';
import { host } from '../state/host.ts';

/** The files and answers of an import that is being previewed. Nothing here touches the project. */
export class ModelImportDraft {
  files = $state.raw<File[]>([]);
  settings = $state.raw<ImportSettings>({});
  result = $state.raw<ModelImport>();
  problems = $state.raw<Problem[]>([]);
  /** They outlast a refusal, so that an answer that caused it can be changed. */
  questions = $state.raw<Question[]>([]);
  busy = $state(false);
  readonly #lake?: Loose;
  #latest = 0;

  constructor(lake?: Loose) {
    this.#lake = lake;
  }

  /** A file replaces one of the same name. */
  add(added: File[]): void {
    const kept = this.files.filter(({ name }) => !added.some((file) => file.name === name));
    this.#use([...kept, ...added]);
  }

  remove(file: File): void {
    this.#use(this.files.filter((each) => each !== file));
  }

  /** An empty answer gives the question back to the evidence. */
  answer(setting: SettingName, text: string): void {
    this.settings = { ...this.settings, [setting]: text.trim() || undefined };
    void this.#read();
  }

  faultOf(setting: SettingName): string | undefined {
    return this.problems.find(({ path }) => path === flagOf(setting))?.message;
  }

  #use(files: File[]): void {
    this.files = files;
    this.settings = {};
    this.questions = [];
    void this.#read();
  }

  async #request(): Promise<Outcome<ModelImport>> {
    const { files: chosen, settings } = this;
    if (chosen.reduce((total, { size }) => total + size, 0) > LIMITS.importBytes) {
      return failure(
        `An import may hold at most ${LIMITS.importBytes / 1e6} MB. Cut it down to the water that you model.`,
      );
    }
    try {
      const read = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
      const files = await Promise.all(chosen.map(read));
      return await host.call('model:import', { files, settings, lake: this.#lake });
    } catch {
      return failure('A file cannot be read: it is a folder, or has changed since it was chosen. Choose it again.');
    }
  }

  async #read(): Promise<void> {
    const turn = ++this.#latest;
    this.busy = this.files.length > 0;
    const outcome = this.busy ? await this.#request() : undefined;
    if (turn !== this.#latest) return;
    this.busy = false;
    this.result = outcome?.ok ? outcome.value : undefined;
    this.problems = outcome?.ok === false ? outcome.problems : [];
    if (!this.result) return;
    // A field keeps its place once it has been shown, so that answering moves nothing.
    const before = this.questions.map(({ setting }) => setting);
    const place = ({ setting }: Question): number =>
      before.includes(setting) ? before.indexOf(setting) : before.length;
    this.questions = this.result.questions.toSorted((a, b) => place(a) - place(b));
  }
}
