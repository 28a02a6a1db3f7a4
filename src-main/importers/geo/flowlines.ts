import { groupBy } from '../../../shared/group-by.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { sum } from '../../../shared/sums.ts';
import { several, type Interview } from './interview.ts';
import { columnNamed, numberAt, placeOf, textAt, type Feature, type FeatureLayer } from './layer.ts';
import { distance, lengthOf } from './plane.ts';

const CUBIC_FOOT = 0.028316846592;
const MOST_SORTED_PARTS = 1000;

/** The attributes of NHDPlus (medium and high resolution) and HydroRIVERS, and the usual names for the same things. */
const ATTRIBUTES = {
  id: ['comid', 'nhdplusid', 'nhdpluscomid', 'hyrivid', 'linkno', 'reachid', 'id', 'fid', 'objectid'],
  name: ['gnisname', 'name', 'rivername', 'river', 'streamname'],
  from: ['fromnode', 'fnode'],
  to: ['tonode', 'tnode'],
  next: ['tocomid', 'toid', 'nextdown', 'nextdownid', 'dslinkno'],
  sequence: ['hydroseq'],
  nextSequence: ['dnhydroseq'],
  length: ['lengthkm'],
  totalArea: ['totdasqkm', 'uplandskm'],
  localArea: ['areasqkm', 'catchskm'],
  slope: ['slope'],
  cubicFeet: ['qema', 'q0001e', 'qama', 'q0001a'],
  cubicMetres: ['disavcms'],
  divergence: ['divergence'],
  type: ['ftype'],
  direction: ['flowdir'],
};

type Attribute = keyof typeof ATTRIBUTES;

/** A line of a network. Areas are in km2, the rest in SI units, and what the file does not give is NaN. */
export interface Flowline {
  id: string;
  name: string;
  from: string;
  to: string;
  course: Point[];
  length: number;
  totalArea: number;
  localArea: number;
  slope: number;
  meanFlow: number;
  isMinor: boolean;
}

export interface Flowlines {
  lines: Flowline[];
  /** The attributes that joined them. Without any, their nodes are still to be found. */
  joinedBy?: string;
}

function skipReason(feature: Feature, text: (attribute: Attribute) => string): string | undefined {
  if (feature.shape !== 'line') return 'that is not a line';
  if (/^(coastline|566)$/i.test(text('type'))) return 'of coastline';
  if (/^uninitialized$/i.test(text('direction'))) return 'that is off the network, with no direction of flow';
  if (sum(feature.parts.map(lengthOf)) < 0.001) return 'of no length';
  return undefined;
}

/** A second "7" becomes "7 (2)". */
export function uniqueIds(): (wanted: string) => string {
  const used = new Set<string>();
  const counts = new Map<string, number>();
  return (wanted) => {
    let id = wanted;
    while (used.has(id)) id = `${wanted} (${counts.set(wanted, (counts.get(wanted) ?? 1) + 1).get(wanted)})`;
    used.add(id);
    return id;
  };
}

/** How attributes name each line's two nodes, if they do so for every line. */
function nodeNaming(layer: FeatureLayer, features: Feature[], at: Record<Attribute, number>) {
  const allHave = (attribute: Attribute): boolean => features.every((feature) => textAt(feature, at[attribute]) !== '');
  const by = (...pair: Attribute[]): string => pair.map((attribute) => layer.columns[at[attribute]]).join(' and ');
  if (allHave('from') && allHave('to')) {
    return { by: by('from', 'to'), ends: (feature: Feature) => [textAt(feature, at.from), textAt(feature, at.to)] };
  }
  for (const [own, next] of [
    ['id', 'next'],
    ['sequence', 'nextSequence'],
  ] as const) {
    const known = new Set(features.map((feature) => textAt(feature, at[own])));
    if (at[next] < 0 || !allHave(own) || known.size < features.length) continue;
    const ends = (feature: Feature): string[] => {
      const [top, below] = [textAt(feature, at[own]), textAt(feature, at[next])];
      return [`top of ${top}`, known.has(below) ? `top of ${below}` : `end of ${top}`];
    };
    return { by: by(own, next), ends };
  }
  return undefined;
}

/** The parts of one line, which a GIS may store in any order and direction. The first keeps its own. */
function endToEnd(parts: Point[][]): Point[] {
  const [first, ...rest] = parts.filter((part) => part.length > 0);
  if (rest.length > MOST_SORTED_PARTS) return parts.flat();
  const chain = [first];
  while (rest.length > 0) {
    const [head, tail] = [chain[0][0], chain.at(-1)!.at(-1)!];
    const gaps = rest.flatMap((part) => [
      ...[distance(tail, part[0]), distance(tail, part.at(-1)!)],
      ...[distance(head, part.at(-1)!), distance(head, part[0])],
    ]);
    const least = gaps.indexOf(Math.min(...gaps));
    const [part] = rest.splice(Math.floor(least / 4), 1);
    const turned = least % 2 === 1 ? part.toReversed() : part;
    if (least % 4 < 2) chain.push(turned);
    else chain.unshift(turned);
  }
  return chain.flat();
}

export function readFlowlines(layer: FeatureLayer, interview: Interview): Flowlines {
  const columns = Object.entries(ATTRIBUTES).map(([attribute, names]) => [
    attribute,
    columnNamed(layer.columns, names),
  ]);
  const at = Object.fromEntries(columns) as Record<Attribute, number>;
  const sorted = groupBy(layer.features, (feature) =>
    skipReason(feature, (attribute) => textAt(feature, at[attribute])),
  );
  for (const [reason, skipped] of sorted) {
    if (reason)
      interview.note(`Skipped each feature ${reason}, ${several(skipped.length, 'time')}: ${placeOf(layer, skipped)}.`);
  }
  const features = sorted.get(undefined) ?? refuse(layer.name, 'It has no line that water flows along.');
  const naming = nodeNaming(layer, features, at);
  const unique = uniqueIds();
  const lines = features.flatMap((feature) => {
    // NHDPlus marks what is missing with negative numbers.
    const number = (attribute: Attribute): number =>
      numberAt(feature, at[attribute]) >= 0 ? numberAt(feature, at[attribute]) : NaN;
    const [from, to] = naming?.ends(feature) ?? ['', ''];
    const name = textAt(feature, at.name).slice(0, 100);
    const courses = naming ? [endToEnd(feature.parts)] : feature.parts.filter((part) => lengthOf(part) >= 0.001);
    const drawn = sum(courses.map(lengthOf));
    return courses.map((course): Flowline => {
      const share = lengthOf(course) / drawn;
      return {
        id: unique(textAt(feature, at.id).slice(0, 100) || name || String(feature.number)),
        ...{ name, from, to, course },
        length: share * (1000 * number('length') || drawn),
        totalArea: number('totalArea'),
        localArea: share * number('localArea'),
        slope: number('slope') > 0 && number('slope') <= 1 ? number('slope') : NaN,
        meanFlow: at.cubicFeet < 0 ? number('cubicMetres') : number('cubicFeet') * CUBIC_FOOT,
        isMinor: number('divergence') === 2,
      };
    });
  });
  return { lines, joinedBy: naming?.by };
}
