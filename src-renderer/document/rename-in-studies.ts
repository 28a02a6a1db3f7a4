import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, pathKey, setIn, type Path } from '../../shared/scenario/path.ts';
import { findParameter, listParameters } from '../../shared/studies/parameters.ts';

/** Studies' settings are outside the scenario's schema, so the places where they name things are listed here. */

/** By the list that declares the name. Each place holds one name or a list of them. */
const PLACES = new Map<unknown, Path[]>([
  ['constituents', ['allowableLoad', 'spillResponse', 'sourceTracing'].map((kind) => [kind, 'constituent'])],
  ['reaches', [['spillResponse', 'release', 'reach']]],
  ['inflows', [['allowableLoad', 'inflows']]],
  ['loads', [['allowableLoad', 'loads']]],
  ['areaLoads', [['allowableLoad', 'loads']]],
  ['observations', [['calibration', 'leaveOut']]],
]);

const RULES = ['allowableLoad', 'standards'];

const PARAMETER_LISTS: [list: Path, key: string][] = [
  [['calibration', 'parameters'], 'path'],
  [['uncertainty', 'inputs'], 'parameter'],
];

function reword(document: Loose, place: Path, change: (text: string) => string): Loose {
  const path = ['studies', ...place];
  const value = getIn(document, path);
  const changed = (item: unknown): unknown => (typeof item === 'string' ? change(item) : item);
  return setIn(document, path, Array.isArray(value) ? value.map(changed) : changed(value));
}

/** A parameter stays where it is written, unless the name is itself one of its keys. */
function pathAfter(before: Loose, after: Loose, path: string, swap: (key: string) => string): string {
  const found = findParameter(before, path);
  if (!found.ok || findParameter(after, path).ok) return path;
  const { keys } = found.value;
  const at = (wanted: Path): string | undefined =>
    listParameters(after).find((each) => pathKey(each.keys) === pathKey(wanted))?.path;
  return at(keys) ?? at(keys.map((key) => (typeof key === 'string' ? swap(key) : key))) ?? path;
}

/** `after` is `before` with the item at `item` renamed everywhere but in its studies. */
export function renameInStudies(before: Loose, after: Loose, item: Path): Loose {
  const [old, name] = [before, after].map((document) => String(getIn(document, [...item, 'id'])));
  const swap = (text: string): string => (text === old ? name : text);
  let renamed = after;
  for (const place of PLACES.get(item.at(-2)) ?? []) renamed = reword(renamed, place, swap);
  if (item.at(-2) === 'constituents') {
    renamed = reword(renamed, RULES, (rule) => rule.trim().replace(/^.+?(?=\s*(?:<=|>=|≤|≥))/, swap));
  }
  for (const [list, key] of PARAMETER_LISTS) {
    for (const index of listAt(after.studies, list).keys()) {
      renamed = reword(renamed, [...list, index, key], (path) => pathAfter(before, after, path, swap));
    }
  }
  return renamed;
}
