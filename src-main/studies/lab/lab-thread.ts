import { Worker } from 'node:worker_threads';
import { failure, Refusal, type Outcome } from '../../../shared/problems.ts';
import { workerScript } from '../../workers/installation.ts';
import type { LabJob, LabReply, LabRequest } from './lab-jobs.ts';

/** Runs the Method Lab's jobs in order on one thread, so that their times compare. */
export class LabThread {
  private worker?: Worker;
  private waiting: ((outcome: Outcome<never>) => void)[] = [];

  /** Rejects with a `Refusal` if the job is refused or stopped. */
  async run<Job extends LabJob>(job: Job, request: LabRequest<Job>): Promise<LabReply<Job>> {
    (this.worker ??= this.spawn()).postMessage({ job, request });
    const outcome = await new Promise<Outcome<LabReply<Job>>>((resolve) => this.waiting.push(resolve));
    if (!outcome.ok) throw new Refusal(outcome.problems);
    return outcome.value;
  }

  /** Ends the job under way, and those that wait, with this message. */
  stop(message = 'It was stopped.'): null {
    void this.worker?.removeAllListeners('message').terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(failure(message));
    return null;
  }

  private spawn(): Worker {
    const worker = new Worker(workerScript('src-main/studies/lab/lab-worker.ts'));
    worker.on('message', (outcome: Outcome<never>) => this.waiting.shift()?.(outcome));
    return worker.on('error', (error: Error) => {
      if (worker === this.worker) this.stop(`The solver stopped on a fault in Thalweg: ${error.message}`);
    });
  }
}
