import type { BasinGeometry, RadialGeometry, RiverGeometry } from '../../../shared/results.ts';
import { layOutRiver } from '../../../shared/river/schematic.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import type { RadialScenario } from '../../../shared/scenario/radial-schema.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { riverCourses } from '../maps/river-courses.ts';
import { COLOURS } from '../report.ts';
import type { ColourClasses } from './colour-classes.ts';
import { WHITE, type Point, type Shape } from './drawing.ts';
import { sheetAround, type Marker, type Sheet } from './map-sheet.ts';
import { palettePng } from './png.ts';

export interface WaterMap {
  sheet: Sheet;
  toScale: boolean;
  shapes: Shape[];
  markers: Marker[];
}

/** A basin's image has about this many pixels across, so that a viewer does not blur its cells. */
const PIXELS = 1200;
/** With more inflows than this they are a catchment's own water, and would hide the map. */
const MOST_INFLOWS = 25;

function markersOf<Item extends { id: string }>(
  lists: [Marker['kind'], Item[]][],
  place: (item: Item) => Point,
): Marker[] {
  return lists.flatMap(([kind, items]) => items.map((item) => ({ kind, name: item.id, at: place(item) })));
}

/** Gives the part of a line between two fractions of its length. */
function cutter(line: readonly Point[]): (from: number, to: number) => Point[] {
  let sum = 0;
  const distances = line.map(([x, y], i) => (sum += i && Math.hypot(x - line[i - 1][0], y - line[i - 1][1])));
  const at = (fraction: number): Point => {
    const i = Math.max(
      1,
      distances.findIndex((distance) => distance >= Math.min(1, fraction) * sum),
    );
    const share = (fraction * sum - distances[i - 1]) / (distances[i] - distances[i - 1]) || 0;
    const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  };
  return (from, to) => [
    at(from),
    ...line.filter((_, i) => distances[i] > from * sum && distances[i] < to * sum),
    at(to),
  ];
}

export function riverMap(
  river: RiverScenario,
  geometry: RiverGeometry,
  values: Float32Array,
  classes: ColourClasses,
): WaterMap {
  const mapped = riverCourses(river);
  const toScale = mapped.size === river.reaches.length;
  const courses = toScale ? river.reaches.map(({ id }) => mapped.get(id)!) : layOutRiver(river.reaches);
  const sheet = sheetAround(courses.flat());
  const reaches = new Map(
    river.reaches.map((reach, i) => [reach.id, { ...reach, cut: cutter(courses[i].map(sheet.place)) }]),
  );
  const width = river.reaches.length > 200 ? 1.3 : river.reaches.length > 30 ? 2.2 : 4;
  const shapes = geometry.reaches.flatMap(({ id, edges, firstCell, cellCount }) => {
    const { cut, length } = reaches.get(id)!;
    const lines: Shape[] = [];
    for (let first = 0, next = 1; first < cellCount; next++) {
      const shade = classes.classOf(values[firstCell + first]);
      if (next < cellCount && classes.classOf(values[firstCell + next]) === shade) continue;
      lines.push({
        type: 'line',
        points: cut(edges[first] / length, edges[next] / length),
        colour: classes.colours[shade],
        width,
      });
      first = next;
    }
    return lines;
  });
  const nodes = new Map(
    [...reaches.values()].flatMap(({ from, to, cut }): [string, Point][] => [
      [from, cut(0, 0)[0]],
      [to, cut(1, 1)[0]],
    ]),
  );
  const place = ({ node, reach, at = 0 }: { id: string; node?: string; reach?: string; at?: number }): Point => {
    if (node !== undefined) return nodes.get(node)!;
    const { cut, length } = reaches.get(reach!)!;
    return cut(at / length, at / length)[0];
  };
  const sources = [...river.releases, ...river.loads, ...(river.inflows.length > MOST_INFLOWS ? [] : river.inflows)];
  const markers = markersOf(
    [
      ['Station', river.stations],
      ['Source', sources],
      ['Withdrawal', river.withdrawals],
    ],
    place,
  );
  return { sheet, toScale, shapes, markers };
}

export function basinMap(
  basin: BasinScenario,
  geometry: BasinGeometry,
  values: Float32Array,
  classes: ColourClasses,
): WaterMap {
  const {
    origin: [west, south],
    cellSize,
    columns,
    rows,
  } = geometry;
  const [east, north] = [west + columns * cellSize, south + rows * cellSize];
  const sheet = sheetAround([
    [west, south],
    [east, north],
  ]);
  const zoom = Math.max(1, Math.floor(PIXELS / Math.max(columns, rows)));
  const shades = Uint8Array.from(values, (value) => (Number.isNaN(value) ? 0 : 1 + classes.classOf(value)));
  const png = palettePng(
    zoom * columns,
    zoom * rows,
    [COLOURS.shade, ...classes.colours],
    (column, row) => shades[(rows - 1 - Math.floor(row / zoom)) * columns + Math.floor(column / zoom)],
  );
  const [x, y] = sheet.place([west, north]);
  const shores = basin.shoreline ? [basin.shoreline.outline, ...basin.shoreline.islands] : [];
  const onSheet = ([across, up]: Point): Point =>
    sheet.place([Math.max(west, Math.min(east, across)), Math.max(south, Math.min(north, up))]);
  const shapes: Shape[] = [
    { type: 'image', png, x, y, width: sheet.scale * (east - west), height: sheet.scale * (north - south) },
    ...shores.map((ring): Shape => ({
      type: 'line',
      points: [...ring, ring[0]].map(onSheet),
      colour: COLOURS.muted,
      width: 0.5,
    })),
  ];
  const place = (item: { id: string; x: number; y: number }): Point => sheet.place([item.x, item.y]);
  const sources = [...basin.releases, ...basin.loads, ...basin.inflows];
  const markers = markersOf(
    [
      ['Station', basin.stations],
      ['Source', sources],
      ['Withdrawal', basin.outflows],
    ],
    place,
  );
  return { sheet, toScale: true, shapes, markers };
}

/** Stations are drawn to the east of the axis, and sources to the west. */
export function radialMap(
  radial: RadialScenario,
  geometry: RadialGeometry,
  values: Float32Array,
  classes: ColourClasses,
): WaterMap {
  const { radius, innerRadius, cellCount } = geometry;
  const sheet = sheetAround([
    [-2.4 * radius, -radius],
    [2.4 * radius, radius],
  ]);
  const disc = (size: number, fill: string): Shape => ({
    type: 'circle',
    at: sheet.place([0, 0]),
    radius: sheet.scale * size,
    fill,
  });
  const shapes: Shape[] = [];
  for (let ring = cellCount - 1; ring >= 0; ring--) {
    const shade = classes.classOf(values[ring]);
    if (ring < cellCount - 1 && shade === classes.classOf(values[ring + 1])) continue;
    shapes.push(disc(innerRadius + ((ring + 1) * (radius - innerRadius)) / cellCount, classes.colours[shade]));
  }
  if (innerRadius > 0) shapes.push(disc(innerRadius, WHITE));
  const markers = [
    ...markersOf([['Station', radial.stations]], ({ r }) => sheet.place([r, 0])),
    ...markersOf([['Source', [...radial.releases, ...radial.loads]]], ({ r }) => sheet.place([-r, 0])),
  ];
  return { sheet, toScale: true, shapes, markers };
}
