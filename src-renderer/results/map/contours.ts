import { contours } from 'd3-contour';
import type { BasinGeometry } from '../../../shared/results.ts';
import { formatNumber } from '../../../shared/units/format.ts';
import { toScreen, type Camera, type Point } from '../../views/camera.ts';
import { uncrowded } from '../../views/labels.ts';
import { font } from '../look.ts';
import { addLine, strokeCased, type Context } from './water.ts';

export interface Contour {
  level: number;
  points: Point[];
}

/** A line shorter than this on screen, in pixels, is not labelled. */
const SHORTEST_LABELLED = 70;

/** The grid with a border of one cell, in which each dry cell beside water has the mean of its wet neighbours. */
function padded({ columns, rows }: BasinGeometry, values: Float32Array): number[] {
  const at = (i: number, j: number): number => (i < 0 || i >= columns ? NaN : (values[j * columns + i] ?? NaN));
  return Array.from({ length: (columns + 2) * (rows + 2) }, (_, index) => {
    const [i, j] = [(index % (columns + 2)) - 1, Math.floor(index / (columns + 2)) - 1];
    if (!Number.isNaN(at(i, j))) return at(i, j);
    let [sum, count] = [0, 0];
    for (let k = 0; k < 9; k++) {
      const value = at(i + (k % 3) - 1, j + Math.floor(k / 3) - 1);
      if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
    }
    return sum / count;
  });
}

/** Lines of equal value, linear between cell centres. They end at the shore instead of following it. */
export function contoursOf(grid: BasinGeometry, values: Float32Array, levels: number[]): Contour[] {
  const { columns, rows, origin, cellSize } = grid;
  const isWet = ([x, y]: number[]): boolean =>
    x >= 1 && x < columns + 1 && !Number.isNaN(values[Math.floor(y - 1) * columns + Math.floor(x - 1)] ?? NaN);
  const shapes = contours()
    .size([columns + 2, rows + 2])
    .thresholds([...new Set(levels)])(padded(grid, values));
  return shapes.flatMap(({ value: level, coordinates }) =>
    coordinates.flat().flatMap((ring) => {
      const lines: Point[][] = [[]];
      const wet = ring.map(isWet);
      ring.forEach(([x, y], index) => {
        if (wet[index] || wet[index - 1] || wet[index + 1])
          lines.at(-1)!.push([origin[0] + (x - 1) * cellSize, origin[1] + (y - 1) * cellSize]);
        else if (lines.at(-1)!.length > 0) lines.push([]);
      });
      return lines.filter((points) => points.length > 1).map((points) => ({ level, points }));
    }),
  );
}

/** Draws only where the water has been painted. */
export function paintContours(context: Context, camera: Camera, lines: Contour[], cellSize: number): void {
  context.save();
  context.globalCompositeOperation = 'source-atop';
  context.beginPath();
  for (const { points } of lines) addLine(context, camera, points);
  strokeCased(context, 0.8);
  context.restore();

  const labels = lines
    .filter(({ points }) => points.length * cellSize * camera.scale > SHORTEST_LABELLED)
    .map(({ level, points }, index) => ({
      text: formatNumber(level, 8),
      at: toScreen(camera, points[Math.floor(points.length * (0.3 + 0.2 * (index % 3)))]),
    }));
  Object.assign(context, { font: font(10, 500), textAlign: 'center', textBaseline: 'middle' });
  Object.assign(context, { lineWidth: 3, lineJoin: 'round', strokeStyle: 'rgb(0 0 0 / 0.6)', fillStyle: '#fff' });
  for (const { text, at } of uncrowded(labels)) {
    context.strokeText(text, ...at);
    context.fillText(text, ...at);
  }
}
