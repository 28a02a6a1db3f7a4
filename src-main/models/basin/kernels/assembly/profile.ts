import { AFTER, BEFORE, CEILING, CELLS, FLOOR, HALO, held, left, right } from './line';
import { shiftOf, startOf, STRETCH, stretches, toSurplus } from './line';
import { both, clamp, least, minus, most, one, ONE, over, pair, PAIR, plus, plusTimes } from './pairs';

/** Copies a line's concentrations into a profile, and says whether they differ. */
export function readProfile(profile: usize, values: usize, size: usize): bool {
  const cells = profile + CELLS;
  const last = one(values + size - ONE);
  const level = both(last);
  let differs = both(0);
  for (let at: usize = 0; at + ONE < size; at += PAIR) {
    const value = pair(values + at);
    v128.store(cells + at, value);
    differs = v128.or(differs, f64x2.ne(value, level));
  }
  store<f64>(cells + size - ONE, last);
  return v128.any_true(differs);
}

/** Continues the parabola through the last three cells beyond `edge`, in the direction `side`. */
function extrapolate(profile: usize, edge: usize, side: isize, size: usize): void {
  let value = one(edge);
  let first = size > ONE ? value - one(edge - side) : 0;
  const second = size > PAIR ? first - (one(edge - side) - one(edge - 2 * side)) : 0;
  for (let k: isize = 1; k <= 4; k++) {
    first += second;
    value += first;
    store<f64>(edge + k * side, clamp(value, one(profile + FLOOR), one(profile + CEILING)));
  }
}

/** The profile is mirrored at a wall, turned about the entering value at an inflow, and continued at an outflow. */
export function fillHalos(profile: usize, size: usize, atFirst: f64, atLast: f64): void {
  const first = profile + CELLS;
  const last = first + size - ONE;
  const floor = one(profile + FLOOR);
  const ceiling = one(profile + CEILING);
  if (atFirst < 0) extrapolate(profile, first, -isize(ONE), size);
  if (atLast > 0) extrapolate(profile, last, ONE, size);
  for (let k: usize = 0; k < HALO; k += ONE) {
    const low = one(first + k);
    const high = one(last - k);
    if (atFirst === 0) store<f64>(first - ONE - k, low);
    else if (atFirst > 0) store<f64>(first - ONE - k, clamp(2 * one(profile + BEFORE) - low, floor, ceiling));
    if (atLast === 0) store<f64>(last + ONE + k, high);
    else if (atLast < 0) store<f64>(last + ONE + k, clamp(2 * one(profile + AFTER) - high, floor, ceiling));
  }
}

/** The new value of the cell `at`, which lies between cuts in the cells `from` and `to`. */
function between(profile: usize, at: isize, from: isize, to: isize, volume: usize): f64 {
  const cells = profile + CELLS;
  const surplus = cells + toSurplus + at;
  const base = one(cells + from);
  let extra = one(surplus) - one(surplus + ONE) + (one(cells + to) - base) * one(left + at + ONE);
  for (let k = from + ONE; k < to; k += ONE) extra += (one(cells + k) - base) * one(held + k);
  // The bounds hold already, but for rounding.
  return clamp(base + extra / one(volume + at), one(profile + FLOOR), one(profile + CEILING));
}

/** The same for pairs of cells whose three cuts are in one stretch. Gives the first cell that is left. */
function movePairs(profile: usize, first: isize, end: isize, shift: isize, volume: usize, values: usize): isize {
  const cells = profile + CELLS + shift;
  const surplus = profile + CELLS + toSurplus;
  const lefts = left;
  const floor = v128.load(profile, FLOOR);
  const ceiling = v128.load(profile, CEILING);
  const last = end - isize(PAIR);
  let at = first;
  for (; at < last; at += PAIR) {
    const base = pair(cells + at);
    const gained = minus(pair(surplus + at), v128.load(surplus + at, ONE));
    const extra = plusTimes(gained, minus(v128.load(cells + at, ONE), base), v128.load(lefts + at, ONE));
    v128.store(values + at, least(most(plus(base, over(extra, pair(volume + at))), floor), ceiling));
  }
  return at;
}

/** Writes a profile's new concentrations to `values`. The stretches run up to `end`. */
export function moveProfile(profile: usize, size: isize, end: usize, volume: usize, values: usize): void {
  store<f64>(profile + CELLS - ONE, one(profile + BEFORE));
  store<f64>(profile + CELLS + size, one(profile + AFTER));
  for (let stretch = stretches; stretch < end; stretch += STRETCH) {
    const shift = shiftOf(stretch);
    const next = startOf(stretch + STRETCH);
    let at = movePairs(profile, startOf(stretch), next, shift, volume, values);
    for (; at < min(next, size); at += ONE) {
      const to = at + isize(ONE) < next ? at + ONE + shift : next + shiftOf(stretch + STRETCH);
      store<f64>(values + at, between(profile, at, at + shift, to, volume));
    }
  }
}

function massIn(profile: usize, from: isize, to: isize): f64 {
  let mass: f64 = 0;
  for (let k = from; k < to; k += ONE) mass += one(profile + CELLS + k) * one(held + k);
  return mass;
}

/** The mass that left through the first face, whose cut is in `cell`. */
export function leftByFirst(profile: usize, cell: isize): f64 {
  return one(profile + CELLS + cell) * one(left) - one(profile + CELLS + toSurplus) + massIn(profile, 0, cell);
}

export function leftByLast(profile: usize, cell: isize, size: isize): f64 {
  const cut = one(profile + CELLS + toSurplus + size) + one(profile + CELLS + cell) * one(right + size);
  return cut + massIn(profile, cell + ONE, size);
}
