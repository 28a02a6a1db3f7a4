import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import type { Observation } from '../../shared/scenario/observation-schema.ts';
import { getIn, setIn } from '../../shared/scenario/path.ts';
import { findParameter, listParameters, setParameters, type Parameter } from '../../shared/studies/parameters.ts';
import { usualParameters } from '../studies/calibration/usual-parameters.ts';
import { valueOf } from '../units/entry.ts';

/** A quantity as a document holds it: 3 or "0.25 /d". */
export type Written = number | string;

const MOST_OFFERED = 5;

/** Matched against a parameter's keys within its water body, with how many of each kind to offer. */
const USUAL: [keys: RegExp, count: number][] = [
  [/^(reaches\.\d+\.)?dispersion\b/, 1],
  [/^(releases\.\d+\.mass|loads\.\d+\.rate)$/, 2],
  [/^inflows\.\d+\.flow$/, 1],
  [/^reaches\.\d+\.hydraulics\.(area|roughness|velocity\.coefficient)$/, 1],
  [/^reaches\.\d+\.storage\./, 2],
  [/^flow\./, 2],
];

/** The strength of what enters along a reach, unless more of it is better, as of oxygen. */
function isEffluent(document: Loose, { keys }: Parameter): boolean {
  const isWanted = ({ constituent, bound }: Loose): boolean => constituent === keys.at(-1) && bound === 'minimum';
  const isAlongReach = keys.at(-2) === 'concentrations' && getIn(document, [...keys.slice(0, -2), 'at']) !== undefined;
  return isAlongReach && !objectsIn(document.standards).some(isWanted);
}

/** What is fitted to the observations if there are any, then rates of reaction, an effluent, mixing, sources and flows. */
export function startingPaths(document: Loose, observations: Observation[]): string[] {
  const all = listParameters(document).filter(({ value }) => value > 0);
  const ownKeys = ({ keys }: Parameter): string => keys.slice(keys[0] === 'parts' ? 2 : 0).join('.');
  const rates = all.filter((each) => ownKeys(each).startsWith('processes.') && each.dimension.noun === 'a rate');
  const offered = [
    ...usualParameters(document, observations).slice(0, 4),
    ...rates.slice(0, 3),
    ...all.filter((each) => isEffluent(document, each)).slice(0, 1),
    ...USUAL.flatMap(([keys, count]) => all.filter((each) => keys.test(ownKeys(each))).slice(0, count)),
  ];
  return [...new Set(offered.map(({ path }) => path))].slice(0, MOST_OFFERED);
}

/** What each series, formula or map that a slider made is a multiple of, so that the factors of two drags do not compound. */
const multiples = new WeakMap<object, { original: unknown; factor: number }>();

const multipleAt = (document: Loose, { keys }: Parameter) => multiples.get(getIn(document, keys) as object);

/** A parameter with its value as written. That of a factor is the one that its slider gave it. */
export interface Coefficient extends Parameter {
  written: Written;
}

/** Undefined if an edit or an undo has taken it away. */
export function coefficientAt(document: Loose, path: string): Coefficient | undefined {
  const found = findParameter(document, path);
  if (!found.ok) return undefined;
  const parameter = found.value;
  const value = parameter.scales ? (multipleAt(document, parameter)?.factor ?? 1) : parameter.value;
  const written = parameter.scales ? value : ((getIn(document, parameter.keys) as Written | undefined) ?? value);
  return { ...parameter, value, written };
}

/** The same document if the value is the same. The unit is kept as it is written. */
export function withValue(document: Loose, path: string, written: Written): Loose {
  const coefficient = coefficientAt(document, path);
  if (!coefficient) return document;
  const { keys, dimension, scales } = coefficient;
  const value = valueOf(written, dimension);
  if (value === coefficient.value) return document;
  if (!scales) return setIn(setParameters(document, [[path, value]]), keys, written);
  const original = multipleAt(document, coefficient)?.original ?? getIn(document, keys);
  const changed = setParameters(setIn(document, keys, original), [[path, value]]);
  multiples.set(getIn(changed, keys) as object, { original, factor: value });
  return changed;
}
