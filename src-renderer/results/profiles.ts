import type { Geometry, RadialGeometry, RiverGeometry, RunSummary } from '../../shared/results.ts';
import { groupBy } from '../../shared/river/flow-order.ts';

/** A line of cells, with the distance of each one's centre along it in metres. */
export interface Profile {
  name: string;
  axis: string;
  cells: number[];
  distances: number[];
  /** Where the line begins and ends. */
  span: [number, number];
}

/** Where a profile can begin: a headwater, a side channel, or the middle of a disc. */
export interface ProfileStart {
  name: string;
  trace: () => Profile;
}

type Reach = RiverGeometry['reaches'][number];

const lengthOf = ({ edges }: Reach): number => edges[edges.length - 1];

function riverStarts(river: RiverGeometry & Geometry, summary: RunSummary | null): ProfileStart[] {
  const details = river.part === undefined ? summary : summary?.parts?.[river.part];
  const flows = new Map(details?.reaches?.map(({ id, flow }) => [id, flow]));
  const leaving = groupBy(river.reaches, ({ from }) => from);
  const flowOf = ({ id }: Reach): number => Math.abs(flows.get(id) ?? 0);
  /** At a split, the path follows the most water. */
  const after = ({ to }: Reach): Reach | undefined =>
    leaving.get(to)?.reduce((best, reach) => (flowOf(reach) > flowOf(best) ? reach : best));
  const toOutlet = new Map<Reach | undefined, number>();
  for (const reach of river.reaches.toReversed())
    toOutlet.set(reach, lengthOf(reach) + (toOutlet.get(after(reach)) ?? 0));

  function trace(first: Reach, name: string): Profile {
    const profile: Profile = { name, axis: `Distance from ${first.from}`, cells: [], distances: [], span: [0, 0] };
    for (let reach: Reach | undefined = first; reach; reach = after(reach)) {
      for (let cell = 0; cell < reach.cellCount; cell++) {
        profile.cells.push(river.firstCell + reach.firstCell + cell);
        profile.distances.push(profile.span[1] + (reach.edges[cell] + reach.edges[cell + 1]) / 2);
      }
      profile.span[1] += lengthOf(reach);
    }
    return profile;
  }

  const continuing = new Set(river.reaches.map(after));
  return river.reaches
    .filter((reach) => !continuing.has(reach))
    .sort((a, b) => toOutlet.get(b)! - toOutlet.get(a)!)
    .map((reach) => {
      const name = `${river.part === undefined ? '' : `${river.part}: `}down from ${reach.id}`;
      return { name, trace: () => trace(reach, name) };
    });
}

function radialProfile({ firstCell, cellCount, innerRadius, radius }: RadialGeometry): Profile {
  const rings = Array.from({ length: cellCount }, (_, ring) => ring);
  return {
    name: 'along the radius',
    axis: 'Radius',
    cells: rings.map((ring) => firstCell + ring),
    distances: rings.map((ring) => innerRadius + ((ring + 0.5) * (radius - innerRadius)) / cellCount),
    span: [innerRadius, radius],
  };
}

/** Every reach lies on one of these paths, and a river's longest comes first. */
export function profileStarts(geometries: readonly Geometry[], summary: RunSummary | null): ProfileStart[] {
  return geometries.flatMap((geometry) => {
    if (geometry.kind === 'river') return riverStarts(geometry, summary);
    return geometry.kind === 'radial' ? { name: 'along the radius', trace: () => radialProfile(geometry) } : [];
  });
}
