import { Worker } from 'node:worker_threads';
import type { Berth, Threads } from '../models/basin/kernels/crew.ts';
import { workerScript } from './installation.ts';

const HELPER_WORKER = workerScript('src-main/workers/helper-worker.ts');

/** The threads that help one run. Close it when the run ends. */
export class HelperThreads implements Threads {
  readonly allowed: () => number;
  private readonly workers: Worker[] = [];

  constructor(allowed: () => number) {
    this.allowed = allowed;
  }

  /** A helper that cannot start is no fault: the solver does its share. */
  start(berth: Berth): void {
    try {
      this.workers.push(new Worker(HELPER_WORKER, { workerData: berth }).on('error', () => {}));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_INIT_FAILED') throw error;
    }
  }

  close(): void {
    for (const worker of this.workers.splice(0)) void worker.terminate();
  }
}
