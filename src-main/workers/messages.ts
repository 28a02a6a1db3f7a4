import type { Outcome } from '../../shared/problems.ts';
import type { Frame, RunLayout, RunSummary } from '../../shared/results.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';

export interface Job {
  document: ScenarioDocument;
  /** Which frames carry whole-model fields. */
  fields: 'all' | 'last' | 'none';
}

/** Positions in `signals`, which both threads share: a busy worker reads no messages. */
export const CANCELLED = 0;
export const UNREAD_BATCHES = 1;

export interface Assignment extends Job {
  signals: Int32Array;
  /** One number, which the pool keeps up to date: the threads that each of its runs may use. */
  share: Int32Array;
}

export type WorkerMessage =
  | { type: 'begin'; layout: RunLayout }
  | { type: 'batch'; frames: Frame[]; progress: number }
  | { type: 'end'; outcome: Outcome<RunSummary> };
