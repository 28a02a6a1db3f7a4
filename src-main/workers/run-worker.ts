import { parentPort, type MessagePort } from 'node:worker_threads';
import { failure, Refusal, type Outcome } from '../../shared/problems.ts';
import type { Frame, RunLayout, RunSummary } from '../../shared/results.ts';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate, type RunSink } from '../models/simulate.ts';
import { HelperThreads } from './helper-threads.ts';
import { CANCELLED, UNREAD_BATCHES, type Assignment, type WorkerMessage } from './messages.ts';
import { tidyMemory } from './tidy-memory.ts';

const BATCH_MS = 100;
const BATCH_BYTES = 4_000_000;
const BATCH_FRAMES = 2000;
/** The solver waits when this many batches are unread, so a slow disk cannot fill the memory. */
const MOST_UNREAD = 4;

const port = parentPort as MessagePort;
const send = (message: WorkerMessage, transfer: ArrayBuffer[] = []): void => port.postMessage(message, transfer);

class BatchingSink implements RunSink {
  private readonly assignment: Assignment;
  private frames: Frame[] = [];
  private bytes = 0;
  private framesLeft = 0;
  private fraction = 0;
  private sentAt = performance.now();

  constructor(assignment: Assignment) {
    this.assignment = assignment;
  }

  get wantsFields(): boolean {
    const { fields } = this.assignment;
    return fields === 'all' || (fields === 'last' && this.framesLeft === 1);
  }

  begin(layout: RunLayout): void {
    this.framesLeft = layout.frameCount;
    send({ type: 'begin', layout });
  }

  frame(frame: Frame): void {
    this.frames.push(frame);
    this.framesLeft--;
    this.bytes += (frame.fields ?? []).reduce((sum, field) => sum + field.byteLength, frame.stations.byteLength);
    if (this.bytes >= BATCH_BYTES || this.frames.length >= BATCH_FRAMES || this.framesLeft === 0) this.flush();
  }

  progress(fraction: number): void {
    this.fraction = fraction;
    if (Atomics.load(this.assignment.signals, CANCELLED)) throw new Refusal([]);
    if (performance.now() - this.sentAt >= BATCH_MS) this.flush();
  }

  private flush(): void {
    const { signals } = this.assignment;
    Atomics.wait(signals, UNREAD_BATCHES, MOST_UNREAD);
    Atomics.add(signals, UNREAD_BATCHES, 1);
    const arrays = this.frames.flatMap(({ stations, fields = [] }) => [stations, ...fields]);
    const large = arrays.filter(({ byteLength }) => byteLength > 4096).map(({ buffer }) => buffer as ArrayBuffer);
    send({ type: 'batch', frames: this.frames, progress: this.fraction }, large);
    this.frames = [];
    this.bytes = 0;
    this.sentAt = performance.now();
  }
}

/** Anything but a refusal is a fault, and ends the thread. */
function run(assignment: Assignment): Outcome<RunSummary> {
  const threads = new HelperThreads(() => Atomics.load(assignment.share, 0));
  try {
    return { ok: true, value: simulate(requireScenario(assignment.document), new BatchingSink(assignment), threads) };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, problems: error.problems };
    if (error instanceof RangeError && /allocation failed|^WebAssembly/.test(error.message)) {
      return failure('The model does not fit in memory. Use larger cells or fewer constituents.');
    }
    throw error;
  } finally {
    threads.close();
  }
}

port.on('message', (assignment: Assignment) => {
  send({ type: 'end', outcome: run(assignment) });
  tidyMemory();
});
