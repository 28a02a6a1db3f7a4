export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;

/** Every operation of the formula language, with its number of arguments. */
export const ARITY = {
  '+': 2,
  '-': 2,
  '*': 2,
  '/': 2,
  '^': 2,
  '<': 2,
  '<=': 2,
  '>': 2,
  '>=': 2,
  '==': 2,
  '!=': 2,
  negate: 1,
  exp: 1,
  log: 1,
  sqrt: 1,
  abs: 1,
  sin: 1,
  cos: 1,
  tanh: 1,
  min: 2,
  max: 2,
  if: 3,
} as const;

export type Operation = keyof typeof ARITY;

/** A parsed formula: plain data, which can cross to a worker. */
export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'variable'; name: string }
  | { kind: 'operation'; operation: Operation; operands: Expression[] };

export function usesVariable(expression: Expression, name: string): boolean {
  if (expression.kind === 'operation') return expression.operands.some((operand) => usesVariable(operand, name));
  return expression.kind === 'variable' && expression.name === name;
}

/** scale × expression + offset, for a change of unit. */
export function rescaled(expression: Expression, scale: number, offset = 0): Expression {
  const apply = (operation: Operation, left: Expression, value: number): Expression => ({
    kind: 'operation',
    operation,
    operands: [left, { kind: 'number', value }],
  });
  const scaled = scale === 1 ? expression : apply('*', expression, scale);
  return offset === 0 ? scaled : apply('+', scaled, offset);
}
