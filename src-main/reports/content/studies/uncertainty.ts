import type { UncertaintyResult } from '../../../../shared/studies/uncertainty.ts';
import type { RunView } from '../run-view.ts';
import type { StudySection } from './section.ts';

export function uncertaintySection(result: UncertaintyResult, run: RunView): StudySection {
  throw new Error('Not written', { cause: [result, run] });
}
