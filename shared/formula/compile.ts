import type { Expression, Operation } from './expression.ts';

/** A formula ready to call, with the variables' values in the order given to `compile`. */
export type Compiled = (values: ArrayLike<number>) => number;

/** A comparison with NaN stays NaN, so that a fault is not turned into a plausible 0. */
const comparing =
  (test: (a: number, b: number) => boolean) =>
  (a: Compiled, b: Compiled): Compiled =>
  (values) => {
    const left = a(values);
    const right = b(values);
    return Number.isNaN(left) || Number.isNaN(right) ? NaN : Number(test(left, right));
  };

const BUILDERS: Record<Operation, (...operands: Compiled[]) => Compiled> = {
  '+': (a, b) => (v) => a(v) + b(v),
  '-': (a, b) => (v) => a(v) - b(v),
  '*': (a, b) => (v) => a(v) * b(v),
  '/': (a, b) => (v) => a(v) / b(v),
  '^': (a, b) => (v) => a(v) ** b(v),
  '<': comparing((a, b) => a < b),
  '<=': comparing((a, b) => a <= b),
  '>': comparing((a, b) => a > b),
  '>=': comparing((a, b) => a >= b),
  '==': comparing((a, b) => a === b),
  '!=': comparing((a, b) => a !== b),
  negate: (a) => (v) => -a(v),
  exp: (a) => (v) => Math.exp(a(v)),
  log: (a) => (v) => Math.log(a(v)),
  sqrt: (a) => (v) => Math.sqrt(a(v)),
  abs: (a) => (v) => Math.abs(a(v)),
  sin: (a) => (v) => Math.sin(a(v)),
  cos: (a) => (v) => Math.cos(a(v)),
  tanh: (a) => (v) => Math.tanh(a(v)),
  min: (a, b) => (v) => Math.min(a(v), b(v)),
  max: (a, b) => (v) => Math.max(a(v), b(v)),
  if: (test, a, b) => (v) => {
    const condition = test(v);
    if (Number.isNaN(condition)) return NaN;
    return condition === 0 ? b(v) : a(v);
  },
};

/** Builds a tree of closures. No text is ever evaluated as JavaScript. */
export function compile(expression: Expression, variables: readonly string[]): Compiled {
  if (expression.kind === 'number') {
    const { value } = expression;
    return () => value;
  }
  if (expression.kind === 'variable') {
    const index = variables.indexOf(expression.name);
    return (values) => values[index];
  }
  return BUILDERS[expression.operation](...expression.operands.map((operand) => compile(operand, variables)));
}
