import { gaussMean } from '../../numerics/gauss-legendre.ts';
import { GHOSTS, type Stepper } from '../nodal/nodal-scheme.ts';
import { diffuse, ThreePointSystem } from '../nodal/three-point-system.ts';
import { fieldCount, hermiteAt, type Degree } from './basis.ts';
import { CENTRED, difference } from './differences.ts';
import { closeSpline, HermiteCarrier, shareAtFoot, type HermiteMethod } from './method.ts';

/** Fluxes are read this many nodes from an end. Nearer to it, the derivatives depend on the ghosts. */
const [NEAREST, FURTHEST] = [3, 12];

/** The face near an end at which the fourth differences are least. Face k is above node k. */
function smoothestFace(values: Float64Array, end: number, count: number): number {
  const fourth = (at: number): number =>
    Math.abs(values[at - 2] + values[at + 2] - 4 * (values[at - 1] + values[at + 1]) + 6 * values[at]);
  let [best, least] = [end, Infinity];
  for (let depth = Math.min(FURTHEST, count); depth >= Math.min(NEAREST, count >> 1); depth--) {
    const face = Math.abs(end - depth);
    const roughness = fourth(GHOSTS + face - 1) + fourth(GHOSTS + face);
    if (roughness < least) [best, least] = [face, roughness];
  }
  return best;
}

/**
 * The mean concentration and the slope at an end face, as the scheme's own steps imply them. The scheme has no fluxes,
 * so they are read from the interpolant where it is smooth, and carried out node by node.
 */
function crossing(
  degree: Degree,
  fields: Float64Array[],
  courant: Float64Array,
  end: number,
): { carried: number; slope: number } {
  const inner = smoothestFace(fields[0], end, courant.length);
  const at = (position: number, order: number): number => hermiteAt(degree, fields, GHOSTS + position, order);
  // Sums of nodal values behave as sums of cell means, whose profile is C − Δx² C″ / 24.
  const profile = (position: number, order = 0): number => at(position, order) - at(position, order + 2) / 24;
  const foot = inner - 0.5 - courant[Math.min(inner, courant.length - 1)];
  let [carried, slope] = [gaussMean(profile, foot, inner - 0.5), profile(foot, 1)];
  const outward = end > inner ? 1 : -1;
  for (let node = Math.min(end, inner); node < Math.max(end, inner); node++) {
    const a = courant[node];
    carried += outward * (Math.abs(a) < 1e-6 ? at(node, 1) : (at(node, 0) - at(node - a, 0)) / a);
    slope += outward * at(node - a, 2);
  }
  return { carried, slope };
}

/** Adds `sign` times the centred differences of the values to their derivatives, with the values extended in a line. */
function addDifferences(fields: Float64Array[], sign: number, padded: Float64Array): void {
  const last = padded.length - GHOSTS - 1;
  const inward = Math.min(1, last - GHOSTS);
  padded.set(fields[0]);
  for (let k = 1; k <= 2; k++) {
    padded[GHOSTS - k] = padded[GHOSTS] + k * (padded[GHOSTS] - padded[GHOSTS + inward]);
    padded[last + k] = padded[last] + k * (padded[last] - padded[last - inward]);
  }
  for (let order = 1; order < fields.length; order++) {
    const weights = CENTRED.weights[order - 1];
    for (let at = GHOSTS; at <= last; at++) {
      let sum = 0;
      for (let k = 0; k < 5; k++) sum += weights[k] * (padded[at + k - 2] - padded[at]);
      fields[order][at] += (sign * sum) / 12;
    }
  }
}

/**
 * Between steps the river disperses, dilutes and reacts the values alone. So each derivative is kept as its departure
 * from the centred difference of the values, and that departure is dispersed here.
 */
export function hermiteStepper(method: HermiteMethod, count: number): Stepper {
  const { degree, weights, isSpline } = method;
  const fields = Array.from({ length: fieldCount(degree) }, () => new Float64Array(count + 2 * GHOSTS));
  const carrier = new HermiteCarrier(method, fields);
  const system = new ThreePointSystem(count);
  const spline = new ThreePointSystem(count);
  const padded = new Float64Array(count + 2 * GHOSTS);
  const [first, last] = [GHOSTS, GHOSTS + count - 1];

  return ({ values, courant, diffusion }) => {
    fields[0].set(values);
    addDifferences(fields, 1, padded);
    for (let order = 1; order < fields.length; order++)
      for (const at of [first - 1, last + 1]) fields[order][at] = difference(CENTRED, order, (k) => values[at + k]);
    if (isSpline) closeSpline(spline, fields, first);
    const upstream = crossing(degree, fields, courant, 0);
    const downstream = crossing(degree, fields, courant, count);
    carrier.carry(first, courant, diffusion);
    addDifferences(fields, -1, padded);
    for (const departure of fields.slice(1)) {
      departure[first - 1] = departure[last + 1] = 0;
      diffuse(system, departure, first, diffusion, weights);
    }
    values.set(fields[0]);
    values[first] += shareAtFoot(method) * diffusion[0] * upstream.slope;
    values[last] -= shareAtFoot(method) * diffusion[count - 1] * downstream.slope;
    return [upstream.carried, downstream.carried];
  };
}
