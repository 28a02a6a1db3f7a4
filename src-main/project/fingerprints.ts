import { createHash } from 'node:crypto';
import { isObject, NOT_INPUTS, objectsIn, without, type Loose } from '../../shared/scenario/names.ts';
import type { StudyKind } from '../../shared/studies/kinds.ts';
import { writtenSettings } from '../../shared/studies/settings.ts';
import type { ScenarioRow } from './rows.ts';

function sortKeys(_key: string, value: unknown): unknown {
  return isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value, sortKeys)).digest('hex');

/** Documents are replaced and never changed, so each is hashed once. */
function remembered(hash: (document: Loose) => string): (document: Loose) => string {
  const hashes = new WeakMap<Loose, string>();
  return (document) => {
    const known = hashes.get(document) ?? hash(document);
    hashes.set(document, known);
    return known;
  };
}

const undrawnReaches = (body: Loose): Loose[] => objectsIn(body.reaches).map((reach) => without(reach, 'points'));

/** Equal for scenarios that differ only in their title, their units on screen, their observations, their studies and how a river is drawn. */
export const fingerprint = remembered((document) =>
  digest({
    ...without(document, ...NOT_INPUTS, 'nodes', 'observations'),
    reaches: undrawnReaches(document),
    ...(Array.isArray(document.parts) && {
      parts: objectsIn(document.parts).map((part) => ({
        ...without(part, 'observations', 'nodes'),
        reaches: undrawnReaches(part),
      })),
    }),
  }),
);

const wholeDigest = remembered(digest);

const observationsDigest = remembered((document) =>
  digest([document, ...objectsIn(document.parts)].map(({ observations }) => observations ?? [])),
);

/** Equal for scenarios on which a study would find the same. */
export function studyFingerprint(document: Loose, kind: StudyKind): string {
  const observed = kind === 'calibration' || kind === 'sourceTracing' ? observationsDigest(document) : '';
  return digest([fingerprint(document), writtenSettings(document, kind), observed]);
}

type Identified = { id: string }[];

/** Equal for projects with the same scenarios, runs and studies. */
export function signature(content: { scenarios: ScenarioRow[]; runs: Identified; studies?: Identified }): string {
  const { scenarios, runs, studies = [] } = content;
  const results = [...runs, ...studies].map(({ id }) => id);
  return digest([scenarios.map(({ id, document }) => [id, wholeDigest(document)]), results.sort()]);
}
