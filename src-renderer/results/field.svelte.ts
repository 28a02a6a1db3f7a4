import type { Extremes } from '../../shared/extremes.ts';
import { editor } from '../state/editor.svelte.ts';
import { query } from '../state/query.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { shownVariable } from './labels.ts';

/** Values are of every cell of the run, in the unit of the title. */
export interface ShownField extends Extremes {
  /** An index into the layout's variables. */
  variable: number;
  /** The variable and its unit. */
  title: string;
  /** The size of that unit in the variable's own. */
  size: number;
  /** Of `values`, which may be earlier than the slider's where fields were thinned. */
  time: number;
  values: Float32Array;
}

const scaled = (values: Float32Array, size: number): Float32Array =>
  size === 1 ? values : values.map((value) => value / size);

/** The chosen variable at the chosen time and over the run, for as long as `wanted` holds. */
export function followField(wanted: () => boolean = () => true): { readonly current: ShownField | undefined } {
  const runId = $derived(wanted() ? results.run?.id : undefined);
  const frames = $derived(results.run?.frames);
  const field = query('result:field', () =>
    runId ? { runId, variable: results.variable, frame: results.frame } : undefined,
  );
  const extremes = query('result:extremes', () =>
    runId && frames ? { runId, variable: results.variable } : undefined,
  );
  const overRun = $derived.by(() => {
    if (!results.run || !runId || extremes.answer?.request.runId !== runId) return undefined;
    const { request, reply } = extremes.answer;
    const { title, size } = shownVariable(results.run.layout.variables[request.variable], editor.units);
    const { variable } = request;
    return { variable, title, size, least: scaled(reply.least, size), greatest: scaled(reply.greatest, size) };
  });
  const current = $derived.by(() => {
    if (!overRun || !field.answer) return undefined;
    const { request, reply } = field.answer;
    if (request.runId !== runId || request.variable !== overRun.variable) return undefined;
    return { ...overRun, time: reply.time, values: scaled(reply.values, overRun.size) };
  });
  return {
    get current() {
      return current;
    },
  };
}
