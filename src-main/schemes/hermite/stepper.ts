import { gaussMean } from '../../numerics/gauss-legendre.ts';
import { GHOSTS, type Stepper } from '../nodal/nodal-scheme.ts';
import { diffuse, ThreePointSystem } from '../nodal/three-point-system.ts';
import { fieldCount, hermiteAt } from './basis.ts';
import { CENTRED, difference } from './differences.ts';
import { closeSpline, HermiteCarrier, shareAtFoot, type HermiteMethod } from './method.ts';

/** Adds the slope and the curvature of what sources and reactions have added to the values. */
function followChanges(fields: Float64Array[], changes: Float64Array, padded: Float64Array): void {
  const count = changes.length;
  padded.set(changes, GHOSTS);
  for (let k = 1; k <= 2; k++) {
    padded[GHOSTS - k] = changes[0];
    padded[GHOSTS + count - 1 + k] = changes[count - 1];
  }
  for (let order = 1; order < fields.length; order++) {
    const weights = CENTRED.weights[order - 1];
    for (let at = GHOSTS; at < GHOSTS + count; at++)
      for (let k = 0; k < 5; k++) fields[order][at] += (weights[k] / 12) * (padded[at + k - 2] - padded[at]);
  }
}

export function hermiteStepper(method: HermiteMethod, count: number): Stepper {
  const { degree, weights, isSpline } = method;
  const fields = Array.from({ length: fieldCount(degree) }, () => new Float64Array(count + 2 * GHOSTS));
  const carrier = new HermiteCarrier(method, fields);
  const system = new ThreePointSystem(count);
  const spline = new ThreePointSystem(count);
  const padded = new Float64Array(count + 2 * GHOSTS);
  const lastDiffusion = new Float64Array(count);
  const [first, last] = [GHOSTS, GHOSTS + count - 1];

  /** Sums of nodal values are those of cell means, whose profile is C − Δx² C″ / 24. */
  const profile = (at: number): number => hermiteAt(degree, fields, at, 0) - hermiteAt(degree, fields, at, 2) / 24;

  return ({ values, changes, courant, diffusion }) => {
    fields[0].set(values);
    for (let order = 1; order < fields.length; order++) {
      for (const at of [first - 1, last + 1]) fields[order][at] = difference(CENTRED, order, (k) => values[at + k]);
      // The river dispersed the values after the last step; their derivatives follow now that the ghosts are known.
      diffuse(system, fields[order], first, lastDiffusion, weights);
    }
    lastDiffusion.set(diffusion);
    followChanges(fields, changes, padded);
    if (isSpline) closeSpline(spline, fields, first);
    const [upstream, downstream] = [0, count - 1].map((node, side) => {
      const face = GHOSTS + node + side - 0.5;
      const foot = face - courant[node];
      return {
        carried: gaussMean(profile, foot, face),
        dispersed: shareAtFoot(method) * diffusion[node] * hermiteAt(degree, fields, foot, 1),
      };
    });
    carrier.carry(first, courant, diffusion);
    values.set(fields[0]);
    values[first] += upstream.dispersed;
    values[last] -= downstream.dispersed;
    return [upstream.carried, downstream.carried];
  };
}
