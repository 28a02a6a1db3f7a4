import { isObject, objectsIn, textsAt, type Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, pathKey, setIn, startsWith, type Path } from '../../shared/scenario/path.ts';
import {
  keyedBy,
  nodeAt,
  nounOf,
  schemaOf,
  variantsOf,
  walk,
  type SchemaNode,
} from '../../shared/scenario/schema-nodes.ts';
import { blankValue, startingValues } from './blank-values.ts';
import { dependentKeys } from './dependent-keys.ts';
import { bodyOf, declared, elementName, elementOf, isListItem, nounsNamedAt, scopeOf, unusedName } from './elements.ts';
import { renameInStudies } from './rename-in-studies.ts';

/** An edit as a value: what to call it in the Undo menu, the document after it, and what to select. */
export interface Change {
  label: string;
  document: Loose;
  select?: Path;
}

export function setValue(document: Loose, path: Path, value: unknown, title: string): Change {
  const dependents = Object.entries(dependentKeys(document, path, value));
  return {
    label: `${value === undefined ? 'Clear' : 'Change'} ${title.toLowerCase()}`,
    document: dependents.reduce(
      (edited, [key, dependent]) => setIn(edited, path.with(-1, key), dependent),
      setIn(document, path, value),
    ),
  };
}

function insert(document: Loose, list: Path, index: number, item: Loose, verb: string): Change {
  const noun = nounOf(list.at(-1));
  // A constituent's id may go into a formula, where it cannot hold a space.
  const id =
    typeof item.id === 'string' &&
    unusedName(item.id, textsAt(objectsIn(getIn(document, list)), 'id'), noun === 'constituent' ? '_' : ' ');
  const items = listAt(document, list).toSpliced(index, 0, id === false ? item : { ...item, id });
  return { label: `${verb} ${noun}`, document: setIn(document, list, items), select: [...list, index] };
}

interface Addition {
  /** For a list of several kinds, such as processes. */
  variant?: SchemaNode;
  /** The element beside which it is placed. */
  near?: Path;
  values?: Loose;
}

export function addElement(document: Loose, list: Path, { variant, near = [], values }: Addition = {}): Change {
  const items = nodeAt(schemaOf(document), document, list)?.items ?? {};
  const node = variant ?? variantsOf(items)[0] ?? items;
  const index = listAt(document, list).length;
  const item = {
    ...(node.required?.includes('id') && { id: nounOf(list.at(-1)) }),
    ...(blankValue(node, document, [...list, index]) as Loose),
    ...startingValues(node, document, list, near),
    ...values,
  };
  return insert(document, list, index, item, 'Add');
}

export function duplicateElement(document: Loose, path: Path): Change {
  return insert(document, path.slice(0, -1), Number(path.at(-1)) + 1, objectAt(document, path), 'Duplicate');
}

interface Mention {
  path: Path;
  as: 'value' | 'key' | 'formula';
}

const wordPattern = (id: string): RegExp =>
  new RegExp(`(?<![\\p{L}\\p{N}_.])${id.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\p{L}\\p{N}_]|\\s*\\()`, 'gu');

/** Everywhere that names the `noun` called `id`, which is declared in `body`. */
export function mentionsOf(document: Loose, body: Path, noun: string, id: string): Mention[] {
  const mentions: Mention[] = [];
  walk(schemaOf(document), document, (node, value, path) => {
    if (value === id && (node['x-refers-to'] === noun || nounsNamedAt(path).includes(noun)))
      mentions.push({ path, as: 'value' });
    else if (keyedBy(node) === noun && getIn(value, [id]) !== undefined) mentions.push({ path, as: 'key' });
    else if (noun === 'constituent' && node['x-kind'] === 'formula' && wordPattern(id).test(String(value)))
      mentions.push({ path, as: 'formula' });
  });
  return mentions.filter(({ path }) => startsWith(scopeOf(document, path), body));
}

/** Renames a list's item, and every mention of it. */
export function renameElement(document: Loose, path: Path, name: string): Change {
  const noun = nounOf(path.at(-2));
  const old = String(getIn(document, [...path, 'id']));
  let renamed = setIn(document, [...path, 'id'], name);
  for (const mention of mentionsOf(document, bodyOf(path.slice(0, -1)), noun, old)) {
    const value = getIn(renamed, mention.path);
    const rekeyed = (): Loose =>
      Object.fromEntries(Object.entries(value as Loose).map(([key, item]) => [key === old ? name : key, item]));
    const reworded = (): string => String(value).replace(wordPattern(old), () => name);
    renamed = setIn(
      renamed,
      mention.path,
      mention.as === 'value' ? name : mention.as === 'key' ? rekeyed() : reworded(),
    );
  }
  return { label: `Rename ${noun}`, document: renameInStudies(document, renamed, path) };
}

/** The names that go when an item does: its own, and for a reach the nodes that it alone touched. */
function namesLostWith(document: Loose, path: Path): [noun: string, id: string][] {
  const noun = nounOf(path.at(-2));
  const { id, from, to } = objectAt(document, path);
  const names =
    noun === 'reach'
      ? [
          [noun, id],
          ['node', from],
          ['node', to],
        ]
      : [[noun, id]];
  const after = setIn(document, path, undefined);
  return names.filter(
    (name): name is [string, string] =>
      typeof name[1] === 'string' && !declared(after, String(name[0]), path).includes(name[1]),
  );
}

const withKey = (path: Path): [string, Path] => [pathKey(path), path];

/** What cannot stay once a reference has nothing to name: one of several goes alone, else its whole element. */
function dependant(schema: SchemaNode, document: Loose, reference: Path): Path {
  const element = elementOf(schema, document, reference);
  const isOneOfSeveral = listAt(document, reference.slice(0, -1)).length > 1;
  return isOneOfSeveral || !isListItem(element) || element.at(-2) === 'parts' ? reference : element;
}

/** Deletes a list's item with what stands on it, such as the stations of a reach. Formulas are left to show as problems. */
export function deleteElement(document: Loose, path: Path): Change {
  const schema = schemaOf(document);
  const list = path.slice(0, -1);
  const doomed = new Map([withKey(path)]);
  let pruned = document;
  for (const [noun, id] of namesLostWith(document, path)) {
    for (const mention of mentionsOf(document, bodyOf(list), noun, id)) {
      if (mention.as === 'key') pruned = setIn(pruned, [...mention.path, id], undefined);
      else if (mention.as === 'value') doomed.set(...withKey(dependant(schema, document, mention.path)));
    }
  }
  // Deepest and last first, so that no removal moves one still to come.
  const removals = [...doomed.values()].sort((a, b) => b.length - a.length || Number(b.at(-1)) - Number(a.at(-1)) || 0);
  const after = removals.reduce((rest, element) => setIn(rest, element, undefined), pruned);
  const neighbour = [...list, Math.min(Number(path.at(-1)), listAt(after, list).length - 1)];
  return {
    label: `Delete ${elementName(schema, document, path)}${doomed.size > 1 ? ' and what used it' : ''}`,
    document: after,
    select: isObject(getIn(after, neighbour)) ? neighbour : list,
  };
}
