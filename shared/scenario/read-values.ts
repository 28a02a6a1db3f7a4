import { rescaled, type Expression } from '../formula/expression.ts';
import { parseFormula } from '../formula/parse.ts';
import type { Outcome } from '../problems.ts';
import { DIMENSIONS, type Dimension } from '../units/dimensions.ts';
import { conversionTo, parseQuantity, type Conversion } from '../units/quantity.ts';
import { quote, rounded, suggestion } from '../wording.ts';
import { isObject, type Loose } from './names.ts';

export type Constant = { kind: 'constant'; value: number };
export type Formula = { kind: 'formula'; expression: Expression };
export type Series = {
  kind: 'series';
  times: Float64Array;
  values: Float64Array;
  interpolation: 'linear' | 'step';
  /** Recorded from another model, step by step, so that its jumps are no events. */
  isRecord?: boolean;
};

/** A value that varies in time. */
export type Signal = Constant | Series | Formula;
/** A value that varies in space. */
export type Field = Constant | Formula;

export const constant = (value: number): Constant => ({ kind: 'constant', value });

/** Bounds in the base unit. */
export interface Bounds {
  min?: number;
  max?: number;
  above?: number;
}

export interface Expectation extends Bounds {
  dimension: Dimension;
}

/** Records a fault at a path below the value being read. */
export type Report = (message: string, ...path: (string | number)[]) => void;

const MOST_SERIES_FAULTS = 10;

function unwrap<T>(outcome: Outcome<T>, report: Report, ...path: string[]): T | undefined {
  if (outcome.ok) return outcome.value;
  report(outcome.problems[0].message, ...path);
  return undefined;
}

function checkBounds(
  value: number,
  written: unknown,
  { dimension, min, max, above }: Expectation,
  report: Report,
): void {
  const fault = (relation: string, bound: number): void => {
    const unit = bound === 0 || dimension.base === '1' ? '' : ` ${dimension.base}`;
    report(`It must be ${relation} ${rounded(bound)}${unit}, not ${quote(written)}.`);
  };
  if (above !== undefined && value <= above) fault('more than', above);
  else if (min !== undefined && value < min) fault('at least', min);
  else if (max !== undefined && value > max) fault('at most', max);
}

/** NaN where it cannot be read. `bare` converts a number written without a unit. */
export function readQuantity(written: unknown, expectation: Expectation, report: Report, bare?: Conversion): number {
  let value = unwrap(parseQuantity(written, expectation.dimension), report) ?? NaN;
  if (bare && typeof written === 'number') value = value * bare.scale + bare.offset;
  checkBounds(value, written, expectation, report);
  return value;
}

export function checkKeys(object: Loose, known: readonly string[], report: Report): void {
  for (const key of Object.keys(object)) {
    if (!known.includes(key)) report(`Unknown key. ${suggestion(key, known)}`, key);
  }
}

function readUnit({ unit }: Loose, dimension: Dimension, report: Report): Conversion | undefined {
  if (typeof unit === 'string') return unwrap(conversionTo(dimension, unit), report, 'unit');
  if (unit !== undefined) report(`It must be a unit such as "${dimension.si}", not ${quote(unit)}.`, 'unit');
  return undefined;
}

function readFormula(written: Loose, expectation: Expectation, variables: readonly string[], report: Report): Field {
  checkKeys(written, ['formula', 'unit'], report);
  const { scale, offset } = readUnit(written, expectation.dimension, report) ?? { scale: 1, offset: 0 };
  if (typeof written.formula !== 'string') {
    report(`It must be a formula of ${variables.join(', ')} in quotes.`, 'formula');
    return constant(NaN);
  }
  const expression = unwrap(parseFormula(written.formula, variables), report, 'formula');
  return expression ? { kind: 'formula', expression: rescaled(expression, scale, offset) } : constant(NaN);
}

function readSeries(written: Loose, expectation: Expectation, report: Report): Signal {
  checkKeys(written, ['series', 'interpolation', 'unit'], report);
  const { series, interpolation = 'linear' } = written;
  if (interpolation !== 'linear' && interpolation !== 'step') {
    report(`It must be "linear" or "step", not ${quote(interpolation)}.`, 'interpolation');
  }
  if (!Array.isArray(series) || series.length === 0) {
    report('It must be a list of one or more [time, value] pairs.', 'series');
    return constant(NaN);
  }
  const bare = readUnit(written, expectation.dimension, report);
  const times = new Float64Array(series.length).fill(NaN);
  const values = new Float64Array(series.length);
  let faults = 0;
  for (let row = 0; row < series.length && faults < MOST_SERIES_FAULTS; row++) {
    const reportRow: Report = (message) => {
      faults++;
      report(`Pair ${row + 1}: ${message}`, 'series');
    };
    const pair: unknown = series[row];
    if (!Array.isArray(pair) || pair.length !== 2) {
      reportRow('It must be [time, value].');
      continue;
    }
    times[row] = readQuantity(pair[0], { dimension: DIMENSIONS.time }, reportRow);
    values[row] = readQuantity(pair[1], expectation, reportRow, bare);
    if (times[row] < times[row - 1])
      reportRow(`Times must not go back, but ${quote(pair[0])} is before the one above.`);
  }
  return { kind: 'series', times, values, interpolation: interpolation === 'step' ? 'step' : 'linear' };
}

export function readField(
  written: unknown,
  expectation: Expectation,
  variables: readonly string[],
  report: Report,
): Field {
  if (isObject(written)) return readFormula(written, expectation, variables, report);
  return constant(readQuantity(written, expectation, report));
}

export function readSignal(written: unknown, expectation: Expectation, report: Report): Signal {
  if (isObject(written) && !('formula' in written)) return readSeries(written, expectation, report);
  return readField(written, expectation, ['t'], report);
}
