import { ELDER_ACROSS, ELDER_ALONG, OHGUSHI, SHEAR_RATIO } from '../../../shared/basin/dispersion-constants.ts';
import { rasteriseCoefficient } from '../../../shared/basin/maps.ts';
import type { BasinDispersion } from '../../../shared/scenario/basin-dispersion.ts';
import type { BasinMap } from '../../../shared/scenario/basin-values.ts';
import type { BasinState } from './state.ts';

/** The speed (m/s) about which the direction of the water fades out, so that rounding cannot set it. */
const STILL = 1e-6;
/** Neither principal value is let fall below this fraction of the other, so that a stencil spans 20 cells at most. */
const LEAST_RATIO = 1 / 400;

/** The dispersion tensor in every cell (m2/s). Without `xy`, its axes are the grid's. */
export interface Tensor {
  xx: Float64Array;
  xy?: Float64Array;
  yy: Float64Array;
}

export interface DispersionLaw {
  followsFlow: boolean;
  /** For the present depths and velocities. */
  tensor(): Tensor;
}

function alignedWithFlow(
  state: BasinState,
  along: (cell: number) => number,
  across: (cell: number) => number,
): DispersionLaw {
  const { speed, velocity, volume } = state;
  const [u, v] = velocity;
  const [xx, xy, yy] = [0, 1, 2].map(() => new Float64Array(speed.length));
  const tensor = (): Tensor => {
    for (let cell = 0; cell < speed.length; cell++) {
      if (volume[cell] === 0) continue;
      const first = along(cell);
      const second = Math.max(across(cell), LEAST_RATIO * first);
      const excess = (Math.max(first, LEAST_RATIO * second) - second) / (speed[cell] * speed[cell] + STILL * STILL);
      xx[cell] = second + excess * (u[cell] * u[cell]);
      xy[cell] = excess * u[cell] * v[cell];
      yy[cell] = second + excess * (v[cell] * v[cell]);
    }
    return { xx, xy, yy };
  };
  return { followsFlow: true, tensor };
}

/** `peakSpeeds` gives each cell's greatest speed in the run. */
export function dispersionLaw(
  given: BasinDispersion,
  state: BasinState,
  peakSpeeds: () => Float64Array,
): DispersionLaw {
  const { mesh, depth, speed } = state;
  const read = (map: BasinMap, key = ''): Float64Array =>
    rasteriseCoefficient(mesh.grid, mesh.depth, map, `dispersion${key}`);
  const fixed = (xx: Float64Array, yy = xx): DispersionLaw => ({ followsFlow: false, tensor: () => ({ xx, yy }) });
  switch (given.kind) {
    case 'isotropic':
      return fixed(read(given.value));
    case 'axes':
      return fixed(read(given.x, '.x'), read(given.y, '.y'));
    case 'ohgushi':
      return fixed(peakSpeeds().map((peak, cell) => given.factor * OHGUSHI * peak * depth[cell] + given.background));
    case 'flow': {
      const [along, across] = [read(given.along, '.along'), read(given.across, '.across')];
      return alignedWithFlow(
        state,
        (cell) => along[cell],
        (cell) => across[cell],
      );
    }
    case 'elder': {
      const law = (coefficient: number) => (cell: number) =>
        given.factor * coefficient * depth[cell] * SHEAR_RATIO * speed[cell] + given.background;
      return alignedWithFlow(state, law(ELDER_ALONG), law(ELDER_ACROSS));
    }
  }
}
