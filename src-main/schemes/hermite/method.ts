import { CRANK_NICOLSON, type DispersionWeights } from '../nodal/nodal-scheme.ts';
import type { ThreePointSystem } from '../nodal/three-point-system.ts';
import { fieldCount, writeFootWeights, type Degree } from './basis.ts';

/** Hermite interpolation at the foot of each characteristic, and a way to take dispersion. */
export interface HermiteMethod {
  degree: Degree;
  /** What they leave short of 1 is taken at the foot, from the interpolant's own curvature. */
  weights: DispersionWeights;
  /** The curvature is not carried, but follows from a continuous third derivative. */
  isSpline: boolean;
}

/** Jun and Lee; the cubic is that of Toda and Holly. */
export const hybrid = (degree: Degree, theta: number): HermiteMethod => ({
  degree,
  weights: { implicit: theta, explicit: 0 },
  isSpline: false,
});

/** The cubic is that of Holly and Preissmann (1977). */
export const split = (degree: Degree): HermiteMethod => ({ degree, weights: CRANK_NICOLSON, isSpline: false });

/** Yang, Belleudy and Temperville (1991). */
export const SPLINE: HermiteMethod = { ...hybrid(5, 0), isSpline: true };

export const shareAtFoot = ({ weights }: HermiteMethod): number => 1 - weights.implicit - weights.explicit;

/** Moves the fields along the characteristics. */
export class HermiteCarrier {
  private readonly method: HermiteMethod;
  private readonly fields: Float64Array[];
  private readonly old: Float64Array[];
  private readonly weights: Float64Array;
  private courant = NaN;
  private spread = NaN;

  constructor(method: HermiteMethod, fields: Float64Array[]) {
    this.method = method;
    this.fields = fields;
    this.old = fields.map((field) => field.slice());
    this.weights = new Float64Array(fields.length * (method.degree + 1));
  }

  /** For the nodes from index `first` on, one for each Courant number. */
  carry(first: number, courant: Float64Array, diffusion: Float64Array): void {
    const { fields, old, weights } = this;
    const share = shareAtFoot(this.method);
    fields.forEach((field, order) => old[order].set(field));
    for (let node = 0; node < courant.length; node++) {
      this.weigh(courant[node], share * diffusion[node]);
      const downwind = first + node - Math.trunc(courant[node]);
      const upwind = downwind + (courant[node] < 0 ? 1 : -1);
      for (let order = 0, at = 0; order < fields.length; order++) {
        let sum = 0;
        for (let from = 0; from < old.length; from++)
          sum += weights[at++] * old[from][upwind] + weights[at++] * old[from][downwind];
        fields[order][first + node] = sum;
      }
    }
  }

  private weigh(courant: number, spread: number): void {
    if (courant === this.courant && spread === this.spread) return;
    const { weights } = this;
    const { degree } = this.method;
    this.courant = courant;
    this.spread = spread;
    writeFootWeights(degree, Math.abs(courant) % 1, spread, weights);
    if (courant >= 0) return;
    // In a mirror the slope changes sign.
    for (let order = 0, at = 0; order < fieldCount(degree); order++)
      for (let term = 0; term <= degree; term++, at++) if ((order + (term >> 1)) % 2 === 1) weights[at] *= -1;
  }
}

/** The curvatures that make the third derivative continuous: Eq. 17 of Yang et al. (1991), with its signs corrected. */
export function closeSpline(system: ThreePointSystem, [value, slope, curvature]: Float64Array[], first: number): void {
  for (let row = 0, at = first; row < system.count; row++, at++) {
    system.set(row, 0.5, -3, 0.5);
    curvature[at] = -10 * (value[at - 1] - 2 * value[at] + value[at + 1]) + 4 * (slope[at + 1] - slope[at - 1]);
  }
  system.solve(curvature, first);
}
