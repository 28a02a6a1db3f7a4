/** The binary format of WebAssembly, as far as one loop over pairs of doubles needs it. */

/** The instructions that follow the prefix. */
const SIMD = {
  load: 0x00,
  store: 0x0b,
  '==': 0x47,
  '!=': 0x48,
  '<': 0x49,
  '>': 0x4a,
  '<=': 0x4b,
  '>=': 0x4c,
  and: 0x4e,
  or: 0x50,
  select: 0x52,
  shiftLeft: 0xcb,
  shiftRight: 0xcd,
  addBits: 0xce,
  abs: 0xec,
  negate: 0xed,
  sqrt: 0xef,
  '+': 0xf0,
  '-': 0xf1,
  '*': 0xf2,
  '/': 0xf3,
  min: 0xf4,
  max: 0xf5,
  /** Faster than `min` and `max`, and they give the first operand if either is NaN. */
  lesser: 0xf6,
  greater: 0xf7,
} as const;

export type Instruction = keyof typeof SIMD;

const [BLOCK_END, LOOP, BRANCH_IF, NO_RESULT] = [0x0b, 0x03, 0x0d, 0x40];
const [GET, SET, TEE] = [0x20, 0x21, 0x22];
const [INTEGER, INTEGER_ADD, INTEGER_BELOW] = [0x41, 0x6a, 0x49];
const [I32, V128, FUNCTION] = [0x7f, 0x7b, 0x60];
/** The function's first two locals: its argument, which is the offset to stop at, and the offset reached, in bytes. */
const [END, OFFSET] = [0, 1];
const [PREFIX, ALIGNMENT] = [0xfd, 4];
/** Rates are long chains of operations that each wait for the last, so this many pairs of cells go side by side. */
const PAIRS = 2;
const MANTISSA_BITS = 52;
const PAGES = 16;
/** A study runs one set of reactions thousands of times, with other numbers but the same code. */
const LOOPS_KEPT = 64;

type Loop = (bytes: number) => void;

/** Node's types leave this global out. It is absent where a process may not compile code. */
interface Engine {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Loop } };
  validate(bytes: Uint8Array): boolean;
}

const engine = (globalThis as { WebAssembly?: Engine }).WebAssembly;
const loops = new Map<string, Loop>();
let memory: { buffer: ArrayBuffer } | undefined;

const unsigned = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >> 7)]);
const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, entry: number[]): number[] => [id].concat(sized([1].concat(entry)));

/** The one memory of this thread. Every loop uses it as scratch, so nothing in it outlasts a sweep of the cells. */
export function scratchMemory(): Float64Array | undefined {
  memory ??= engine && new engine.Memory({ initial: PAGES });
  return memory && new Float64Array(memory.buffer);
}

/** Straight-line code for a few cells, in which each result is a new local. Addresses count doubles. */
export class WasmLoop {
  private readonly code: number[] = [];
  private results = 0;

  apply(instruction: Instruction, operands: readonly number[]): number {
    return this.forEachPair((pair) => {
      for (const operand of operands) this.push(GET, operand + pair);
      if (instruction === 'shiftLeft' || instruction === 'shiftRight') this.push(INTEGER, MANTISSA_BITS);
      this.push(PREFIX, SIMD[instruction]);
    });
  }

  /** Numbers that move along with the cells, or else a pair that stays. */
  load(address: number, moves: boolean): number {
    return this.forEachPair((pair) => {
      this.code.push(...(moves ? [GET, OFFSET] : [INTEGER, 0]), PREFIX, SIMD.load);
      this.push(ALIGNMENT, 8 * address + (moves ? 16 * pair : 0));
    });
  }

  store(address: number, result: number): void {
    for (let pair = 0; pair < PAIRS; pair++) {
      this.push(GET, OFFSET);
      this.push(GET, result + pair);
      this.push(PREFIX, SIMD.store);
      this.push(ALIGNMENT, 8 * address + 16 * pair);
    }
  }

  private push(byte: number, argument: number): void {
    this.code.push(byte);
    for (; argument >= 128; argument >>= 7) this.code.push((argument & 127) | 128);
    this.code.push(argument);
  }

  /** Returns the first of the locals that keep what `compute` leaves. */
  private forEachPair(compute: (pair: number) => void): number {
    const first = OFFSET + 1 + PAIRS * this.results++;
    for (let pair = 0; pair < PAIRS; pair++) {
      compute(pair);
      this.push(SET, first + pair);
    }
    return first;
  }

  /** Undefined if the engine will not have it: too long, or a processor without these instructions. */
  compile(): Loop | undefined {
    const key = this.code.join();
    if (loops.has(key)) return loops.get(key);
    const bytes = this.module();
    if (!engine?.validate(bytes)) return undefined;
    const { run } = new engine.Instance(new engine.Module(bytes), { host: { memory } }).exports;
    if (loops.size === LOOPS_KEPT) loops.clear();
    loops.set(key, run);
    return run;
  }

  private module(): Uint8Array {
    const next = [GET, OFFSET, INTEGER, 16 * PAIRS, INTEGER_ADD, TEE, OFFSET, GET, END, INTEGER_BELOW, BRANCH_IF, 0];
    const locals = [2, 1, I32, ...unsigned(PAIRS * this.results), V128];
    const body = locals.concat([LOOP, NO_RESULT], this.code, next, [BLOCK_END, BLOCK_END]);
    const [TYPES, IMPORTS, FUNCTIONS, EXPORTS, CODE] = [1, 2, 3, 7, 10];
    return Uint8Array.from(
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(TYPES, [FUNCTION, 1, I32, 0]),
        section(IMPORTS, [...name('host'), ...name('memory'), 2, 0, PAGES]),
        section(FUNCTIONS, [0]),
        section(EXPORTS, [...name('run'), 0, 0]),
        section(CODE, sized(body)),
      ),
    );
  }
}
