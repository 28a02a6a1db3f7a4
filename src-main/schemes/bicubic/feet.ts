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
  /** 1 for a cell that is not empty. */
  private readonly filled: Uint8Array;
  private readonly fractions: Float64Array[];
  /** Node by node, along each axis p of the foot X: ∂X_p/∂x_a for each axis, and ∂²X_p/∂x_a∂x_b for each pair. */
  private readonly gradients: Float64Array;
  private readonly perNode: number;
  private shifts: Float64Array[] = [];

  constructor(lattice: Lattice, carriesMixed: boolean) {
    this.lattice = lattice;
    this.pairs = carriesMixed ? pairsOf(lattice) : [];
    this.cells = new Int32Array(lattice.size);
    this.filled = new Uint8Array(lattice.size);
    this.fractions = lattice.axes.map(() => lattice.field());
    this.perNode = lattice.axes.length * (lattice.axes.length + this.pairs.length);
    this.gradients = new Float64Array(lattice.size * this.perNode);
  }

  follow(shifts: Float64Array[]): this {
    if (shifts === this.shifts) return this;
    const { lattice } = this;
    this.shifts = shifts;
    for (const at of lattice.free) {
      this.cells[at] = this.findCell(at);
      let slot = at * this.perNode;
      for (const a of lattice.axes)
        for (const p of lattice.axes) this.gradients[slot++] = Number(a === p) + lattice.slope(shifts[p], at, a);
      for (const [a, b] of this.pairs) {
        const stride = lattice.strides[b];
        for (const p of lattice.axes) {
          const change = lattice.slope(shifts[p], at + stride, a) - lattice.slope(shifts[p], at - stride, a);
          this.gradients[slot++] = change / (lattice.gap(at - stride, b) + lattice.gap(at, b));
        }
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
    const foot = [0, 0, 0];
    for (const field of into) field.fill(0);
    if (negligible > 0) this.markFilled(from[0], negligible);
    for (let k = 0; k < free.length; k++) {
      const at = free[k];
      const cell = cells[at];
      if (cell < 0) {
        for (let axis = 0; axis < axes.length; axis++) foot[axis] = lattice.place(at, axis) + this.shifts[axis][at];
        beyond?.(foot, patch.result);
      } else {
        if (negligible > 0 && this.filled[cell] === 0) continue;
        for (let axis = 0; axis < axes.length; axis++)
          patch.aim(axis, this.fractions[axis][at], lattice.gap(cell, axis));
        patch.evaluate(lattice, from, cell, at);
      }
      this.arrive(at, into);
    }
  }

  private markFilled(values: Float64Array, negligible: number): void {
    const { filled } = this;
    for (let at = 0; at < filled.length; at++) filled[at] = Math.abs(values[at]) > negligible ? 1 : 0;
    for (const stride of this.lattice.strides)
      for (let at = 0; at < filled.length - stride; at++) filled[at] |= filled[at + stride];
  }

  /** The chain rule, which integrates the equations of the derivatives along the path. */
  private arrive(at: number, into: Fields): void {
    const { gradients, pairs } = this;
    const { result } = this.patch;
    const count = this.fractions.length;
    const first = at * this.perNode;
    into[0][at] = result[0];
    for (let a = 0; a < count; a++) into[1 << a][at] = this.along(first + a * count, 0);
    for (let pair = 0; pair < pairs.length; pair++) {
      const a = pairs[pair][0];
      const b = pairs[pair][1];
      let mixed = this.along(first + (count + pair) * count, 0);
      for (let p = 0; p < count; p++)
        mixed += gradients[first + a * count + p] * this.along(first + b * count, ORDER[p]);
      into[(1 << a) | (1 << b)][at] = mixed;
    }
  }

  /** The vector at `slot` of the gradients, times the gradient of one of the patch's results. */
  private along(slot: number, of: number): number {
    const { gradients } = this;
    const { result } = this.patch;
    const inPlane = gradients[slot] * result[of + 1] + gradients[slot + 1] * result[of + 3];
    return this.fractions.length === 2 ? inPlane : inPlane + gradients[slot + 2] * result[of + 9];
  }
}
