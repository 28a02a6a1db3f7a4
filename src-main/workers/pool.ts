import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../shared/problems.ts';
import type { Frame, RunLayout, RunSummary } from '../../shared/results.ts';
import { RUN_WORKER } from './installation.ts';
import { CANCELLED, UNREAD_BATCHES, type Assignment, type Job, type WorkerMessage } from './messages.ts';

/** A cancelled worker that has not finished its step by then is ended, and loses its warm code. */
const CANCEL_GRACE_MS = 250;

/** If one of these throws, the run stops and fails with that error. */
export interface RunListener {
  begin(layout: RunLayout): void;
  batch(frames: Frame[], progress: number): void;
}

interface Task {
  job: Job;
  listener: RunListener;
  signal: AbortSignal;
  resolve(summary: RunSummary): void;
  reject(error: unknown): void;
}

function crash(error?: NodeJS.ErrnoException): Error {
  return error?.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? new Error('The solver ran out of memory. Use larger cells or fewer constituents.')
    : new Error(`The solver stopped on a fault in Thalweg: ${error?.message ?? 'its thread ended'}.`, { cause: error });
}

/** Settles the task, and resolves once the worker is free: to true if it can be used again. */
function perform(worker: Worker, task: Task, share: Int32Array): Promise<boolean> {
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const { promise, resolve: release } = Promise.withResolvers<boolean>();
  let deadline: NodeJS.Timeout | undefined;

  const stop = (reason: unknown): void => {
    task.reject(reason);
    Atomics.store(signals, CANCELLED, 1);
    // It stops listening first, so that a late answer cannot pass a dying worker on to the next run.
    deadline ??= setTimeout(() => void worker.off('message', onMessage).terminate(), CANCEL_GRACE_MS);
  };
  const onAbort = (): void => stop(task.signal.reason);
  const onError = (error: Error): void => task.reject(crash(error));
  const onExit = (): void => {
    task.reject(crash());
    release(false);
  };
  const onMessage = (message: WorkerMessage): void => {
    if (message.type === 'end') {
      if (message.outcome.ok) task.resolve(message.outcome.value);
      else task.reject(new Refusal(message.outcome.problems));
      return release(true);
    }
    try {
      if (signals[CANCELLED]) return;
      if (message.type === 'begin') task.listener.begin(message.layout);
      else task.listener.batch(message.frames, message.progress);
    } catch (error) {
      stop(error);
    } finally {
      if (message.type === 'batch') Atomics.sub(signals, UNREAD_BATCHES, 1);
      Atomics.notify(signals, UNREAD_BATCHES);
    }
  };

  task.signal.addEventListener('abort', onAbort);
  worker.on('message', onMessage).on('error', onError).on('exit', onExit);
  worker.postMessage({ ...task.job, signals, share } satisfies Assignment);
  return promise.finally(() => {
    clearTimeout(deadline);
    task.signal.removeEventListener('abort', onAbort);
    worker.off('message', onMessage).off('error', onError).off('exit', onExit);
  });
}

/** Runs scenarios on threads, which start when first needed and are then kept. */
export class WorkerPool {
  readonly size: number;
  private readonly script: string;
  private readonly workers = new Set<Worker>();
  private idle: Worker[] = [];
  private waiting: Task[] = [];
  private busy = 0;
  private readonly share = new Int32Array(new SharedArrayBuffer(4));

  constructor({ size = availableParallelism(), script = RUN_WORKER } = {}) {
    this.size = size;
    this.script = script;
  }

  /** Rejects with a `Refusal`, with the signal's reason as soon as it aborts, or with an error if the worker crashes. */
  run(job: Job, listener: RunListener, signal: AbortSignal): Promise<RunSummary> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason));
      this.waiting.push({ job, listener, signal, resolve, reject });
      void this.startNext();
    });
  }

  async close(): Promise<void> {
    for (const task of this.waiting.splice(0)) task.reject(new Error('Thalweg closed before the run began.'));
    await Promise.all([...this.workers].map((worker) => worker.terminate()));
  }

  private async startNext(): Promise<void> {
    this.waiting = this.waiting.filter(({ signal }) => !signal.aborted);
    const task = this.busy < this.size ? this.waiting.shift() : undefined;
    if (!task) return;
    this.changeBusy(1);
    try {
      const worker = this.idle.pop() ?? this.spawn();
      if (await perform(worker, task, this.share)) this.idle.push(worker);
    } catch (error) {
      task.reject(error);
    }
    this.changeBusy(-1);
    void this.startNext();
  }

  /** Places that no run fills are lent to the runs under way, so the threads at work never outnumber the places. */
  private changeBusy(by: number): void {
    this.busy += by;
    Atomics.store(this.share, 0, Math.floor(this.size / Math.max(1, this.busy)));
  }

  private spawn(): Worker {
    const worker = new Worker(this.script);
    this.workers.add(worker);
    const forget = (): void => {
      this.workers.delete(worker);
      this.idle = this.idle.filter((other) => other !== worker);
    };
    // Without a listener, a fault in an idle worker would end the whole program.
    return worker.on('error', forget).on('exit', forget);
  }
}
