import { instantiate, KERNELS, type KernelName, type Kernels, type Memory } from './instance.ts';

/** What a helping thread must pass to `help`. */
export interface Berth {
  memory: Memory;
  board: SharedArrayBuffer;
  thread: number;
}

/** Threads that a solver may borrow. The host provides them, as a solver cannot start any. */
export interface Threads {
  /** How many may work now, the solver's own included. It can change during a run. */
  allowed(): number;
  start(berth: Berth): void;
}

/** Places among the board's counters. */
const [POSTED, UNCLAIMED, HELPED, UNFINISHED, FAILED, ALLOWED, KERNEL, PARTS, VALUE_COUNT] = Array(9).keys();
export { HELPED, POSTED };
const COUNTERS = 16;
const MOST_VALUES = 24;
/** The next job often comes sooner than a sleeping thread could be woken. More would rob a solver on the same core. */
const SPINS = 3000;
/** A job of fewer parts is not shared, and threads are not started for a run that has had fewer parts to share. */
const FEWEST_PARTS = 4;
const PARTS_BEFORE_HIRING = 2000;
/**
 * On a busy machine, a helper that loses its processor holds everyone up. When that has cost this much more than the
 * helpers lately saved, the solver goes on alone for a while. In ms.
 */
const MOST_LOSS = 30;
const TIME_ALONE = 1500;

/** The job in hand. The solver takes parts from the start, and helpers from the end, until they meet. */
class Board {
  readonly counters: Int32Array;
  readonly values: Float64Array;

  constructor(buffer: SharedArrayBuffer) {
    this.counters = new Int32Array(buffer, 0, COUNTERS);
    this.values = new Float64Array(buffer, 4 * COUNTERS);
  }

  /** The job cannot end, nor the board change, between a successful claim and its `finish`. */
  claim(): boolean {
    return Atomics.sub(this.counters, UNCLAIMED, 1) > 0;
  }

  finish(): void {
    if (Atomics.sub(this.counters, UNFINISHED, 1) === 1) Atomics.notify(this.counters, UNFINISHED);
  }

  awaitChange(counter: number, from: number, spins = SPINS): void {
    for (let spin = 0; spin < spins; spin++) if (Atomics.load(this.counters, counter) !== from) return;
    Atomics.wait(this.counters, counter, from);
  }
}

/** The life of a helping thread. It never returns: its host ends it. */
export function help({ memory, board: buffer, thread }: Berth): never {
  const kernels = instantiate(memory);
  const board = new Board(buffer);
  const { counters, values } = board;
  for (;;) {
    const posted = Atomics.load(counters, POSTED);
    const isWanted = thread < Atomics.load(counters, ALLOWED);
    while (isWanted && board.claim()) {
      try {
        const part = counters[PARTS] - 1 - Atomics.add(counters, HELPED, 1);
        kernels[KERNELS[counters[KERNEL]]](thread, part, ...values.subarray(0, counters[VALUE_COUNT]));
      } catch {
        Atomics.store(counters, FAILED, 1);
      }
      board.finish();
    }
    board.awaitChange(POSTED, posted, isWanted ? SPINS : 0);
  }
}

/** Shares the parts of each job among threads. It never waits for one to start: what no helper claims, it does itself. */
export class Crew {
  readonly kernels: Kernels;
  private readonly memory: Memory;
  private readonly threads: Threads | undefined;
  private readonly most: number;
  private readonly buffer = new SharedArrayBuffer(4 * COUNTERS + 8 * MOST_VALUES);
  private readonly board = new Board(this.buffer);
  private size = 1;
  private shareable = 0;
  private saved = 0;
  private aloneUntil = 0;

  constructor(memory: Memory, threads: Threads | undefined, most: number) {
    this.kernels = instantiate(memory);
    this.memory = memory;
    this.threads = threads;
    this.most = most;
  }

  run(name: KernelName, parts: number, values: number[]): void {
    const kernel = this.kernels[name];
    const allowed = this.hire(parts);
    if (allowed === 1) {
      for (let part = 0; part < parts; part++) kernel(0, part, ...values);
      return;
    }
    const { board } = this;
    this.post(name, parts, values, allowed);
    const start = performance.now();
    let own = 0;
    for (; board.claim(); board.finish()) kernel(0, own++, ...values);
    const worked = performance.now() - start;
    for (let left; (left = Atomics.load(board.counters, UNFINISHED)) > 0;) board.awaitChange(UNFINISHED, left);
    if (board.counters[FAILED]) throw new Error(`A helping thread failed in "${name}".`);
    // A solver that was itself held up did few parts, slowly, which is no measure of the others.
    this.weigh(worked * Math.min(allowed, parts / Math.max(1, own)), start);
  }

  /** `alone` is how long the job that began at `start` would have taken without help. */
  private weigh(alone: number, start: number): void {
    const now = performance.now();
    this.saved = Math.min(MOST_LOSS, this.saved + alone - (now - start));
    if (this.saved < -MOST_LOSS) [this.saved, this.aloneUntil] = [0, now + TIME_ALONE];
  }

  /** Gives the number of threads for a job. */
  private hire(parts: number): number {
    if (!this.threads || parts < FEWEST_PARTS || (this.shareable += parts) < PARTS_BEFORE_HIRING) return 1;
    const allowed = Math.min(this.most, this.threads.allowed(), parts >> 1);
    while (this.size < allowed) this.threads.start({ memory: this.memory, board: this.buffer, thread: this.size++ });
    return performance.now() < this.aloneUntil ? 1 : allowed;
  }

  private post(name: KernelName, parts: number, values: number[], allowed: number): void {
    const { counters } = this.board;
    this.board.values.set(values);
    counters[VALUE_COUNT] = values.length;
    counters[KERNEL] = KERNELS.indexOf(name);
    counters[PARTS] = counters[UNFINISHED] = parts;
    counters[HELPED] = 0;
    counters[ALLOWED] = allowed;
    Atomics.store(counters, UNCLAIMED, parts);
    Atomics.add(counters, POSTED, 1);
    Atomics.notify(counters, POSTED);
  }
}
