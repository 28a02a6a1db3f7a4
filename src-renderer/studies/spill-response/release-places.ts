import { toDigits } from '../../../shared/digits.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn } from '../../../shared/scenario/path.ts';
import type { Point } from '../../views/camera.ts';
import { nearestOn } from '../../views/river/courses.ts';
import { metres, type Scene } from '../../views/scene.ts';
import { sceneOf } from '../../views/scenes.ts';

const KEYS = ['reach', 'at', 'x', 'y', 'mass', 'time', 'duration'];

/** The place of a point of the drawing: in a river, the nearest on any reach. */
export function placeAt(document: Loose, { lines, bounds }: Scene, point: Point): Loose {
  if (document.model === 'basin') {
    const decimals = Math.max(0, 3 - Math.floor(Math.log10(bounds.right - bounds.left)));
    return { x: Number(point[0].toFixed(decimals)), y: Number(point[1].toFixed(decimals)) };
  }
  if (lines.length === 0) return {};
  const { line, fraction } = lines
    .map((each) => ({ line: each, ...nearestOn(each.points, point) }))
    .reduce((a, b) => (b.distance < a.distance ? b : a));
  const length = metres(getIn(document, [...line.path, 'length']));
  return { reach: line.name, at: Math.min(length, toDigits(fraction * length, 3)) };
}

/** A copy of the scenario's release, or else a place with the mass still to be given. */
export function startingRelease(document: Loose, own: Loose | undefined): Loose {
  if (own) return Object.fromEntries(Object.entries(own).filter(([key]) => KEYS.includes(key)));
  const scene = sceneOf(document, []);
  const { left, right, bottom, top } = scene.bounds;
  return placeAt(document, scene, scene.lines[0]?.points[0] ?? [(left + right) / 2, (bottom + top) / 2]);
}
