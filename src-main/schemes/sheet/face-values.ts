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
  /** What a rule finds. The flux downstream is water × value − exchange × gradient. */
  value = 0.5;
  gradient = 0.5;
}

type Term = (face: FaceView) => number;

/** A one-step scheme. */
export interface FaceValues {
  /** Sets the face's value, and corrects its gradient, which starts as the difference across it. */
  find(face: FaceView): void;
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
const tilted = (face: FaceView, tilt: Tilt): number =>
  face.line[UP] + (1 - face.courant) * tilt(face.line, UP, 1, face.courant);

/** What QUICKEST adds for dispersion. */
function addDispersion(face: FaceView): void {
  face.value += 0.5 * face.diffusion * curvature(face);
  face.gradient -= 0.5 * face.courant * curvature(face);
}

/** All of UTOPIA (eqs. 43-44) but its advection along the line. */
function addThirdOrder(face: FaceView): void {
  const { courant, crossCourant: cross } = face;
  const twisted = twist(face);
  addDispersion(face);
  face.value +=
    corner(face) +
    ((cross * cross) / 6 - cross / 4 + face.crossDiffusion / 2) * crossCurvature(face) +
    cross * (courant / 3 - 1 / 4) * twisted;
  face.gradient -= 0.5 * cross * twisted;
}

function davisMoore(face: FaceView): void {
  face.value = parabolic(face);
  addDispersion(face);
}

function taylorQuickest(face: FaceView): void {
  davisMoore(face);
  face.value -= 0.5 * face.crossCourant * (centralCrossSlope(face) - face.courant * centralTwist(face));
  face.gradient -= face.crossCourant * centralTwist(face);
}

function utopia(face: FaceView): void {
  face.value = parabolic(face);
  addThirdOrder(face);
}

const { '6p5i': FIFTH, '8p7i': SEVENTH } = INTERPOLATED_TILTS;

/** UTOPIA with the wider profile that is chosen for a face, if any. */
const widened = (choose: (face: FaceView) => Tilt | undefined): FaceValues => ({
  wide: true,
  find(face) {
    const tilt = choose(face);
    face.value = tilt ? tilted(face, tilt) : parabolic(face);
    addThirdOrder(face);
  },
});

/** The paper gives no thresholds for its monitors GRAD and CURVAV (eqs. 1-2). These are fractions of the field's range. */
const STEEP = 0.05;
const CURVED = 0.02;

/** The greater monitor over its threshold. */
function roughness(face: FaceView): number {
  const { line, range } = face;
  const bend = 0.5 * (line[UP + 2] - line[UP + 1] - line[UP] + line[UP - 1]);
  return Math.max(Math.abs(slope(face)) / STEEP, Math.abs(bend) / CURVED) / range;
}

/** Fifth order takes over at a fifth of the thresholds of the seventh. */
function fifthOrSeventh(face: FaceView): Tilt | undefined {
  const rough = roughness(face);
  return rough > 1 ? SEVENTH : rough > 0.2 ? FIFTH : undefined;
}

/** The universal limiter (eqs. 33-40), in a form that does not divide by the difference over three cells. */
function limit(face: FaceView): void {
  const { line, courant } = face;
  const sign = Math.sign(slope(face));
  const behind = sign * (line[UP] - line[UP - 1]);
  const most = behind > 0 ? Math.min(sign * slope(face), behind * (1 / courant - 1)) : 0;
  face.value = line[UP] + sign * Math.max(0, Math.min(sign * (face.value - line[UP]), most));
}

const limited = ({ find, wide }: FaceValues, isSpared?: (face: FaceView) => boolean): FaceValues => ({
  wide,
  find(face) {
    find(face);
    if (!isSpared?.(face)) limit(face);
  },
});

const upwinded = (weight: number): FaceValues => ({
  find: (face) => void (face.value = linear(face) - weight * (1 - face.courant) * curvature(face) + corner(face)),
});

const tvd = (tilt: Tilt): FaceValues => ({ find: (face) => void (face.value = tilted(face, tilt) + corner(face)) });

export const LINEAR_RULES = {
  'forward-central': { find: (face) => void (face.value = face.line[UP] + 0.5 * slope(face)) },
  'davis-moore': { find: davisMoore },
  'lax-wendroff': upwinded(0),
  'taylor-lax-wendroff': {
    find: (face) => void (face.value = linear(face) - 0.5 * face.crossCourant * centralCrossSlope(face)),
  },
  // Both papers evolve the cubic through the same ten nodes.
  quickest: { find: utopia },
  'taylor-quickest': { find: taylorQuickest },
  mosquito: { find: (face) => void (face.value = parabolic(face) + corner(face)) },
  upwind: { find: (face) => void (face.value = face.line[UP] + corner(face)) },
  'second-order-upwind': upwinded(1 / 2),
  fromm: upwinded(1 / 4),
  utopia: { find: utopia },
  'utopia-5': widened(() => FIFTH),
  'utopia-7': widened(() => SEVENTH),
} satisfies Record<string, FaceValues>;

export const isRough = (face: FaceView): boolean => roughness(face) > 1;

export const ADAPTIVE_RULE = widened((face) => (isRough(face) ? SEVENTH : undefined));

export const LIMITED_RULES = {
  minmod: tvd(TVD_TILTS.minmod),
  superbee: tvd(TVD_TILTS.superbee),
  'utopia-limited': limited(LINEAR_RULES.utopia),
  'utopia-7-limited': limited(LINEAR_RULES['utopia-7']),
  // The paper's discriminator is not described, so this is that of Yu and Li (1994), along the flow.
  'utopia-adaptive-discriminated': limited(widened(fifthOrSeventh), ({ line }) => isNearRealExtremum(line, UP, 1)),
};
