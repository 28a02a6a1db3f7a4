import { SvelteMap } from 'svelte/reactivity';
import type { StudyKind, StudyResults } from '../../shared/studies/kinds.ts';
import type { StudyRecord } from '../../shared/studies/record.ts';
import { writtenSettings } from '../../shared/studies/settings.ts';
import { locate } from '../document/problem-paths.ts';
import { editor } from '../state/editor.svelte.ts';
import { call, host } from '../state/host.ts';
import { project } from '../state/project.svelte.ts';

/** The studies of the scenario that is being edited. */
class Studies {
  /** The one in view. */
  kind = $state<StudyKind>('calibration');
  readonly #records = new SvelteMap<string, StudyRecord>();
  #asked = new Set<string>();
  readonly #faults = new SvelteMap<string, string>();

  readonly stored = $derived(
    project.status?.studies.filter(({ scenarioId }) => scenarioId === editor.scenarioId) ?? [],
  );
  readonly info = $derived(this.stored.find(({ kind }) => kind === this.kind));
  readonly record = $derived(this.info && this.#records.get(this.info.id));
  /** Why the stored findings cannot be shown. */
  readonly fault = $derived(this.info && this.#faults.get(this.info.id));
  /** The settings in view, as they are written. */
  readonly settings = $derived(writtenSettings(editor.document, this.kind));

  /** The latest attempt, if it was at the study in view. */
  readonly attempt = $derived.by(() => {
    const attempt = project.attempt;
    return attempt?.scenarioId === editor.scenarioId && attempt.kind === this.kind ? attempt : undefined;
  });
  readonly problems = $derived(locate(this.attempt?.problems ?? [], editor.document));

  /** A study's result, unless it is outdated. */
  current<K extends StudyKind>(kind: K): StudyResults[K] | undefined {
    const info = this.stored.find((each) => each.kind === kind && !each.outdated);
    return info && (this.#records.get(info.id)?.result as StudyResults[K] | undefined);
  }

  /** Call while a component starts: keeps the records of `stored` at hand for as long as it lives. */
  follow(): void {
    $effect(() => {
      for (const { id } of this.stored) void this.#fetch(id);
    });
  }

  start = (): Promise<unknown> => call('study:start', { scenarioId: editor.scenarioId, kind: this.kind });
  stop = (): Promise<unknown> => call('study:stop', {});
  delete = (studyId: string): Promise<unknown> => call('study:delete', { studyId });

  async #fetch(studyId: string): Promise<void> {
    if (this.#asked.has(studyId)) return;
    this.#asked.add(studyId);
    const outcome = await host.call('study:get', { studyId });
    if (outcome.ok) this.#records.set(studyId, outcome.value);
    else {
      this.#asked.delete(studyId);
      this.#faults.set(studyId, outcome.problems[0].message);
    }
  }
}

export const studies = new Studies();
