import type { AllowableLoadResult } from '../../../../shared/studies/allowable-load.ts';
import type { RunView } from '../run-view.ts';
import type { StudySection } from './section.ts';

export function allowableLoadSection(result: AllowableLoadResult, run: RunView): StudySection {
  throw new Error('Not written', { cause: [result, run] });
}
