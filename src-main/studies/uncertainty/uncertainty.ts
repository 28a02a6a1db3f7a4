import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
import type { StudyContext } from '../study.ts';

export async function runEnsemble(document: ScenarioDocument, context: StudyContext): Promise<UncertaintyResult> {
  throw new Error(`Not written: ${document.name}`, { cause: context });
}
