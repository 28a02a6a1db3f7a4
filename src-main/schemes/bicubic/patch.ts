import { LAND, type Lattice } from '../lattice/lattice.ts';

/**
 * A value and its derivatives at every node. Bit a of a field's index says that it is differentiated along axis a:
 * C, Cx, Cy, Cxy and, in three dimensions, Cz, Cxz, Cyz and a Cxyz that stays 0.
 */
export type Fields = Float64Array[];

/** In a patch's `result`, adding ORDER[a] to an index differentiates once more along axis a. */
export const ORDER = [1, 3, 9];

/** The cubic's weights of the low and high value and the low and high slope, then their two derivatives. */
function writeWeights(s: number, width: number, into: Float64Array): void {
  const r = 1 - s;
  const inverse = 1 / width;
  into[1] = s * s * (3 - 2 * s);
  into[0] = 1 - into[1];
  into[2] = width * s * r * r;
  into[3] = -width * s * s * r;
  into[5] = 6 * s * r * inverse;
  into[4] = -into[5];
  into[6] = r * (1 - 3 * s);
  into[7] = s * (3 * s - 2);
  into[9] = (6 - 12 * s) * inverse * inverse;
  into[8] = -into[9];
  into[10] = (6 * s - 4) * inverse;
  into[11] = (6 * s - 2) * inverse;
}

/** Hermite interpolation in one cell: a product of cubics along the axes. */
export class Patch {
  /** The interpolant and its derivatives up to the second. */
  readonly result = new Float64Array(19);
  /** For each of the four terms along y, the four along x. */
  private readonly terms = new Float64Array(16);
  private readonly weights = [0, 1, 2].map(() => new Float64Array(12));

  /** Says how far across the cell the point is along an axis. */
  aim(axis: number, fraction: number, width: number): void {
    writeWeights(fraction, width, this.weights[axis]);
  }

  /** `corner` counts x first. */
  setCorner(corner: number, value: number, alongX: number, alongY: number, mixed: number): void {
    const slot = (corner & 1) + 2 * (corner & 2);
    this.terms[slot] = value;
    this.terms[slot + 2] = alongX;
    this.terms[slot + 8] = alongY;
    this.terms[slot + 10] = mixed;
  }

  /** The bicubic of the corners that are set. */
  evaluatePlane(): void {
    this.clear();
    this.addPlane(1, 0, 0);
  }

  private clear(): void {
    const { result } = this;
    result[0] = result[1] = result[2] = result[3] = result[4] = result[6] = 0;
    result[9] = result[10] = result[12] = result[18] = 0;
  }

  /** Adds the bicubic, with these weights in the value and in the first and second derivatives along z. */
  private addPlane(inValue: number, inSlope: number, inCurvature: number): void {
    const { terms, result, weights } = this;
    const x = weights[0];
    const y = weights[1];
    let c = 0, cx = 0, cxx = 0, cy = 0, cxy = 0, cyy = 0; // prettier-ignore
    for (let row = 0, at = 0; row < 4; row++, at += 4) {
      const value = x[0] * terms[at] + x[1] * terms[at + 1] + x[2] * terms[at + 2] + x[3] * terms[at + 3];
      const slope = x[4] * terms[at] + x[5] * terms[at + 1] + x[6] * terms[at + 2] + x[7] * terms[at + 3];
      const bend = x[8] * terms[at] + x[9] * terms[at + 1] + x[10] * terms[at + 2] + x[11] * terms[at + 3];
      c += y[row] * value;
      cx += y[row] * slope;
      cxx += y[row] * bend;
      cy += y[row + 4] * value;
      cxy += y[row + 4] * slope;
      cyy += y[row + 8] * value;
    }
    result[0] += inValue * c;
    result[1] += inValue * cx;
    result[2] += inValue * cxx;
    result[3] += inValue * cy;
    result[4] += inValue * cxy;
    result[6] += inValue * cyy;
    result[9] += inSlope * c;
    result[10] += inSlope * cx;
    result[12] += inSlope * cy;
    result[18] += inCurvature * c;
  }

  private gather(fields: Fields, first: number, low: number, rowStride: number): void {
    for (let corner = 0; corner < 4; corner++) {
      const at = low + (corner & 1) + (corner >> 1) * rowStride;
      this.setCorner(corner, fields[first][at], fields[first + 1][at], fields[first + 2][at], fields[first + 3][at]);
    }
  }

  /** Of the cell whose lowest corner is `low`. Where there is land, `own` is a corner that is water. */
  evaluate(lattice: Lattice, fields: Fields, low: number, own: number): void {
    const { strides } = lattice;
    if (strides.length === 2) {
      this.gather(fields, 0, low, strides[1]);
      if (lattice.hasLand) this.mirrorLand(lattice, fields, low, own);
      return this.evaluatePlane();
    }
    const z = this.weights[2];
    this.clear();
    for (let term = 0; term < 4; term++) {
      this.gather(fields, 2 * (term & 2), low + (term & 1) * strides[2], strides[1]);
      this.addPlane(z[term], z[term + 4], z[term + 8]);
    }
  }

  /** A corner on land, or that land cuts off, mirrors the water beside it, so that nothing is read across a shore. */
  private mirrorLand({ kinds, strides }: Lattice, fields: Fields, low: number, own: number): void {
    const rowStride = strides[1];
    const corner = ((own - low) % rowStride) + (own - low >= rowStride ? 2 : 0);
    const beside = own + (corner & 1 ? -1 : 1);
    const above = own + (corner & 2 ? -rowStride : rowStride);
    const isBesideLand = kinds[beside] === LAND;
    const isAboveLand = kinds[above] === LAND;
    if (isBesideLand) this.mirror(fields, corner ^ 1, own, -1, 1);
    if (isAboveLand) this.mirror(fields, corner ^ 2, own, 1, -1);
    if (isBesideLand && isAboveLand) return this.mirror(fields, corner ^ 3, own, -1, -1);
    if (kinds[beside + above - own] !== LAND) return;
    if (isBesideLand) this.mirror(fields, corner ^ 3, above, -1, 1);
    else if (isAboveLand) this.mirror(fields, corner ^ 3, beside, 1, -1);
    else this.setCorner(corner ^ 3, (fields[0][beside] + fields[0][above]) / 2, 0, 0, 0);
  }

  private mirror(fields: Fields, corner: number, at: number, x: number, y: number): void {
    this.setCorner(corner, fields[0][at], x * fields[1][at], y * fields[2][at], x * y * fields[3][at]);
  }
}
