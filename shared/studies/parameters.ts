import { failure, Refusal, type Outcome, type Problem } from '../problems.ts';
import { isObject, objectsIn, type Loose } from '../scenario/names.ts';
import { getIn, setIn } from '../scenario/path.ts';
import { readQuantity } from '../scenario/read-values.ts';
import { formatNumber, unitLabel, type UnitSystem } from '../units/format.ts';
import { conversionTo, inUnit, parseQuantity } from '../units/quantity.ts';
import { quote, suggestion } from '../wording.ts';
import { findInputs, SET_UP_KEYS, SET_UP_VALUES, type Parameter } from './find-inputs.ts';

/**
 * A parameter is a numeric input, named as problems name it: keys joined by dots, with a list item's id, or else its
 * node, or else its number from 1. Whole paths are compared and never split, so an id may hold any text.
 * A key left at its default counts. A series, a formula, a map or an estimator is varied by `PATH.factor`.
 */
export type { Parameter };

/** Documents are replaced and never changed, so each is searched once. */
const found = new WeakMap<Loose, { all: Parameter[]; byPath: Map<string, Parameter[]> }>();

function inputsOf(document: Loose): { all: Parameter[]; byPath: Map<string, Parameter[]> } {
  if (!found.has(document)) {
    const all = findInputs(document);
    found.set(document, { all, byPath: Map.groupBy(all, ({ path }) => path) });
  }
  return found.get(document)!;
}

export const listParameters = (document: Loose): Parameter[] => inputsOf(document).all;

/** A process may also go by its type, where it is the only one of that type: `processes.decay.rate`. */
function byProcessType(document: Loose, path: string): Parameter[] {
  const [, type, rest] = /^processes\.([^.]+)\.(.+)$/s.exec(path) ?? [];
  const processes = objectsIn(document.processes);
  return listParameters(document).filter(
    ({ keys: [list, index, ...keys], scales }) =>
      list === 'processes' &&
      processes[Number(index)]?.type === type &&
      [...keys, ...(scales ? ['factor'] : [])].join('.') === rest,
  );
}

/** Follows the path for as long as some parameter does, and offers what could come next. */
function whyUnknown(document: Loose, path: string): string {
  const all = listParameters(document);
  const factor = all.find((parameter) => parameter.path === `${path}.factor`);
  if (factor) {
    const form = factor.scales ? `a ${factor.scales.form}` : 'an estimator';
    return `It is ${form}, not one number. Use "${factor.path}", which multiplies it, or give it a number in the scenario.`;
  }
  const steps = path.split('.');
  for (let depth = steps.length; ; depth--) {
    const known = steps
      .slice(0, depth)
      .map((step) => `${step}.`)
      .join('');
    const rests = all
      .filter((parameter) => parameter.path.startsWith(known))
      .map((parameter) => parameter.path.slice(known.length));
    if (rests.length === 0 && depth > 0) continue;
    const next = [...new Set(rests.map((rest) => rest.split('.')[0]))];
    if (depth === steps.length) return `It holds several numbers, so the path must go on. ${suggestion('', next)}`;
    const isTop = depth === 0 || (depth === 2 && steps[0] === 'parts');
    if (SET_UP_VALUES.includes(steps[depth]) || (isTop && SET_UP_KEYS.includes(steps[depth]))) {
      return 'It sets up the calculation and says nothing of the water, so a study cannot vary it.';
    }
    const place = depth === 0 ? 'The scenario' : quote(known.slice(0, -1));
    return `${place} has no numeric input ${quote(steps[depth])}. ${suggestion(steps[depth], next)}`;
  }
}

/** The problem, if there is one, is at the path asked for. */
export function findParameter(document: Loose, path: string): Outcome<Parameter> {
  const matches = inputsOf(document).byPath.get(path) ?? byProcessType(document, path);
  if (matches.length === 1) return { ok: true, value: matches[0] };
  const message =
    matches.length === 0
      ? whyUnknown(document, path)
      : `It could mean ${matches.length} different inputs. Give their elements ids that tell them apart.`;
  return { ok: false, problems: [{ path, message }] };
}

/** Throws a `Refusal` with every path that is unknown or given twice. */
function requireParameters(document: Loose, paths: readonly string[]): Parameter[] {
  const parameters: Parameter[] = [];
  const problems: Problem[] = [];
  for (const path of paths) {
    const outcome = findParameter(document, path);
    if (!outcome.ok) problems.push(...outcome.problems);
    else if (parameters.includes(outcome.value)) problems.push({ path, message: 'It is given twice.' });
    else parameters.push(outcome.value);
  }
  if (problems.length > 0) throw new Refusal(problems);
  return parameters;
}

/** In its base unit. */
export const readParameter = (document: Loose, path: string): number => requireParameters(document, [path])[0].value;

/** Reads a value for a parameter, such as "35 cfs", and checks it against what a scenario allows. */
export function readValueFor({ dimension, bounds }: Parameter, written: unknown): Outcome<number> {
  let fault: string | undefined;
  const value = readQuantity(written, { dimension, ...bounds }, (message) => (fault ??= message));
  return fault === undefined ? { ok: true, value } : failure(fault);
}

/** The factor multiplies the value in its base unit, which matters for a temperature. */
function scaled(written: Loose, { form, dimension }: NonNullable<Parameter['scales']>, factor: number): Loose {
  const conversion = conversionTo(dimension, typeof written.unit === 'string' ? written.unit : dimension.base);
  const { scale, offset } = conversion.ok ? conversion.value : { scale: 1, offset: 0 };
  const shift = ((factor - 1) * offset) / scale;
  const times = (value: unknown): unknown => {
    if (typeof value === 'number') return factor * value + shift;
    const parsed = parseQuantity(value, dimension);
    return parsed.ok ? (factor * parsed.value - offset) / scale : value;
  };
  if (form === 'formula')
    return { ...written, formula: `${factor} * (${written.formula})${shift ? ` + ${shift}` : ''}` };
  if (form === 'map') return { ...written, values: (written.values as unknown[][]).map((row) => row.map(times)) };
  return { ...written, series: (written.series as unknown[][]).map(([time, value]) => [time, times(value)]) };
}

/** A copy with values in base units, which it does not check. A factor multiplies what `document` holds, so always start from the original. */
export function setParameters(document: Loose, values: Iterable<readonly [path: string, value: number]>): Loose {
  const pairs = [...values];
  const parameters = requireParameters(
    document,
    pairs.map(([path]) => path),
  );
  return parameters.reduce((changed, { keys, implied, scales }, index) => {
    const value = pairs[index][1];
    for (const [group, fallback] of implied)
      if (getIn(changed, group) === undefined) changed = setIn(changed, group, fallback);
    const written = getIn(changed, keys);
    if (!scales || !isObject(written)) return setIn(changed, keys, value);
    return value === 1 ? changed : setIn(changed, keys, scaled(written, scales, value));
  }, document);
}

type Measured = Pick<Parameter, 'dimension'>;

/** The unit in which to show a parameter. */
export const shownUnit = ({ dimension }: Measured, system: UnitSystem): string =>
  conversionTo(dimension, dimension[system]).ok ? dimension[system] : dimension.base;

/** A value in the base unit, as a number of `shownUnit`. */
export const shownValue = (parameter: Measured, value: number, system: UnitSystem): number => {
  const unit = shownUnit(parameter, system);
  return unit === parameter.dimension.base ? value : inUnit(value, parameter.dimension, unit);
};

/** "0.36 m²". */
export const formatParameter = (parameter: Measured, value: number, system: UnitSystem, digits = 4): string =>
  `${formatNumber(shownValue(parameter, value, system), digits)} ${unitLabel(shownUnit(parameter, system))}`.trim();
