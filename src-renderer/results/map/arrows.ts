import { cellCentre } from '../../../shared/basin/grid.ts';
import type { Extremes } from '../../../shared/extremes.ts';
import type { Grid } from '../../../shared/scenario/basin-values.ts';
import { toScreen, type Camera, type Size } from '../../views/camera.ts';
import { strokeCased, type Context } from './water.ts';

/** Velocities east and north by cell, and the speed that is drawn `ARROW_LENGTH` long, in m/s. */
export interface Currents {
  u: Float32Array;
  v: Float32Array;
  reference: number;
}

/** In pixels. */
export const ARROW_LENGTH = 18;
const SPACING = 26;
const LONGEST = 2 * ARROW_LENGTH;
const MOST_SAMPLED = 5000;

/** A speed that nine cells in ten never pass, so that the jet of an inflow does not shrink every other arrow. */
export function typicalSpeed(u: Extremes, v: Extremes): number {
  const most = ({ least, greatest }: Extremes, cell: number): number => Math.max(-least[cell], greatest[cell]);
  const speeds: number[] = [];
  for (let cell = 0; cell < u.least.length; cell += Math.ceil(u.least.length / MOST_SAMPLED)) {
    const speed = Math.hypot(most(u, cell), most(v, cell));
    if (speed > 0) speeds.push(speed);
  }
  return speeds.sort((a, b) => a - b)[Math.floor(0.9 * speeds.length)] ?? 0;
}

/** An arrow centred on a pixel. */
export function addArrow(path: CanvasPath, x: number, y: number, length: number, angle: number): void {
  const from = (distance: number, turn: number, [x0, y0]: number[]): [number, number] => [
    x0 + distance * Math.cos(angle + turn),
    y0 - distance * Math.sin(angle + turn),
  ];
  const tip = from(length / 2, 0, [x, y]);
  const head = Math.min(4.5, length / 2);
  path.moveTo(...from(-length, 0, tip));
  path.lineTo(...tip);
  path.moveTo(...from(-head, 0.5, tip));
  path.lineTo(...tip);
  path.lineTo(...from(-head, -0.5, tip));
}

export function paintArrows(context: Context, camera: Camera, size: Size, grid: Grid, currents: Currents): void {
  const { u, v, reference } = currents;
  const stride = Math.ceil(SPACING / (grid.cellSize * camera.scale));
  context.beginPath();
  for (let row = stride >> 1; row < grid.rows; row += stride) {
    for (let column = stride >> 1; column < grid.columns; column += stride) {
      const cell = row * grid.columns + column;
      const [x, y] = toScreen(camera, cellCentre(grid, cell));
      const length = Math.min(LONGEST, (ARROW_LENGTH * Math.hypot(u[cell], v[cell])) / reference);
      if (length > 1.5 && x > 0 && y > 0 && x < size.width && y < size.height)
        addArrow(context, x, y, length, Math.atan2(v[cell], u[cell]));
    }
  }
  strokeCased(context, 1);
}
