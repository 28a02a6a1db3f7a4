import type { AllowableLoadResult } from './allowable-load.ts';
import type { CalibrationResult } from './calibration.ts';
import type { SourceTracingResult } from './source-tracing.ts';
import type { SpillResponseResult } from './spill-response.ts';
import type { UncertaintyResult } from './uncertainty.ts';

/** By the key under a scenario's `studies` that holds the study's settings. Results are plain JSON, without NaN. */
export interface StudyResults {
  calibration: CalibrationResult;
  uncertainty: UncertaintyResult;
  allowableLoad: AllowableLoadResult;
  spillResponse: SpillResponseResult;
  sourceTracing: SourceTracingResult;
}

export type StudyKind = keyof StudyResults;

export const STUDY_TITLES: Record<StudyKind, string> = {
  calibration: 'Calibration',
  uncertainty: 'Uncertainty',
  allowableLoad: 'Allowable load',
  spillResponse: 'Spill response',
  sourceTracing: 'Source tracing',
};

export const STUDY_KINDS = Object.keys(STUDY_TITLES) as StudyKind[];
