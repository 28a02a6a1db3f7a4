import { extrapolateHalo, HALO, limitedTilt, WEIGHTS, writeTiltWeights } from '../../numerics/reconstruction.ts';
import type { Rings } from './rings.ts';

/** The extremes of everything that has been in the water. */
export interface Bounds {
  floor: number;
  ceiling: number;
}

/** A point value uses this many rings on each side. */
const POINT_REACH = 3;

/** The concentration within the rings, from their averages. */
export class RingProfile {
  /** The averages, with HALO cells beyond each end. */
  readonly line: Float64Array;
  private readonly rings: Rings;
  private readonly weights = new Float64Array(WEIGHTS);
  private readonly pointWeights = new Map<number, number[]>();
  private bounds: Bounds = { floor: 0, ceiling: 0 };

  constructor(rings: Rings) {
    this.rings = rings;
    this.line = new Float64Array(rings.count + 2 * HALO);
  }

  /** `entering` gives the concentration beyond an end at which water comes in. */
  load(values: Float64Array, bounds: Bounds, entering: { well?: number; rim?: number } = {}): void {
    const { line, rings } = this;
    this.bounds = bounds;
    line.set(values, HALO);
    if (rings.inner === 0) for (let k = 0; k < HALO; k++) line[HALO - 1 - k] = values[k];
    else if (entering.well !== undefined) line.fill(entering.well, 0, HALO);
    else extrapolateHalo(line, HALO, -1, 4, bounds.floor, bounds.ceiling);
    if (entering.rim !== undefined) line.fill(entering.rim, HALO + rings.count);
    else extrapolateHalo(line, HALO + rings.count - 1, 1, 4, bounds.floor, bounds.ceiling);
  }

  /**
   * The limited tilt g of a ring cut at the fraction φ of its area: the inner part has the mean C − (1 − φ) g and the
   * outer part C + φ g. What is reconstructed is r C, which is smooth and odd across the axis.
   */
  tilt(ring: number, areaFraction: number): number {
    const { weights, rings, bounds } = this;
    // Radii in ring widths.
    const edge = rings.inner / rings.width + ring;
    const centre = edge + 0.5;
    const swept = 2 * centre * areaFraction;
    const fraction = swept / (edge + Math.sqrt(edge * edge + swept));
    writeTiltWeights(fraction, weights, 0);
    const scale = centre / ((edge + 0.5 * fraction) * (centre + 0.5 * fraction));
    for (let k = 1; k <= HALO; k++) {
      weights[HALO - k] *= scale * (centre - k);
      weights[HALO + k - 1] *= scale * (centre + k);
    }
    return limitedTilt(this.line, HALO + ring, areaFraction, weights, 0, bounds.floor, bounds.ceiling);
  }

  /** The value at r: between the neighbouring rings, or beyond them at a smooth peak. */
  valueAt(r: number): number {
    const { line, bounds } = this;
    const ring = this.rings.ringAt(r);
    if (!this.pointWeights.has(r)) this.pointWeights.set(r, pointWeights(this.rings, ring, r));
    const i = HALO + ring;
    const value = this.pointWeights.get(r)!.reduce((c, w, k) => c + w * (line[i + k - POINT_REACH] - line[i]), line[i]);
    const bends = [i - 1, i, i + 1].map((k) => line[k - 1] - 2 * line[k] + line[k + 1]);
    const low = Math.min(line[i - 1], line[i], line[i + 1]) - 0.5 * Math.max(0, Math.min(...bends));
    const high = Math.max(line[i - 1], line[i], line[i + 1]) - 0.5 * Math.min(0, Math.max(...bends));
    return Math.max(low, bounds.floor, Math.min(high, bounds.ceiling, value));
  }
}

/** C = dM/dA, from the polynomial in area A through the mass M within each edge. In A, the axis is no special point. */
function pointWeights(rings: Rings, ring: number, r: number): number[] {
  const first = Math.max(0, ring - POINT_REACH);
  const last = Math.min(rings.count - 1, ring + POINT_REACH);
  const nodes = Array.from({ length: last - first + 2 }, (_, k) => {
    const edge = rings.edge(first + k);
    return (edge - r) * (edge + r);
  });
  const slopes = nodes.map((node, m) => {
    let [value, slope] = [1, 0];
    nodes.forEach((other, k) => {
      if (k !== m) [value, slope] = [(-other * value) / (node - other), (value - other * slope) / (node - other)];
    });
    return slope;
  });
  const weights = new Array<number>(2 * POINT_REACH + 1).fill(0);
  for (let k = last - first, beyond = 0; k >= 0; k--) {
    beyond += slopes[k + 1];
    weights[first + k - ring + POINT_REACH] = beyond * (nodes[k + 1] - nodes[k]);
  }
  return weights;
}
