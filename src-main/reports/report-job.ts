import { Worker } from 'node:worker_threads';
import { Refusal, type Outcome } from '../../shared/problems.ts';
import type { ReportFormat } from '../../shared/report-formats.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StudyKind, StudyResults } from '../../shared/studies/kinds.ts';
import { workerScript } from '../workers/installation.ts';
import type { MapChoice } from './maps/index.ts';
import type { RunResults } from './run-results.ts';

export interface ReportedStudy<K extends StudyKind = StudyKind> {
  kind: K;
  result: StudyResults[K];
  outdated: boolean;
}

/** A scenario without results is run for the report. */
export interface Subject {
  document: ScenarioDocument;
  results?: RunResults;
  studies?: ReportedStudy[];
}

export interface ReportJob {
  format: ReportFormat;
  subject: Subject;
  compared: Subject[];
  accuracy: boolean;
  map?: MapChoice;
}

export interface MadeReport {
  bytes: Uint8Array;
  /** What the user should hear without opening the file. */
  notes: string[];
}

export interface ReportProgress {
  stage: string;
  /** Of the stage. */
  fraction: number;
}

export type ReportMessage = ReportProgress | Outcome<MadeReport>;

const REPORT_WORKER = workerScript('src-main/reports/report-worker.ts');

/** Makes a report on a thread of its own, which alone loads the PDF library and the fonts. */
export function runReportJob(
  job: ReportJob,
  onProgress: (progress: ReportProgress) => void,
  signal: AbortSignal,
): Promise<MadeReport> {
  const worker = new Worker(REPORT_WORKER, { workerData: job });
  const made = new Promise<MadeReport>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.on('message', (message: ReportMessage) => {
      if ('stage' in message) onProgress(message);
      else if (message.ok) resolve(message.value);
      else reject(new Refusal(message.problems));
    });
    worker.on('error', (cause: Error) => {
      const place = job.subject.results ? "Thalweg or in the project's stored results" : 'Thalweg';
      reject(new Error(`The report stopped on a fault in ${place}: ${cause.message}`, { cause }));
    });
    worker.on('exit', () => reject(new Error('The report stopped before it was made.')));
  });
  return made.finally(() => worker.terminate());
}
