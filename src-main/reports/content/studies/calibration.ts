import type { CalibrationResult } from '../../../../shared/studies/calibration.ts';
import type { RunView } from '../run-view.ts';
import type { StudySection } from './section.ts';

export function calibrationSection(result: CalibrationResult, run: RunView): StudySection {
  throw new Error('Not written', { cause: [result, run] });
}
