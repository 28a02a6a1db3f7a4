import type { Value, VectorCode } from './vector-code.ts';

/** exp and log, for which WebAssembly has no instructions. Each is right to a few units in the last place. */

const fromBits = (bits: bigint): number => new Float64Array(BigUint64Array.of(bits).buffer)[0];

/** Adding this rounds to a whole number, and leaves that number's biased exponent in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;
/** ln 2 in two parts, the first short enough to multiply exactly (Cody and Waite 1980). */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const ROOT_HALF_BITS = 0x3fe6a09e667f3bcdn;
const MANTISSA_SHIFT = fromBits(0x3ff0000000000000n - ROOT_HALF_BITS);
const MANTISSA_MASK = fromBits(0x000fffffffffffffn);

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const EXP_SERIES = Array.from({ length: 13 }, (_, n) => 1 / factorial(n));
/** ln m = 2 atanh s with s = (m − 1) / (m + 1): this series in s², times s. */
const LOG_SERIES = Array.from({ length: 10 }, (_, n) => 2 / (2 * n + 1));

/** By Estrin's pairing, whose terms do not wait for each other. */
function polynomial(code: VectorCode, coefficients: readonly Value[], x: Value): Value {
  if (coefficients.length === 1) return coefficients[0];
  const pairs: Value[] = [];
  for (let n = 0; n < coefficients.length; n += 2) {
    const isLast = n + 1 === coefficients.length;
    pairs.push(isLast ? coefficients[n] : code.apply('+', coefficients[n], code.apply('*', coefficients[n + 1], x)));
  }
  return pairs.length === 1 ? pairs[0] : polynomial(code, pairs, code.apply('*', x, x));
}

const series = (code: VectorCode, coefficients: readonly number[], x: Value): Value =>
  polynomial(code, coefficients.map(code.constant, code), x);

/** 0 below e^−708, and NaN above e^709. */
export function exponential(code: VectorCode, x: Value): Value {
  const rounded = code.apply('+', code.apply('*', x, code.constant(Math.LOG2E)), code.constant(ROUNDER));
  const power = code.apply('-', rounded, code.constant(ROUNDER));
  const rest = code.combine([
    [1, x],
    [-LN2_HIGH, power],
    [-LN2_LOW, power],
  ]);
  const result = code.apply('*', series(code, EXP_SERIES, rest), code.apply('shiftLeft', rounded));
  const floored = code.apply('select', code.constant(0), result, code.apply('<', x, code.constant(-708)));
  return code.apply('or', floored, code.apply('>', x, code.constant(709)));
}

/** −∞ at 0, and NaN for anything else that is not a normal positive number. */
export function logarithm(code: VectorCode, x: Value): Value {
  const one = code.constant(1);
  // x = m 2^power, with m from √½ to √2.
  const shifted = code.apply('addBits', x, code.constant(MANTISSA_SHIFT));
  const biased = code.apply('or', code.apply('shiftRight', shifted), code.constant(2 ** 52));
  const power = code.apply('-', biased, code.constant(2 ** 52 + 1023));
  const mantissa = code.apply('and', shifted, code.constant(MANTISSA_MASK));
  const m = code.apply('addBits', mantissa, code.constant(fromBits(ROOT_HALF_BITS)));
  const s = code.apply('/', code.apply('-', m, one), code.apply('+', m, one));
  const result = code.combine([
    [1, code.apply('*', s, series(code, LOG_SERIES, code.apply('*', s, s)))],
    [Math.LN2, power],
  ]);
  const isNormal = code.apply(
    'and',
    code.apply('>=', x, code.constant(2 ** -1022)),
    code.apply('<', x, code.constant(Infinity)),
  );
  const otherwise = code.apply('or', code.constant(-Infinity), code.apply('!=', x, code.constant(0)));
  return code.apply('select', result, otherwise, isNormal);
}
