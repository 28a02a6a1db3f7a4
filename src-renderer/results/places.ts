import { cellCentre, cellsAt } from '../../shared/basin/grid.ts';
import type { Geometry, RadialGeometry, RiverGeometry, RunLayout } from '../../shared/results.ts';
import type { Scenario } from '../../shared/scenario/validate.ts';
import { formatIn, lengthUnit, type UnitSystem } from '../../shared/units/format.ts';
import { bandAt } from './plot.ts';

/** A position in metres, as a scenario gives one. Unlike a cell's number, it means the same in every run. */
export type Place = { part?: string } & ({ reach: string; at: number } | { x: number; y: number } | { r: number });

export type Reach = RiverGeometry['reaches'][number];

export const lengthOf = ({ edges }: Reach): number => edges[edges.length - 1];

export const geometryOf = ({ geometries }: RunLayout, part: unknown): Geometry | undefined =>
  geometries.find((geometry) => geometry.part === part);

export const ringEdges = ({ innerRadius, radius, cellCount }: RadialGeometry): number[] =>
  Array.from({ length: cellCount + 1 }, (_, ring) => innerRadius + (ring * (radius - innerRadius)) / cellCount);

const within = (edges: number[], value: number): number | undefined =>
  value >= edges[0] && value <= edges[edges.length - 1] * (1 + 1e-9) ? bandAt(edges, value) : undefined;

/** The cell that holds a place, counted from the geometry's first, and the centre of that cell. */
export function locate(geometry: Geometry, place: Place): { cell: number; centre: Place } | undefined {
  const { part } = geometry;
  if (geometry.kind === 'basin' && 'x' in place) {
    const cell = cellsAt(geometry, [place.x, place.y]).at(-1);
    if (cell === undefined) return undefined;
    const [x, y] = cellCentre(geometry, cell);
    return { cell, centre: { part, x, y } };
  }
  if (geometry.kind === 'radial' && 'r' in place) {
    const edges = ringEdges(geometry);
    const cell = within(edges, place.r);
    return cell === undefined ? undefined : { cell, centre: { part, r: (edges[cell] + edges[cell + 1]) / 2 } };
  }
  if (geometry.kind !== 'river' || !('reach' in place)) return undefined;
  const reach = geometry.reaches.find(({ id }) => id === place.reach);
  const cell = reach && within(reach.edges, place.at);
  if (!reach || cell === undefined) return undefined;
  const at = (reach.edges[cell] + reach.edges[cell + 1]) / 2;
  return { cell: reach.firstCell + cell, centre: { part, reach: reach.id, at } };
}

/** The cell of a run that holds a place. */
export function cellOf(layout: RunLayout, place: Place): number | undefined {
  const geometry = geometryOf(layout, place.part);
  const found = geometry && locate(geometry, place);
  return found && geometry.firstCell + found.cell;
}

export function placeName(place: Place, system: UnitSystem): string {
  const length = (metres: number, scale = metres): string => formatIn(metres, lengthUnit(scale, system), 5);
  if ('reach' in place) return `${place.reach} at ${length(place.at, Math.max(1, place.at))}`;
  return 'r' in place ? `r = ${length(place.r)}` : `x = ${length(place.x, 1)}, y = ${length(place.y, 1)}`;
}

export interface NamedPlace {
  name: string;
  place: Place;
}

function nodePlaces({ reaches, part }: RiverGeometry & Geometry): NamedPlace[] {
  const ends = new Map(reaches.map((reach) => [reach.to, { part, reach: reach.id, at: lengthOf(reach) }]));
  for (const { id, from } of reaches) if (!ends.has(from)) ends.set(from, { part, reach: id, at: 0 });
  return [...ends].map(([node, place]) => ({ name: `${node} (node)`, place }));
}

/** The releases, loads, stations and nodes of one water body: where a profile may begin and end. */
export function namedPlaces(scenario: Scenario, geometry: Geometry): NamedPlace[] {
  const { part } = geometry;
  const body = scenario.model === 'linked' ? scenario.parts.find(({ id }) => id === part)?.scenario : scenario;
  const named = (kind: string, items: readonly ({ id: string } & Place)[] = []): NamedPlace[] =>
    items.map((item) => ({ name: `${item.id} (${kind})`, place: { ...item, part } }));
  return [
    ...named('release', body?.releases),
    ...named('load', body?.loads),
    ...named('station', body?.stations),
    ...(geometry.kind === 'river' ? nodePlaces(geometry) : []),
  ];
}
