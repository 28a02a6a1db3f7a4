import { minmod, superbee, type Limiter } from '../../numerics/tvd-limiters.ts';

/**
 * The shape of the profile in cell i of `line` (Leonard 1993). The fraction `swept` of the cell, on its `downstream`
 * side (±1), has the mean C + (1 − swept) × tilt, and the rest has C − swept × tilt.
 */
export type Tilt = (line: Float64Array, i: number, downstream: number, swept: number) => number;

/** A straight profile, whose rise over the cell follows from the differences behind and ahead of it. */
export const sloped =
  (rise: (behind: number, ahead: number) => number): Tilt =>
  (line, i, downstream) =>
    0.5 * rise(line[i] - line[i - downstream], line[i + downstream] - line[i]);

const sweby = (limiter: Limiter): Tilt =>
  sloped((behind, ahead) => (ahead === 0 ? 0 : limiter(behind / ahead) * ahead));

export const TVD_TILTS = {
  minmod: sweby(minmod),
  harmonic: sweby((ratio) => (ratio > 0 ? 2 / (1 + 1 / ratio) : 0)),
  superbee: sweby(superbee),
  's-con': sweby((ratio) => 2 * minmod(ratio)),
};

/** The universal limiter: each part of the cell stays between the cell and its neighbour on that side. */
export const limited =
  (tilt: Tilt): Tilt =>
  (line, i, downstream, swept) => {
    const behind = line[i] - line[i - downstream];
    const ahead = line[i + downstream] - line[i];
    const sign = Math.sign(ahead);
    if (sign * behind <= 0) return 0;
    const size = sign * tilt(line, i, downstream, swept);
    return sign * Math.max(0, Math.min(size, (sign * ahead) / (1 - swept), (sign * behind) / swept));
  };

/** A real peak or trough flattens toward its top, where a ripple does not (Yu and Li 1994, eq. 21). */
function isRealExtremum(line: Float64Array, i: number, downstream: number): boolean {
  const sign = Math.sign(line[i] - line[i - downstream]);
  const first = sign * (line[i - downstream] - line[i - 2 * downstream]);
  const second = sign * (line[i] - line[i - downstream]);
  const third = sign * (line[i + downstream] - line[i]);
  const fourth = sign * (line[i + 2 * downstream] - line[i + downstream]);
  return first > second && third <= 0 && fourth < third;
}

export const isNearRealExtremum = (line: Float64Array, i: number, downstream: number): boolean =>
  isRealExtremum(line, i - 1, downstream) ||
  isRealExtremum(line, i, downstream) ||
  isRealExtremum(line, i + 1, downstream);

/** The universal limiter, lifted at and beside a real extremum. */
export function discriminated(tilt: Tilt): Tilt {
  const bounded = limited(tilt);
  return (line, i, downstream, swept) => {
    const isSpared = isNearRealExtremum(line, i, downstream);
    return (isSpared ? tilt : bounded)(line, i, downstream, swept);
  };
}
