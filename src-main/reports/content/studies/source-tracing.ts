import type { SourceTracingResult } from '../../../../shared/studies/source-tracing.ts';
import type { RunView } from '../run-view.ts';
import type { StudySection } from './section.ts';

export function sourceTracingSection(result: SourceTracingResult, run: RunView): StudySection {
  throw new Error('Not written', { cause: [result, run] });
}
