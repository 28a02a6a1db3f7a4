import { compile } from '../../shared/formula/compile.ts';
import { usesVariable, type Expression, type Operation } from '../../shared/formula/expression.ts';

/** Formulas as values: built, simplified and taken apart before a run. */

export const number = (value: number): Expression => ({ kind: 'number', value });
export const variable = (name: string): Expression => ({ kind: 'variable', name });

export const equals = (expression: Expression | undefined, value: number): boolean =>
  expression?.kind === 'number' && expression.value === value;

function power(base: Expression, exponent: number): Expression | undefined {
  if (exponent === 0) return number(1);
  if (exponent === 1) return base;
  if (exponent === 0.5) return apply('sqrt', base);
  return exponent === 2 && base.kind === 'variable' ? apply('*', base, base) : undefined;
}

function shortCut(operation: Operation, [a, b, c]: Expression[]): Expression | undefined {
  switch (operation) {
    case '+':
      return equals(a, 0) ? b : equals(b, 0) ? a : undefined;
    case '-':
      return equals(b, 0) ? a : undefined;
    case '*':
      if (equals(a, 0) || equals(b, 0)) return number(0);
      return equals(a, 1) ? b : equals(b, 1) ? a : undefined;
    case '/':
      return equals(a, 0) || equals(b, 1) ? a : undefined;
    case '^':
      return equals(a, 1) ? a : b.kind === 'number' ? power(a, b.value) : undefined;
    case 'if':
      return a.kind !== 'number' || Number.isNaN(a.value) ? undefined : a.value === 0 ? c : b;
    default:
      return undefined;
  }
}

/** An operation, with constants folded and idle terms dropped. */
export function apply(operation: Operation, ...operands: Expression[]): Expression {
  const whole: Expression = { kind: 'operation', operation, operands };
  if (operands.every(({ kind }) => kind === 'number')) return number(compile(whole, [])([]));
  return shortCut(operation, operands) ?? whole;
}

/** A longer sum is halved, because what walks a formula recurses as deep as it is nested. */
const LONGEST_CHAIN = 64;

export function sum(terms: Expression[]): Expression {
  if (terms.length <= LONGEST_CHAIN) return terms.reduce((total, term) => apply('+', total, term), number(0));
  const half = terms.length >> 1;
  return apply('+', sum(terms.slice(0, half)), sum(terms.slice(half)));
}

export const scaled = (factor: number, expression: Expression): Expression => apply('*', number(factor), expression);

/** Replaces each variable for which `meaning` gives something. */
export function substitute(expression: Expression, meaning: (name: string) => Expression | undefined): Expression {
  if (expression.kind === 'number') return expression;
  if (expression.kind === 'variable') return meaning(expression.name) ?? expression;
  return apply(expression.operation, ...expression.operands.map((operand) => substitute(operand, meaning)));
}

export const replaced = (expression: Expression, name: string, by: Expression): Expression =>
  substitute(expression, (found) => (found === name ? by : undefined));

export function variablesOf(expression: Expression, found = new Set<string>()): Set<string> {
  if (expression.kind === 'variable') found.add(expression.name);
  if (expression.kind === 'operation') for (const operand of expression.operands) variablesOf(operand, found);
  return found;
}

/** slope × variable + offset. */
export interface Line {
  slope: Expression;
  offset: Expression;
}

/** The expression as a straight line in one variable, where its form shows it to be one. */
export function asLine(expression: Expression, name: string): Line | undefined {
  if (!usesVariable(expression, name)) return { slope: number(0), offset: expression };
  if (expression.kind !== 'operation') return { slope: number(1), offset: number(0) };
  const { operation, operands } = expression;
  const lines = operands.map((operand) => asLine(operand, name)).filter((line) => line !== undefined);
  if (lines.length < operands.length) return undefined;
  const flat = lines.map(({ slope }) => equals(slope, 0));
  /** Applies the operation to slopes and to offsets, with the operand `kept` whole in both. */
  const across = (kept: number): Line => ({
    slope: apply(operation, ...lines.map((line, i) => (i === kept ? line.offset : line.slope))),
    offset: apply(operation, ...lines.map((line) => line.offset)),
  });
  if (operation === '+' || operation === '-' || operation === 'negate') return across(-1);
  if ((operation === '*' || operation === 'if') && flat[0]) return across(0);
  return (operation === '*' || operation === '/') && flat[1] ? across(1) : undefined;
}
