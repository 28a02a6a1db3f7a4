import type { BasinGeometry, Geometry } from '../../../shared/results.ts';
import { toScreen } from '../../views/camera.ts';
import { imageOf } from '../colour-range.ts';
import { locate } from '../places.ts';
import type { Colouring, DrawnWater } from './water.ts';

export function drawnBasin(grid: BasinGeometry & Geometry): DrawnWater {
  const { part, columns, rows, origin, cellSize } = grid;
  /** Panning and zooming draw the same image again. */
  const images = new WeakMap<Colouring, OffscreenCanvas>();
  return {
    placeAt: ([x, y]) => (locate(grid, { x, y }) ? { part, x, y } : undefined),
    pointOf: (place) => ('x' in place ? [place.x, place.y] : undefined),
    courseOf: ({ corners = [] }) => corners,
    paint(context, camera, colouring) {
      const image = images.get(colouring) ?? imageOf(columns, rows, colouring.range, (cell) => colouring.values[cell]);
      images.set(colouring, image);
      const pixels = cellSize * camera.scale;
      context.save();
      context.transform(pixels, 0, 0, -pixels, ...toScreen(camera, origin));
      context.imageSmoothingEnabled = pixels < 1;
      context.drawImage(image, 0, 0);
      context.restore();
    },
  };
}
