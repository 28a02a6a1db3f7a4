import { minmod, superbee, type Limiter } from '../../numerics/tvd-limiters.ts';

/** The values about a face. The flow runs u3, u2, u, c | d, d2, d3. Equations are those of Leonard and Mokhtari (1990). */
export class Stencil {
  u3 = 0;
  u2 = 0;
  u = 0;
  c = 0;
  d = 0;
  d2 = 0;
  d3 = 0;
  /** The second difference at c along the face. */
  across = 0;
  /** The face's dispersive exchange over its flow: 1 / P. */
  mixing = 0;
  /** The extremes of the whole field. */
  low = 0;
  high = 1;
  /** The universal limiter lets the face rise above u by this many times c − u. */
  steepness = 1;
  /** Whether it takes c at an extremum, in place of (35) and (36). Those jump where u = d, so no iteration settles on them. */
  flatExtrema = true;
}

/** The value that the flow carries through a face. */
export type FaceRule = (stencil: Stencil) => number;

const between = (value: number, a: number, b: number): number =>
  a < b ? Math.max(a, Math.min(b, value)) : Math.max(b, Math.min(a, value));

/** (A14): a factor of 0 is central differencing, 1/8 QUICK, 1/4 Fromm's scheme and 1/2 second-order upwinding. */
export const curvatureRule =
  (factor: number): FaceRule =>
  ({ u, c, d }) =>
    (c + d) / 2 - factor * (d - 2 * c + u);

const meanCurvature = ({ u, c, d, d2 }: Stencil): number => (d2 - d - c + u) / 2;

/** (31). */
export const fourthCentral: FaceRule = (s) => (s.c + s.d) / 2 - meanCurvature(s) / 8;

/** (A28). */
export const quick: FaceRule = ({ u, c, d, across }) => (c + d) / 2 - (d - 2 * c + u) / 8 + across / 24;

/** (A34). The 1/6 is the authors' tuning. */
export const fifth: FaceRule = (s) => {
  const fourth = s.d2 - 4 * s.d + 6 * s.c - 4 * s.u + s.u2;
  return (s.c + s.d) / 2 - meanCurvature(s) / 6 + (3 / 128) * fourth + s.across / 24;
};

/** (A37), with the sign of the sixth difference corrected, and the half that (A38) lacks. */
export const seventh: FaceRule = (s) => {
  const fourth = (s.d3 - 3 * s.d2 + 2 * s.d + 2 * s.c - 3 * s.u + s.u2) / 2;
  const sixth = s.d3 - 6 * s.d2 + 15 * s.d - 20 * s.c + 15 * s.u - 6 * s.u2 + s.u3;
  return (s.c + s.d) / 2 - meanCurvature(s) / 6 + (3 / 128) * fourth - sixth / 100 + s.across / 24;
};

/** As shares of the field's range. The paper's own are not in its text. */
const THRESHOLDS = { fifth: 0.01, seventh: 0.05, jump: 0.2 };

/** (52) and (53). Each order fades in about its threshold, for with a switch there may be no steady state. */
export const adaptive: FaceRule = (s) => {
  const range = s.high - s.low;
  if (!(range > 0)) return s.c;
  const curvature = Math.abs(meanCurvature(s)) / range;
  const sharpness = Math.max(curvature / THRESHOLDS.seventh, Math.abs(s.d - s.c) / range / THRESHOLDS.jump);
  const toFifth = between(curvature / THRESHOLDS.fifth - 0.5, 0, 1);
  const toSeventh = between(sharpness - 0.5, 0, 1);
  const lower = toFifth > 0 ? (1 - toFifth) * quick(s) + toFifth * fifth(s) : quick(s);
  return toSeventh > 0 ? (1 - toSeventh) * lower + toSeventh * seventh(s) : lower;
};

/** The universal limiter, (32) to (38). */
export const ultra =
  (rule: FaceRule): FaceRule =>
  (s) => {
    const behind = s.c - s.u;
    const ahead = s.d - s.c;
    if (behind * ahead > 0) return between(between(rule(s), s.c, s.d), s.c, s.u + s.steepness * behind);
    if (s.flatExtrema) return s.c;
    return s.c + (Math.abs(behind) > Math.abs(ahead) ? ahead : behind) / 2;
  };

const tvd =
  (limiter: Limiter): FaceRule =>
  ({ u, c, d }) =>
    (c - u) * (d - c) > 0 ? c + (limiter((c - u) / (d - c)) * (d - c)) / 2 : c;

export const minmodRule = tvd(minmod);
export const harmonicRule = tvd((ratio) => 2 / (1 + 1 / ratio));
export const superbeeRule = tvd(superbee);
export const ultraB = ultra(tvd((ratio) => Math.max(1, ratio)));

/** The least of three curvatures, if they agree in sign, as they do at a smooth peak and not at a front. */
function commonCurvature({ u2, u, c, d, d2 }: Stencil): number {
  const before = u2 - 2 * u + c;
  const here = u - 2 * c + d;
  const after = c - 2 * d + d2;
  return Math.max(0, Math.min(before, here, after), -Math.max(before, here, after));
}

/** A face that took all of the downwind value would not depend on c, and there could be many steady states. */
const DOWNWIND_SHARE = 0.75;

/**
 * Fifth order, within the universal limiter's bounds. They are widened by what dispersion across the face makes safe,
 * and at smooth peaks, so that an oblique plume is not clipped. No value passes the extremes of the field.
 */
export const boundedFifth: FaceRule = (s) => {
  const { u2, u, c, d, d2 } = s;
  const ahead = d - c;
  const wanted = (2 * (u2 - c) - 13 * (u - c) + 27 * ahead - 3 * (d2 - c)) / 60;
  const sign = ahead < 0 ? -1 : 1;
  const size = sign * ahead;
  const room = Math.max(0, Math.min(Math.min(c, d) - s.low, s.high - Math.max(c, d)));
  const slack = Math.min(commonCurvature(s), room);
  const upwindBound = Math.max(0, (s.steepness - 1) * sign * (c - u)) + s.mixing * size;
  const most = Math.min(upwindBound, DOWNWIND_SHARE * (1 + s.mixing) * size);
  return c + sign * between(sign * wanted, -size - slack, most + slack);
};
