import { editor } from '../state/editor.svelte.ts';
import { query } from '../state/query.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { shownVariable } from './labels.ts';

export interface ShownField {
  /** The variable and its unit. */
  title: string;
  /** Of these values, which may be earlier than the slider's where fields were thinned. */
  time: number;
  /** Of every cell of the run, in the unit of the title. */
  values: Float32Array;
}

/** The chosen variable at the chosen time, for as long as `wanted` holds. */
export function followField(wanted: () => boolean = () => true): { readonly current: ShownField | undefined } {
  const runId = $derived(results.run?.id);
  const field = query('result:field', () =>
    runId && wanted() ? { runId, variable: results.variable, frame: results.frame } : undefined,
  );
  const current = $derived.by(() => {
    if (!field.answer || !results.run || field.answer.request.runId !== runId) return undefined;
    const { request, reply } = field.answer;
    const { title, size } = shownVariable(results.run.layout.variables[request.variable], editor.units);
    return { title, time: reply.time, values: reply.values.map((value) => value / size) };
  });
  return {
    get current() {
      return current;
    },
  };
}
