import { isObject, NOT_INPUTS, type Loose } from '../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, type Path } from '../../../shared/scenario/path.ts';
import {
  childNode,
  humanise,
  isGroup,
  schemaOf,
  titleOf,
  variantFor,
  variantTitle,
  type SchemaNode,
} from '../../../shared/scenario/schema-nodes.ts';
import type { UnitSystem } from '../../../shared/units/format.ts';
import { elementName } from '../../document/elements.ts';
import { constituentDimension, dimensionAt } from '../../forms/field-props.ts';
import { changeText, isEqual, valueText, type Written } from './values.ts';

export interface Difference {
  /** In the first scenario: the value, or the list that lacks the element. */
  path: Path;
  /** The titles and names that lead to it. */
  where: string[];
  here: string;
  there: string;
  /** Of the first from the second, as a percentage, or empty. */
  change: string;
}

/** One scenario's side of a comparison, at some depth. */
interface Side {
  document: Loose;
  schema: SchemaNode;
  path: Path;
  node: SchemaNode | undefined;
}

const valueAt = ({ document, path }: Side): unknown => getIn(document, path);

function childOf(side: Side, key: string | number): Side {
  const { document, node, path } = side;
  const each = node?.['x-each'] && {
    'x-kind': node['x-each'],
    'x-dimension': constituentDimension(document, key, 'concentration'),
    default: node['x-each'] === 'signal' ? 0 : undefined,
  };
  return { ...side, path: [...path, key], node: each || (node && childNode(node, valueAt(side), key)) };
}

function writtenAt(side: Side): Written {
  const { document, node = {}, path } = side;
  const isQuantity = node['x-dimension'] ?? node['x-measure'];
  const value = valueAt(side) ?? node.default;
  return { value, dimension: isQuantity && dimensionAt(document, node, path) };
}

/** An element is known by its id, else by what it is and acts on, and among equals by its turn. */
function identities(items: unknown[]): Map<string, number> {
  const found = new Map<string, number>();
  items.forEach((item, index) => {
    const { id, node, type, constituent } = objectAt(item, []);
    let identity = JSON.stringify(id ?? [node, type, constituent]);
    while (found.has(identity)) identity += '+';
    found.set(identity, index);
  });
  return found;
}

const isElements = (side: Side): boolean =>
  valueAt(side) === undefined || (Array.isArray(valueAt(side)) && listAt(side.document, side.path).every(isObject));

/** Whether a value is compared key by key. */
function hasKeys(side: Side): boolean {
  const [value, { node }] = [valueAt(side), side];
  if (value === undefined) return true;
  const isWhole = ['series', 'formula', 'estimator', 'values'].some((key) => getIn(value, [key]) !== undefined);
  return isObject(value) && (!isWhole || (node !== undefined && isGroup(node)));
}

function* compareElements(a: Side, b: Side, where: string[], system: UnitSystem): Generator<Difference> {
  const [ours, theirs] = [a, b].map(({ document, path }) => identities(listAt(document, path)));
  const named = ({ schema, document, path }: Side, index: number): string[] => [
    ...where,
    elementName(schema, document, [...path, index]),
  ];
  for (const [identity, index] of ours) {
    const match = theirs.get(identity);
    if (match !== undefined) yield* compare(childOf(a, index), childOf(b, match), named(a, index), system);
    else yield { path: [...a.path, index], where: named(a, index), here: 'Present', there: 'Absent', change: '' };
  }
  for (const [identity, index] of theirs) {
    if (!ours.has(identity))
      yield { path: a.path, where: named(b, index), here: 'Absent', there: 'Present', change: '' };
  }
}

function* compareKeys(a: Side, b: Side, where: string[], system: UnitSystem): Generator<Difference> {
  const keys = new Set([a, b].flatMap(({ document, path }) => Object.keys(objectAt(document, path))));
  for (const key of keys) {
    if (a.path.length === 0 && NOT_INPUTS.includes(key)) continue;
    const [ours, theirs] = [childOf(a, key), childOf(b, key)];
    const title = a.node?.['x-each'] || a.node?.['x-keys'] ? key : titleOf(ours.node ?? theirs.node ?? {}, key);
    if (key === 'type' && valueAt(ours) !== valueAt(theirs)) {
      yield { path: a.path, where: [...where, 'Type'], here: kindOf(a), there: kindOf(b), change: '' };
    } else yield* compare(ours, theirs, [...where, title], system);
  }
}

function kindOf(side: Side): string {
  const type = getIn(valueAt(side), ['type']);
  const variant = side.node && variantFor(side.node, valueAt(side));
  if (type === undefined) return 'Not set';
  return variant && variant !== side.node ? variantTitle(variant) : humanise(String(type));
}

function* compare(a: Side, b: Side, where: string[], system: UnitSystem): Generator<Difference> {
  // With one schema the units are the same, so what is shared cannot differ.
  if (valueAt(a) === valueAt(b) && (valueAt(a) === undefined || a.schema === b.schema)) return;
  if (isElements(a) && isElements(b)) return yield* compareElements(a, b, where, system);
  if (hasKeys(a) && hasKeys(b)) return yield* compareKeys(a, b, where, system);
  const [ours, theirs] = [writtenAt(a), writtenAt(b)];
  if (isEqual(ours, theirs)) return;
  const [here, there] = [valueText(ours, theirs, system), valueText(theirs, ours, system)];
  yield { path: a.path, where, here, there, change: changeText(ours, theirs) };
}

/** What differs in meaning between two scenarios. The order of elements, their spelling and defaults do not count. */
export function differences(here: Loose, there: Loose, system: UnitSystem): Difference[] {
  const [b, a] = [there, here].map((document): Side => {
    const schema = schemaOf(document);
    return { document, schema, path: [], node: schema };
  });
  return [...compare(a, b, [], system)];
}
