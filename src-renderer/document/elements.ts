import { isObject, objectsIn, textsAt, type Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, type Path } from '../../shared/scenario/path.ts';
import {
  humanise,
  isElementList,
  isGroup,
  nodeAt,
  nounOf,
  titleOf,
  variantFor,
  variantTitle,
  type SchemaNode,
} from '../../shared/scenario/schema-nodes.ts';

/** An element is what can be selected: the scenario, a water body, one of their sections or lists, or a list's item. */

/** The water body that a path lies in: a part of a linked scenario, or the scenario itself. */
export const bodyOf = (path: Path): Path => (path[0] === 'parts' && path.length > 1 ? path.slice(0, 2) : []);

export function bodiesIn(document: Loose): Path[] {
  return Array.isArray(document.parts) ? document.parts.map((_, index) => ['parts', index]) : [[]];
}

/** Whether a key of a water body has a row of its own in the outline. */
export const standsAlone = (node: SchemaNode): boolean => isGroup(node) || isElementList(node);

export function elementOf(schema: SchemaNode, document: Loose, path: Path): Path {
  const body = bodyOf(path);
  const section = path.slice(0, body.length + 1);
  const node = nodeAt(schema, document, section);
  if (!node || !standsAlone(node)) return body;
  return isElementList(node) && typeof path[section.length] === 'number' ? path.slice(0, section.length + 1) : section;
}

export const isListItem = (path: Path): boolean => typeof path.at(-1) === 'number';

export function elementName(schema: SchemaNode, document: Loose, path: Path): string {
  if (path.length === 0) return 'Scenario';
  const node = nodeAt(schema, document, path) ?? {};
  if (!isListItem(path)) return titleOf(node, path.at(-1)!);
  const item = objectAt(document, path);
  const name = item.id ?? item.node;
  if (typeof name === 'string') return name;
  const variant = variantFor(node, item);
  if (variant && variant !== node)
    return variantTitle(variant) + (typeof item.constituent === 'string' ? ` of ${item.constituent}` : '');
  return `${humanise(nounOf(path.at(-2)))} ${Number(path.at(-1)) + 1}`;
}

/** An element's name and the titles of the keys below it, as in "main › Hydraulics › Width". */
export function placeName(schema: SchemaNode, document: Loose, path: Path): string {
  const element = elementOf(schema, document, path);
  const keys = path.slice(element.length).map((key, depth) => {
    const node = nodeAt(schema, document, path.slice(0, element.length + depth + 1));
    return typeof key === 'number' ? key + 1 : node ? titleOf(node, key) : key;
  });
  return [elementName(schema, document, element), ...keys].join(' › ');
}

const listKeyFor = (owner: Loose, noun: string): string | undefined =>
  Object.keys(owner).find((key) => Array.isArray(owner[key]) && nounOf(key) === noun);

const LINK_ENDS = new Map<unknown, string>([
  ['outlet', 'from'],
  ['node', 'to'],
]);

/** Keys that name something without being references in the schema, by list and key. Reaches declare nodes so. */
const NAMING_KEYS = new Map([
  ['reaches.from', ['node']],
  ['reaches.to', ['node']],
  ['nodes.id', ['node']],
  ['links.node', ['node']],
  ['links.outlet', ['node', 'outflow']],
]);

export const nounsNamedAt = (path: Path): string[] => NAMING_KEYS.get(`${path.at(-3)}.${path.at(-1)}`) ?? [];

/** The water body in which a reference is looked up: its own, or the one at that end of a link. */
export function scopeOf(document: Loose, reference: Path): Path {
  const end = reference[0] === 'links' && LINK_ENDS.get(reference[2]);
  if (!end) return bodyOf(reference);
  const part = getIn(document, ['links', reference[1], end]);
  const index = listAt(document, ['parts']).findIndex((item) => isObject(item) && item.id === part);
  return index < 0 ? [] : ['parts', index];
}

/** The ids that a reference at `path` may name. */
export function declared(document: Loose, noun: string, path: Path): string[] {
  const body = objectAt(document, scopeOf(document, path));
  if (noun === 'node')
    return [
      ...new Set(objectsIn(body.reaches).flatMap((reach) => [...textsAt([reach], 'from'), ...textsAt([reach], 'to')])),
    ];
  for (const owner of [body, document]) {
    const key = listKeyFor(owner, noun);
    if (key) return textsAt(objectsIn(owner[key]), 'id');
  }
  return [];
}

export function unusedName(wanted: string, taken: Iterable<unknown>, separator = ' '): string {
  const used = new Set(taken);
  let name = wanted;
  for (let count = 2; used.has(name); count++) name = `${wanted}${separator}${count}`;
  return name;
}
