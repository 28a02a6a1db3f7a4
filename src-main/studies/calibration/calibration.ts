import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { CalibrationResult } from '../../../shared/studies/calibration.ts';
import type { StudyContext } from '../study.ts';

export async function calibrate(document: ScenarioDocument, context: StudyContext): Promise<CalibrationResult> {
  throw new Error(`Not written: ${document.name}`, { cause: context });
}
