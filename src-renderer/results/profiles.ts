import { cellCentre, inCells } from '../../shared/basin/grid.ts';
import { groupBy } from '../../shared/group-by.ts';
import type { BasinGeometry, Geometry, RiverGeometry, RunSummary } from '../../shared/results.ts';
import type { Point } from '../views/camera.ts';
import { lengthOf, locate, ringEdges, type Place, type Reach } from './places.ts';
import { legsBetween, type Leg } from './river-route.ts';

/** The cells that a path passes through. Distances are along the path, in metres. */
export interface Profile {
  part?: string;
  axis: string;
  cells: number[];
  /** Of each cell's centre. */
  distances: number[];
  /** Where the path enters each cell, and where it ends. */
  edges: number[];
  /** The path itself, in a river. */
  legs?: Leg[];
  /** The path itself, in a basin. */
  corners?: Point[];
}

/** A path that is offered without being drawn. */
export interface ProfileStart {
  name: string;
  trace: () => Profile;
  /** In a river, its reaches in turn. */
  legs?: () => Leg[];
}

/** Adds the next cell. One that the path is already in, as at a bend, is only lengthened. */
function extend({ cells, distances, edges }: Profile, cell: number, centre: number, exit: number): void {
  if (cells.at(-1) === cell) edges.pop();
  else {
    cells.push(cell);
    distances.push(Math.max(centre, distances.at(-1) ?? centre));
  }
  edges.push(exit);
}

function alongLegs({ firstCell, part }: Geometry, legs: Leg[], axis: string): Profile {
  const profile: Profile = { part, axis, cells: [], distances: [], edges: [0], legs };
  let passed = 0;
  for (const { reach, from, to } of legs) {
    const sign = Math.sign(to - from);
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    for (let step = 0; step < reach.cellCount; step++) {
      const cell = sign > 0 ? step : reach.cellCount - 1 - step;
      const [upper, lower] = [reach.edges[cell], reach.edges[cell + 1]];
      if (Math.min(lower, high) <= Math.max(upper, low)) continue;
      const exit = sign > 0 ? Math.min(lower, high) : Math.max(upper, low);
      const centre = passed + sign * ((upper + lower) / 2 - from);
      extend(profile, firstCell + reach.firstCell + cell, centre, passed + sign * (exit - from));
    }
    passed += high - low;
  }
  return profile;
}

/** The fractions of a straight line at which it crosses the grid's faces, and its two ends. */
function crossings(grid: BasinGeometry, from: Point, to: Point): number[] {
  const [start, end] = [inCells(grid, [...from]), inCells(grid, [...to])];
  const faces = [grid.columns, grid.rows].flatMap((count, axis) =>
    Array.from({ length: count + 1 }, (_, face) => (face - start[axis]) / (end[axis] - start[axis])),
  );
  return [0, ...faces.filter((fraction) => fraction > 0 && fraction < 1).sort((a, b) => a - b), 1];
}

function acrossBasin(grid: BasinGeometry & Geometry, corners: Point[], axis: string): Profile | undefined {
  const profile: Profile = { part: grid.part, axis, cells: [], distances: [], edges: [0], corners };
  let passed = 0;
  for (const [index, to] of corners.slice(1).entries()) {
    const [x0, y0] = corners[index];
    const [dx, dy] = [to[0] - x0, to[1] - y0];
    const length = Math.hypot(dx, dy);
    const fractions = crossings(grid, corners[index], to);
    for (let piece = 1; piece < fractions.length; piece++) {
      if ((fractions[piece] - fractions[piece - 1]) * length < 1e-9 * grid.cellSize) continue;
      const middle = (fractions[piece] + fractions[piece - 1]) / 2;
      const cell = locate(grid, { x: x0 + middle * dx, y: y0 + middle * dy })?.cell;
      if (cell === undefined) return undefined;
      const [x, y] = cellCentre(grid, cell);
      const centre = passed + ((x - x0) * dx + (y - y0) * dy) / length;
      extend(profile, grid.firstCell + cell, centre, passed + fractions[piece] * length);
    }
    passed += length;
  }
  return profile;
}

/** The profile through a list of places, if the geometry has them all and water joins them. */
export function traceRoute(geometry: Geometry, route: readonly Place[], axis: string): Profile | undefined {
  let profile: Profile | undefined;
  if (geometry.kind === 'basin') {
    const corners = route.flatMap((place): Point[] => ('x' in place ? [[place.x, place.y]] : []));
    profile = acrossBasin(geometry, corners, axis);
  } else if (geometry.kind === 'river') {
    const stops = route.filter((place) => 'reach' in place);
    const legs = stops.slice(1).flatMap((to, index) => legsBetween(geometry.reaches, stops[index], to));
    if (legs.every((leg) => leg !== undefined)) profile = alongLegs(geometry, legs, axis);
  }
  return profile?.cells.length ? profile : undefined;
}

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

  function legsFrom(first: Reach): Leg[] {
    const legs: Leg[] = [];
    for (let reach: Reach | undefined = first; reach; reach = after(reach))
      legs.push({ reach, from: 0, to: lengthOf(reach) });
    return legs;
  }

  const continuing = new Set(river.reaches.map(after));
  return river.reaches
    .filter((reach) => !continuing.has(reach))
    .sort((a, b) => toOutlet.get(b)! - toOutlet.get(a)!)
    .map((reach) => ({
      name: `down from ${reach.id}`,
      legs: () => legsFrom(reach),
      trace: () => alongLegs(river, legsFrom(reach), `Distance from ${reach.from}`),
    }));
}

/** Along the middle row and the middle column. */
function basinStarts(grid: BasinGeometry & Geometry): ProfileStart[] {
  const { origin, cellSize, columns, rows } = grid;
  const [x, y] = cellCentre(grid, (rows >> 1) * columns + (columns >> 1));
  const [east, north] = [origin[0] + columns * cellSize, origin[1] + rows * cellSize];
  const start = (from: string, to: string, ...corners: Point[]): ProfileStart => ({
    name: `${from} to ${to}`,
    trace: () => acrossBasin(grid, corners, `Distance from the ${from} edge`)!,
  });
  return [start('west', 'east', [origin[0], y], [east, y]), start('south', 'north', [x, origin[1]], [x, north])];
}

function startsIn(geometry: Geometry, summary: RunSummary | null): ProfileStart[] {
  if (geometry.kind === 'river') return riverStarts(geometry, summary);
  if (geometry.kind === 'basin') return basinStarts(geometry);
  const edges = ringEdges(geometry);
  const distances = edges.slice(1).map((outer, ring) => (edges[ring] + outer) / 2);
  const cells = distances.map((_, ring) => geometry.firstCell + ring);
  return [{ name: 'along the radius', trace: () => ({ axis: 'Radius', cells, distances, edges }) }];
}

/** Every reach lies on one of these paths, and a river's longest comes first. */
export function profileStarts(geometries: readonly Geometry[], summary: RunSummary | null): ProfileStart[] {
  return geometries.flatMap((geometry) =>
    startsIn(geometry, summary).map(({ name, ...start }) => ({
      ...start,
      name: geometry.part === undefined ? name : `${geometry.part}: ${name}`,
    })),
  );
}

/** At most so many cells, each the middle one of the group whose stretch it stands for. */
export function thinned(profile: Profile, most: number): Profile {
  const count = profile.cells.length;
  const stride = Math.ceil(count / most);
  const firsts = Array.from({ length: Math.ceil(count / stride) }, (_, group) => group * stride);
  const middles = firsts.map((first) => Math.min(count - 1, first + (stride >> 1)));
  return {
    ...profile,
    cells: middles.map((index) => profile.cells[index]),
    distances: middles.map((index) => profile.distances[index]),
    edges: [...firsts, count].map((index) => profile.edges[index]),
  };
}
