import type { Point } from '../../../shared/scenario/basin-values.ts';
import { quote, rounded, suggestion } from '../../../shared/wording.ts';
import { uniqueIds } from './flowlines.ts';
import type { Interview } from './interview.ts';
import { columnNamed, columnsLike, textAt, type Feature, type FeatureLayer } from './layer.ts';
import { distance, insideTest, lengthOf, polygonArea, ringArea } from './plane.ts';

export interface Shoreline {
  /** Empty if the file gives none. */
  name: string;
  /** The outline, then the islands, in metres. */
  rings: Point[][];
}

export const isClosed = (line: Point[]): boolean =>
  line.length > 3 && distance(line[0], line.at(-1)!) <= 1e-3 * lengthOf(line);

/** Closed lines as lakes: one that lies in a larger one's water is its island. */
export function nested(loops: { name: string; ring: Point[] }[]): Shoreline[] {
  const lakes: (Shoreline & { holds: (point: Point) => boolean })[] = [];
  for (const { name, ring } of loops.toSorted((a, b) => ringArea(b.ring) - ringArea(a.ring))) {
    const around = lakes.find(({ holds }) => holds(ring[0]));
    if (around) around.rings.push(ring);
    else lakes.push({ name, rings: [ring], holds: insideTest([ring]) });
  }
  return lakes.map(({ name, rings }) => ({ name, rings }));
}

export function shorelinesOf({ columns, features }: FeatureLayer): Shoreline[] {
  const column =
    [columnNamed(columns, ['name', 'gnisname', 'lakename']), ...columnsLike(columns, /name/)].find((at) => at >= 0) ??
    -1;
  const nameOf = (feature: Feature): string => textAt(feature, column);
  const polygons = features.filter(({ shape }) => shape === 'polygon');
  const loops = features.flatMap((feature) =>
    feature.shape === 'line' ? feature.parts.filter(isClosed).map((ring) => ({ name: nameOf(feature), ring })) : [],
  );
  return [...polygons.map((feature) => ({ name: nameOf(feature), rings: feature.parts })), ...nested(loops)];
}

/** The lake that holds most of the points that have depths, or else the one that the user names. */
export function chooseLake(lakes: Shoreline[], measured: Point[], interview: Interview): Shoreline {
  if (lakes.length === 1) return lakes[0];
  const unique = uniqueIds();
  const names = lakes.map(({ name }, index) => unique(name || String(index + 1)));
  const choices = names.map((value, at) => ({
    value,
    label: `${value}, ${rounded(polygonArea(lakes[at].rings) / 1e6, 3)} km²`,
  }));
  const sample = measured.filter((_, at) => at % Math.ceil(measured.length / 1000) === 0);
  const holder = lakes.findIndex(({ rings }) => 2 * sample.filter(insideTest(rings)).length > sample.length);
  const answer =
    holder < 0
      ? interview.ask('lake', `There are ${lakes.length} lakes.`, choices)
      : interview.assume(
          'lake',
          names[holder],
          `Of the ${lakes.length} lakes, this one holds most of the depths.`,
          choices,
        );
  const wanted = answer.toLowerCase();
  const exact = names.findIndex((name) => name.toLowerCase() === wanted);
  const partial = lakes.filter(({ name }) => name.toLowerCase().includes(wanted));
  return (
    lakes[exact] ??
    lakes[Number(answer) - 1] ??
    (partial.length === 1
      ? partial[0]
      : interview.reject('lake', `No one lake is called ${quote(answer)}. ${suggestion(answer, names)}`))
  );
}
