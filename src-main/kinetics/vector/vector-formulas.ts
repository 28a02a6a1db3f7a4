import { compile } from '../../../shared/formula/compile.ts';
import type { Expression, Operation } from '../../../shared/formula/expression.ts';
import { apply, variablesOf } from '../algebra.ts';
import type { Block } from '../block.ts';
import type { Inputs, TimeInput } from '../inputs.ts';
import { exponential, logarithm } from './elementary.ts';
import { VectorCode, type Value } from './vector-code.ts';

/** Whole powers up to this are multiplied out, which also serves a negative base. */
const MOST_FACTORS = 8;

/** The terms that depend on time alone, at one instant of a step. */
export class Instant {
  readonly terms = new Map<string, { value: Value; update(time: number): void }>();

  set(time: number): void {
    for (const term of this.terms.values()) term.update(time);
  }
}

/**
 * Formulas as vector code. Wherever that has no answer of its own, as for the power of a negative number, it gives
 * NaN, and the caller turns to the plain `Program`.
 */
export class VectorFormulas {
  readonly code = new VectorCode();
  private readonly inputs: Inputs;
  private readonly gathered = new Map<string, { from: Float64Array; into: Float64Array; value: Value }>();
  private isComplete = true;

  constructor(inputs: Inputs) {
    this.inputs = inputs;
  }

  /** `states` stand in for the inputs of the same names. */
  value(expression: Expression, states: ReadonlyMap<string, Value>, instant: Instant): Value {
    if (expression.kind === 'number') return this.code.constant(expression.value);
    if (this.isOfTime(expression)) return this.ofTime(expression, instant);
    if (expression.kind === 'variable') return states.get(expression.name) ?? this.ofCell(expression.name);
    const { operation, operands } = expression;
    const of = (operand: Expression): Value => this.value(operand, states, instant);
    if (operation !== '^') return this.operate(operation, operands.map(of));
    const [base, exponent] = operands;
    const times = exponent.kind === 'number' && Number.isInteger(exponent.value) ? exponent.value : 0;
    if (times < 1 || times > MOST_FACTORS) {
      return exponential(this.code, this.code.apply('*', of(exponent), of(apply('log', base))));
    }
    return Array.from({ length: times }, () => of(base)).reduce((product, next) => this.code.apply('*', product, next));
  }

  /** An input that has a value in each cell, no lower than rates may read it. */
  ofCell(name: string): Value {
    const { code, gathered } = this;
    const input = this.inputs.get(name);
    if ('at' in input) throw new TypeError(`"${name}" follows time, not place.`);
    if (!gathered.has(name)) {
      const lane = code.lane();
      const value = code.apply('greater', code.read(lane), code.constant(input.least));
      gathered.set(name, { from: input.values, into: lane.values, value });
    }
    return gathered.get(name)!.value;
  }

  /** Whether the code can be run. */
  finish(): boolean {
    return this.isComplete && this.code.finish();
  }

  load(block: Block): void {
    for (const { from, into } of this.gathered.values()) block.copy(from, into);
  }

  private isOfTime(expression: Expression): boolean {
    if (expression.kind === 'operation') return expression.operands.every((operand) => this.isOfTime(operand));
    return expression.kind === 'number' || 'at' in this.inputs.get(expression.name);
  }

  private ofTime(expression: Expression, { terms }: Instant): Value {
    const key = JSON.stringify(expression, (_, part) => (typeof part === 'number' ? String(part) : part));
    if (!terms.has(key)) {
      const names = [...variablesOf(expression)];
      const clocks = names.map((name) => this.inputs.get(name) as TimeInput);
      const readings = new Float64Array(names.length);
      const term = compile(expression, names);
      const { value, set } = this.code.uniform();
      const update = (time: number): void => {
        for (let n = 0; n < clocks.length; n++) readings[n] = clocks[n].at(time);
        set(term(readings));
      };
      terms.set(key, { value, update });
    }
    return terms.get(key)!.value;
  }

  private operate(operation: Exclude<Operation, '^'>, operands: Value[]): Value {
    const { code } = this;
    const [a, b, c] = operands;
    // A true comparison sets every bit, which is also a NaN.
    const keepingNaN = (result: Value, of: Value): Value => code.apply('or', result, code.apply('!=', of, of));
    switch (operation) {
      case 'exp':
        return exponential(code, a);
      case 'log':
        return logarithm(code, a);
      case 'sin':
      case 'cos':
      case 'tanh':
        this.isComplete = false;
        return a;
      case 'if':
        return keepingNaN(code.apply('select', c, b, code.apply('==', a, code.constant(0))), a);
      case '<':
      case '<=':
      case '>':
      case '>=':
      case '==':
      case '!=':
        return keepingNaN(keepingNaN(code.apply('and', code.apply(operation, a, b), code.constant(1)), a), b);
      default:
        return code.apply(operation, ...operands);
    }
  }
}
