import { ELEMENT_COUPLING } from '../lattice/dispersion.ts';
import { FaceBalance } from '../lattice/face-balance.ts';
import type { Stepping, Water } from '../lattice/water.ts';

function moveWater({ lattice, faces }: Water, axis: number, step: number, volume: Float64Array): void {
  const { low, high } = faces[axis];
  const stride = lattice.strides[axis];
  for (const at of lattice.free) volume[at] += step * (low[at - stride] + high[at - stride] - low[at] - high[at]);
}

/**
 * Eq. 11 of Tsai, Yang and Huang (2001) in conservative form, for a whole step along each axis in turn (Eqs. 13-14).
 * In a basin the sweeps move the water too, so that a uniform value stays uniform.
 */
export const integralBased: Stepping = (water, edges) => {
  const { axes } = water.lattice;
  const balance = new FaceBalance(water, edges.entered);
  const volume = water.volume.slice();
  return (values, time, step) => {
    const half = { advection: step / 2, dispersion: step / 2 };
    if (water.startVolume) volume.set(water.startVolume);
    for (const axis of axes) {
      const [done, toDo] = [
        axes.map((other) => (other < axis ? step : 0)),
        axes.map((other) => (other > axis ? -step : 0)),
      ];
      edges.hold(values, time, done);
      balance.begin(values, volume);
      balance.explicit(axis, values, { ...half, mass: -ELEMENT_COUPLING });
      if (water.startVolume) moveWater(water, axis, step, volume);
      edges.hold(values, time + step, toDo);
      balance.implicit(axis, values, volume, { ...half, mass: ELEMENT_COUPLING });
    }
  };
};
