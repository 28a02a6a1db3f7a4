import type { SpillResponseResult } from '../../../../shared/studies/spill-response.ts';
import type { RunView } from '../run-view.ts';
import type { StudySection } from './section.ts';

export function spillResponseSection(result: SpillResponseResult, run: RunView): StudySection {
  throw new Error('Not written', { cause: [result, run] });
}
