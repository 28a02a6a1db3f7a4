import { LIMITS } from '../../shared/limits.ts';
import { failure, Refusal, type Outcome, type Problem } from '../../shared/problems.ts';
import { getIn, startsWith } from '../../shared/scenario/path.ts';
import { fits } from '../../shared/series/measure.ts';
import { placeSeries, type Placement } from '../../shared/series/place.ts';
import { Ambiguity, type PlacingOptions, type Question, type ReadingOptions } from '../../shared/series/reading.ts';
import { READING_OPTIONS } from '../../shared/series/reading-options.ts';
import { STATUS, type Table, type TableReply } from '../../shared/series/table.ts';
import { targetsOf, type Target } from '../../shared/series/targets.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { locate } from '../document/problem-paths.ts';
import { editor } from '../state/editor.svelte.ts';
import { host } from '../state/host.ts';
import { notices } from '../state/notices.svelte.ts';

type Option = Question['option'];

/** What stands between the user and an import. */
interface Hindrance {
  question?: Question;
  problems?: Problem[];
}

const isReading = (option: Option): option is keyof ReadingOptions => Object.hasOwn(READING_OPTIONS.shape, option);

/** One visit to the Import dialog. Nothing changes in the scenario until `add`. */
export class SeriesImport {
  source = $state.raw<{ name: string; bytes: Uint8Array }>();
  reading = $state.raw<ReadingOptions>({});
  placing = $state.raw<PlacingOptions>({});
  /** The questions that have been answered, so that an answer can be changed. */
  answered = $state.raw<Question[]>([]);
  isBusy = $state(false);
  #outcome = $state.raw<Outcome<TableReply>>();
  #index = $state<number>();
  #targetId = $state<string>();
  #requests = 0;

  readonly table: Table | undefined = $derived(
    this.#outcome?.ok && 'table' in this.#outcome.value ? this.#outcome.value.table : undefined,
  );
  readonly series = $derived(
    this.table?.series[this.#index ?? -1] ??
      this.table?.series.find(({ statuses }) => statuses.some((status) => status !== STATUS.gap)) ??
      this.table?.series[0],
  );
  readonly unit = $derived(this.placing.unit ?? this.series?.unit ?? '');
  readonly #allTargets = $derived(targetsOf(editor.document));
  /** Those that the unit suits. */
  readonly targets = $derived(
    this.#allTargets.filter(({ dimension }) => this.unit === '' || fits(this.unit, dimension)),
  );
  readonly target = $derived(this.targets.find(({ id }) => id === this.#targetId) ?? this.#obviousTarget());
  readonly #attempt = $derived(this.#place());
  readonly placement = $derived(this.isBusy ? undefined : this.#attempt.placement);
  readonly hindrance: Hindrance = $derived.by(() => {
    if (this.#outcome?.ok === false) return { problems: this.#outcome.problems };
    return this.#outcome && 'question' in this.#outcome.value ? this.#outcome.value : this.#attempt;
  });

  async load(file: File): Promise<void> {
    this.clear();
    const { name, size } = file;
    const bytes = size > LIMITS.importBytes ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (bytes) this.source = { name, bytes: new Uint8Array(bytes) };
    else if (size <= LIMITS.importBytes) this.#outcome = failure(`${name} cannot be read.`);
    else this.#outcome = failure(`${name} is larger than ${LIMITS.importBytes / 1e6} MB. Split it, or cut it down.`);
    await this.#read();
  }

  clear(): void {
    this.#requests++;
    this.source = this.#outcome = this.#index = this.#targetId = undefined;
    [this.reading, this.placing, this.answered, this.isBusy] = [{}, {}, [], false];
  }

  /** What was said of one series' unit, censoring and target does not hold for another. */
  chooseSeries(index: number): void {
    [this.#index, this.#targetId] = [index, undefined];
    this.placing = { start: this.placing.start };
    this.answered = this.answered.filter(({ option }) => isReading(option));
  }

  chooseTarget(id: string): void {
    this.#targetId = id;
  }

  valueOf(option: Option): string | undefined {
    return isReading(option) ? this.reading[option] : this.placing[option];
  }

  /** An empty value takes the option away. */
  set(option: Option, value: string): void {
    const change = { [option]: value.trim() || undefined };
    if (!isReading(option)) return void (this.placing = { ...this.placing, ...change });
    this.reading = { ...this.reading, ...change };
    if (option === 'sheet') {
      // What was said of one sheet need not hold for another.
      [this.reading, this.placing, this.#index] = [{ sheet: value }, {}, undefined];
      this.answered = this.answered.filter((question) => question.option === 'sheet');
    }
    void this.#read();
  }

  answer(question: Question, value: string): void {
    this.answered = [...this.answered.filter(({ option }) => option !== question.option), question];
    this.set(question.option, value);
  }

  /** One edit, which Undo takes back whole. False if there is nothing to add yet. */
  add(): boolean {
    const { placement, series, target, table } = this;
    if (!placement || !series || !target || !table) return false;
    editor.apply({ label: `Import ${series.name}`, document: placement.document });
    editor.select(placement.path);
    notices.tell(`Imported ${series.name}: ${target.label}`);
    this.chooseSeries((table.series.indexOf(series) + 1) % table.series.length);
    this.#targetId = '';
    return true;
  }

  /** The station that the file names, or the only target in what is selected. */
  #obviousTarget(): Target | undefined {
    if (this.table?.series.length === 1 && this.#targetId === '') return undefined;
    const only = (targets: Target[]): Target | undefined => (targets.length === 1 ? targets[0] : undefined);
    const { selection, document } = editor;
    const selectedStation = selection.at(-2) === 'stations' ? getIn(document, [...selection, 'id']) : undefined;
    const observedAt = (station: unknown): Target[] =>
      this.targets.filter(({ observes }) => station && observes?.station === station);
    const selected = this.targets.filter(
      ({ path, observes }) => !observes && selection.length > 0 && startsWith(path, selection),
    );
    const named = only(observedAt(this.series?.site));
    return this.#targetId === '' || this.unit === ''
      ? named
      : (named ?? only([...observedAt(selectedStation), ...selected]));
  }

  #place(): Hindrance & { placement?: Placement } {
    if (!this.series || !this.target) return {};
    try {
      const placement = placeSeries(editor.document, this.series, this.target, this.placing);
      const outcome = validateScenario(placement.document);
      const problems = outcome.ok ? [] : locate(outcome.problems, placement.document);
      const own = problems.filter(({ at }) => startsWith(at, placement.path));
      return own.length > 0
        ? { problems: own.slice(0, 3).map(({ message }) => ({ path: '', message })) }
        : { placement };
    } catch (error) {
      if (error instanceof Ambiguity) return { question: error.question };
      if (error instanceof Refusal) return { problems: error.problems };
      throw error;
    }
  }

  async #read(): Promise<void> {
    if (!this.source) return;
    const request = ++this.#requests;
    this.isBusy = true;
    const outcome = await host.call('table:read', { ...this.source, options: this.reading });
    if (request === this.#requests) [this.#outcome, this.isBusy] = [outcome, false];
  }
}
