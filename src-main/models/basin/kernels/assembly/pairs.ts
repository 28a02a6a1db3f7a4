/** Arithmetic on two doubles at once. Addresses and offsets are in bytes throughout. */

export const ONE: usize = 8;
export const PAIR: usize = 16;

export function bytes(count: i32): usize {
  return usize(count) << 3;
}

export function one(address: usize): f64 {
  return load<f64>(address);
}

export function pair(address: usize): v128 {
  return v128.load(address);
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a + b c, with one rounding where the processor can. */
export function plusTimes(a: v128, b: v128, c: v128): v128 {
  return f64x2.relaxed_madd(b, c, a);
}

/** `a` where either is NaN. */
export function least(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

/** `a` where either is NaN. */
export function most(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function low(value: v128): f64 {
  return f64x2.extract_lane(value, 0);
}

export function high(value: v128): f64 {
  return f64x2.extract_lane(value, 1);
}

export function clamp(value: f64, floor: f64, ceiling: f64): f64 {
  return value < floor ? floor : value > ceiling ? ceiling : value;
}

/** Writes both values, or at the odd end of a run only the first. */
export function put(address: usize, value: v128, whole: bool): void {
  if (whole) v128.store(address, value);
  else v128.store64_lane(address, value, 0);
}
