import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { SpillResponseResult } from '../../../shared/studies/spill-response.ts';
import type { StudyContext } from '../study.ts';

export async function planSpillResponse(
  document: ScenarioDocument,
  context: StudyContext,
): Promise<SpillResponseResult> {
  throw new Error(`Not written: ${document.name}`, { cause: context });
}
