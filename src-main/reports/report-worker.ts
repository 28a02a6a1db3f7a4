import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../../shared/problems.ts';
import { makeReport } from './make-report.ts';
import type { ReportJob, ReportMessage } from './report-job.ts';

const PROGRESS_MS = 100;

const send = (message: ReportMessage): void => parentPort?.postMessage(message);
let told = { stage: '', at: 0 };

function tell(stage: string, fraction: number): void {
  if (stage === told.stage && performance.now() - told.at < PROGRESS_MS) return;
  told = { stage, at: performance.now() };
  send({ stage, fraction });
}

try {
  send({ ok: true, value: await makeReport(workerData as ReportJob, tell) });
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  send({ ok: false, problems: error.problems });
}
