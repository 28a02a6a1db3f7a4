import type { Grid } from '../../../../shared/scenario/basin-values.ts';
import { Crew, type Threads } from './crew.ts';
import { createMemory, PAGE, type KernelName, type Kernels } from './instance.ts';

const MOST_THREADS = 8;
/** A thread needs this many rows and columns to itself to be of use, and to be worth its scratch space. */
const LINES_PER_THREAD = 32;
const CACHE_LINE = 64;
/** Zeros between arrays, which a pair may overrun, and which keep arrays of one size off each other's cache sets. */
const GAP = 5 * CACHE_LINE;

const aligned = (bytes: number): number => Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;

/** A number, or an array of the workspace, which is passed as its address. `undefined` is address 0. */
export type Argument = number | ArrayBufferView | undefined;

function valueOf(argument: Argument): number {
  if (typeof argument !== 'object') return argument ?? 0;
  if (argument.buffer instanceof ArrayBuffer) throw new TypeError('A kernel was given an array outside its workspace.');
  return argument.byteOffset;
}

/** The memory that a basin shares with its kernels and their threads. Arrays start as zeros, and last as long as it does. */
export class Workspace {
  readonly kernels: Kernels;
  readonly mostThreads: number;
  /** The bytes from one field to the next, when they are made one after another. */
  readonly pitch: number;
  private readonly grid: Grid;
  /**
   * The garbage collector does not count shared memory, and would let that of a thousand finished runs pile up.
   * It does count the ballast, which is never touched and so takes no room.
   */
  private readonly memory = Object.assign(createMemory(), { ballast: new ArrayBuffer(0) });
  private readonly crew: Crew;
  private used = PAGE;

  constructor(grid: Grid, threads?: Threads) {
    const fitting = Math.floor(Math.min(grid.columns, grid.rows) / LINES_PER_THREAD);
    this.grid = grid;
    this.mostThreads = threads ? Math.max(1, Math.min(MOST_THREADS, fitting)) : 1;
    this.crew = new Crew(this.memory, threads, this.mostThreads);
    this.kernels = this.crew.kernels;
    this.pitch = aligned(8 * (grid.rows + 2) * grid.columns) + GAP;
  }

  /** Shared memory stays in place as it grows, so earlier arrays remain valid. Pages cost nothing until they are used. */
  private reserve(bytes: number): number {
    const address = this.used;
    this.used += aligned(bytes) + GAP;
    const { byteLength } = this.memory.buffer;
    if (this.used > byteLength) this.memory.grow(Math.ceil((this.used - byteLength) / PAGE));
    if (this.used > this.memory.ballast.byteLength) this.memory.ballast = new ArrayBuffer(2 * this.used);
    return address;
  }

  doubles(length: number): Float64Array {
    const address = this.reserve(8 * length);
    return new Float64Array(this.memory.buffer, address, length);
  }

  singles(length: number): Float32Array {
    const address = this.reserve(4 * length);
    return new Float32Array(this.memory.buffer, address, length);
  }

  integers(length: number): Int32Array {
    const address = this.reserve(4 * length);
    return new Int32Array(this.memory.buffer, address, length);
  }

  /** A value for each cell, with a row of zeros out of sight at each end, so that every cell has four neighbours. */
  field(values: ArrayLike<number> = []): Float64Array {
    const { columns, rows } = this.grid;
    const field = this.doubles((rows + 2) * columns).subarray(columns, (rows + 1) * columns);
    field.set(values);
    return field;
  }

  copy(values: Float64Array): Float64Array {
    const copy = this.doubles(values.length);
    copy.set(values);
    return copy;
  }

  /** Calls a kernel that writes `flows`, face by face. */
  runOnFaces(kernel: KernelName, flows: Float64Array, ...values: Argument[]): void {
    this.run(kernel, Math.ceil(flows.length / this.kernels.FACES.value), flows, flows.length, ...values);
  }

  /** Calls a kernel for each of `parts`, on as many threads as are to be had. */
  run(kernel: KernelName, parts: number, ...values: Argument[]): void {
    this.crew.run(kernel, parts, values.map(valueOf));
  }
}
