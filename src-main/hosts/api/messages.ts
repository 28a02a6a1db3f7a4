import type { Outcome } from '../../../shared/problems.ts';
import type { RunResult, ScenarioDocument } from './thalweg.d.ts';

/** An order without a document stops the run of that id. */
export interface Order {
  id: number;
  document?: ScenarioDocument;
}

export type Answer = { id: number } & ({ progress: number } | { outcome: Outcome<RunResult> } | { fault: string });
