import { one, ONE, pair, PAIR } from './pairs';

const CACHE_LINE: usize = 64;
const ROWS_AHEAD = 16;

/** Never read: it keeps the loads of `fetch` from being dropped. */
export let fetched: i32 = 0;

/** Brings the next rows into the cache all at once. The processor cannot foresee strides this long. */
function fetch(start: usize, pitch: usize, rows: i32, width: usize): void {
  let seen = 0;
  for (const end = start + usize(min(rows, ROWS_AHEAD)) * pitch; start < end; start += pitch) {
    for (let at: usize = 0; at < width; at += CACHE_LINE) seen |= load<i32>(start + at);
    seen |= load<i32>(start + width - ONE);
  }
  fetched |= seen;
}

/** Copies `rows` rows of `width` bytes so that they become columns. Each pitch is the distance from row to row. */
export function transpose(from: usize, fromPitch: usize, to: usize, toPitch: usize, rows: i32, width: usize): void {
  let row = 0;
  for (; row + 1 < rows; row += 2, from += 2 * fromPitch, to += PAIR) {
    if (row % ROWS_AHEAD === 0) fetch(from, fromPitch, rows - row, width);
    let source = from;
    let target = to;
    for (const last = from + width - ONE; source < last; source += PAIR, target += 2 * toPitch) {
      const upper = pair(source);
      const lower = pair(source + fromPitch);
      v128.store(target, f64x2.shuffle(upper, lower, 0, 2));
      v128.store(target + toPitch, f64x2.shuffle(upper, lower, 1, 3));
    }
    if (source < from + width) {
      store<f64>(target, one(source));
      store<f64>(target, one(source + fromPitch), ONE);
    }
  }
  if (row < rows) for (let at: usize = 0; at < width; at += ONE, to += toPitch) store<f64>(to, one(from + at));
}

/** Undoes `transpose`, in the same order, which is the one that suits the grid's cache lines. */
export function restore(to: usize, toPitch: usize, from: usize, fromPitch: usize, rows: i32, width: usize): void {
  let row = 0;
  for (; row + 1 < rows; row += 2, to += 2 * toPitch, from += PAIR) {
    if (row % ROWS_AHEAD === 0) fetch(to, toPitch, rows - row, width);
    let source = from;
    let target = to;
    for (const last = to + width - ONE; target < last; target += PAIR, source += 2 * fromPitch) {
      const west = pair(source);
      const east = pair(source + fromPitch);
      v128.store(target, f64x2.shuffle(west, east, 0, 2));
      v128.store(target + toPitch, f64x2.shuffle(west, east, 1, 3));
    }
    if (target < to + width) {
      store<f64>(target, one(source));
      store<f64>(target + toPitch, one(source + ONE));
    }
  }
  if (row < rows) for (let at: usize = 0; at < width; at += ONE, from += fromPitch) store<f64>(to + at, one(from));
}
