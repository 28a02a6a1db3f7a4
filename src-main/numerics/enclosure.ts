import type { Expression, Operation } from '../../shared/formula/expression.ts';

/** Bounds on a formula over a box of its variables, by interval arithmetic. They may be wider than the true range. */
export interface Enclosure {
  low: number;
  high: number;
  /** Whether a comparison or an `if` may change its answer in the box. */
  switches: boolean;
}

type Span = readonly [low: number, high: number];

const EVERYTHING: Span = [-Infinity, Infinity];

function hull(...values: number[]): Span {
  return values.some(Number.isNaN) ? EVERYTHING : [Math.min(...values), Math.max(...values)];
}

const holdsZero = ([low, high]: Span): boolean => low <= 0 && high >= 0;
const magnitude = (a: Span): Span => hull(Math.abs(a[0]), Math.abs(a[1]), holdsZero(a) ? 0 : Math.abs(a[0]));
const corners = (f: (a: number, b: number) => number, a: Span, b: Span): Span =>
  hull(f(a[0], b[0]), f(a[0], b[1]), f(a[1], b[0]), f(a[1], b[1]));
const rising =
  (f: (x: number) => number, from = -Infinity) =>
  ([low, high]: Span): Span =>
    hull(f(Math.max(from, low)), f(high));
const verdict = (always: boolean, never: boolean): Span => [Number(always), Number(!never)];

function power(base: Span, exponent: Span): Span {
  const whole = exponent[0] === exponent[1] && Number.isInteger(exponent[0]);
  if (!whole) return corners(Math.pow, [Math.max(0, base[0]), base[1]], exponent);
  if (exponent[0] < 0 && holdsZero(base)) return EVERYTHING;
  return corners(Math.pow, exponent[0] % 2 === 0 ? magnitude(base) : base, exponent);
}

/** A sine wave that has a crest at `crest`. */
function wave(f: (x: number) => number, crest: number, [low, high]: Span): Span {
  const passes = (phase: number): boolean =>
    Math.floor((high - phase) / (2 * Math.PI)) >= (low - phase) / (2 * Math.PI);
  const [least, most] = hull(f(low), f(high));
  return [passes(crest + Math.PI) ? -1 : least, passes(crest) ? 1 : most];
}

const same = (a: Span, b: Span): boolean => a[0] === b[1] && a[1] === b[0];
const apart = (a: Span, b: Span): boolean => a[1] < b[0] || a[0] > b[1];

const RULES: Record<Exclude<Operation, 'if'>, (a: Span, b: Span) => Span> = {
  '+': (a, b) => hull(a[0] + b[0], a[1] + b[1]),
  '-': (a, b) => hull(a[0] - b[1], a[1] - b[0]),
  '*': (a, b) => corners((x, y) => x * y, a, b),
  '/': (a, b) => (holdsZero(b) ? EVERYTHING : corners((x, y) => x / y, a, b)),
  '^': power,
  '<': (a, b) => verdict(a[1] < b[0], a[0] >= b[1]),
  '<=': (a, b) => verdict(a[1] <= b[0], a[0] > b[1]),
  '>': (a, b) => verdict(a[0] > b[1], a[1] <= b[0]),
  '>=': (a, b) => verdict(a[0] >= b[1], a[1] < b[0]),
  '==': (a, b) => verdict(same(a, b), apart(a, b)),
  '!=': (a, b) => verdict(apart(a, b), same(a, b)),
  negate: (a) => [-a[1], -a[0]],
  exp: rising(Math.exp),
  log: rising(Math.log, 0),
  sqrt: rising(Math.sqrt, 0),
  tanh: rising(Math.tanh),
  abs: magnitude,
  sin: (a) => wave(Math.sin, Math.PI / 2, a),
  cos: (a) => wave(Math.cos, 0, a),
  min: (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])],
  max: (a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])],
};

export function enclose(expression: Expression, box: Readonly<Record<string, Span>>): Enclosure {
  let switches = false;
  const visit = (node: Expression): Span => {
    if (node.kind === 'number') return [node.value, node.value];
    if (node.kind === 'variable') return box[node.name];
    const { operation, operands } = node;
    const first = visit(operands[0]);
    if (operation === 'if') {
      if (!holdsZero(first)) return visit(operands[1]);
      if (first[0] === first[1]) return visit(operands[2]);
      switches = true;
      return hull(...visit(operands[1]), ...visit(operands[2]));
    }
    const span = RULES[operation](first, operands.length > 1 ? visit(operands[1]) : first);
    if (span[0] !== span[1] && /[<>=]/.test(operation)) switches = true;
    return span;
  };
  const [low, high] = visit(expression);
  return { low, high, switches };
}
