import type { Operation } from '../../shared/formula/expression.ts';

/** One operation of the formula language on the first `n` cells of a block. */
export type Kernel = (n: number, out: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

/** A comparison with NaN stays NaN, so that a fault is not turned into a plausible 0. */
function comparing(less: number, equal: number, more: number): Kernel {
  return (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = a[i] < b[i] ? less : a[i] > b[i] ? more : a[i] === b[i] ? equal : NaN;
  };
}

/** Neighbouring cells often share a depth, a speed or a temperature, and then share the costly call too. */
function costly(f: (a: number, b: number) => number): Kernel {
  return (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = i > 0 && a[i] === a[i - 1] && b[i] === b[i - 1] ? out[i - 1] : f(a[i], b[i]);
  };
}

// Each cheap operation has a loop of its own, so that the compiler sees no call inside it. The commonest are
// unrolled, as in block.ts.
export const KERNELS: Record<Operation, Kernel> = {
  '+'(n, out, a, b) {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i] + b[i];
      out[i + 1] = a[i + 1] + b[i + 1];
      out[i + 2] = a[i + 2] + b[i + 2];
      out[i + 3] = a[i + 3] + b[i + 3];
    }
  },
  '-'(n, out, a, b) {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i] - b[i];
      out[i + 1] = a[i + 1] - b[i + 1];
      out[i + 2] = a[i + 2] - b[i + 2];
      out[i + 3] = a[i + 3] - b[i + 3];
    }
  },
  '*'(n, out, a, b) {
    for (let i = 0; i < n; i += 4) {
      out[i] = a[i] * b[i];
      out[i + 1] = a[i + 1] * b[i + 1];
      out[i + 2] = a[i + 2] * b[i + 2];
      out[i + 3] = a[i + 3] * b[i + 3];
    }
  },
  '/'(n, out, a, b) {
    for (let i = 0; i < n; i++) out[i] = a[i] / b[i];
  },
  negate(n, out, a) {
    for (let i = 0; i < n; i++) out[i] = -a[i];
  },
  sqrt(n, out, a) {
    for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]);
  },
  abs(n, out, a) {
    for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]);
  },
  min(n, out, a, b) {
    for (let i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
  },
  max(n, out, a, b) {
    for (let i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
  },
  if(n, out, a, b, c) {
    for (let i = 0; i < n; i++) out[i] = a[i] === 0 ? c[i] : Number.isNaN(a[i]) ? NaN : b[i];
  },
  '^'(n, out, a, b) {
    for (let i = 0; i < n; i++) out[i] = i > 0 && a[i] === a[i - 1] && b[i] === b[i - 1] ? out[i - 1] : a[i] ** b[i];
  },
  exp(n, out, a) {
    for (let i = 0; i < n; i++) out[i] = i > 0 && a[i] === a[i - 1] ? out[i - 1] : Math.exp(a[i]);
  },
  log: costly(Math.log),
  sin: costly(Math.sin),
  cos: costly(Math.cos),
  tanh: costly(Math.tanh),
  '<': comparing(1, 0, 0),
  '<=': comparing(1, 1, 0),
  '>': comparing(0, 0, 1),
  '>=': comparing(0, 1, 1),
  '==': comparing(0, 1, 0),
  '!=': comparing(1, 0, 1),
};
