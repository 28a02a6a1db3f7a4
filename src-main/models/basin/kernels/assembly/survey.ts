import { both, bytes, high, least, low, most, one, ONE, pair, PAIR } from './pairs';
import { firstCell, firstRunOf, lengthOf, RUN } from './runs';

/** Writes the least and the greatest value of each of `count` fields in a part, or NaN if any is NaN. */
export function survey(
  _thread: i32,
  part: i32,
  table: usize,
  fields: usize,
  pitch: usize,
  count: i32,
  into: usize,
): void {
  for (let k = 0; k < count; k++, fields += pitch) {
    let lowest = both(Infinity);
    let highest = both(-Infinity);
    let faults = both(0);
    for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
      const end = fields + bytes(firstCell(run) + lengthOf(run)) - ONE;
      let value = both(one(end));
      for (let at = fields + bytes(firstCell(run)); ; at += PAIR) {
        lowest = least(lowest, value);
        highest = most(highest, value);
        faults = v128.or(faults, f64x2.ne(value, value));
        if (at >= end) break;
        value = pair(at);
      }
    }
    const result = into + PAIR * usize(part * count + k);
    store<f64>(result, v128.any_true(faults) ? NaN : min(low(lowest), high(lowest)));
    store<f64>(result, v128.any_true(faults) ? NaN : max(low(highest), high(highest)), ONE);
  }
}

/** Widens each cell's least and greatest value, which are in single precision. */
export function widen(_thread: i32, part: i32, table: usize, values: usize, lowest: usize, highest: usize): void {
  for (let run = firstRunOf(table, part), last = firstRunOf(table, part + 1); run < last; run += RUN) {
    const end = usize(firstCell(run) + lengthOf(run)) << 2;
    let at = usize(firstCell(run)) << 2;
    for (; at + PAIR <= end; at += PAIR) {
      const first = f32x4.demote_f64x2_zero(pair(values + 2 * at));
      const four = f64x2.shuffle(first, f32x4.demote_f64x2_zero(v128.load(values + 2 * at, PAIR)), 0, 2);
      v128.store(lowest + at, f32x4.pmin(pair(lowest + at), four));
      v128.store(highest + at, f32x4.pmax(pair(highest + at), four));
    }
    for (; at < end; at += 4) {
      const value = f32(one(values + 2 * at));
      if (value < load<f32>(lowest + at)) store<f32>(lowest + at, value);
      if (value > load<f32>(highest + at)) store<f32>(highest + at, value);
    }
  }
}
