import { randomUUID } from 'node:crypto';
import { refuse } from '../../shared/problems.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StudyKind } from '../../shared/studies/kinds.ts';
import type { StudyAttempt } from '../../shared/studies/record.ts';
import type { Workspace } from '../project/workspace.ts';
import { runStudy } from '../studies/run-study.ts';
import { VERSION } from '../workers/installation.ts';
import { WorkerPool } from '../workers/pool.ts';
import { problemsOf } from './problems-of.ts';

const PROGRESS_MS = 100;

/** Carries one study at a time into a workspace. It has a pool of its own, so that a run need not wait behind it. */
export class StudyRunner {
  attempt: StudyAttempt | null = null;
  private controller = new AbortController();
  private readonly announce: () => void;

  constructor(announce: () => void) {
    this.announce = announce;
  }

  start(workspace: Workspace, scenarioId: string, kind: StudyKind): null {
    if (this.attempt?.progress) refuse('', 'Another study is under way. Wait for it, or stop it.');
    const attempt = { scenarioId, kind, progress: { stage: 'Starting', fraction: 0 }, problems: [] };
    const { document } = workspace.scenario(scenarioId);
    this.attempt = attempt;
    this.controller = new AbortController();
    this.announce();
    void this.carryOut(attempt, workspace, document);
    return null;
  }

  /** What the study has finished by then is kept. */
  stop(): null {
    this.controller.abort();
    return null;
  }

  /** For when the project closes: nothing is kept. */
  abandon(): void {
    this.attempt = null;
    this.stop();
  }

  private async carryOut(attempt: StudyAttempt, workspace: Workspace, document: ScenarioDocument): Promise<void> {
    const { scenarioId, kind } = attempt;
    const { signal } = this.controller;
    const pool = new WorkerPool();
    const started = new Date();
    let toldAt = -Infinity;
    const progress = (stage: string, fraction: number): void => {
      if (!attempt.progress) return;
      attempt.progress = { stage, fraction };
      if (performance.now() - toldAt < PROGRESS_MS) return;
      toldAt = performance.now();
      this.announce();
    };
    try {
      const result = await runStudy(kind, document, { pool, signal, progress });
      const when = { startedAt: started.toISOString(), elapsed: (Date.now() - started.getTime()) / 1000 };
      if (attempt === this.attempt)
        workspace.putStudy({ id: randomUUID(), scenarioId, kind, ...when, version: VERSION, document, result });
    } catch (error) {
      if (!signal.aborted) attempt.problems = problemsOf(error, 'store the study');
    }
    attempt.progress = null;
    if (attempt === this.attempt) this.announce();
    await pool.close();
  }
}
