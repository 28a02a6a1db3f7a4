import { groupBy } from '../../../shared/group-by.ts';
import { inFlowOrder } from '../../../shared/river/flow-order.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import type { Path } from '../../../shared/scenario/path.ts';
import { along, boundsOf, type Point } from '../camera.ts';
import { markersOf, metres, type Scene } from '../scene.ts';
import { riverMap, type MappedReach } from './map.ts';

/** The sheet on which a river is begun. */
const BLANK_SHEET = { left: 0, bottom: 0, right: 10_000, top: 3000 };

/** Lines thicken with the length of river above them, as a map's do. A split shares that out evenly. */
function lineWidths(reaches: MappedReach[]): number[] {
  const leaving = groupBy(reaches, ({ from }) => from);
  const above = new Map<string, number>();
  const drained = ({ from, length }: MappedReach): number =>
    (above.get(from) ?? 0) / leaving.get(from)!.length + length;
  for (const reach of inFlowOrder(reaches)) above.set(reach.to, (above.get(reach.to) ?? 0) + drained(reach));
  const total = reaches.reduce((sum, { length }) => sum + length, 0);
  const [thinnest, range] = reaches.length > 40 ? [1, 3] : [2.5, 4.5];
  return reaches.map((reach) => thinnest + range * Math.sqrt(drained(reach) / total));
}

export function riverScene(document: Loose, body: Path): Scene {
  const { reaches, nodes, isPlaced } = riverMap(document, body);
  const widths = lineWidths(reaches);
  const byId = new Map(reaches.map((reach) => [reach.item.id, reach]));

  function place({ node, reach: id, at }: Loose): Point | undefined {
    const reach = byId.get(id);
    return reach ? along(reach.course, metres(at) / reach.length || 0) : nodes.get(node as string);
  }

  return {
    bounds: reaches.length > 0 ? boundsOf(reaches.flatMap(({ course }) => course)) : BLANK_SHEET,
    toScale: isPlaced,
    lines: reaches.map(({ path, item, course }, index) => ({
      path,
      name: String(item.id ?? ''),
      points: course,
      width: widths[index],
      role: 'reach',
    })),
    markers: markersOf(document, body, place),
  };
}
