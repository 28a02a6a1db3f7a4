import { ceiling, cells, floor, HALO, held, left, right, shiftOf, startOf, STRETCH, stretches, surplus } from './line';
import { both, clamp, least, minus, most, one, ONE, over, pair, PAIR, plus, plusTimes } from './pairs';

/** Copies a line's concentrations to `cells`, and says whether they differ. */
export function readProfile(values: usize, size: usize): bool {
  const into = cells;
  const last = one(values + size - ONE);
  const level = both(last);
  let differs = both(0);
  for (let at: usize = 0; at + ONE < size; at += PAIR) {
    const value = pair(values + at);
    v128.store(into + at, value);
    differs = v128.or(differs, f64x2.ne(value, level));
  }
  store<f64>(cells + size - ONE, last);
  return v128.any_true(differs);
}

/** Continues the parabola through the last three cells beyond `edge`, in the direction `side`. */
function extrapolate(edge: usize, side: isize, size: usize): void {
  let value = one(edge);
  let first = size > ONE ? value - one(edge - side) : 0;
  const second = size > PAIR ? first - (one(edge - side) - one(edge - 2 * side)) : 0;
  for (let k: isize = 1; k <= 4; k++) {
    first += second;
    value += first;
    store<f64>(edge + k * side, clamp(value, floor, ceiling));
  }
}

/** The profile is mirrored at a wall, turned about the entering value at an inflow, and continued at an outflow. */
export function fillHalos(size: usize, atFirst: f64, atLast: f64, before: f64, after: f64): void {
  const first = cells;
  const last = first + size - ONE;
  if (atFirst < 0) extrapolate(first, -isize(ONE), size);
  if (atLast > 0) extrapolate(last, ONE, size);
  for (let k: usize = 0; k < HALO; k += ONE) {
    const low = one(first + k);
    const high = one(last - k);
    if (atFirst === 0) store<f64>(first - ONE - k, low);
    else if (atFirst > 0) store<f64>(first - ONE - k, clamp(2 * before - low, floor, ceiling));
    if (atLast === 0) store<f64>(last + ONE + k, high);
    else if (atLast < 0) store<f64>(last + ONE + k, clamp(2 * after - high, floor, ceiling));
  }
}

/** The new value of the cell `at`, which lies between cuts in the cells `from` and `to`. */
function between(at: isize, from: isize, to: isize, volume: usize): f64 {
  const base = one(cells + from);
  let extra = one(surplus + at) - one(surplus + at + ONE) + (one(cells + to) - base) * one(left + at + ONE);
  for (let k = from + ONE; k < to; k += ONE) extra += (one(cells + k) - base) * one(held + k);
  // The bounds hold already, but for rounding.
  return clamp(base + extra / one(volume + at), floor, ceiling);
}

/** The same for pairs of cells whose three cuts are in one stretch. Gives the first cell that is left. */
function movePairs(first: isize, end: isize, shift: isize, volume: usize, values: usize): isize {
  const cut = cells + shift;
  const surpluses = surplus;
  const lefts = left;
  const lowest = both(floor);
  const highest = both(ceiling);
  const last = end - isize(PAIR);
  let at = first;
  for (; at < last; at += PAIR) {
    const base = pair(cut + at);
    const gained = minus(pair(surpluses + at), v128.load(surpluses + at, ONE));
    const extra = plusTimes(gained, minus(v128.load(cut + at, ONE), base), v128.load(lefts + at, ONE));
    v128.store(values + at, least(most(plus(base, over(extra, pair(volume + at))), lowest), highest));
  }
  return at;
}

/** Writes the new concentrations to `values`. The cell beyond each end holds what enters there. */
export function moveProfile(size: isize, end: usize, volume: usize, values: usize): void {
  for (let stretch = stretches; stretch < end; stretch += STRETCH) {
    const shift = shiftOf(stretch);
    const next = startOf(stretch + STRETCH);
    let at = movePairs(startOf(stretch), next, shift, volume, values);
    for (; at < min(next, size); at += ONE) {
      const to = at + isize(ONE) < next ? at + ONE + shift : next + shiftOf(stretch + STRETCH);
      store<f64>(values + at, between(at, at + shift, to, volume));
    }
  }
}

function massIn(from: isize, to: isize): f64 {
  let mass: f64 = 0;
  for (let k = from; k < to; k += ONE) mass += one(cells + k) * one(held + k);
  return mass;
}

/** The mass that left through the first face, whose cut is in `cell`. */
export function leftByFirst(cell: isize): f64 {
  return one(cells + cell) * one(left) - one(surplus) + massIn(0, cell);
}

export function leftByLast(cell: isize, size: isize): f64 {
  const cut = one(surplus + size) + one(cells + cell) * one(right + size);
  return cut + massIn(cell + ONE, size);
}
