import type { LiveRun } from '../../shared/live.ts';
import { refuse, Refusal } from '../../shared/problems.ts';
import type { RunLayout } from '../../shared/results.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import { counted } from '../../shared/wording.ts';
import { evaluate, type Watcher } from '../studies/study.ts';
import { WorkerPool } from '../workers/pool.ts';

/** A live run crosses to the window whole. */
const MOST_VALUES = 2_000_000;

function checkSize({ frameCount, stations, variables }: RunLayout): void {
  const count = frameCount * stations.length * variables.length;
  if (count <= MOST_VALUES) return;
  const excess = `This gives ${counted(count)} station values, and live mode takes ${counted(MOST_VALUES)}.`;
  refuse('time.outputEvery', `${excess} Make it longer, or use Run.`);
}

const WATCHER: Watcher = { fields: 'none', batch: (_, layout) => checkSize(layout) };

/** Runs one document at a time and stores nothing. It has a thread of its own, whose code stays warm. */
export class LiveRunner {
  private pool?: WorkerPool;
  private screenId?: string;
  private controller = new AbortController();

  /** The run before, if it is still going, is refused. */
  async run(screenId: string, document: ScenarioDocument): Promise<LiveRun> {
    this.stop();
    this.screenId = screenId;
    const pool = (this.pool ??= new WorkerPool({ size: 1 }));
    const { signal } = (this.controller = new AbortController());
    const { layout, summary, times, series } = await evaluate(document, { pool, signal, progress() {} }, WATCHER);
    return {
      layout: { ...layout, geometries: [] },
      summary,
      times,
      series: layout.variables.map((_, variable) => layout.stations.map((_, station) => series(variable, station))),
    };
  }

  stop(screenId = this.screenId): null {
    if (screenId !== this.screenId) return null;
    this.controller.abort(new Refusal([{ path: '', message: 'The live run was stopped before it ended.' }]));
    return null;
  }

  close(): void {
    this.stop();
    void this.pool?.close();
    this.pool = undefined;
  }
}
