import { itemName } from '../scenario/issues.ts';
import { isObject, readNames, type Loose, type Names } from '../scenario/names.ts';
import { getIn, type Path } from '../scenario/path.ts';
import type { Bounds } from '../scenario/read-values.ts';
import { humanise, nounOf, schemaOf, titleOf, variantFor, type SchemaNode } from '../scenario/schema-nodes.ts';
import { dimensionOf } from '../units/concentration.ts';
import { DIMENSIONS, type Dimension } from '../units/dimensions.ts';
import { parseQuantity } from '../units/quantity.ts';

/** A numeric input of a scenario, which a study may vary. */
export interface Parameter {
  /** Keys joined by dots, with ids for list items: `reaches.main.storage.area`. */
  path: string;
  /** The element that it belongs to, such as "Reach main". */
  owner: string;
  /** Within its owner, such as "Storage area". */
  title: string;
  /** "Storage area (reach main)". */
  label: string;
  dimension: Dimension;
  /** In the dimension's base unit: SI, or the constituent's own unit for a concentration. */
  value: number;
  /** What a scenario allows. */
  bounds: Bounds;
  typical?: [number, number];
  /** Where it is a factor on something that varies. Its value in a scenario as it stands is then 1. */
  scales?: { form: 'series' | 'formula' | 'map'; dimension: Dimension };
  /** Where it is written. */
  keys: Path;
  /** The groups above it that were left out, and must be written with it. */
  implied: [Path, unknown][];
}

interface Place extends Pick<Parameter, 'keys' | 'implied' | 'owner'> {
  steps: string[];
  /** From the owner down. */
  titles: string[];
}

/** These set up the calculation, or judge its result. They say nothing of the water. */
export const SET_UP_KEYS = ['time', 'grid', 'nodes', 'standards', 'observations', 'studies'];
export const SET_UP_VALUES = ['cellSize', 'arrivalThreshold'];

const VALUE_KINDS = ['quantity', 'signal', 'field', 'map', 'river-dispersion', 'basin-dispersion'];
const FORMS = { series: 'series', formula: 'formula', values: 'map' } as const;
const FACTOR: SchemaNode = { 'x-kind': 'quantity', 'x-dimension': DIMENSIONS.number, 'x-bounds': { min: 0 } };
/** The titles below these need no help from them. */
const SILENT_GROUPS = ['Hydraulics', 'Transient storage', 'Currents', 'Parameters', 'Edges'];

export const uncapitalised = (text: string): string =>
  /^(Manning|.[A-Z])/.test(text) ? text : text.charAt(0).toLowerCase() + text.slice(1);

const inside = (place: Place, key: string, title: string): Place => ({
  ...place,
  keys: [...place.keys, key],
  steps: [...place.steps, key],
  titles: SILENT_GROUPS.includes(title) ? place.titles : [...place.titles, title],
});

function parameterAt(
  { steps, titles, owner, keys, implied }: Place,
  node: SchemaNode,
  dimension: Dimension,
  value: number,
): Parameter {
  const title = titles.join(', ');
  const label = owner === 'Whole model' ? title : `${title} (${uncapitalised(owner)})`;
  const [bounds, typical] = [node['x-bounds'] ?? {}, node['x-typical']];
  return { path: steps.join('.'), owner, title, label, dimension, value, bounds, typical, keys, implied };
}

function dimensionFor(node: SchemaNode, parent: unknown, names: Names): Dimension | undefined {
  if (!node['x-measure']) return node['x-dimension'];
  const unit = names.constituents.get(getIn(parent, [node['x-of']!]) as string);
  const dimension = unit && dimensionOf(unit, node['x-measure']);
  if (!dimension || !node['x-per']) return dimension;
  const { base } = dimension;
  return { noun: 'a concentration per time', base: `${base}/s`, si: `${base}/d`, us: `${base}/d` };
}

const subtitle = (place: Place, title: string): string => (place.titles.length > 0 ? uncapitalised(title) : title);

function* inValue(
  node: SchemaNode,
  written: unknown,
  dimension: Dimension,
  place: Place,
  names: Names,
): Generator<Parameter> {
  if (!isObject(written)) {
    const parsed = parseQuantity(written, dimension);
    if (parsed.ok) yield parameterAt(place, node, dimension, parsed.value);
    return;
  }
  const form = Object.entries(FORMS).find(([key]) => key in written)?.[1];
  const factor = inside(place, 'factor', 'factor');
  if (form)
    yield { ...parameterAt(factor, FACTOR, DIMENSIONS.number, 1), keys: place.keys, scales: { form, dimension } };
  else if (node['x-kind'] === 'river-dispersion')
    yield* inValue(FACTOR, written.factor ?? 1, DIMENSIONS.number, factor, names);
  else yield* inGroup(node, written, place, names);
}

function* inConcentrations(node: SchemaNode, written: unknown, place: Place, names: Names): Generator<Parameter> {
  // A concentration in time that is left out is 0. An initial one is then the constituent's own.
  const fallback = node['x-each'] === 'signal' ? 0 : undefined;
  for (const [id, unit] of names.constituents) {
    if (!unit) continue;
    const own = {
      ...inside(place, id, ''),
      titles: place.titles.with(-1, `${place.titles.at(-1)!.replace(/s$/, '')} of ${id}`),
    };
    yield* inValue(
      { 'x-bounds': { min: 0 } },
      getIn(written, [id]) ?? fallback,
      dimensionOf(unit, 'concentration'),
      own,
      names,
    );
  }
}

function* inList(items: SchemaNode, written: unknown[], place: Place, names: Names): Generator<Parameter> {
  const list = place.steps.at(-1);
  const part = place.steps[0] === 'parts' && place.steps.length > 1 ? ` in ${place.steps[1]}` : '';
  for (const [index, item] of written.entries()) {
    if (!isObject(item)) continue;
    const name = itemName(item, index);
    const kind =
      list === 'processes' && item.id === undefined ? `, ${uncapitalised(variantFor(items, item)?.title ?? '')}` : '';
    const owner = `${humanise(nounOf(list))} ${name}${kind}${part}`;
    const own = { ...place, owner, titles: [], keys: [...place.keys, index], steps: [...place.steps, name] };
    yield* inGroup(items, item, own, names);
  }
}

function* inKey(node: SchemaNode, parent: Loose, key: string, place: Place, names: Names): Generator<Parameter> {
  const kind = node['x-kind'];
  const written = getIn(parent, [key]);
  if (kind === 'by-constituent') yield* inConcentrations(node, written, place, names);
  else if (kind === 'named-numbers') {
    for (const [name, value] of Object.entries(isObject(written) ? written : {})) {
      yield* inValue({}, value, DIMENSIONS.number, inside(place, name, name), names);
    }
  } else if (kind && VALUE_KINDS.includes(kind)) {
    const dimension = dimensionFor(node, parent, names);
    const fallback = node.default ?? node['x-default'] ?? (key === 'initial' ? 0 : undefined);
    if (dimension) yield* inValue(node, written ?? fallback, dimension, place, names);
  } else if (Array.isArray(written)) yield* node.items ? inList(node.items, written, place, names) : [];
  else if (isObject(written)) yield* inGroup(node, written, place, names);
  else if (isObject(node.default)) {
    yield* inGroup(node, node.default, { ...place, implied: [...place.implied, [place.keys, node.default]] }, names);
  }
}

function* inGroup(node: SchemaNode, written: Loose, place: Place, names: Names): Generator<Parameter> {
  const isBody = place.keys.length === 0 || (place.keys.length === 2 && place.keys[0] === 'parts');
  for (const [key, child] of Object.entries(variantFor(node, written)?.properties ?? {})) {
    if (child.readOnly || SET_UP_VALUES.includes(key) || (isBody && SET_UP_KEYS.includes(key))) continue;
    const title = titleOf(child, key);
    const own = inside(place, key, SILENT_GROUPS.includes(title) ? title : subtitle(place, title));
    yield* inKey(child, written, key, key === 'environment' ? { ...own, owner: title, titles: [] } : own, names);
  }
}

/** Every numeric input, in the order of the schema. A value that cannot be read is passed over. */
export function findInputs(document: Loose): Parameter[] {
  const top = { keys: [], steps: [], titles: [], implied: [], owner: 'Whole model' };
  return [...inGroup(schemaOf(document), document, top, readNames(document))];
}
