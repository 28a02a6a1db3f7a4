import { editor, scenarioName } from '../../state/editor.svelte.ts';
import { results, type Comparison } from '../../state/results.svelte.ts';
import { formatDate } from '../../../shared/units/format.ts';

export interface Candidate {
  key: string;
  label: string;
  group: string;
  comparison: Comparison;
}

const keyOf = (comparison: Comparison): string => JSON.stringify(comparison);

const candidate = (group: string, label: string, comparison: Comparison): Candidate => ({
  key: keyOf(comparison),
  label,
  group,
  comparison,
});

/** The other scenarios, then this scenario's finished runs, latest first. */
export function candidates(): Candidate[] {
  const others = editor.scenarios.filter(({ id }) => id !== editor.scenarioId);
  const runs = results.history.flatMap(({ id, status, startedAt }, index) =>
    status === 'done'
      ? [candidate('Runs of this scenario', `Run ${index + 1}, ${formatDate(startedAt)}`, { runId: id })]
      : [],
  );
  return [
    ...others.map(({ id, document }) => candidate('Scenarios', scenarioName(document), { scenarioId: id })),
    ...runs.reverse(),
  ];
}

export const isOnShow = ({ comparison }: Candidate): boolean =>
  'runId' in comparison && comparison.runId === results.info?.id;

export const isOverlaid = ({ key }: Candidate): boolean => results.comparisons.some((each) => keyOf(each) === key);

export function toggleOverlay(chosen: Candidate): void {
  const others = results.comparisons.filter((each) => keyOf(each) !== chosen.key);
  results.comparisons = isOverlaid(chosen) ? others : [...others, chosen.comparison];
}
