import { SvelteMap } from 'svelte/reactivity';
import type { LiveRun } from '../../shared/live.ts';
import type { Outcome } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { observationsOf } from '../../shared/series/observed.ts';
import { uncapitalised } from '../../shared/studies/find-inputs.ts';
import { editor } from '../state/editor.svelte.ts';
import { host } from '../state/host.ts';
import { Chaser, type Answer } from './chaser.ts';
import { coefficientAt, startingPaths, withValue, type Written } from './coefficients.ts';

type LiveAnswer = Answer<Loose, Outcome<LiveRun>>;

/** The paths that have sliders, by scenario. They outlive the screen, but are no part of the project. */
const chosenPaths = new SvelteMap<string, string[]>();

const runOf = (answer: LiveAnswer | undefined): LiveRun | undefined =>
  answer?.result.ok ? answer.result.value : undefined;

/** Runs the scenario whenever it changes, for as long as the component that made this lives. */
export class Live {
  /** What the ghost curves show. */
  start = $state.raw(editor.document);
  /** A slider's value until it is let go. */
  dragged = $state.raw<{ path: string; written: Written }>();
  isSlow = $state(false);

  readonly #offered = startingPaths(this.start, editor.validation.ok ? observationsOf(editor.validation.value) : []);
  /** It may be of values that the sliders have left: see `isCurrent`. */
  answer = $state.raw<LiveAnswer>();
  #atStart = $state.raw<LiveAnswer>();

  readonly document = $derived(
    this.dragged ? withValue(editor.document, this.dragged.path, this.dragged.written) : editor.document,
  );
  readonly isCurrent = $derived(this.answer?.question === this.document);
  readonly run = $derived(runOf(this.answer));
  readonly problems = $derived(this.answer?.result.ok === false ? this.answer.result.problems : []);
  readonly ghost = $derived(this.answer?.question === this.start ? undefined : runOf(this.#atStart));
  /** Where observations and limits come from. No slider changes them. */
  readonly scenario = $derived.by(() => {
    const outcome = editor.validation.ok ? editor.validation : validateScenario(this.answer?.question);
    return outcome.ok ? outcome.value : undefined;
  });

  /** A ghost that a quick drag has cut short is run once the present values have their curves. */
  constructor() {
    const screenId = crypto.randomUUID();
    const chaser = new Chaser((document: Loose) => host.call('live:run', { screenId, document }), {
      answered: (answer) => {
        if (answer.question === this.start) this.#atStart = answer;
        if (!this.isCurrent) this.answer = answer;
      },
      paced: (isSlow) => (this.isSlow = isSlow),
    });
    $effect(() => chaser.want(this.isCurrent ? (this.#atStart ? undefined : this.start) : this.document));
    $effect(() => () => void (chaser.abandon() && host.call('live:stop', { screenId })));
  }

  get paths(): string[] {
    return chosenPaths.get(editor.scenarioId) ?? this.#offered;
  }
  set paths(paths: string[]) {
    chosenPaths.set(editor.scenarioId, paths);
  }

  /** Makes one edit of the drag. It is the very document that was run, so nothing is run again. */
  release(): void {
    const { dragged, document } = this;
    const title = dragged && coefficientAt(editor.document, dragged.path)?.title;
    this.dragged = undefined;
    if (title) editor.apply({ label: `Change ${uncapitalised(title)}`, document });
  }

  /** The present curves become the ghost. */
  pin(): void {
    this.#atStart = this.isCurrent ? this.answer : undefined;
    this.start = editor.document;
  }

  revert(): void {
    editor.apply({ label: 'Go back to the start', document: this.start });
  }
}
