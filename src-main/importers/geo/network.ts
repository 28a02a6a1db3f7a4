import { groupBy } from '../../../shared/group-by.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { refuse } from '../../../shared/problems.ts';
import { findLoop } from '../../../shared/river/flow-order.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { sum } from '../../../shared/sums.ts';
import { counted, listOf, quote, rounded } from '../../../shared/wording.ts';
import { readFlowlines, type Flowline } from './flowlines.ts';
import { several, type Interview } from './interview.ts';
import { joinByGeometry, lastLines, orient, separateNetworks } from './join-lines.ts';
import type { FeatureLayer } from './layer.ts';
import { networkScenario } from './network-scenario.ts';
import type { Placement } from './placement.ts';
import { significant } from './plane.ts';

const idsOf = (lines: Flowline[]): string =>
  listOf(
    lines.map(({ id }) => quote(id)),
    'and',
  );

/** The lines of a layer that is in metres, joined at their nodes. */
export function readNetwork(layer: FeatureLayer, interview: Interview): Flowline[] {
  if (layer.features.length > LIMITS.reaches) {
    refuse(
      layer.name,
      `It has ${counted(layer.features.length)} lines, and the limit is ${counted(LIMITS.reaches)}. Cut it down to your catchment.`,
    );
  }
  const { lines, joinedBy } = readFlowlines(layer, interview);
  interview.sketch.lines = lines.map(({ course }) => course);
  interview.fact('Joined by', joinedBy ?? 'Geometry');
  const snap = (): number =>
    interview.measure(
      'snap',
      interview.assume('snap', '1 m', 'No attributes give the nodes, so lines join where they meet.'),
      'length',
    );
  const joined = joinedBy ? lines : joinByGeometry(lines, snap(), interview);
  const closed = joined.filter(({ from, to }) => from === to);
  if (closed.length > 0) interview.note(`Skipped each line that ends where it starts: ${idsOf(closed)}.`);
  const open = joined.filter(({ from, to }) => from !== to);
  if (open.length === 0) refuse(layer.name, 'Every line ends where it starts, so this is no river network.');
  return joinedBy ? open : orient(open, interview);
}

export function describeNetwork(lines: Flowline[]) {
  const [leaving, arriving] = [groupBy(lines, ({ from }) => from), groupBy(lines, ({ to }) => to)];
  const crowded = (groups: Map<string, Flowline[]>): number =>
    [...groups.values()].filter(({ length }) => length > 1).length;
  return {
    lines: lines.length,
    lengthKm: significant(sum(lines.map(({ length }) => length)) / 1000, 9),
    shortestM: significant(
      lines.reduce((least, { length }) => Math.min(least, length), Infinity),
      9,
    ),
    headwaters: lines.filter(({ from }) => !arriving.has(from)).length,
    joins: crowded(arriving),
    splits: crowded(leaving),
    networks: separateNetworks(lines).length,
    outlets: lastLines(lines).map(({ id, totalArea }) => ({
      id,
      drainageAreaKm2: Number.isNaN(totalArea) ? null : totalArea,
    })),
  };
}

export function importNetwork(layer: FeatureLayer, placement: Placement, interview: Interview): ScenarioDocument {
  const lines = readNetwork(layer, interview);
  const loop = findLoop(lines);
  if (loop.length > 0)
    refuse(layer.name, `Water would flow in a loop through ${idsOf(loop)}. Reverse or remove one of them.`);
  const { lengthKm, headwaters, joins, splits, networks, outlets } = describeNetwork(lines);
  interview.fact('Reaches', `${counted(lines.length)}, ${rounded(lengthKm, 6)} km in all`);
  interview.fact(
    'Nodes',
    `${several(headwaters, 'headwater')}, ${several(joins, 'confluence')}, ${several(splits, 'split')}`,
  );
  const drained = outlets.map(({ id, drainageAreaKm2: area }) => (area === null ? id : `${id} (${rounded(area)} km²)`));
  interview.fact(outlets.length > 1 ? 'Outlets' : 'Outlet', listOf(drained, 'and'));
  if (networks > 1)
    interview.note(
      `The lines form ${counted(networks)} separate networks. If they should meet, look for gaps between them.`,
    );
  if (placement.scaleGuess) interview.guess('reaches.*.length', placement.scaleGuess);
  return { ...networkScenario(lines, layer, interview), coordinates: placement.coordinates };
}
