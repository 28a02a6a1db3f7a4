import { fork, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Refusal } from '../../../shared/problems.ts';
import { workerScript } from '../../workers/installation.ts';
import type { Answer, Order } from './messages.ts';
import type { RunOptions, RunResult, ScenarioDocument } from './thalweg.d.ts';

const NODE_MAJOR = 24;

interface Waiting extends RunOptions {
  resolve(result: RunResult): void;
  reject(error: unknown): void;
}

/** An older Node lacks the WebAssembly instructions of the basin's kernels. */
function solverNode(): string {
  if (Number.parseInt(process.versions.node) >= NODE_MAJOR) return process.execPath;
  const binary = join(dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin/node');
  const packaged = process.platform === 'win32' ? `${binary}.exe` : binary;
  if (existsSync(packaged)) return packaged;
  throw new Error(`Thalweg's own Node ${NODE_MAJOR} is not installed. Run "npm install" with install scripts allowed.`);
}

/** The process that runs a script's scenarios. It stays warm between runs, but keeps the script alive only during one. */
export class SolverProcess {
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  constructor() {
    this.child = fork(workerScript('src-main/hosts/api/api-worker.ts'), {
      execPath: solverNode(),
      // The script's own flags and loaders are meant for another program, and perhaps another Node.
      execArgv: [],
      env: { ...process.env, NODE_OPTIONS: undefined },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child.on('message', (answer: Answer) => this.receive(answer));
    this.child.on('error', (error) => this.fail(error.message));
    this.child.on('exit', (status, signal) => this.fail(`it ended with ${signal ?? `status ${status}`}`));
  }

  async run(document: ScenarioDocument, { signal, onProgress }: RunOptions): Promise<RunResult> {
    const id = ++this.lastId;
    const stop = (): void => this.stop(id, signal?.reason);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting.set(id, { resolve, reject, onProgress });
        this.holdWhileBusy();
        signal?.addEventListener('abort', stop);
        this.child.send({ id, document } satisfies Order);
      });
    } finally {
      signal?.removeEventListener('abort', stop);
      this.waiting.delete(id);
      this.holdWhileBusy();
    }
  }

  private stop(id: number, reason: unknown): void {
    this.waiting.get(id)?.reject(reason);
    this.child.send({ id } satisfies Order);
  }

  private receive(answer: Answer): void {
    const run = this.waiting.get(answer.id);
    try {
      if ('progress' in answer) run?.onProgress?.(answer.progress);
      else if ('fault' in answer) run?.reject(new Error(answer.fault));
      else if (answer.outcome.ok) run?.resolve(answer.outcome.value);
      else run?.reject(new Refusal(answer.outcome.problems));
    } catch (error) {
      this.stop(answer.id, error);
    }
  }

  private fail(cause: string): void {
    this.isAlive = false;
    for (const run of this.waiting.values()) run.reject(new Error(`The solver's process failed: ${cause}.`));
  }

  private holdWhileBusy(): void {
    for (const handle of [this.child, this.child.channel]) handle?.[this.waiting.size > 0 ? 'ref' : 'unref']();
  }
}
