import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems.ts';
import { counted } from '../wording.ts';
import { cellLimit, valueOrNaN } from './common-checks.ts';
import { itemName } from './issues.ts';
import { isObject, objectsIn, type Loose } from './names.ts';

/** Sizes at which the other checks would themselves take too long, so that these come first and alone. */

const SHORTER_LISTS = new Map<string, number>([
  ['constituents', LIMITS.constituents],
  ['reaches', LIMITS.reaches],
  ['parts', LIMITS.parts],
]);

/** A series, a polygon or a map, which only the size of the file limits. */
const isTable = (list: unknown[]): boolean => Array.isArray(list[0]);

function findLongLists(value: object, keys: string[], problems: Problem[]): void {
  if (keys.length >= LIMITS.jsonDepth) {
    problems.push({ path: keys.slice(0, 2).join('.'), message: `It is nested more than ${LIMITS.jsonDepth} deep.` });
    return;
  }
  const descend = (key: string, inner: object): void => findLongLists(inner, [...keys, key], problems);
  if (!Array.isArray(value)) {
    for (const [key, inner] of Object.entries(value)) if (typeof inner === 'object' && inner) descend(key, inner);
    return;
  }
  const isOfBody = keys.length === 1 || (keys.length === 3 && keys[0] === 'parts');
  const limit = (isOfBody && SHORTER_LISTS.get(keys.at(-1)!)) || LIMITS.listItems;
  if (isTable(value) && !isOfBody) return;
  if (value.length > limit) {
    const message = `The list has ${counted(value.length)} items, and the limit is ${counted(limit)}.`;
    problems.push({ path: keys.join('.'), message });
  } else value.forEach((item, index) => isObject(item) && descend(itemName(item, index), item));
}

function cellsOf({ grid, reaches }: Loose): number {
  if (isObject(grid)) return valueOrNaN(grid.columns, 'number') * valueOrNaN(grid.rows, 'number');
  return objectsIn(reaches).reduce(
    (cells, { length, cellSize }) => cells + Math.ceil(valueOrNaN(length, 'length') / valueOrNaN(cellSize, 'length')),
    0,
  );
}

/** A part that is too large by itself is named by its own checks. */
function cellsOfAllParts(document: Loose): Problem[] {
  const counts = objectsIn(document.parts)
    .map(cellsOf)
    .filter((cells) => cellLimit(document, cells, '', '').length === 0);
  const total = counts.reduce((sum, cells) => sum + (cells || 0), 0);
  return cellLimit(document, total, 'parts', 'All the parts count together; use larger cells.');
}

export function sizeChecks(document: Loose): Problem[] {
  const problems: Problem[] = [];
  findLongLists(document, [], problems);
  return problems.length > 0 || document.model !== 'linked' ? problems : cellsOfAllParts(document);
}
