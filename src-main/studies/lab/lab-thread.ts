import { Worker } from 'node:worker_threads';
import type { Trial, TrialRequest } from '../../../shared/lab/trial.ts';
import { failure, type Outcome } from '../../../shared/problems.ts';
import { workerScript } from '../../workers/installation.ts';

/** Runs the Method Lab's trials in order on one thread, so that their times compare. */
export class LabThread {
  private worker?: Worker;
  private waiting: ((outcome: Outcome<Trial>) => void)[] = [];

  run(request: TrialRequest): Promise<Outcome<Trial>> {
    (this.worker ??= this.spawn()).postMessage(request);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** Ends the trial under way, and those that wait, with this message. */
  stop(message = 'It was stopped.'): null {
    void this.worker?.removeAllListeners('message').terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(failure(message));
    return null;
  }

  private spawn(): Worker {
    const worker = new Worker(workerScript('src-main/studies/lab/lab-worker.ts'));
    worker.on('message', (outcome: Outcome<Trial>) => this.waiting.shift()?.(outcome));
    return worker.on('error', (error: Error) => {
      if (worker === this.worker) this.stop(`The solver stopped on a fault in Thalweg: ${error.message}`);
    });
  }
}
