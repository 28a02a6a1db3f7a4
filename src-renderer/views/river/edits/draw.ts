import { roundCellSize } from '../../../../shared/basin/grid.ts';
import { refuse } from '../../../../shared/problems.ts';
import { findLoop } from '../../../../shared/river/flow-order.ts';
import type { Loose } from '../../../../shared/scenario/names.ts';
import { objectAt, type Path } from '../../../../shared/scenario/path.ts';
import { deleteElement, type Change } from '../../../document/operations.ts';
import type { Point } from '../../camera.ts';
import { metres } from '../../scene.ts';
import { lengthOf, nearestOn } from '../courses.ts';
import { riverMap, type Spot } from '../map.ts';
import { RiverDraft } from './draft.ts';
import { cut } from './split-and-join.ts';

/** Edits of a river's shape. Each leaves a river that ran able to run. */

/** A small stream whose depth follows whatever flow it is given. */
const STREAM = {
  si: { width: '10 m', flow: '3 m3/s' },
  us: { width: '30 ft', flow: '100 cfs' },
};
const CELLS_IN_A_FIRST_REACH = 100;

const streamOf = ({ units }: Loose): typeof STREAM.si => (units === 'us' ? STREAM.us : STREAM.si);

/** The node at a spot, made by cutting the reach if need be. Undefined on open ground. */
function nodeAt(draft: RiverDraft, { node, reach, point }: Spot): string | undefined {
  if (!reach) return node;
  // An earlier cut may have given this point to another reach.
  const [nearest] = riverMap(draft.document, draft.body)
    .reaches.map(({ item, from, to, course }) => ({ id: item.id, from, to, ...nearestOn(course, point) }))
    .sort((a, b) => a.distance - b.distance);
  if (nearest.fraction < 1e-6) return nearest.from;
  return nearest.fraction > 1 - 1e-6 ? nearest.to : cut(draft, nearest.id, nearest.fraction);
}

function refuseLoops(draft: RiverDraft, through: unknown): void {
  const loop = findLoop(draft.list('reaches').map(({ item }) => ({ from: item.from, to: item.to })));
  if (loop.some(({ from }) => from === through))
    refuse('', 'Water would flow in a loop. Draw from upstream to downstream.');
}

function newChannel(draft: RiverDraft, length: number, met: Loose | undefined): Loose {
  return {
    cellSize: met?.cellSize ?? roundCellSize(length / CELLS_IN_A_FIRST_REACH),
    hydraulics: {
      type: 'manning',
      width: streamOf(draft.document).width,
      sideSlope: 2,
      slope: 0.0005,
      roughness: 0.035,
    },
    dispersion: { estimator: 'deng' },
  };
}

/** Moves what is at a node, and is of one of these lists and keys, to another. */
function moveEnds(draft: RiverDraft, from: string, to: string, keys: string[]): number {
  const moved = draft.mentions('node', from).filter((path) => keys.includes(`${path.at(-3)}.${path.at(-1)}`));
  for (const path of moved) draft.set(path, to);
  return moved.length;
}

/** A reach through the spots, from upstream to downstream, as long as it is drawn. */
export function drawReach(document: Loose, body: Path, spots: readonly Spot[]): Change {
  const course = spots.map(({ point }) => point);
  const length = lengthOf(course);
  if (!(length > 0)) refuse('', 'A reach needs two points.');
  const draft = new RiverDraft(document, body).pin();
  const [start, end] = [nodeAt(draft, spots[0]), nodeAt(draft, spots.at(-1)!)];
  const [feeder, sibling] = [draft.reachesWith('to', start)[0], draft.reachesWith('from', start)[0]];
  const [rival, receiver] = [draft.reachesWith('to', end)[0], draft.reachesWith('from', end)[0]];
  const extendsUpstream = start === undefined && end !== undefined && !rival;
  const carriedOn = (sibling ?? feeder ?? (extendsUpstream ? receiver : undefined))?.item;
  const { cellSize, hydraulics, dispersion } = carriedOn ?? newChannel(draft, length, (receiver ?? rival)?.item);

  const id = draft.freeName('reaches', start === undefined && rival ? 'tributary' : sibling ? 'branch' : 'reach');
  const from = start ?? draft.addNode(`${id} head`, course[0]);
  const to = end ?? draft.addNode(`${id} end`, course.at(-1)!);
  const reach = { id, from, to, length: draft.written(length, 3), cellSize, hydraulics, dispersion };
  const path = draft.append('reaches', reach);
  draft.setCourse(path, course);
  refuseLoops(draft, from);
  draft.shareOut(from);
  if (feeder && !sibling) moveEnds(draft, from, to, ['outlets.node', 'links.outlet']);
  const isFed = start !== undefined || (extendsUpstream && moveEnds(draft, to, from, ['inflows.node', 'links.node']));
  if (!isFed) {
    const { flow } = streamOf(document);
    draft.append('inflows', { id: draft.freeName('inflows', `${id} inflow`), node: from, flow });
  }
  return draft.change(`Draw ${id}`, path);
}

/** Moves a node on the map. Dropped on another node or on a reach, it is connected there. */
export function moveNode(document: Loose, body: Path, node: string, spot: Spot): Change {
  const draft = new RiverDraft(document, body).pin();
  const target = nodeAt(draft, spot) ?? node;
  draft.placeNode(node, target === node ? spot.point : undefined);
  if (target === node) return draft.change(`Move ${node}`);
  for (const path of draft.mentions('node', node)) draft.set(path, target);
  for (const end of ['from', 'to'] as const)
    for (const { path } of draft.reachesWith(end, node)) draft.set([...path, end], target);
  refuseLoops(draft, target);
  draft.shareOut(target);
  return draft.change(`Connect ${node}`);
}

export function reshapeReach(document: Loose, body: Path, reach: Path, course: readonly Point[]): Change {
  const draft = new RiverDraft(document, body).pin();
  draft.setCourse(reach, course);
  return draft.change(`Reshape ${draft.object(reach).id}`, reach);
}

/** Gives a reach another length. What stands on it stays where it is on the map. */
export function stretchReach(document: Loose, body: Path, reach: Path, length: number): Change {
  const draft = new RiverDraft(document, body);
  const { id, length: before } = draft.object(reach);
  const written = draft.written(length, 4);
  for (const holder of draft.mentions('reach', id).map((path) => path.slice(0, -1))) {
    const fraction = metres(draft.object(holder).at) / metres(before);
    if (fraction >= 0) draft.set([...holder, 'at'], draft.written(Math.min(1, fraction) * metres(written), 7));
  }
  draft.set([...reach, 'length'], written);
  return draft.change('Use the drawn length');
}

/** The other reaches of its fork take its water. */
export function deleteReach(document: Loose, reach: Path): Change {
  const change = deleteElement(document, reach);
  const draft = new RiverDraft(change.document, reach.slice(0, -2));
  const { from, share } = objectAt(document, reach);
  if (share !== undefined) draft.shareOut(from);
  return { ...change, document: draft.document };
}

export function forgetPositions(document: Loose, body: Path): Change {
  const draft = new RiverDraft(document, body);
  draft.set([...body, 'nodes'], undefined);
  for (const { path } of draft.list('reaches')) draft.setCourse(path, []);
  return draft.change('Lay out automatically');
}
