import { INTERPOLATED_TILTS } from '../profile/interpolated-tilts.ts';
import { isNearRealExtremum, TVD_TILTS, type Tilt } from '../profile/tilts.ts';

/** The upwind cell's place in `FaceView.line`. */
export const UP = 3;

/** A face as the water sees it, so that one formula serves all four directions of flow. */
export class FaceView {
  /** The cells along the flow. The face lies between `UP` and the next. */
  readonly line = new Float64Array(2 * UP + 1);
  /** The upwind cell's neighbours on the side that the cross-flow comes from, and on the side that it goes to. */
  weather = 0.5;
  lee = 0.5;
  /** The same of the downwind cell. */
  weatherAhead = 0.5;
  leeAhead = 0.5;
  /** |ν| and μ through the face, and along it. */
  courant = 0.5;
  crossCourant = 0.5;
  diffusion = 0.5;
  crossDiffusion = 0.5;
  /** The range of the whole field, for a rule that is `wide`. */
  range = 0.5;
}

type Term = (face: FaceView) => number;

/** A one-step scheme: the flux downstream is water × value − exchange × gradient. */
export interface FaceValues {
  value: Term;
  gradient: Term;
  /** Whether it reads more than two cells upstream and one downstream. */
  wide?: boolean;
}

// The differences of Leonard and Niknafs (1990): GRADN, CURVN, GRADT, CURVT and TWIST.
const slope: Term = ({ line }) => line[UP + 1] - line[UP];
const curvature: Term = ({ line }) => line[UP + 1] - 2 * line[UP] + line[UP - 1];
const crossSlope: Term = (face) => face.line[UP] - face.weather;
const crossCurvature: Term = (face) => face.lee - 2 * face.line[UP] + face.weather;
const twist: Term = (face) => slope(face) - (face.weatherAhead - face.weather);

// The central differences of the Taylor forms (Sousa and Sobey 2001, eqs. 3.3-3.4).
const centralCrossSlope: Term = (face) => (face.lee - face.weather + face.leeAhead - face.weatherAhead) / 4;
const centralTwist: Term = (face) => (face.leeAhead - face.weatherAhead - face.lee + face.weather) / 2;

/** What the cross-flow brings round the corner during the step. */
const corner: Term = (face) => -0.5 * face.crossCourant * crossSlope(face);
const linear: Term = (face) => face.line[UP] + 0.5 * (1 - face.courant) * slope(face);
const parabolic: Term = (face) => linear(face) - ((1 - face.courant * face.courant) / 6) * curvature(face);
const tilted =
  (tilt: Tilt): Term =>
  ({ line, courant }) =>
    line[UP] + (1 - courant) * tilt(line, UP, 1, courant);

/** QUICKEST with its dispersion, and no cross terms. */
const quickest: FaceValues = {
  value: (face) => parabolic(face) + 0.5 * face.diffusion * curvature(face),
  gradient: (face) => slope(face) - 0.5 * face.courant * curvature(face),
};

/** All of UTOPIA's face value (eq. 43) but its advection along the line. */
function thirdOrderRest(face: FaceView): number {
  const { courant, crossCourant: cross } = face;
  return (
    corner(face) +
    0.5 * face.diffusion * curvature(face) +
    ((cross * cross) / 6 - cross / 4 + face.crossDiffusion / 2) * crossCurvature(face) +
    cross * (courant / 3 - 1 / 4) * twist(face)
  );
}

const thirdOrderGradient: Term = (face) => quickest.gradient(face) - 0.5 * face.crossCourant * twist(face);

const widened = (alongLine: Term): FaceValues => ({
  value: (face) => alongLine(face) + thirdOrderRest(face),
  gradient: thirdOrderGradient,
  wide: true,
});

const utopia: FaceValues = { value: (face) => parabolic(face) + thirdOrderRest(face), gradient: thirdOrderGradient };
const [fifth, seventh] = [tilted(INTERPOLATED_TILTS['6p5i']), tilted(INTERPOLATED_TILTS['8p7i'])];

/** The paper gives no thresholds for its monitors GRAD and CURVAV (eqs. 1-2). These are fractions of the field's range. */
const STEEP = 0.05;
const CURVED = 0.02;

/** The greater monitor over its threshold. */
function roughness(face: FaceView): number {
  const { line, range } = face;
  const bend = 0.5 * (line[UP + 2] - line[UP + 1] - line[UP] + line[UP - 1]);
  return Math.max(Math.abs(slope(face)) / STEEP, Math.abs(bend) / CURVED) / range;
}

const thirdOrSeventh: Term = (face) => (roughness(face) > 1 ? seventh : parabolic)(face);

/** Fifth order takes over at a fifth of the thresholds of the seventh. */
function thirdToSeventh(face: FaceView): number {
  const rough = roughness(face);
  return (rough > 1 ? seventh : rough > 0.2 ? fifth : parabolic)(face);
}

/** The universal limiter (eqs. 33-40), in a form that does not divide by the difference over three cells. */
function limit({ line, courant }: FaceView, value: number): number {
  const behind = line[UP] - line[UP - 1];
  const ahead = line[UP + 1] - line[UP];
  const sign = Math.sign(ahead);
  if (sign * behind <= 0) return line[UP];
  const most = Math.min(sign * ahead, sign * behind * (1 / courant - 1));
  return line[UP] + sign * Math.max(0, Math.min(sign * (value - line[UP]), most));
}

const limited = (rule: FaceValues): FaceValues => ({ ...rule, value: (face) => limit(face, rule.value(face)) });

/** The paper's discriminator is not described, so this is that of Yu and Li (1994), along the flow. */
const discriminated = (rule: FaceValues): FaceValues => ({
  ...rule,
  value: (face) => (isNearRealExtremum(face.line, UP, 1) ? rule.value(face) : limit(face, rule.value(face))),
});

const plain = (value: Term): FaceValues => ({ value, gradient: slope });
const cornered = (alongLine: Term): FaceValues => plain((face) => alongLine(face) + corner(face));
const upwinded = (weight: number): FaceValues =>
  cornered((face) => linear(face) - weight * (1 - face.courant) * curvature(face));

export const LINEAR_RULES = {
  'forward-central': plain((face) => face.line[UP] + 0.5 * slope(face)),
  'davis-moore': quickest,
  'lax-wendroff': cornered(linear),
  'taylor-lax-wendroff': plain((face) => linear(face) - 0.5 * face.crossCourant * centralCrossSlope(face)),
  // Both papers evolve the cubic through the same ten nodes.
  quickest: utopia,
  'taylor-quickest': {
    value: (face) =>
      quickest.value(face) - 0.5 * face.crossCourant * (centralCrossSlope(face) - face.courant * centralTwist(face)),
    gradient: (face) => quickest.gradient(face) - face.crossCourant * centralTwist(face),
  },
  mosquito: plain((face) => parabolic(face) + corner(face)),
  upwind: cornered((face) => face.line[UP]),
  'second-order-upwind': upwinded(1 / 2),
  fromm: upwinded(1 / 4),
  utopia,
  'utopia-5': widened(fifth),
  'utopia-7': widened(seventh),
} satisfies Record<string, FaceValues>;

export const ADAPTIVE_RULE = widened(thirdOrSeventh);

export const LIMITED_RULES = {
  minmod: cornered(tilted(TVD_TILTS.minmod)),
  superbee: cornered(tilted(TVD_TILTS.superbee)),
  'utopia-limited': limited(utopia),
  'utopia-7-limited': limited(widened(seventh)),
  'utopia-adaptive-discriminated': discriminated(widened(thirdToSeventh)),
};
