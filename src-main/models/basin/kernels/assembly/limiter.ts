import { ceiling, floor } from './line';
import { both, least, minus, most, ONE, over, pair, PAIR, times } from './pairs';

/** The limiter of numerics/reconstruction.ts, at two cuts at a time. */

// In memory, because the engine would build a constant afresh at every use.
const HALF = memory.data<f64>([0.5, 0.5], 16);
export const UNIT = memory.data<f64>([1, 1], 16);
export const FOUR = memory.data<f64>([4, 4], 16);
const SIGN = memory.data<f64>([-0.0, -0.0], 16);

/** How far the profile may go toward a neighbour that is `rise` higher, given the curvatures on each side of their face. */
function room(rise: v128, here: v128, there: v128): v128 {
  // Only a peak gives more room, by the curvature on which both sides agree (Suresh and Huynh 1997).
  const four = pair(FOUR);
  const zero = both(0);
  const agreed = most(most(minus(times(four, here), there), minus(times(four, there), here)), most(here, there));
  return most(most(zero, rise), times(pair(HALF), minus(rise, least(zero, agreed))));
}

/** Differences are taken in the direction of the tilt, so that it rises to the right. */
export function limit(tilt: v128, cell: usize, f: v128): v128 {
  const sign = v128.and(tilt, pair(SIGN));
  const value = pair(cell);
  const behind = v128.xor(sign, minus(value, pair(cell - ONE)));
  const ahead = v128.xor(sign, minus(pair(cell + ONE), value));
  const farBehind = v128.xor(sign, minus(pair(cell - ONE), pair(cell - PAIR)));
  const farAhead = v128.xor(sign, minus(pair(cell + PAIR), pair(cell + ONE)));
  const rightRoom = inline.always(room(ahead, minus(ahead, behind), minus(farAhead, ahead)));
  const leftRoom = inline.always(room(behind, minus(behind, ahead), minus(farBehind, behind)));
  const toCeiling = v128.xor(sign, minus(both(ceiling), value));
  const toFloor = v128.xor(sign, minus(both(floor), value));
  const zero = both(0);
  const onRight = over(least(rightRoom, most(zero, most(toCeiling, toFloor))), f);
  const onLeft = over(least(leftRoom, most(zero, minus(zero, least(toCeiling, toFloor)))), minus(pair(UNIT), f));
  return v128.xor(sign, least(least(v128.xor(sign, tilt), onRight), onLeft));
}
