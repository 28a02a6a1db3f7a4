import type { AppEvent } from '../../shared/contract.ts';
import type { RunSummary } from '../../shared/results.ts';
import { requireScenario } from '../../shared/scenario/validate.ts';
import type { StoredRun } from '../project/stored-run.ts';
import type { Workspace } from '../project/workspace.ts';
import type { RunListener, WorkerPool } from '../workers/pool.ts';
import { problemsOf } from './problems-of.ts';

const PROGRESS_MS = 90;

/** Carries runs from the worker pool into a workspace, and tells the renderer how they go. */
export class Runner {
  private readonly pool: WorkerPool;
  private readonly emit: (event: AppEvent) => void;
  private readonly active = new Map<StoredRun, { workspace: Workspace; controller: AbortController }>();

  constructor(pool: WorkerPool, emit: (event: AppEvent) => void) {
    this.pool = pool;
    this.emit = emit;
  }

  start(workspace: Workspace, scenarioId: string): StoredRun {
    const { document } = workspace.scenario(scenarioId);
    requireScenario(document);
    const run = workspace.addRun(scenarioId);
    const controller = new AbortController();
    this.active.set(run, { workspace, controller });
    const finish = (summary: RunSummary): void => {
      if (!controller.signal.aborted) run.finish(summary);
      this.end(run);
    };
    this.pool
      .run({ document, fields: 'all' }, this.listenerFor(workspace, run), controller.signal)
      .then(finish)
      .catch((error: unknown) => this.end(run, () => run.abandon('failed', problemsOf(error, 'store the results'))));
    return run;
  }

  cancel(which: (run: StoredRun) => boolean = () => true): void {
    for (const [run, { controller }] of this.active) {
      if (!which(run)) continue;
      controller.abort();
      this.end(run, () => run.abandon('cancelled'));
    }
  }

  private listenerFor(workspace: Workspace, run: StoredRun): RunListener {
    let toldAt = -Infinity;
    return {
      begin: (layout) => run.begin(layout),
      batch: (frames, progress) => {
        run.add(frames, progress);
        if (performance.now() - toldAt < PROGRESS_MS) return;
        toldAt = performance.now();
        this.emit({ type: 'run', run: workspace.runInfo(run) });
      },
    };
  }

  /** Acts once for each run. The renderer hears of the end even if the draft's disk is full. */
  private end(run: StoredRun, tidy?: () => void): void {
    const workspace = this.active.get(run)?.workspace;
    if (!workspace) return;
    this.active.delete(run);
    try {
      tidy?.();
      workspace.updateDraft();
    } catch (error) {
      console.error(error);
    }
    this.emit({ type: 'run', run: workspace.runInfo(run) });
    this.emit({ type: 'project', project: workspace.status() });
  }
}
