import type { RunInfo } from '../../shared/contract.ts';

import { results, type ShownRun } from '../state/results.svelte.ts';
import { factorBetween } from './annotations.ts';
import { secondsBetween } from './calendar.ts';
import { variableName } from './labels.ts';

/** A run that a chart draws, and how its numbers become those of the run on show. */
export interface Source {
  run: ShownRun;
  /** Empty where nothing is overlaid. */
  name: string;
  /** An index into its own layout's variables. */
  variable: number;
  factor: number;
  /** Seconds from the start of the run on show to its own. */
  shift: number;
}

export const runName = ({ id }: RunInfo): string => results.names.get(id) ?? '';

/** The run on show and then those overlaid on it, with a note of any that lack the variable. */
export function sourcesOf(shown: ShownRun, variable: number): { sources: Source[]; lacking: string[] } {
  const target = shown.layout.variables[variable];
  const all = [shown, ...results.overlaid].map((run) => {
    const factors = run.layout.variables.map((each) => factorBetween(each, target));
    const own = factors.findIndex((factor) => factor !== undefined);
    const name = results.overlaid.length > 0 ? runName(run) : '';
    const shift = secondsBetween(shown.layout.start, run.layout.start);
    return { run, name, variable: own, factor: factors[own] ?? NaN, shift };
  });
  return {
    sources: all.filter((source) => source.variable >= 0),
    lacking: all
      .filter((source) => source.variable < 0)
      .map(({ name }) => `${name} has no ${variableName(target)} in a comparable unit.`),
  };
}

/** Whether a reply, which may lag, is to what is now asked of a source. */
export const isFrom = (request: { runId: string; variable: number }, { run, variable }: Source): boolean =>
  request.runId === run.id && request.variable === variable;

export const curveName = (subject: string, { name }: Source): string => (name ? `${subject} · ${name}` : subject);
