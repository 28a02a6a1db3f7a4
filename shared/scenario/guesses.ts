import type { Problem } from '../problems.ts';
import { counted } from '../wording.ts';
import type { Guess } from './import-schema.ts';
import { isObject, objectsIn, type Loose } from './names.ts';

/** A guess stands for as long as the value is the one that was guessed. */

export interface StandingGuess extends Guess {
  /** The list that it concerns, and the places in it of the items that still hold it. */
  list?: { key: string; items: number[] };
}

const sortedKeys = (_key: string, value: unknown): unknown =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** FNV-1a of the JSON. */
function hash(value: unknown): string {
  const text = JSON.stringify(value, sortedKeys);
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(36);
}

const digests = new WeakMap<object, string>();

/** Documents are replaced and never changed, so a depth map is hashed once. */
function digest(value: unknown): string {
  if (!isObject(value)) return hash(value);
  if (!digests.has(value)) digests.set(value, hash(value));
  return digests.get(value)!;
}

function marksAt(document: Loose, path: string): { index: number; id: string; mark: string }[] {
  const keys = path.split('.');
  const [owners, rest] = keys[1] === '*' ? [objectsIn(document[keys[0]]), keys.slice(2)] : [[document], keys];
  return owners.flatMap((owner, index) => {
    const value = rest.reduce<unknown>(
      (at, key) => (isObject(at) && Object.hasOwn(at, key) ? at[key] : undefined),
      owner,
    );
    return value === undefined ? [] : { index, id: owner === document ? '' : String(owner.id), mark: digest(value) };
  });
}

/** Marks the values at a path as guessed: all of them, or those of the items named. */
export function markGuess(document: Loose, path: string, basis: string, ids?: ReadonlySet<string>): Guess {
  const marked = marksAt(document, path).filter(({ id }) => ids?.has(id) ?? true);
  return { path, basis, marks: marked.map(({ id, mark }) => [id, mark]) };
}

/** An item that was renamed, copied or split off keeps the guess while its value is one of those guessed. */
export function standingGuesses(guesses: Guess[], document: Loose): StandingGuess[] {
  return guesses.flatMap((guess) => {
    const byId = new Map(guess.marks);
    const anywhere = new Set(byId.values());
    const items = marksAt(document, guess.path)
      .filter(({ id, mark }) => (byId.has(id) ? byId.get(id) === mark : anywhere.has(mark)))
      .map(({ index }) => index);
    const [key, second] = guess.path.split('.');
    return items.length === 0 ? [] : { ...guess, ...(second === '*' && { list: { key, items } }) };
  });
}

export function guessWarning({ path, basis, list }: StandingGuess): Problem {
  const count = list && list.items.length > 1 ? ` for ${counted(list.items.length)} ${list.key}` : '';
  return { path: list?.key ?? path, message: `Guessed on import${count}: ${basis}` };
}
