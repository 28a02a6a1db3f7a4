import { both, bytes, minus, ONE, over, pair, PAIR, plus, plusTimes, put, times } from './pairs';
import { firstCell, firstRunOf, lengthOf, RUN } from './runs';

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
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = bytes(firstCell(run) + lengthOf(run));
    for (let at = bytes(firstCell(run)); at < end; at += PAIR) {
      const whole = at + ONE < end;
      const here = iterate + at;
      const value = pair(here);
      const fromWest = times(pair(east + at - ONE), minus(pair(here - ONE), value));
      const fromSouth = times(pair(south + at), minus(pair(here - row), value));
      const alongX = plus(fromWest, times(pair(east + at), minus(v128.load(here, ONE), value)));
      const alongY = plus(fromSouth, times(pair(south + at + row), minus(pair(here + row), value)));
      let gained = plus(alongX, alongY);
      if (gain) gained = plus(gained, pair(gain + at));
      let difference = over(times(scales, gained), pair(volume + at));
      if (change) {
        difference = plusTimes(difference, keeps, pair(change + at));
        put(change + at, difference, whole);
      }
      if (next) put(next + at, plus(value, difference), whole);
      if (!values) continue;
      const before = pair(values + at);
      const sum = plus(before, plusTimes(times(weights, difference), lags, minus(value, before)));
      put(values + at, v128.andnot(sum, f64x2.lt(sum, smallest)), whole);
    }
  }
}
