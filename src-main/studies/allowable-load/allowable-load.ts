import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { AllowableLoadResult } from '../../../shared/studies/allowable-load.ts';
import type { StudyContext } from '../study.ts';

export async function findAllowableLoad(
  document: ScenarioDocument,
  context: StudyContext,
): Promise<AllowableLoadResult> {
  throw new Error(`Not written: ${document.name}`, { cause: context });
}
