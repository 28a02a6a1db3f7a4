import type { ResultTable, RunDetails } from '../../shared/contract.ts';
import type { RunLayout } from '../../shared/results.ts';
import { editor } from './editor.svelte.ts';
import { announce } from './files.ts';
import { call, host } from './host.ts';
import { project } from './project.svelte.ts';
import { query } from './query.svelte.ts';

/** A run that has frames to show. */
export type ShownRun = RunDetails & { layout: RunLayout };

/** The current scenario's run, and which variable and time of it every view shows. */
class Results {
  #details = $state.raw<RunDetails>();
  #runs = $derived(project.status?.runs.filter(({ scenarioId }) => scenarioId === editor.scenarioId) ?? []);
  #chosenVariable = $state.raw<string>();
  #chosenFrame = $state<number>();

  /** The tab of the panel below the model. */
  tab = $state('series');

  /** The last run started, however it ended. */
  readonly latest = $derived(this.#runs.at(-1));
  readonly running = $derived(this.latest?.status === 'running');
  /** The last run with results. */
  readonly info = $derived(
    this.#runs.findLast(({ status, frames }) => status === 'done' || (status === 'running' && frames > 0)),
  );
  readonly run = $derived(
    this.#details?.layout && this.#details.id === this.info?.id ? (this.#details as ShownRun) : undefined,
  );
  readonly outdated = $derived(this.info?.outdated ?? false);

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

  /** Keeps `run` up to date for as long as the calling component lives. */
  follow(): void {
    const version = $derived(this.info && `${this.info.id} ${this.info.status} ${this.info.frames}`);
    const runId = $derived(this.info?.id);
    const details = query('run:get', () => (version && runId ? { runId } : undefined));
    $effect(() => void (this.#details = details.answer?.reply));
  }

  reset(): void {
    this.#chosenFrame = this.#chosenVariable = undefined;
    this.tab = 'series';
  }

  async start(): Promise<void> {
    if (editor.problems.length > 0) {
      this.tab = 'problems';
      return editor.reveal(editor.problems[0].at);
    }
    if (this.tab === 'problems') this.tab = 'series';
    await call('run:start', { scenarioId: editor.scenarioId });
  }

  async cancel(): Promise<void> {
    if (this.latest) await host.call('run:cancel', { runId: this.latest.id });
  }

  async exportTable(table: ResultTable): Promise<void> {
    if (this.info) announce(await call('export:table', { runId: this.info.id, table }));
  }
}

export const results = new Results();
