import { erfc } from '../../numerics/error-function.ts';
import type { Box } from './on-box.ts';

export interface SolvedBox extends Box {
  exact(x: number, y: number): number;
}

const SIZE = 25;
const PECLET = 100;

/**
 * The oblique step of Leonard and Mokhtari (1990), at up to 45°: a unit jump on the west edge, on the cell boundary
 * from which the front passes nearest the centre. The exact solution has no dispersion along the flow.
 */
export function obliqueStep(degrees: number): SolvedBox {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  const jump = Math.round((SIZE / 2) * (1 - sin / cos));
  return {
    columns: SIZE,
    rows: SIZE,
    streamFunction: (x, y) => y * cos - x * sin,
    dispersion: 1 / PECLET,
    edge: (x, y) => Number(x === 0 && y > jump),
    exact(x, y) {
      const [along, across] = [x * cos + (y - jump) * sin, (y - jump) * cos - x * sin];
      return along > 0 ? erfc(-across / (2 * Math.sqrt(along / PECLET))) / 2 : Number(across > 0);
    },
  };
}
