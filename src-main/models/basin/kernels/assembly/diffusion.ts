import { both, bytes, minus, ONE, over, pair, PAIR, plus, plusTimes, put, times } from './pairs';
import { firstCell, firstRunOf, lengthOf, RUN } from './runs';

/** What two cells gain across their faces. `beside` is the cell west of them, and `west` the link with it. */
function exchange(beside: usize, west: usize, south: usize, row: usize): v128 {
  const value = v128.load(beside, ONE);
  const fromWest = times(pair(west), minus(pair(beside), value));
  const fromSouth = times(pair(south), minus(v128.load(beside - row, ONE), value));
  return plus(
    plus(fromWest, times(v128.load(west, ONE), minus(v128.load(beside, PAIR), value))),
    plus(fromSouth, times(pair(south + row), minus(v128.load(beside + row, ONE), value))),
  );
}

function summed(before: v128, iterate: v128, lag: v128, difference: v128, weight: v128, negligible: v128): v128 {
  const sum = plusTimes(plusTimes(before, lag, minus(iterate, before)), weight, difference);
  return v128.andnot(sum, f64x2.lt(sum, negligible));
}

/**
 * One term of a `DiffusionSeries`: exchanges `iterate` across the faces, and writes the next iterate. An array at
 * address 0 is left out. The first term's iterate is the constituent itself, which therefore cannot change until the
 * second: that one adds `lag` times the first difference as well. The last term drops values under `negligible`.
 */
export function diffuse(
  _thread: i32,
  part: i32,
  table: usize,
  columns: i32,
  volume: usize,
  east: usize,
  south: usize,
  gain: usize,
  change: usize,
  iterate: usize,
  next: usize,
  values: usize,
  scale: f64,
  keep: f64,
  lag: f64,
  weight: f64,
  negligible: f64,
): void {
  const row = bytes(columns);
  const scales = both(scale);
  const keeps = both(keep);
  const lags = both(lag);
  const weights = both(weight);
  const smallest = both(negligible);
  const west = east - ONE;
  const beside = iterate - ONE;
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = bytes(firstCell(run) + lengthOf(run));
    let at = bytes(firstCell(run));
    // The usual terms have loops of their own, which test nothing.
    if (!gain && !change && !values) {
      for (; at + ONE < end; at += PAIR) {
        const gained = inline.always(exchange(beside + at, west + at, south + at, row));
        v128.store(next + at, plusTimes(v128.load(beside + at, ONE), gained, over(scales, pair(volume + at))));
      }
    } else if (!gain && !change) {
      for (; at + ONE < end; at += PAIR) {
        const value = v128.load(beside + at, ONE);
        const gained = inline.always(exchange(beside + at, west + at, south + at, row));
        const difference = times(gained, over(scales, pair(volume + at)));
        v128.store(values + at, inline.always(summed(pair(values + at), value, lags, difference, weights, smallest)));
        if (next) v128.store(next + at, plus(value, difference));
      }
    }
    for (; at < end; at += PAIR) {
      const whole = at + ONE < end;
      const value = pair(iterate + at);
      let gained = inline.always(exchange(beside + at, west + at, south + at, row));
      if (gain) gained = plus(gained, pair(gain + at));
      let difference = times(gained, over(scales, pair(volume + at)));
      if (change) put(change + at, (difference = plusTimes(difference, keeps, pair(change + at))), whole);
      if (next) put(next + at, plus(value, difference), whole);
      if (values)
        put(values + at, inline.always(summed(pair(values + at), value, lags, difference, weights, smallest)), whole);
    }
  }
}
