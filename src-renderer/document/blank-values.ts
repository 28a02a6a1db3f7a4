import { objectsIn, textsAt, type Loose } from '../../shared/scenario/names.ts';
import { getIn, objectAt, type Path } from '../../shared/scenario/path.ts';
import { constantsOf, variantsOf, type SchemaNode } from '../../shared/scenario/schema-nodes.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { valueOf } from '../units/entry.ts';
import { bodyOf, declared, unusedName } from './elements.ts';
import { middleOfGrid, nextLink } from './link-ends.ts';
import { BODY_TEMPLATES } from './templates.ts';

/** What a new value starts as. A coefficient is left out rather than guessed, so that it shows as a problem. */
export function blankValue(node: SchemaNode, document: Loose, path: Path): unknown {
  if (node.const !== undefined) return node.const;
  if (node.enum) return node.enum[0];
  if (node['x-refers-to']) {
    const ids = declared(document, node['x-refers-to'], path);
    return ids.find((id) => id.toLowerCase() === String(path.at(-1)).toLowerCase()) ?? ids[0];
  }
  if (node['x-kind'] === 'polygon') return [];
  if (node['x-kind']) return undefined;
  if (node.prefixItems) return node.prefixItems.map(() => 0);
  if (node.type === 'array') return [];
  const [variant] = variantsOf(node);
  if (variant) return blankValue(variant, document, path);
  if (node.type !== 'object') return undefined;
  const required = (node.required ?? []).map((key) => [
    key,
    blankValue(node.properties?.[key] ?? {}, document, [...path, key]),
  ]);
  return Object.fromEntries(required.filter(([, value]) => value !== undefined));
}

/** A value in another variant of its union, keeping the keys that mean the same in both. */
export function inVariant(from: SchemaNode | undefined, to: SchemaNode, document: Loose, path: Path): unknown {
  if (!to.properties) return undefined;
  const meaning = (node: unknown): string =>
    JSON.stringify([getIn(node, ['x-kind']), getIn(node, ['x-dimension']), getIn(node, ['type'])]);
  const kept = Object.entries(objectAt(document, path)).filter(([key]) => {
    const target = getIn(to.properties, [key]);
    return target !== undefined && (!from || meaning(getIn(from.properties, [key])) === meaning(target));
  });
  const value = { ...(blankValue(to, document, path) as Loose), ...Object.fromEntries([...kept, ...constantsOf(to)]) };
  // A variant that is known by its keys alone needs them there, however empty.
  return Object.keys(value).length > 0 ? value : Object.fromEntries((to.required ?? []).map((key) => [key, '']));
}

const metres = (written: unknown): number => valueOf(written, DIMENSIONS.length) || 0;

/** The middle of a water body, or of the reach that is selected. */
function middleOf(body: Loose, reach: Loose | undefined): Loose {
  if (reach) return { reach: reach.id, at: metres(reach.length) / 2 };
  if (body.model === 'radial') return { r: (metres(body.innerRadius) + metres(body.radius)) / 2 };
  return middleOfGrid(body);
}

/** Carries the river on from its outlet, with the same channel. */
function nextReach(reaches: Loose[], nodes: string[]): Loose {
  const starts = new Set(textsAt(reaches, 'from'));
  const last = reaches.findLast(({ to }) => !starts.has(String(to))) ?? objectsIn(BODY_TEMPLATES.river.reaches)[0];
  const { to, length, cellSize, hydraulics, dispersion } = last;
  return { from: to, to: unusedName('node', nodes), length, cellSize, hydraulics, dispersion };
}

/** What a new item of a list starts with, beyond its blank keys. */
export function startingValues(item: SchemaNode, document: Loose, list: Path, near: Path): Loose {
  const body = objectAt(document, bodyOf(list));
  const reaches = objectsIn(body.reaches);
  if (list.at(-1) === 'reaches') return nextReach(reaches, declared(document, 'node', list));
  if (list.at(-1) === 'constituents') return { unit: 'mg/L' };
  if (list.at(-1) === 'links') return nextLink(document);
  if (list.at(-1) === 'outlets')
    return { node: reaches.find(({ to }) => !reaches.some(({ from }) => from === to))?.to };
  if (list.at(-1) === 'parts') return getIn(BODY_TEMPLATES, [String(item.properties?.model?.const)]) as Loose;
  const reach = reaches.find((candidate) => candidate === getIn(document, near)) ?? reaches[0];
  return Object.fromEntries(Object.entries(middleOf(body, reach)).filter(([key]) => getIn(item.properties, [key])));
}
