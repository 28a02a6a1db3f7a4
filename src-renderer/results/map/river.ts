import type { Geometry, RiverGeometry } from '../../../shared/results.ts';
import { along, toScreen, type Camera, type Point } from '../../views/camera.ts';
import { cutAt, nearestOn } from '../../views/river/courses.ts';
import type { Line, Scene } from '../../views/scene.ts';
import { shadeColour, shadeOf } from '../colour-range.ts';
import { lengthOf, type Reach } from '../places.ts';
import { addLine, type Colouring, type Context, type DrawnWater } from './water.ts';

/** In pixels. */
const REACH_OF_POINTER = 12;
const OVERLAP = 0.7;
const CASING = '#8795a8';

/** The part of a line between two fractions of its length, in that order. */
export function stretch(line: readonly Point[], from: number, to: number): Point[] {
  if (from > to) return stretch(line, to, from).reverse();
  return cutAt(cutAt(line, Math.min(1, to))[0], from / Math.min(1, to) || 0)[1];
}

const bandWidth = ({ width }: Line): number => width + 1;

/** Neighbouring cells of one shade are one stroke. */
function paintReach(context: Context, camera: Camera, reach: Reach, line: Line, { values, range }: Colouring): void {
  const length = lengthOf(reach);
  const [[x0, y0], [x1, y1]] = [line.points[0], line.points.at(-1)!].map((point) => toScreen(camera, point));
  const overlap = OVERLAP / Math.max(1, Math.hypot(x1 - x0, y1 - y0));
  const shadeAt = (cell: number): number => shadeOf(range, values[reach.firstCell + cell]);
  context.lineWidth = bandWidth(line);
  for (let first = 0, next = 1; first < reach.cellCount; first = next++) {
    const shade = shadeAt(first);
    while (next < reach.cellCount && shadeAt(next) === shade) next++;
    if (Number.isNaN(shade)) continue;
    context.beginPath();
    addLine(context, camera, stretch(line.points, reach.edges[first] / length, reach.edges[next] / length + overlap));
    context.strokeStyle = shadeColour(range.palette, shade);
    context.stroke();
  }
}

/** A reach is found in the drawing by its id, and a distance along it is the same fraction of its drawn line. */
export function drawnRiver({ reaches, part }: RiverGeometry & Geometry, scene: Scene): DrawnWater {
  const lines = new Map(scene.lines.filter(({ role }) => role === 'reach').map((line) => [line.name, line]));
  const drawn = reaches.flatMap((reach) => (lines.has(reach.id) ? [{ reach, line: lines.get(reach.id)! }] : []));
  return {
    placeAt(point, pixel) {
      let [least, place] = [REACH_OF_POINTER * pixel, undefined as ReturnType<DrawnWater['placeAt']>];
      for (const { reach, line } of drawn) {
        const { distance, fraction } = nearestOn(line.points, point);
        if (distance < least) [least, place] = [distance, { part, reach: reach.id, at: fraction * lengthOf(reach) }];
      }
      return place;
    },
    pointOf(place) {
      if (!('reach' in place)) return undefined;
      const found = drawn.find(({ reach }) => reach.id === place.reach);
      return found && along(found.line.points, place.at / lengthOf(found.reach));
    },
    courseOf: ({ legs = [] }) =>
      legs.flatMap(({ reach, from, to }) => {
        const line = lines.get(reach.id);
        return line ? stretch(line.points, from / lengthOf(reach), to / lengthOf(reach)) : [];
      }),
    paint(context, camera, colouring) {
      Object.assign(context, { lineCap: 'round', lineJoin: 'round', strokeStyle: CASING });
      for (const { line } of drawn) {
        context.beginPath();
        addLine(context, camera, line.points);
        context.lineWidth = bandWidth(line) + 1;
        context.stroke();
      }
      context.lineCap = 'butt';
      for (const { reach, line } of drawn) paintReach(context, camera, reach, line, colouring);
    },
  };
}
