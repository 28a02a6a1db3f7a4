import type { Problem } from '../../shared/problems.ts';
import { itemName } from '../../shared/scenario/issues.ts';
import { isObject } from '../../shared/scenario/names.ts';
import type { Path } from '../../shared/scenario/path.ts';
import { MISSING } from '../../shared/scenario/value-schemas.ts';

export interface LocatedProblem extends Problem {
  at: Path;
}

function childrenOf(value: unknown): [name: string, key: string | number, child: unknown][] {
  if (Array.isArray(value)) return value.map((item, index) => [itemName(item, index), index, item]);
  return isObject(value) ? Object.entries(value).map(([key, child]) => [key, key, child]) : [];
}

/** Follows a problem's dotted path. Ids may hold dots, so the longest name that fits is taken. */
function follow(value: unknown, dotted: string): Path {
  if (dotted === '') return [];
  const [match] = childrenOf(value)
    .filter(([name]) => dotted === name || dotted.startsWith(`${name}.`))
    .sort(([a], [b]) => b.length - a.length);
  if (!match) return Array.isArray(value) ? [] : dotted.split('.');
  const [name, key, child] = match;
  return [key, ...follow(child, dotted.slice(name.length + 1))];
}

export function locate(problems: readonly Problem[], document: unknown): LocatedProblem[] {
  return problems.map(({ path, message }) => ({
    path,
    message: message.replace(MISSING, 'A value is needed.'),
    at: follow(document, path),
  }));
}
