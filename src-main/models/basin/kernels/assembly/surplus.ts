import { FOUR, limit, UNIT } from './limiter';
import { BATCH, cells, differences, fraction, HALO, ORDER, right, surplus } from './line';
import { minus, ONE, pair, PAIR, plusTimes, times } from './pairs';

/**
 * The ninth-order tilt of numerics/reconstruction.ts, by Everett's formula for the cumulative mass. With δ, δ³, δ⁵ and
 * δ⁷ the central differences of the concentration at a face, and f a cut's fraction of its cell:
 *
 *     tilt = E(f) at the right face + E(1 − f) at the left face,
 *     E(f) = (f + 1) / 6 × (δ + (f² − 4) / 20 × (δ³ + (f² − 9) / 42 × (δ⁵ + (f² − 16) / 72 × δ⁷)))
 */

const BINOMIALS = memory.data<f64>([-3, -3, -5, -5, 10, 10, -7, -7, 21, 21, -35, -35], 16);
const SCALES = memory.data<f64>([1.0 / 20, 1.0 / 20, 1.0 / 840, 1.0 / 840, 1.0 / 60480, 1.0 / 60480], 16);
const NINE = memory.data<f64>([9, 9], 16);
const SIXTEEN = memory.data<f64>([16, 16], 16);
const SIXTH = memory.data<f64>([1.0 / 6, 1.0 / 6], 16);

/** Writes the scaled differences at both faces of `size` bytes of cells. */
function findDifferences(first: usize, size: usize): void {
  const minus3 = pair(BINOMIALS);
  const minus5 = pair(BINOMIALS + PAIR);
  const plus10 = pair(BINOMIALS + 2 * PAIR);
  const minus7 = pair(BINOMIALS + 3 * PAIR);
  const plus21 = pair(BINOMIALS + 4 * PAIR);
  const minus35 = pair(BINOMIALS + 5 * PAIR);
  for (
    let stencil = first - HALO, into = differences, last = into + size;
    into <= last;
    into += PAIR, stencil += PAIR
  ) {
    const across1 = minus(v128.load(stencil, 4 * ONE), v128.load(stencil, 3 * ONE));
    const across3 = minus(v128.load(stencil, 5 * ONE), v128.load(stencil, 2 * ONE));
    const across5 = minus(v128.load(stencil, 6 * ONE), v128.load(stencil, ONE));
    const across7 = minus(v128.load(stencil, 7 * ONE), v128.load(stencil));
    const seventh = plusTimes(plusTimes(plusTimes(across7, minus7, across5), plus21, across3), minus35, across1);
    const fifth = plusTimes(plusTimes(across5, minus5, across3), plus10, across1);
    v128.store(into, across1);
    v128.store(into, times(plusTimes(across3, minus3, across1), pair(SCALES)), ORDER);
    v128.store(into, times(fifth, pair(SCALES + PAIR)), 2 * ORDER);
    v128.store(into, times(seventh, pair(SCALES + 2 * PAIR)), 3 * ORDER);
  }
}

/** Turns the differences into the surpluses of the faces `first` to `end`. */
function interpolate(first: usize, end: usize, shift: isize): void {
  const fractions = fraction;
  const rights = right;
  const into = surplus;
  const unit = pair(UNIT);
  const four = pair(FOUR);
  const nine = pair(NINE);
  const sixteen = pair(SIXTEEN);
  const sixth = pair(SIXTH);
  for (let face = first, at = differences; face < end; face += PAIR, at += PAIR) {
    const f = pair(fractions + face);
    const rest = minus(unit, f);
    let square = times(f, f);
    let onRight = plusTimes(v128.load(at, 2 * ORDER + ONE), minus(square, sixteen), v128.load(at, 3 * ORDER + ONE));
    onRight = plusTimes(v128.load(at, ORDER + ONE), minus(square, nine), onRight);
    const ahead = v128.load(at, ONE);
    onRight = plusTimes(ahead, minus(square, four), onRight);
    square = times(rest, rest);
    let onLeft = plusTimes(v128.load(at, 2 * ORDER), minus(square, sixteen), v128.load(at, 3 * ORDER));
    onLeft = plusTimes(v128.load(at, ORDER), minus(square, nine), onLeft);
    const behind = pair(at);
    onLeft = plusTimes(behind, minus(square, four), onLeft);
    const tilt = plusTimes(times(plusTimes(sixth, sixth, f), onRight), plusTimes(sixth, sixth, rest), onLeft);
    // Most cuts leave both parts between the cell and its neighbours: what is left over has the sign of the tilt.
    let rise = times(f, tilt);
    const beyond = v128.or(v128.xor(minus(ahead, rise), tilt), v128.xor(minus(behind, times(rest, tilt)), tilt));
    if (i64x2.bitmask(beyond)) {
      const limited = times(f, inline.always(limit(tilt, cells + face + shift, f)));
      rise = v128.bitselect(limited, rise, i64x2.shr_s(beyond, 63));
    }
    v128.store(into + face, times(pair(rights + face), rise));
  }
}

/** For the faces `first` to `end`, whose cuts lie `shift` away. One face more may be written. */
export function findSurpluses(first: usize, end: usize, shift: isize): void {
  for (; first < end; first += BATCH) {
    const size = min(end - first, BATCH);
    findDifferences(cells + first + shift, size);
    interpolate(first, first + size, shift);
  }
}
