import { both, bytes, minus, ONE, over, pair, PAIR, plus, plusTimes, put, times } from './pairs';
import { firstCell, firstRunOf, lengthOf, RUN } from './runs';

/** What two cells gain across their faces, given the cell west of them and its link, and the rows below and above. */
function exchange(beside: usize, below: usize, above: usize, west: usize, south: usize, north: usize): v128 {
  const value = pair(beside + ONE);
  const fromWest = times(pair(west), minus(pair(beside), value));
  const fromSouth = times(pair(south), minus(pair(below), value));
  return plus(
    plusTimes(fromWest, pair(west + ONE), minus(pair(beside + PAIR), value)),
    plusTimes(fromSouth, pair(north), minus(pair(above), value)),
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
  const besides = iterate - ONE;
  const belows = iterate - row;
  const aboves = iterate + row;
  const wests = east - ONE;
  const norths = south + row;
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = bytes(firstCell(run) + lengthOf(run));
    let at = bytes(firstCell(run));
    // The usual terms take four cells at a time, which halves the work of finding addresses.
    for (const fours = gain || change ? at : at + ((end - at) & ~(2 * PAIR - 1)); at < fours; at += 2 * PAIR) {
      const beside = besides + at;
      const below = belows + at;
      const above = aboves + at;
      const west = wests + at;
      const link = south + at;
      const north = norths + at;
      const held = volume + at;
      const first = times(over(scales, pair(held)), inline.always(exchange(beside, below, above, west, link, north)));
      const second = times(
        over(scales, pair(held + PAIR)),
        inline.always(exchange(beside + PAIR, below + PAIR, above + PAIR, west + PAIR, link + PAIR, north + PAIR)),
      );
      const firstValue = pair(beside + ONE);
      const secondValue = pair(beside + 3 * ONE);
      if (next) {
        v128.store(next + at, plus(firstValue, first));
        v128.store(next + at, plus(secondValue, second), PAIR);
      }
      if (!values) continue;
      const sum = values + at;
      v128.store(sum, inline.always(summed(pair(sum), firstValue, lags, first, weights, smallest)));
      v128.store(sum, inline.always(summed(pair(sum + PAIR), secondValue, lags, second, weights, smallest)), PAIR);
    }
    for (; at < end; at += PAIR) {
      const whole = at + ONE < end;
      const value = pair(iterate + at);
      let gained = inline.always(exchange(besides + at, belows + at, aboves + at, wests + at, south + at, norths + at));
      if (gain) gained = plus(gained, pair(gain + at));
      let difference = times(gained, over(scales, pair(volume + at)));
      if (change) put(change + at, (difference = plusTimes(difference, keeps, pair(change + at))), whole);
      if (next) put(next + at, plus(value, difference), whole);
      if (!values) continue;
      put(values + at, inline.always(summed(pair(values + at), value, lags, difference, weights, smallest)), whole);
    }
  }
}
