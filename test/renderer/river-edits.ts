import { Refusal } from '../../shared/problems.ts';
import { along } from '../../src-renderer/views/camera.ts';
import * as shape from '../../src-renderer/views/river/edits/draw.ts';
import { moveElement, placeElement } from '../../src-renderer/views/river/edits/place.ts';
import { joinReaches, splitReach } from '../../src-renderer/views/river/edits/split-and-join.ts';
import { riverMap } from '../../src-renderer/views/river/map.ts';

export function spotOn(document, index, fraction, body = []) {
  const { reaches } = riverMap(document, body);
  const reach = reaches[index % reaches.length];
  return { reach, fraction, point: along(reach.course, fraction) };
}

export const spotOf = (document, node, body = []) => ({ node, point: riverMap(document, body).nodes.get(node) });

const EDITS = {
  tributary: ({ document, body, ground, spot }) => shape.drawReach(document, body, [ground, spot]),
  branch: ({ document, body, ground, spot }) => shape.drawReach(document, body, [spot, ground]),
  braid: ({ document, body, ground, spot, end }) => shape.drawReach(document, body, [spot, ground, end]),
  extend: ({ document, body, ground, end }) => shape.drawReach(document, body, [ground, end]),
  split: ({ document, body, spot }) => splitReach(document, body, spot.reach.item.id, spot.fraction),
  join: ({ document, body, end }) => joinReaches(document, body, end.node, 'lower'),
  'move node': ({ document, body, end, ground }) => shape.moveNode(document, body, end.node, ground),
  bend: ({ document, body, spot, ground }) =>
    shape.reshapeReach(document, body, spot.reach.path, spot.reach.course.toSpliced(1, 0, ground.point)),
  stretch: ({ document, body, spot }) => shape.stretchReach(document, body, spot.reach.path, 4321 * spot.fraction),
  place: ({ document, body, spot, pick }) =>
    placeElement(document, body, (['stations', 'releases', 'loads', 'inflows'] as const)[pick % 4], spot),
  slide: ({ document, body, spot }) => moveElement(document, body, [...body, 'stations', 0], spot),
  'lay out': ({ document, body }) => shape.forgetPositions(document, body),
};

export const RIVER_EDITS = Object.keys(EDITS);

/** One edit at places that `pick` chooses, or undefined if it is refused. */
export function riverEdit(document, kind, pick, body = []) {
  const nodes = [...riverMap(document, body).nodes.keys()];
  if (nodes.length === 0) return undefined;
  const spot = spotOn(document, pick, 0.1 + (pick % 17) / 20, body);
  const end = spotOf(document, nodes[pick % nodes.length], body);
  const ground = { point: [pick * 3 - 2000, 700 + pick] };
  try {
    return EDITS[kind]({ document, body, spot, end, ground, pick });
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
