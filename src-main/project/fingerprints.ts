import { createHash } from 'node:crypto';
import { isObject, type Loose } from '../../shared/scenario/names.ts';
import type { ScenarioRow } from './rows.ts';

/** Keys of a scenario that change no result. */
const COSMETIC_KEYS = new Set(['$schema', 'name', 'description', 'units']);

function sortKeys(_key: string, value: unknown): unknown {
  return isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value, sortKeys)).digest('hex');

/** Documents are replaced and never changed, so each is hashed once. */
const fingerprints = new WeakMap<Loose, string>();

/** Equal for scenarios that give the same results because they say the same thing. */
export function fingerprint(document: Loose): string {
  const known =
    fingerprints.get(document) ??
    digest(Object.fromEntries(Object.entries(document).filter(([key]) => !COSMETIC_KEYS.has(key))));
  fingerprints.set(document, known);
  return known;
}

/** Equal for projects with the same scenarios and the same runs. */
export function signature({ scenarios, runs }: { scenarios: ScenarioRow[]; runs: { id: string }[] }): string {
  return digest([
    scenarios.map(({ id, document }) => [id, fingerprint(document), [...COSMETIC_KEYS].map((key) => document[key])]),
    runs.map(({ id }) => id).sort(),
  ]);
}
