import type { Problem } from '../problems.ts';
import type { ScenarioDocument } from '../scenario/validate.ts';
import type { StudyKind, StudyResults } from './kinds.ts';

/** A finished study, as a project keeps it. */
export interface StudyRecord<K extends StudyKind = StudyKind> {
  id: string;
  scenarioId: string;
  kind: K;
  /** ISO 8601. */
  startedAt: string;
  /** Wall-clock seconds. */
  elapsed: number;
  /** The version of Thalweg that made it. */
  version: string;
  /** The scenario exactly as it was studied. */
  document: ScenarioDocument;
  result: StudyResults[K];
}

/** `outdated` is set when the scenario, the study's settings or the observations that it used have changed since. */
export type StudyInfo = Omit<StudyRecord, 'document' | 'result'> & { outdated: boolean };

/** The latest attempt at a study: under way while it has `progress`, and failed if it has `problems`. */
export interface StudyAttempt {
  scenarioId: string;
  kind: StudyKind;
  /** `fraction` is of the stage. */
  progress: { stage: string; fraction: number } | null;
  problems: Problem[];
}
