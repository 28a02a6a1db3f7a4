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
/** In pixels. Shorter segments cannot be seen, and are slow to stroke. */
const SHORTEST_SEGMENT = 3;

/** The grid with a border of one cell, in which each dry cell beside water has the mean of its wet neighbours. */
function padded({ columns, rows }: BasinGeometry, values: Float32Array): number[] {
  const width = columns + 2;
  const own = new Float32Array(width * (rows + 2)).fill(NaN);
  for (let row = 0; row < rows; row++)
    own.set(values.subarray(row * columns, (row + 1) * columns), (row + 1) * width + 1);
  const filled = new Array<number>(own.length);
  for (let index = 0; index < own.length; index++) {
    filled[index] = Number.isNaN(own[index]) ? meanAround(own, index, width) : own[index];
  }
  return filled;
}

/** Of the wet cells. A neighbour that wraps round to another row is in the border, and so is dry. */
function meanAround(values: Float32Array, index: number, width: number): number {
  let sum = 0;
  let count = 0;
  for (let middle = index - width; middle <= index + width; middle += width) {
    for (let at = Math.max(0, middle - 1); at <= middle + 1 && at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      sum += values[at];
      count++;
    }
  }
  return sum / count;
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
  const stride = Math.max(1, Math.floor(SHORTEST_SEGMENT / (cellSize * camera.scale)));
  for (const { points } of lines) {
    const isKept = (_: Point, index: number): boolean => index % stride === 0 || index === points.length - 1;
    addLine(context, camera, points.filter(isKept));
  }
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
