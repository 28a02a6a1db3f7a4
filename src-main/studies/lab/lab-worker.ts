import { parentPort } from 'node:worker_threads';
import type { Trial, TrialRequest } from '../../../shared/lab/trial.ts';
import { Refusal, type Outcome } from '../../../shared/problems.ts';
import { runTrial } from './run-trial.ts';

/** Anything but a refusal is a fault, and ends the thread. */
function attempt(request: TrialRequest): Outcome<Trial> {
  try {
    return { ok: true, value: runTrial(request) };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, problems: error.problems };
    throw error;
  }
}

parentPort?.on('message', (request: TrialRequest) => parentPort?.postMessage(attempt(request)));
