import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { SourceTracingResult } from '../../../shared/studies/source-tracing.ts';
import type { StudyContext } from '../study.ts';

export async function traceSource(document: ScenarioDocument, context: StudyContext): Promise<SourceTracingResult> {
  throw new Error(`Not written: ${document.name}`, { cause: context });
}
