import type { Lattice } from '../lattice/lattice.ts';
import { pairsOf } from './feet.ts';
import { ORDER, type Fields } from './patch.ts';

type Profile = (x: number, y: number, z: number) => number;

/** Of the spacing: the distance over which a profile is differenced. */
export const PROBE = 1 / 1024;

/** Where each field is in a patch's result. */
const RESULT_OF = Array.from({ length: 8 }, (_, field) =>
  ORDER.reduce((sum, step, axis) => sum + step * ((field >> axis) & 1), 0),
);

/** The slope at 0 from the values at 0, h and 2h. At a jump or a corner it is 0. */
export function oneSidedSlope(own: number, near: number, far: number, h: number): number {
  const [first, second] = [near - own, far - near];
  return Math.abs(first - second) > 0.5 * Math.abs(first + second) ? 0 : (3 * first - second) / (2 * h);
}

/** Differentiates a problem's initial or edge values. It looks away from the middle, as edges need no values within. */
export class GivenDerivatives {
  private readonly lattice: Lattice;
  private readonly pairs: [number, number][];
  private readonly middles: number[];
  private readonly probes: number[];
  /** A value nearer to 0 than this is given no derivatives. */
  private readonly negligible: number;
  private readonly result = new Float64Array(19);

  constructor(lattice: Lattice, hasMixed: boolean, negligible = 0) {
    this.negligible = negligible;
    this.lattice = lattice;
    this.pairs = hasMixed ? pairsOf(lattice) : [];
    this.middles = lattice.coordinates.map((along) => (along[0] + along[along.length - 1]) / 2);
    this.probes = lattice.coordinates.map((along) => (PROBE * (along[along.length - 1] - along[0])) / along.length);
  }

  /** Of the profile along `axis`, or of its slope along `inner`. */
  private slope(profile: Profile, point: number[], own: number, axis: number, inner = -1): number {
    const place = point[axis];
    const h = place < this.middles[axis] ? -this.probes[axis] : this.probes[axis];
    point[axis] = place + h;
    const near = this.read(profile, point, inner);
    point[axis] = place + 2 * h;
    const far = this.read(profile, point, inner);
    point[axis] = place;
    return oneSidedSlope(own, near, far, h);
  }

  private read(profile: Profile, point: number[], axis: number): number {
    const value = profile(point[0], point[1], point[2]);
    return axis < 0 ? value : this.slope(profile, point, value, axis);
  }

  /** In the order of a patch's result. Second derivatives along one axis are left at 0. */
  write(profile: Profile, point: number[], result: Float64Array): void {
    for (let k = 1; k < result.length; k++) result[k] = 0;
    result[0] = profile(point[0], point[1], point[2]);
    if (Math.abs(result[0]) < this.negligible) return;
    let isClean = result[0] === 0;
    for (const axis of this.lattice.axes) {
      result[ORDER[axis]] = this.slope(profile, point, result[0], axis);
      isClean &&= result[ORDER[axis]] === 0;
    }
    if (isClean) return;
    for (const [a, b] of this.pairs) result[ORDER[a] + ORDER[b]] = this.slope(profile, point, result[ORDER[a]], b, a);
  }

  set(fields: Fields, nodes: Int32Array, profile: Profile): void {
    const { lattice, result } = this;
    const point = [0, 0, 0];
    for (let k = 0; k < nodes.length; k++) {
      const at = nodes[k];
      for (let axis = 0; axis < 3; axis++) point[axis] = lattice.place(at, axis);
      this.write(profile, point, result);
      for (let field = 0; field < fields.length; field++) fields[field][at] = result[RESULT_OF[field]];
    }
  }
}
