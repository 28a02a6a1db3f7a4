import { countAtOrBelow } from '../../numerics/curve.ts';
import type { Lattice } from '../lattice/lattice.ts';
import { ORDER, Patch, type Fields } from './patch.ts';

/** The pairs of axes that have a mixed derivative. */
export const pairsOf = ({ axes }: Lattice): [number, number][] =>
  axes.flatMap((b) => axes.slice(0, b).map((a): [number, number] => [a, b]));

/** The index of the cell that holds a place along an axis and the fraction of the way across it, unless it is outside. */
export function locate(
  { coordinates, periods, pad }: Lattice,
  axis: number,
  place: number,
): [number, number] | undefined {
  const along = coordinates[axis];
  const within = periods ? place - periods[axis] * Math.floor((place - along[pad]) / periods[axis]) : place;
  if (!periods && (within < along[0] || within > along[along.length - 1])) return undefined;
  const index = Math.max(0, Math.min(along.length - 2, countAtOrBelow(along, within) - 1));
  return [index, (within - along[index]) / (along[index + 1] - along[index])];
}

/** Writes the value and derivatives at a point beyond the edges into a patch's result. */
export type Beyond = (point: number[], result: Float64Array) => void;

/** Where the water at each free node came from, and how the flow has stretched and turned it on the way. */
export class Feet {
  private readonly lattice: Lattice;
  private readonly patch = new Patch();
  /** Those whose mixed derivative is carried. */
  private readonly pairs: [number, number][];
  /** The lowest corner of the foot's cell, or −1 beyond the edges. */
  private readonly cells: Int32Array;
  private readonly fractions: Float64Array[];
  /** ∂X_p/∂x_a at [a][p], and ∂²X_p/∂x_a∂x_b at [pair][p], where X is the foot. */
  private readonly stretch: Float64Array[][];
  private readonly bend: Float64Array[][];
  private shifts: Float64Array[] = [];

  constructor(lattice: Lattice, carriesMixed: boolean) {
    const byAxis = (): Float64Array[] => lattice.axes.map(() => lattice.field());
    this.lattice = lattice;
    this.pairs = carriesMixed ? pairsOf(lattice) : [];
    this.cells = new Int32Array(lattice.size);
    this.fractions = byAxis();
    this.stretch = lattice.axes.map(byAxis);
    this.bend = this.pairs.map(byAxis);
  }

  follow(shifts: Float64Array[]): this {
    if (shifts === this.shifts) return this;
    const { lattice } = this;
    this.shifts = shifts;
    for (const at of lattice.free) {
      this.cells[at] = this.findCell(at);
      for (const p of lattice.axes) {
        for (const a of lattice.axes) this.stretch[a][p][at] = Number(a === p) + lattice.slope(shifts[p], at, a);
        this.pairs.forEach(([a, b], pair) => {
          const [low, high] = [-1, 1].map((way) =>
            lattice.slope(shifts[p], lattice.walk(at, lattice.strides[b], way), a),
          );
          this.bend[pair][p][at] = (high - low) / (lattice.gap(at - lattice.strides[b], b) + lattice.gap(at, b));
        });
      }
    }
    return this;
  }

  private findCell(at: number): number {
    const { lattice } = this;
    let cell = 0;
    for (const axis of lattice.axes) {
      const found = locate(lattice, axis, lattice.place(at, axis) + this.shifts[axis][at]);
      if (!found) return -1;
      cell += found[0] * lattice.strides[axis];
      this.fractions[axis][at] = found[1];
    }
    return cell;
  }

  /** Sets the free nodes of `into` from the feet in `from`. A cell with no value above `negligible` counts as empty. */
  carry(from: Fields, into: Fields, beyond?: Beyond, negligible = 0): void {
    const { lattice, patch, cells } = this;
    const { axes, free } = lattice;
    for (const field of into) field.fill(0);
    for (let k = 0; k < free.length; k++) {
      const at = free[k];
      const cell = cells[at];
      if (cell < 0) {
        const foot = lattice.point(at).map((place, axis) => place + (this.shifts[axis]?.[at] ?? 0));
        beyond?.(foot, patch.result);
      } else {
        if (negligible > 0 && this.isEmpty(from[0], cell, negligible)) continue;
        for (let axis = 0; axis < axes.length; axis++)
          patch.aim(axis, this.fractions[axis][at], lattice.gap(cell, axis));
        patch.evaluate(lattice, from, cell, at);
      }
      this.arrive(at, into);
    }
  }

  private isEmpty(values: Float64Array, cell: number, negligible: number): boolean {
    const { strides } = this.lattice;
    const [rowStride, top] = [strides[1], strides.length > 2 ? strides[2] : 0];
    for (let corner = 0; corner < 8; corner++) {
      const at = cell + (corner & 1) + (corner & 2 ? rowStride : 0) + (corner & 4 ? top : 0);
      if (Math.abs(values[at]) > negligible) return false;
    }
    return true;
  }

  /** The chain rule, which integrates the equations of the derivatives along the path. */
  private arrive(at: number, into: Fields): void {
    const { stretch, bend, pairs } = this;
    const { result } = this.patch;
    const count = stretch.length;
    into[0][at] = result[0];
    for (let a = 0; a < count; a++) {
      let slope = 0;
      for (let p = 0; p < count; p++) slope += stretch[a][p][at] * result[ORDER[p]];
      into[1 << a][at] = slope;
    }
    for (let pair = 0; pair < pairs.length; pair++) {
      const a = pairs[pair][0];
      const b = pairs[pair][1];
      let mixed = 0;
      for (let p = 0; p < count; p++) {
        let along = 0;
        for (let q = 0; q < count; q++) along += stretch[b][q][at] * result[ORDER[p] + ORDER[q]];
        mixed += stretch[a][p][at] * along + bend[pair][p][at] * result[ORDER[p]];
      }
      into[(1 << a) | (1 << b)][at] = mixed;
    }
  }
}
