import type { ResultTable, RunDetails, RunInfo, StoredScenario } from '../../shared/contract.ts';
import type { RunLayout } from '../../shared/results.ts';
import { isSteady } from '../../shared/scenario/bodies.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { dialogs } from './dialogs.svelte.ts';
import { editor, scenarioName } from './editor.svelte.ts';
import { announce } from './files.ts';
import { call, host } from './host.ts';
import { project } from './project.svelte.ts';
import { query, queryAll } from './query.svelte.ts';
import { resultsView } from './results-view.svelte.ts';

/** A run that has frames to show. */
export type ShownRun = RunDetails & { layout: RunLayout };

/** Another scenario, by its latest run, or one particular run. */
export type Comparison = { scenarioId: string } | { runId: string };

const SHORTEST_REFRESH_MS = 250;
/** Plots of a large run are refreshed less often while it goes, which leaves the window time for the user. */
const VALUES_PER_MS = 200;

const hasResults = ({ status, frames }: RunInfo): boolean => status === 'done' || (status === 'running' && frames > 0);

/** A run has its scenario's name, with its number unless it is the last, and with whether it is outdated if it is. */
function runNames({ id, document }: StoredScenario, all: readonly RunInfo[]): [id: string, name: string][] {
  const runs = all.filter((run) => run.scenarioId === id && hasResults(run));
  return runs.map((run, index) => {
    const ending = index < runs.length - 1 ? `, run ${index + 1}` : run.outdated ? ', outdated' : '';
    return [run.id, scenarioName(document) + ending];
  });
}

/** The current scenario's run, and which variable and time of it every view shows. */
class Results {
  #details = $state.raw<RunDetails>();
  #overlaid = $state.raw<RunDetails[]>([]);
  #allRuns = $derived(project.status?.runs ?? []);
  #runs = $derived(this.#allRuns.filter(({ scenarioId }) => scenarioId === editor.scenarioId));
  #chosenRun = $state<string>();
  #chosenVariable = $state.raw<string>();
  #chosenFrame = $state<number>();

  /** The tab of the panel below the model. */
  tab = $state('series');

  /** The last run started, however it ended. */
  readonly latest = $derived(this.#runs.at(-1));
  readonly running = $derived(this.latest?.status === 'running');
  /** The scenario's runs that have results, oldest first. */
  readonly history = $derived(this.#runs.filter(hasResults));
  /** The run on show: the last of those, unless another was chosen. */
  readonly info = $derived(this.history.find(({ id }) => id === this.#chosenRun) ?? this.history.at(-1));
  readonly run = $derived(
    this.#details?.layout && this.#details.id === this.info?.id ? (this.#details as ShownRun) : undefined,
  );
  readonly outdated = $derived(this.info?.outdated ?? false);

  #document = $derived(this.run?.document);
  #ranAs = $derived(this.#document && validateScenario(this.#document));
  /** Whether the run on show is a steady state, whatever the scenario has become since. */
  readonly isSteady = $derived(this.#ranAs?.ok ? isSteady(this.#ranAs.value) : false);
  /** Where observations, limits and named places come from: the scenario now, or as it ran while it has faults. */
  readonly scenario = $derived.by(() => {
    const outcome = editor.validation.ok ? editor.validation : this.#ranAs;
    return outcome?.ok ? outcome.value : undefined;
  });

  /** What is drawn over the run on show. */
  comparisons = $state.raw<Comparison[]>([]);
  /** As text, which is equal from one report of progress to the next and so wakes no chart. */
  #overlaidIds = $derived(
    [...new Set(this.comparisons.flatMap((comparison) => this.runOf(comparison)?.id ?? []))]
      .filter((id) => id !== this.info?.id)
      .join(' '),
  );
  readonly overlaid = $derived(
    this.#overlaid.filter((run): run is ShownRun => run.layout !== null && this.#overlaidIds.includes(run.id)),
  );
  #namesText = $derived(JSON.stringify(editor.scenarios.flatMap((scenario) => runNames(scenario, this.#allRuns))));
  /** By run id. */
  readonly names: ReadonlyMap<string, string> = $derived(new Map(JSON.parse(this.#namesText) as [string, string][]));

  #variableKeys = $derived(this.run?.layout.variables.map(({ kind, id }) => `${kind}:${id}`) ?? []);
  #variable = $derived(Math.max(0, this.#variableKeys.indexOf(this.#chosenVariable ?? '')));
  #frame = $derived.by(() => {
    if (!this.run) return 0;
    const last = this.run.frames - 1;
    // By the end a spill has often left the model, so a finished run opens part of the way through.
    return Math.min(last, this.#chosenFrame ?? (this.run.status === 'running' ? last : Math.round(last / 3)));
  });

  /** An index into the layout's variables. */
  get variable(): number {
    return this.#variable;
  }
  set variable(index: number) {
    this.#chosenVariable = this.#variableKeys[index];
  }

  get frame(): number {
    return this.#frame;
  }
  set frame(index: number) {
    this.#chosenFrame = index;
  }

  /** The finished run that a comparison stands for. */
  runOf(comparison: Comparison): RunInfo | undefined {
    return this.#allRuns.findLast(
      ({ id, scenarioId, status }) =>
        status === 'done' && ('runId' in comparison ? id === comparison.runId : scenarioId === comparison.scenarioId),
    );
  }

  choose(runId: string): void {
    this.#chosenRun = runId;
  }

  /** Keeps `run` and `overlaid` up to date for as long as the calling component lives. */
  follow(): void {
    const runId = $derived(this.info?.id);
    const growing = $derived(this.info?.status === 'running');
    let refreshes = $state(0);
    $effect(() => {
      if (!growing) return;
      const refresh = (): void => {
        if (this.info?.frames !== this.run?.frames) refreshes++;
        timer = setTimeout(refresh, this.#refreshMs());
      };
      let timer = setTimeout(refresh, SHORTEST_REFRESH_MS);
      return () => clearTimeout(timer);
    });
    const version = $derived(`${growing} ${refreshes}`);
    const details = query('run:get', () => (version && runId ? { runId } : undefined));
    $effect(() => void (this.#details = details.answer?.reply));

    const others = queryAll('run:get', () => this.#overlaidIds.split(' ').flatMap((id) => (id ? { runId: id } : [])));
    $effect(() => void (this.#overlaid = others.answers.map(({ reply }) => reply)));
  }

  #refreshMs(): number {
    const values = this.run ? this.run.frames * this.run.layout.stations.length + this.run.layout.cellCount : 0;
    return SHORTEST_REFRESH_MS + Math.min(5000, values / VALUES_PER_MS);
  }

  reset(): void {
    this.#chosenFrame = this.#chosenVariable = this.#chosenRun = undefined;
    this.comparisons = [];
    this.tab = 'series';
    resultsView.reset();
  }

  async start(): Promise<void> {
    if (editor.problems.length > 0) {
      this.tab = 'problems';
      return editor.reveal(editor.problems[0].at);
    }
    if (this.tab === 'problems') this.tab = 'series';
    this.#chosenRun = undefined;
    await call('run:start', { scenarioId: editor.scenarioId });
  }

  async cancel(): Promise<void> {
    if (this.latest) await host.call('run:cancel', { runId: this.latest.id });
  }

  async deleteRuns(runs: readonly RunInfo[]): Promise<void> {
    const title = runs.length === 1 ? 'Delete this run?' : `Delete ${runs.length} runs?`;
    const text = 'Undo does not bring results back. The scenario is kept.';
    if (!(await dialogs.show({ kind: 'question', title, text, answers: ['Delete'] }))) return;
    for (const { id } of runs) await call('run:delete', { runId: id });
  }

  async exportTable(table: ResultTable): Promise<void> {
    if (this.info) announce(await call('export:table', { runId: this.info.id, table }));
  }
}

export const results = new Results();
