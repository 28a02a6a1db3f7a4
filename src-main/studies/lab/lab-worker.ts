import { parentPort } from 'node:worker_threads';
import { Refusal, type Outcome } from '../../../shared/problems.ts';
import { LAB_JOBS, type LabJob } from './lab-jobs.ts';

/** `LabThread.run` has matched the request's type to the job. */
interface Message {
  job: LabJob;
  request: never;
}

/** Anything but a refusal is a fault, and ends the thread. */
function attempt({ job, request }: Message): Outcome<unknown> {
  try {
    return { ok: true, value: LAB_JOBS[job](request) };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, problems: error.problems };
    throw error;
  }
}

parentPort?.on('message', (message: Message) => parentPort?.postMessage(attempt(message)));
