import { toScreen, type Camera, type Point } from '../../views/camera.ts';
import type { ColourRange } from '../colour-range.ts';
import type { Place } from '../places.ts';
import type { Profile } from '../profiles.ts';

export type Context = CanvasRenderingContext2D;

/** Values are by cell, counted from the geometry's first. */
export interface Colouring {
  values: Float32Array;
  range: ColourRange;
}

/** A run's cells, laid over the drawing of their water body. Points are in the drawing's world units. */
export interface DrawnWater {
  /** `pixel` is the size of one in world units. */
  placeAt(point: Point, pixel: number): Place | undefined;
  pointOf(place: Place): Point | undefined;
  courseOf(profile: Profile): Point[];
  paint(context: Context, camera: Camera, colouring: Colouring): void;
}

export function addLine(path: CanvasPath, camera: Camera, points: readonly Point[]): void {
  points.forEach((point, index) => path[index === 0 ? 'moveTo' : 'lineTo'](...toScreen(camera, point)));
}

/** Strokes the current path in white over a dark edge, which shows on any colour. */
export function strokeCased(context: Context, width: number): void {
  Object.assign(context, {
    lineCap: 'round',
    lineJoin: 'round',
    strokeStyle: 'rgb(0 0 0 / 0.35)',
    lineWidth: width + 1.25,
  });
  context.stroke();
  Object.assign(context, { strokeStyle: 'rgb(255 255 255 / 0.9)', lineWidth: width });
  context.stroke();
}
