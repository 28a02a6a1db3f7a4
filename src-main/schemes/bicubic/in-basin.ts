import type { Lattice } from '../lattice/lattice.ts';
import type { Stepping } from '../lattice/water.ts';
import { Feet } from './feet.ts';
import { differenceMixed, emptyFields, type BicubicMethod } from './method.ts';
import type { Fields } from './patch.ts';

/** The greatest difference between a node and those beside it. */
function localRange(lattice: Lattice, values: Float64Array, at: number): number {
  let range = 0;
  for (const stride of lattice.strides) {
    const low = Math.abs(values[lattice.walk(at, stride, -1)] - values[at]);
    range = Math.max(range, low, Math.abs(values[lattice.walk(at, stride, 1)] - values[at]));
  }
  return range;
}

/**
 * Between stages of advection only the detail of a slope is kept: what it has beyond the centred difference. The rest
 * follows the values through sources, reactions and dispersion, whatever the depth and the shore.
 */
export const bicubicInBasin =
  (method: BicubicMethod): Stepping =>
  (water, edges) => {
    const { lattice } = water;
    const { axes, free } = lattice;
    const nearGhosts = lattice.outer.filter((at) =>
      lattice.indices.every((index, axis) => index[at] > 0 && index[at] < lattice.coordinates[axis].length - 1),
    );
    const feet = new Feet(lattice, false);
    const [from, into]: Fields[] = [emptyFields(lattice), emptyFields(lattice)];
    const details = axes.map(() => lattice.field());
    const [disperse, disperseDetail] = [method.dispersion(water, edges.entered), method.dispersion(water)];

    const restoreSlopes = (): void => {
      for (const at of free) {
        // Where currents meet, a slope would otherwise grow without end.
        const most = localRange(lattice, from[0], at) / lattice.gap(at, 0);
        for (const axis of axes)
          from[1 << axis][at] = lattice.slope(from[0], at, axis) + Math.max(-most, Math.min(most, details[axis][at]));
      }
      for (const at of nearGhosts) for (const axis of axes) from[1 << axis][at] = lattice.slope(from[0], at, axis);
    };

    const advect = (values: Float64Array, time: number, duration: number): void => {
      edges.surround(values, time);
      from[0].set(values);
      restoreSlopes();
      if (method.mixed !== 'none') differenceMixed(lattice, from);
      feet.follow(water.shifts(duration)).carry(from, into);
      values.set(into[0]);
      edges.surround(values, time + duration);
      for (const axis of axes)
        for (const at of free) details[axis][at] = into[1 << axis][at] - lattice.slope(values, at, axis);
    };

    return (values, time, step) => {
      const stage = method.isSymmetric ? step / 2 : step;
      advect(values, time, stage);
      edges.hold(values, time + stage);
      disperse(values, step);
      for (const detail of details) disperseDetail(detail, step);
      if (method.isSymmetric) advect(values, time + stage, stage);
    };
  };
