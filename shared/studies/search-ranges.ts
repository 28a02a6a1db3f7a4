import type { Problem } from '../problems.ts';
import { valueOrNaN } from '../scenario/common-checks.ts';
import type { Loose } from '../scenario/names.ts';
import { getIn, listAt } from '../scenario/path.ts';
import type { WrittenParameter } from './calibration.ts';
import { findParameter, formatParameter, readValueFor, type Parameter } from './parameters.ts';

type Span = [number, number];

/** Where a fit looks for one parameter, in its base unit. */
export interface SearchRange {
  /** As it was asked for. */
  path: string;
  parameter: Parameter;
  min: number;
  max: number;
  guess: number;
  /** Where further starts are drawn. */
  likely: Span;
  /** A place, a moment or a temperature, whose 0 means nothing. Any other parameter is sought by ratios. */
  isPosition: boolean;
}

/** Without bounds, a value may move by this factor either way, and further starts lie within the second. */
const [FURTHEST, LIKELY] = [100, 5];

/** All that a place, a moment or a temperature could be. */
function extentOf({ keys, dimension, value, scales }: Parameter, document: Loose): Span | undefined {
  if (scales) return undefined;
  const body = keys[0] === 'parts' ? keys.slice(0, 2) : [];
  const length = (...path: (string | number)[]): number => valueOrNaN(getIn(document, [...body, ...path]), 'length');
  const key = keys.at(-1);
  if (dimension.base === 'degC') return [value - 20, value + 20];
  if (dimension.base === 's' && key === 'time') return [0, valueOrNaN(getIn(document, ['time', 'duration']), 'time')];
  if (key === 'from' && keys.at(-2) === 'wind') return [value - 180, value + 180];
  if (dimension.base !== 'm') return undefined;
  if (key === 'elevation') return [value - 2000, value + 2000];
  if (key === 'at') {
    const reach = getIn(document, keys.with(-1, 'reach'));
    const index = listAt(document, [...body, 'reaches']).findIndex((each) => getIn(each, ['id']) === reach);
    return [0, length('reaches', index, 'length')];
  }
  if (key !== 'x' && key !== 'y') return undefined;
  const first = length('grid', 'origin', key === 'x' ? 0 : 1);
  return [
    first,
    first + length('grid', 'cellSize') * Number(getIn(document, [...body, 'grid', key === 'x' ? 'columns' : 'rows'])),
  ];
}

/** The size that a value of 0 might turn out to have. */
function usualSize({ typical, dimension }: Parameter, document: Loose): number {
  const duration = valueOrNaN(getIn(document, ['time', 'duration']), 'time');
  if (typical) return Math.max(...typical.map(Math.abs)) / 10;
  if (dimension.base === 's') return duration / FURTHEST;
  if (dimension.noun === 'a concentration') return FURTHEST;
  return dimension.noun === 'a rate' || dimension.noun === 'a concentration per time' ? 1 / duration : 1;
}

const around = (value: number, factor: number): Span =>
  value > 0 ? [value / factor, value * factor] : [value * factor, value / factor];

const within = ([low, high]: Span, [least, most]: Span): Span => [Math.max(low, least), Math.min(high, most)];

/** The bounds that apply where none are given. */
function usualBounds(parameter: Parameter, guess: number, document: Loose): Span {
  const { min = -Infinity, above = min, max = Infinity } = parameter.bounds;
  const furthest = FURTHEST * usualSize(parameter, document);
  const [low, high] =
    extentOf({ ...parameter, value: guess }, document) ??
    (guess === 0 ? [-furthest, furthest] : around(guess, FURTHEST));
  return within([low, high], [above, max]);
}

function likelySpan({ parameter, min, max, guess, isPosition }: Omit<SearchRange, 'likely'>, isBounded: boolean): Span {
  if (isBounded || isPosition) return [min, max];
  if (guess === 0) return [min / 10, max / 10];
  const near = within(around(guess, LIKELY), [min, max]);
  const { typical } = parameter;
  return typical && guess >= typical[0] && guess <= typical[1] ? within(near, typical) : near;
}

function rangeOf(
  written: WrittenParameter,
  parameter: Parameter,
  document: Loose,
  report: (message: string) => void,
): SearchRange {
  const { path } = written;
  const shown = (value: number): string => formatParameter(parameter, value, document.units === 'us' ? 'us' : 'si');
  const read = (key: 'min' | 'max' | 'guess', name: string): number | undefined => {
    if (written[key] === undefined) return undefined;
    // A lower bound of 0 is the usual way to say "positive".
    const { above, ...others } = parameter.bounds;
    const bounds = key === 'min' && above !== undefined ? { ...others, min: above } : parameter.bounds;
    const outcome = readValueFor({ ...parameter, bounds }, written[key]);
    if (!outcome.ok) report(`${name}: ${outcome.problems[0].message}`);
    return outcome.ok ? outcome.value : undefined;
  };
  const [low, high, given] = [read('min', 'Lower bound'), read('max', 'Upper bound'), read('guess', 'Guess')];
  // The scenario's own value need not lie within the bounds: the search then starts on the nearer one.
  const guess = given ?? Math.min(Math.max(parameter.value, low ?? -Infinity), high ?? Infinity);
  const usual = usualBounds(parameter, guess, document);
  const [min, max] = [low === undefined || low === parameter.bounds.above ? usual[0] : low, high ?? usual[1]];
  if (!((low ?? min) < max))
    report(`The lower bound, ${shown(low ?? min)}, must be less than the upper, ${shown(max)}.`);
  else if (guess < min || guess > max)
    report(`The guess, ${shown(guess)}, must lie within the bounds, ${shown(min)} to ${shown(max)}.`);
  const range = { path, parameter, min, max, guess, isPosition: extentOf(parameter, document) !== undefined };
  return { ...range, likely: likelySpan(range, low !== undefined && high !== undefined) };
}

/** The ranges that could be read, and every problem at its parameter's path. */
export function readRanges(
  document: Loose,
  parameters: WrittenParameter[],
): { ranges: SearchRange[]; problems: Problem[] } {
  const ranges: SearchRange[] = [];
  const problems: Problem[] = [];
  for (const written of parameters) {
    const report = (message: string): void => void problems.push({ path: written.path, message });
    const found = findParameter(document, written.path);
    if (!found.ok) problems.push(...found.problems);
    else if (ranges.some(({ parameter }) => parameter === found.value)) report('It is given twice.');
    else ranges.push(rangeOf(written, found.value, document, report));
  }
  return { ranges, problems };
}
