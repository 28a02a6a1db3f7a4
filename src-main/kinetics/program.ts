import type { Expression } from '../../shared/formula/expression.ts';
import { lanes, type Block } from './block.ts';
import type { Inputs } from './inputs.ts';
import { KERNELS, type Kernel } from './kernels.ts';

// What a value changes with, as bits. It decides how often the value is computed.
const TIME = 1;
const CELL = 2;
const STATE = 4;

interface Register {
  id: number;
  values: Float64Array;
  varies: number;
}

interface Instruction {
  kernel: Kernel;
  out: Float64Array;
  a: Float64Array;
  b: Float64Array;
  c: Float64Array;
}

function run(instructions: readonly Instruction[], count: number): void {
  for (let i = 0; i < instructions.length; i++) {
    const { kernel, out, a, b, c } = instructions[i];
    kernel(count, out, a, b, c);
  }
}

/**
 * Formulas compiled to operations on whole blocks of cells. Built-in and typed rates both run here, and no text is
 * evaluated as JavaScript. Shared terms are computed once, and each term only as often as it can change.
 */
export class Program {
  /** The caller writes these before `evaluate`. */
  readonly states: Float64Array[];
  readonly outputs: Float64Array[];
  private readonly inputs: Inputs;
  private readonly registers = new Map<string, Register>();
  private readonly gathered: { from: Float64Array; into: Float64Array; least: number }[] = [];
  private readonly clocks: { at: (time: number) => number; into: Float64Array }[] = [];
  private readonly perBlock: Instruction[] = [];
  private readonly perTime: Instruction[] = [];
  private readonly perEvaluation: Instruction[] = [];
  /** Values of time alone, computed for one cell, that every cell then needs. */
  private readonly spread: Float64Array[] = [];
  private count = 0;
  private time = NaN;

  constructor(expressions: readonly Expression[], inputs: Inputs, states: readonly string[] = []) {
    this.inputs = inputs;
    this.states = states.map((name) => this.allocate(name, STATE).values);
    this.outputs = expressions.map((expression) => this.forEveryCell(this.register(expression)));
  }

  get usesTime(): boolean {
    return this.clocks.length > 0;
  }

  load(block: Block): void {
    this.count = block.count;
    for (const { from, into, least } of this.gathered) block.gather(from, into, least);
    run(this.perBlock, block.count);
  }

  evaluate(time: number): void {
    if (this.usesTime && time !== this.time) {
      this.time = time;
      for (const { at, into } of this.clocks) into[0] = at(time);
      run(this.perTime, 1);
      for (const values of this.spread) values.fill(values[0]);
    }
    run(this.perEvaluation, this.count);
  }

  private allocate(key: string, varies: number): Register {
    const register = { id: this.registers.size, values: lanes(), varies };
    this.registers.set(key, register);
    return register;
  }

  private forEveryCell({ values, varies }: Register): Float64Array {
    if (varies === TIME && !this.spread.includes(values)) this.spread.push(values);
    return values;
  }

  private input(name: string): Register {
    const input = this.inputs.get(name);
    const register = this.allocate(name, 'at' in input ? TIME : CELL);
    if ('at' in input) this.clocks.push({ at: input.at, into: register.values });
    else this.gathered.push({ from: input.values, into: register.values, least: input.least });
    return register;
  }

  private register(expression: Expression): Register {
    if (expression.kind === 'variable') return this.registers.get(expression.name) ?? this.input(expression.name);
    if (expression.kind === 'number') {
      const key = `= ${expression.value}`;
      const register = this.registers.get(key) ?? this.allocate(key, 0);
      register.values.fill(expression.value);
      return register;
    }
    const operands = expression.operands.map((operand) => this.register(operand));
    const key = `${expression.operation}(${operands.map(({ id }) => id).join()})`;
    return this.registers.get(key) ?? this.emit(key, KERNELS[expression.operation], operands);
  }

  private emit(key: string, kernel: Kernel, operands: Register[]): Register {
    const register = this.allocate(
      key,
      operands.reduce((bits, { varies }) => bits | varies, 0),
    );
    const uniform = register.varies === TIME;
    const [a, b = a, c = a] = operands.map((operand) => (uniform ? operand.values : this.forEveryCell(operand)));
    const stage = uniform ? this.perTime : register.varies & (TIME | STATE) ? this.perEvaluation : this.perBlock;
    stage.push({ kernel, out: register.values, a, b, c });
    return register;
  }
}
