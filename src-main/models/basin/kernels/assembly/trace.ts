import { fraction, held, left, right, STRETCH, stretches } from './line';
import { both, minus, one, ONE, over, pair, PAIR, plus, times } from './pairs';

/** Moves the water of a line of `size` bytes, keeping the old volumes in `held`. Says whether any moved. */
export function moveWater(volume: usize, flows: usize, size: usize, duration: f64): bool {
  const kept = held;
  const step = both(duration);
  const zero = both(0);
  let moving = zero;
  let at: usize = 0;
  for (; at + ONE < size; at += PAIR) {
    const entering = times(pair(flows + at), step);
    const leaving = times(v128.load(flows + at, ONE), step);
    const before = pair(volume + at);
    v128.store(kept + at, before);
    v128.store(volume + at, plus(before, minus(entering, leaving)));
    moving = v128.or(moving, f64x2.ne(entering, zero));
  }
  if (at < size) {
    store<f64>(kept + at, one(volume + at));
    store<f64>(volume + at, one(volume + at) + (one(flows + at) * duration - one(flows + size) * duration));
    if (one(flows + at) !== 0) return true;
  }
  return v128.any_true(moving) || one(flows + size) !== 0;
}

/** Traces one face upstream by the volume that crosses it. Gives the cell of its cut, which may be just beyond an end. */
function traceFace(face: isize, swept: f64, size: isize): isize {
  let rest = abs(swept);
  let cell = face;
  let volume: f64 = 0;
  if (swept > 0) for (cell -= ONE; cell >= 0 && rest > (volume = one(held + cell)); cell -= ONE) rest -= volume;
  else for (; cell < size && rest > (volume = one(held + cell)); cell += ONE) rest -= volume;
  const inside = cell >= 0 && cell < size;
  const beyond = inside ? volume - rest : 0;
  const onLeft = swept > 0 ? beyond : rest;
  store<f64>(left + face, onLeft);
  store<f64>(right + face, swept > 0 ? rest : beyond);
  store<f64>(fraction + face, inside ? onLeft / volume : 0);
  return cell;
}

/** Traces pairs of faces for as long as their cuts lie `shift` behind them. Gives the first face whose cut does not. */
function traceBehind(first: isize, end: isize, shift: isize, flows: usize, duration: f64): isize {
  const volumes = held;
  const lefts = left;
  const rights = right;
  const fractions = fraction;
  const step = both(duration);
  const zero = both(0);
  for (let face = first; face < end; face += PAIR) {
    let rest = times(pair(flows + face), step);
    for (let passed = -isize(ONE); passed > shift; passed -= ONE) rest = minus(rest, pair(volumes + face + passed));
    const volume = pair(volumes + face + shift);
    const onLeft = minus(volume, rest);
    v128.store(lefts + face, onLeft);
    v128.store(rights + face, rest);
    v128.store(fractions + face, over(onLeft, volume));
    const fits = i64x2.bitmask(v128.and(f64x2.gt(rest, zero), f64x2.le(rest, volume)));
    if (fits !== 3) return min(end, face + isize(fits & 1) * isize(ONE));
  }
  return end;
}

/** The same where the water moves toward the start of the line, or not at all. */
function traceAhead(first: isize, end: isize, shift: isize, flows: usize, duration: f64): isize {
  const volumes = held;
  const lefts = left;
  const rights = right;
  const fractions = fraction;
  const step = both(duration);
  const shortest = both(shift > 0 ? 0 : -f64.MIN_NORMAL_VALUE);
  for (let face = first; face < end; face += PAIR) {
    // Still water must give +0, as the limiter divides by the fraction.
    let rest = minus(both(0), times(pair(flows + face), step));
    for (let passed: isize = 0; passed < shift; passed += ONE) rest = minus(rest, pair(volumes + face + passed));
    const volume = pair(volumes + face + shift);
    v128.store(lefts + face, rest);
    v128.store(rights + face, minus(volume, rest));
    v128.store(fractions + face, over(rest, volume));
    const fits = i64x2.bitmask(v128.and(f64x2.gt(rest, shortest), f64x2.le(rest, volume)));
    if (fits !== 3) return min(end, face + isize(fits & 1) * isize(ONE));
  }
  return end;
}

/** Finds the cuts, which all constituents share. Gives the end of the stretches, where one more starts past the last face. */
export function trace(flows: usize, size: isize, duration: f64): usize {
  let stretch = stretches;
  for (let face: isize = 0; face <= size; stretch += STRETCH) {
    const cell = traceFace(face, one(flows + face) * duration, size);
    const shift = cell - face;
    store<i32>(stretch, face);
    store<i32>(stretch, shift, 4);
    face += ONE;
    if (cell < 0 || cell >= size) continue;
    if (shift < 0) face = traceBehind(face, size + ONE, shift, flows, duration);
    else face = traceAhead(face, size - shift, shift, flows, duration);
  }
  store<i32>(stretch, size + ONE);
  return stretch;
}
