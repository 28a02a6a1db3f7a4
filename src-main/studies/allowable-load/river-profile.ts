import { groupBy } from '../../../shared/group-by.ts';
import type { RiverGeometry } from '../../../shared/results.ts';
import { linksAbove } from '../../../shared/river/flow-order.ts';
import type { RiverPlace, RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Standard } from '../../../shared/scenario/standard-schema.ts';
import { isWorse, type Place } from '../../../shared/standards/compliance.ts';
import type { AllowableLoadResult } from '../../../shared/studies/allowable-load.ts';
import { brief } from '../../../shared/studies/answer.ts';
import { quote } from '../../../shared/wording.ts';
import type { Judged } from './judge.ts';

const MOST_POINTS = 400;
/** A smaller change over the last cells, as a fraction of the limit, is a level profile. */
const LEVEL = 1e-5;
const LAST_CELLS = 3;

type Cells = RiverGeometry['reaches'][number];

const reachesOf = ({ layout }: Judged): Cells[] => (layout.geometries[0] as RiverGeometry).reaches;

function worstValues({ layout, extremes }: Judged, { constituent, bound }: Standard): Float32Array {
  const { least, greatest } = extremes[layout.variables.findIndex(({ id }) => id === constituent)];
  return bound === 'minimum' ? least : greatest;
}

export const inRiver = (place: Place | null, { stations }: RiverScenario): RiverPlace | undefined =>
  place && 'station' in place ? stations.find(({ id }) => id === place.station) : (place as RiverPlace | undefined);

/** From a reach to the end of the river, by way of another reach if that is below it. */
function routeDown(reaches: Cells[], first: string, via?: string): Cells[] {
  const leaving = groupBy(reaches, ({ from }) => from);
  const target = reaches.find(({ id }) => id === via);
  const toward = target ? linksAbove(reaches, target.from).add(target) : new Set();
  const route = [reaches.find(({ id }) => id === first)!];
  for (const { to } of route) {
    const ways = leaving.get(to);
    if (ways) route.push(ways.find((way) => toward.has(way)) ?? ways[0]);
  }
  return route;
}

export function profileBelow(
  discharge: { id: string } & RiverPlace,
  via: RiverPlace | undefined,
  standard: Standard,
  [present, final]: Judged[],
): AllowableLoadResult['profile'] {
  let start = -discharge.at;
  const cells = routeDown(reachesOf(final), discharge.reach, via?.reach).flatMap(({ edges, firstCell }) => {
    const own = edges.slice(1).map((edge, i) => ({ cell: firstCell + i, distance: start + (edges[i] + edge) / 2 }));
    start += edges.at(-1)!;
    return own.filter(({ distance }) => distance > 0);
  });
  const kept = cells.filter((_, i) => i % Math.ceil(cells.length / MOST_POINTS) === 0);
  const along = (run: Judged): number[] => kept.map(({ cell }) => brief(worstValues(run, standard)[cell]));
  if (kept.length < 2) return undefined;
  const distances = kept.map(({ distance }) => brief(distance));
  return { from: discharge.id, distances, present: along(present), final: along(final) };
}

/** A standard whose constituent the discharges are still making worse where the river ends. */
export function* unfinishedSags(standards: Standard[], zero: Judged, final: Judged): Generator<string> {
  const reaches = reachesOf(final);
  const heads = new Set(reaches.map(({ from }) => from));
  for (const standard of standards) {
    const [values, without] = [worstValues(final, standard), worstValues(zero, standard)];
    const margin = (standard.bound === 'maximum' ? LEVEL : -LEVEL) * standard.limit;
    const end = reaches.find((reach) => {
      if (heads.has(reach.to)) return false;
      const last = reach.firstCell + reach.cellCount - 1;
      const earlier = Math.max(0, last - LAST_CELLS);
      return [values[earlier], without[last]].every((than) => isWorse(standard, values[last], than + margin));
    });
    if (!end) continue;
    yield (
      `The river ends before the worst point: ${standard.constituent} is still ` +
      `${standard.bound === 'maximum' ? 'rising' : 'falling'} at the end of ${quote(end.id)}. Further down, less may be ` +
      'allowable. Extend the river.'
    );
  }
}
