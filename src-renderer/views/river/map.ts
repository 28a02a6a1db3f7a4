import { groupBy } from '../../../shared/group-by.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, listAt, type Path } from '../../../shared/scenario/path.ts';
import { along, boundsOf, type Point } from '../camera.ts';
import { itemsOf, metres } from '../scene.ts';
import { lengthOf, nearestOn } from './courses.ts';
import { layOutRiver, type Link } from '../../../shared/river/schematic.ts';

export interface MappedReach extends Link {
  path: Path;
  item: Loose;
  /** From its upstream node to its downstream one. */
  course: Point[];
}

/** Where a river's reaches and nodes are drawn, in metres. */
export interface RiverMap {
  reaches: MappedReach[];
  nodes: Map<string, Point>;
  /** Whether the positions come from the document, and not from a schematic. */
  isPlaced: boolean;
}

/** A point of the map, and what it lies on: a node, or a fraction of the way down a reach. */
export interface Spot {
  point: Point;
  node?: string;
  reach?: MappedReach;
  fraction?: number;
}

interface Targets {
  reaches: MappedReach[];
  nodes: Iterable<[string, Point]>;
}

type Unmapped = Omit<MappedReach, 'course'>;

const isPoint = (point: unknown): point is Point =>
  Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);

/** Sized so that its reaches are on the whole as long as the real ones. */
function schematic(reaches: Unmapped[]): Point[][] {
  const courses = layOutRiver(reaches);
  const drawn = courses.reduce((sum, course) => sum + lengthOf(course), 0);
  const scale = reaches.reduce((sum, { length }) => sum + length, 0) / (drawn || 1);
  return courses.map((course) => course.map(([x, y]) => [x * scale, y * scale]));
}

/** Sets each node without a place off from a neighbour as the schematic does. A river apart goes below the rest. */
function placeTheRest(reaches: Unmapped[], places: Map<string, Point>): void {
  const ends = schematic(reaches).flatMap((course, index) => {
    const { from, to } = reaches[index];
    const [dx, dy] = [0, 1].map((axis) => course.at(-1)![axis] - course[0][axis]);
    return [
      { node: from, other: to, dx, dy },
      { node: to, other: from, dx: -dx, dy: -dy },
    ];
  });
  const touching = groupBy(ends, ({ node }) => node);
  const spreadFrom = (queue: string[]): void => {
    for (const node of queue) {
      const [x, y] = places.get(node)!;
      for (const { other, dx, dy } of touching.get(node) ?? []) {
        if (places.has(other)) continue;
        places.set(other, [x + dx, y + dy]);
        queue.push(other);
      }
    }
  };
  spreadFrom([...places.keys()]);
  for (const { from, length } of reaches) {
    if (places.has(from)) continue;
    const { left, bottom } = boundsOf(places.values());
    places.set(from, [left, bottom - length / 2]);
    spreadFrom([from]);
  }
}

function buildMap(document: Loose, body: Path): RiverMap {
  const reaches = itemsOf(document, [...body, 'reaches']).map(({ path, item }) => ({
    path,
    item,
    from: String(item.from),
    to: String(item.to),
    length: Math.abs(metres(item.length)) || 1,
  }));
  const used = new Set(reaches.flatMap(({ from, to }) => [from, to]));
  const places = new Map(
    itemsOf(document, [...body, 'nodes'])
      .map(({ item }): [string, Point] => [String(item.id), [metres(item.x), metres(item.y)]])
      .filter(([node, point]) => used.has(node) && isPoint(point)),
  );
  const isPlaced = places.size > 0 || reaches.length === 0;
  if (isPlaced && places.size < used.size) placeTheRest(reaches, places);
  const courses = isPlaced
    ? reaches.map(({ from, to, item }) => [
        places.get(from)!,
        ...listAt(item, ['points']).filter(isPoint),
        places.get(to)!,
      ])
    : schematic(reaches);
  const nodes = new Map<string, Point>();
  reaches.forEach(({ from, to }, index) => nodes.set(from, courses[index][0]).set(to, courses[index].at(-1)!));
  return { reaches: reaches.map((reach, index) => ({ ...reach, course: courses[index] })), nodes, isPlaced };
}

let last: { inputs: unknown[]; map: RiverMap } | undefined;

/** Most edits leave the reaches and nodes alone, and a large network is slow to lay out. */
export function riverMap(document: Loose, body: Path): RiverMap {
  const inputs = [body.at(-1), getIn(document, [...body, 'reaches']), getIn(document, [...body, 'nodes'])];
  if (!last?.inputs.every((input, index) => input === inputs[index])) last = { inputs, map: buildMap(document, body) };
  return last.map;
}

export const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The nearest node within `within` metres, else the nearest place on a reach, else the point itself. */
export function spotAt({ nodes, reaches }: Targets, point: Point, within: number): Spot {
  let [spot, least]: [Spot, number] = [{ point }, within];
  for (const [node, place] of nodes) {
    if (apart(place, point) < least) [spot, least] = [{ point: place, node }, apart(place, point)];
  }
  if (spot.node !== undefined) return spot;
  for (const reach of reaches) {
    const { distance, fraction } = nearestOn(reach.course, point);
    if (distance < least) [spot, least] = [{ point: along(reach.course, fraction), reach, fraction }, distance];
  }
  return spot;
}
