import { groupBy, inFlowOrder } from '../../../shared/river/flow-order.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { listAt, type Path } from '../../document/path.ts';
import { along, boundsOf, type Point } from '../camera.ts';
import { itemsOf, markersOf, metres, type Scene } from '../scene.ts';
import { layOutRiver, type Link } from './layout.ts';

type Reach = Link & { path: Path; item: Loose };

/** The courses on the map, if every node has a place on it. */
function mappedCourses(document: Loose, body: Path, reaches: Reach[]): Point[][] | undefined {
  const places = new Map(
    itemsOf(document, [...body, 'nodes']).map(({ item }): [unknown, Point] => [
      item.id,
      [metres(item.x), metres(item.y)],
    ]),
  );
  const isPoint = (point: unknown): point is Point =>
    Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
  const courses = reaches.map(({ from, to, item }) => [
    places.get(from),
    ...listAt(item, ['points']).filter(isPoint),
    places.get(to),
  ]);
  return courses.length > 0 && courses.every((course) => course.every(isPoint)) ? courses : undefined;
}

/** Lines thicken with the length of river above them, as a map's do. A split shares that out evenly. */
function lineWidths(reaches: Reach[]): number[] {
  const leaving = groupBy(reaches, ({ from }) => from);
  const above = new Map<string, number>();
  const drained = ({ from, length }: Reach): number => (above.get(from) ?? 0) / leaving.get(from)!.length + length;
  for (const reach of inFlowOrder(reaches)) above.set(reach.to, (above.get(reach.to) ?? 0) + drained(reach));
  const total = reaches.reduce((sum, { length }) => sum + length, 0);
  const [thinnest, range] = reaches.length > 40 ? [1, 3] : [2.5, 4.5];
  return reaches.map((reach) => thinnest + range * Math.sqrt(drained(reach) / total));
}

export function riverScene(document: Loose, body: Path): Scene {
  const reaches = itemsOf(document, [...body, 'reaches']).map(({ path, item }) => ({
    path,
    item,
    from: String(item.from),
    to: String(item.to),
    length: Math.abs(metres(item.length)) || 1,
  }));
  const mapped = mappedCourses(document, body, reaches);
  const courses = mapped ?? layOutRiver(reaches);
  const widths = lineWidths(reaches);
  const indexById = new Map(reaches.map(({ item }, index) => [item.id, index]));
  const nodes = new Map<unknown, Point>(
    reaches.flatMap(({ from, to }, index) => [
      [from, courses[index][0]],
      [to, courses[index].at(-1)!],
    ]),
  );

  function place({ node, reach, at }: Loose): Point | undefined {
    const index = indexById.get(reach);
    return index === undefined ? nodes.get(node) : along(courses[index], metres(at) / reaches[index].length || 0);
  }

  return {
    bounds: boundsOf(courses.flat()),
    toScale: mapped !== undefined,
    lines: reaches.map(({ path, item }, index) => ({
      path,
      name: String(item.id ?? ''),
      points: courses[index],
      width: widths[index],
      role: 'reach',
    })),
    markers: markersOf(document, body, place),
  };
}
