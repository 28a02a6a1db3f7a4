import { CEILING, CELLS, FLOOR, fraction, HALO, profiles, profileSize, right, toSurplus } from './line';
import { both, least, minus, most, ONE, over, pair, PAIR, plus, plusTimes, times } from './pairs';

/** The limited ninth-order profile of numerics/reconstruction.ts, at two cuts at a time. */

// In memory, because the engine would build a constant afresh at every use.
const HALF = memory.data<f64>([0.5, 0.5], 16);
const UNIT = memory.data<f64>([1, 1], 16);
const FOUR = memory.data<f64>([4, 4], 16);
const SIGN = memory.data<f64>([-0.0, -0.0], 16);
/** The edges m and 1 − m of the interpolation pair into the factor f (f − 1) − m (m − 1). For m of 2 to 5: */
const ROOTS = memory.data<f64>([2, 2, 6, 6, 12, 12, 20, 20], 16);
/** Each pair of edges' scale, and that times m − 1/2. */
const EVEN = memory.data<f64>(
  [-1.0 / 4320, -1.0 / 4320, 1.0 / 10080, 1.0 / 10080, -1.0 / 40320, -1.0 / 40320, 1.0 / 362880, 1.0 / 362880],
  16,
);
const ODD = memory.data<f64>(
  [-1.5 / 4320, -1.5 / 4320, 2.5 / 10080, 2.5 / 10080, -3.5 / 40320, -3.5 / 40320, 4.5 / 362880, 4.5 / 362880],
  16,
);

/** How far the profile may go toward a neighbour that is `rise` higher, given the curvatures on each side of their face. */
function room(rise: v128, here: v128, there: v128): v128 {
  // Only a peak gives more room, by the curvature on which both sides agree (Suresh and Huynh 1997).
  const four = pair(FOUR);
  const zero = both(0);
  const agreed = most(most(minus(times(four, here), there), minus(times(four, there), here)), most(here, there));
  return most(most(zero, rise), times(pair(HALF), minus(rise, least(zero, agreed))));
}

/** Differences are taken in the direction of the tilt, so that it rises to the right. */
function limit(tilt: v128, cell: usize, f: v128, profile: usize): v128 {
  const sign = v128.and(tilt, pair(SIGN));
  const value = pair(cell);
  const behind = v128.xor(sign, minus(value, pair(cell - ONE)));
  const ahead = v128.xor(sign, minus(pair(cell + ONE), value));
  const farBehind = v128.xor(sign, minus(pair(cell - ONE), pair(cell - PAIR)));
  const farAhead = v128.xor(sign, minus(pair(cell + PAIR), pair(cell + ONE)));
  const rightRoom = inline.always(room(ahead, minus(ahead, behind), minus(farAhead, ahead)));
  const leftRoom = inline.always(room(behind, minus(behind, ahead), minus(farBehind, behind)));
  const toCeiling = v128.xor(sign, minus(v128.load(profile, CEILING), value));
  const toFloor = v128.xor(sign, minus(v128.load(profile, FLOOR), value));
  const zero = both(0);
  const onRight = over(least(rightRoom, most(zero, most(toCeiling, toFloor))), f);
  const onLeft = over(least(leftRoom, most(zero, minus(zero, least(toCeiling, toFloor)))), minus(pair(UNIT), f));
  return v128.xor(sign, least(least(v128.xor(sign, tilt), onRight), onLeft));
}

/**
 * For the faces `first` to `end`, whose cuts lie `shift` away: the mass to the right of each cut, less what a flat
 * profile would put there. One face more may be written. The weights serve every profile at once.
 */
export function findSurpluses(first: usize, end: usize, shift: isize, endOfProfiles: usize): void {
  const fractions = fraction;
  const rights = right;
  const firstProfile = profiles;
  const stride = profileSize;
  const toStencil = CELLS + shift - HALO;
  const toResult = CELLS + toSurplus;
  for (let face = first; face < end; face += PAIR) {
    const f = pair(fractions + face);
    const s = minus(times(f, f), f);
    const root1 = minus(s, pair(ROOTS));
    const root2 = minus(s, pair(ROOTS + PAIR));
    const root3 = minus(s, pair(ROOTS + 2 * PAIR));
    const root4 = minus(s, pair(ROOTS + 3 * PAIR));
    const inner = times(root1, root2);
    const outer = times(root3, root4);
    const pair4 = times(inner, root3);
    const pair3 = times(inner, root4);
    const pair2 = times(outer, root1);
    const pair1 = times(outer, root2);
    const even4 = times(pair4, pair(EVEN + 3 * PAIR));
    const odd4 = times(pair4, pair(ODD + 3 * PAIR));
    const even3 = plusTimes(even4, pair3, pair(EVEN + 2 * PAIR));
    const odd3 = plusTimes(odd4, pair3, pair(ODD + 2 * PAIR));
    const even2 = plusTimes(even3, pair2, pair(EVEN + PAIR));
    const odd2 = plusTimes(odd3, pair2, pair(ODD + PAIR));
    const even1 = plusTimes(even2, pair1, pair(EVEN));
    const odd1 = plusTimes(odd2, pair1, pair(ODD));
    let profile = firstProfile;
    do {
      const stencil = profile + face + toStencil;
      const value = v128.load(stencil, HALO);
      const twice = plus(value, value);
      let before = v128.load(stencil);
      let after = v128.load(stencil, 8 * ONE);
      let even = times(even4, minus(plus(after, before), twice));
      let odd = times(odd4, minus(after, before));
      before = v128.load(stencil, ONE);
      after = v128.load(stencil, 7 * ONE);
      even = plusTimes(even, even3, minus(plus(after, before), twice));
      odd = plusTimes(odd, odd3, minus(after, before));
      before = v128.load(stencil, 2 * ONE);
      after = v128.load(stencil, 6 * ONE);
      even = plusTimes(even, even2, minus(plus(after, before), twice));
      odd = plusTimes(odd, odd2, minus(after, before));
      const behind = minus(value, v128.load(stencil, 3 * ONE));
      const ahead = minus(v128.load(stencil, 5 * ONE), value);
      even = plusTimes(even, even1, minus(ahead, behind));
      odd = plusTimes(odd, odd1, plus(ahead, behind));
      const tilt = plusTimes(odd, even, minus(f, pair(HALF)));
      // Most cuts leave both parts between the cell and its neighbours, and need no limiter.
      let rise = times(f, tilt);
      const sign = v128.and(tilt, pair(SIGN));
      const slack = least(v128.xor(sign, minus(ahead, rise)), v128.xor(sign, plus(minus(behind, tilt), rise)));
      const beyond = v128.and(f64x2.lt(slack, both(0)), f64x2.ne(tilt, both(0)));
      if (v128.any_true(beyond)) {
        rise = v128.bitselect(times(f, inline.always(limit(tilt, stencil + HALO, f, profile))), rise, beyond);
      }
      v128.store(profile + face + toResult, times(pair(rights + face), rise));
      profile += stride;
    } while (profile < endOfProfiles);
  }
}
