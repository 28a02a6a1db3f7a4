import { BLOCK_SIZE } from '../block.ts';
import { scratchMemory, WasmLoop, type Instruction } from './wasm-loop.ts';

/** A result within a `VectorCode`. */
export type Value = number;

/** A value for each cell of a block, which the caller writes before a run or reads after it. */
export interface Lane {
  address: number;
  values: Float64Array;
}

/** Room in the memory for numbers that are the same in every cell, each held twice. The lanes follow. */
const UNIFORM_ROOM = 8192;

/** Arithmetic on a block of cells, compiled to WebAssembly. Equal terms are computed once. */
export class VectorCode {
  private readonly memory = scratchMemory() ?? new Float64Array(0);
  private readonly loop = new WasmLoop();
  private readonly known = new Map<string | number, Value>();
  private readonly uniforms: number[] = [];
  private laneEnd = UNIFORM_ROOM;
  private compiled: ((bytes: number) => void) | undefined;

  apply(instruction: Instruction, ...operands: Value[]): Value {
    const key = instruction + operands.join();
    if (!this.known.has(key)) this.known.set(key, this.loop.apply(instruction, operands));
    return this.known.get(key)!;
  }

  constant(number: number): Value {
    if (!this.known.has(number)) this.known.set(number, this.uniform(number).value);
    return this.known.get(number)!;
  }

  /** A number that is the same in every cell, and that `set` changes until the next `prepare`. */
  uniform(first = 0): { value: Value; set(number: number): void } {
    const { memory } = this;
    const address = this.uniforms.push(first, first) - 2;
    return {
      value: this.loop.load(address, false),
      set(number) {
        memory[address] = memory[address + 1] = number;
      },
    };
  }

  lane(): Lane {
    const address = this.laneEnd;
    this.laneEnd += BLOCK_SIZE;
    return { address, values: this.memory.subarray(address, this.laneEnd) };
  }

  read({ address }: Lane): Value {
    return this.loop.load(address, true);
  }

  write(value: Value, lane = this.lane()): Float64Array {
    this.loop.store(lane.address, value);
    return lane.values;
  }

  /** Σ factor × value. */
  combine(terms: readonly (readonly [factor: number, value: Value])[]): Value {
    let sum: Value | undefined;
    for (const [factor, value] of terms) {
      const term = Math.abs(factor) === 1 ? value : this.apply('*', this.constant(Math.abs(factor)), value);
      if (sum === undefined) sum = factor < 0 ? this.apply('negate', term) : term;
      else sum = this.apply(factor < 0 ? '-' : '+', sum, term);
    }
    return sum ?? this.constant(0);
  }

  /** Whether the code can be run. */
  finish(): boolean {
    if (this.uniforms.length <= UNIFORM_ROOM && this.laneEnd <= this.memory.length) this.compiled = this.loop.compile();
    return this.compiled !== undefined;
  }

  /** Takes the memory over from any other code. */
  prepare(): void {
    const { memory, uniforms } = this;
    for (let at = 0; at < uniforms.length; at++) memory[at] = uniforms[at];
  }

  run(cells: number): void {
    this.compiled!(8 * cells);
  }
}
