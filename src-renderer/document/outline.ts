import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, pathKey, type Path } from '../../shared/scenario/path.ts';
import { isElementList, nodeAt, variantFor, type SchemaNode } from '../../shared/scenario/schema-nodes.ts';
import { elementName, standsAlone } from './elements.ts';

export interface OutlineRow {
  key: string;
  path: Path;
  name: string;
  depth: number;
  /** Only a list has a count. */
  count?: number;
}

/** Lists come in this order, after the sections; any other list comes last. */
const LIST_ORDER = [
  'parts',
  'links',
  'reaches',
  'constituents',
  'processes',
  'inflows',
  'outflows',
  'withdrawals',
  'releases',
  'loads',
  'areaLoads',
  'stations',
  'observations',
  'standards',
];

function rank([key, node]: [string, SchemaNode]): number {
  if (!isElementList(node)) return -1;
  return LIST_ORDER.includes(key) ? LIST_ORDER.indexOf(key) : LIST_ORDER.length;
}

/** Every element of a document, in the order of the outline. */
export function outlineOf(schema: SchemaNode, document: Loose): OutlineRow[] {
  const row = (path: Path, depth: number): OutlineRow => ({
    key: pathKey(path),
    path,
    depth,
    name: elementName(schema, document, path),
  });

  function listRows(list: Path, depth: number): OutlineRow[] {
    const items = listAt(document, list).map((_, index) => [...list, index]);
    const itemRows = items.flatMap((path) => [
      row(path, depth + 1),
      ...(list.at(-1) === 'parts' ? bodyRows(path, depth + 2) : []),
    ]);
    return [{ ...row(list, depth), count: items.length }, ...itemRows];
  }

  function bodyRows(body: Path, depth: number): OutlineRow[] {
    const properties = variantFor(nodeAt(schema, document, body) ?? {}, getIn(document, body))?.properties ?? {};
    return Object.entries(properties)
      .filter(([, node]) => standsAlone(node) && !node.readOnly)
      .sort((a, b) => rank(a) - rank(b))
      .flatMap(([key, node]) => (isElementList(node) ? listRows([...body, key], depth) : row([...body, key], depth)));
  }

  return [row([], 0), ...bodyRows([], 0)];
}

const MOST_MATCHES = 100;

/** The rows whose names hold some lower-case text: the name itself first, then names that start with it. */
export function matching(rows: OutlineRow[], wanted: string): OutlineRow[] {
  const closeness = ({ name }: OutlineRow): number =>
    Number(name.toLowerCase() === wanted) + Number(name.toLowerCase().startsWith(wanted));
  return rows
    .filter(({ name }) => name.toLowerCase().includes(wanted))
    .sort((a, b) => closeness(b) - closeness(a))
    .slice(0, MOST_MATCHES);
}
