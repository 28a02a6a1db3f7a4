import { DISPERSION_ESTIMATORS } from '../../../shared/river/dispersion-estimators.ts';
import { isObject } from '../../../shared/scenario/names.ts';
import { getIn, listAt } from '../../../shared/scenario/path.ts';
import { DIMENSIONS, type Dimension } from '../../../shared/units/dimensions.ts';
import { showQuantity, valueOf } from '../../units/entry.ts';
import { formatNumber, plural, unitLabel, type UnitSystem } from '../../../shared/units/format.ts';

/** A value as one scenario writes it. Without a dimension it is not a quantity. */
export interface Written {
  value: unknown;
  dimension?: Dimension;
}

/** What converting units may change. */
const ROUNDING = 1e-12;

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const numberOf = ({ value, dimension }: Written): number => (dimension ? valueOf(value, dimension) : NaN);

/** The second's number is read in the first's dimension where its own differs, as with another concentration unit. */
function numbersOf(a: Written, b: Written): [number, number] {
  const isConverted = a.dimension && b.dimension && a.dimension.base !== b.dimension.base;
  return [numberOf(a), numberOf(isConverted ? { ...a, value: `${numberOf(b)} ${b.dimension!.base}` } : b)];
}

const rowsOf = ({ value, dimension }: Written): Written[][] =>
  listAt(value, ['series']).map((row) => {
    const [cell, unit] = [getIn(row, [1]), getIn(value, ['unit'])];
    return [
      { value: getIn(row, [0]), dimension: DIMENSIONS.time },
      { value: typeof cell === 'number' && unit !== undefined ? `${cell} ${String(unit)}` : cell, dimension },
    ];
  });

/** The first row at which two series part, or −1. */
function partingRow(a: Written, b: Written): number {
  const [longer, shorter] = [rowsOf(a), rowsOf(b)].sort((one, other) => other.length - one.length);
  return longer.findIndex(
    (row, index) => !shorter[index] || row.some((cell, at) => !isEqual(cell, shorter[index][at])),
  );
}

const isSeries = ({ value }: Written): boolean => Array.isArray(getIn(value, ['series']));
const isStepped = ({ value }: Written): boolean => getIn(value, ['interpolation']) === 'step';

/** Equal in meaning: "1 km" is 1000. */
export function isEqual(a: Written, b: Written): boolean {
  if (isSeries(a) && isSeries(b)) return isStepped(a) === isStepped(b) && partingRow(a, b) < 0;
  const [first, second] = numbersOf(a, b);
  if (Number.isNaN(first - second)) return same(a.value, b.value);
  return Math.abs(first - second) <= ROUNDING * Math.abs(first);
}

/** How much more `a` is than `b`, where a ratio means something. */
export function changeText(a: Written, b: Written): string {
  const [first, second] = numbersOf(a, b);
  if (!(first >= 0 && second > 0) || a.dimension?.base === 'degC') return '';
  return `${first > second ? '+' : '−'}${formatNumber(100 * Math.abs(first / second - 1), 3)}%`;
}

function seriesText(written: Written, other: Written, system: UnitSystem): string {
  const rows = rowsOf(written);
  const index = isSeries(other) ? partingRow(written, other) : 0;
  const text = `${isStepped(written) ? 'Stepped series' : 'Series'} of ${plural(rows.length, 'point')}`;
  const [time, value] = rows[index]?.map((cell) => valueText(cell, { value: undefined }, system)) ?? [];
  return time === undefined ? text : `${text}; point ${index + 1} is ${value} at ${time}`;
}

/** A value in words. Of a long one, it tells where it first differs from `other`. */
export function valueText(written: Written, other: Written, system: UnitSystem): string {
  const { value, dimension } = written;
  if (value === undefined) return 'Not set';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (isSeries(written)) return seriesText(written, other, system);
  if (Array.isArray(value)) return listText(value, other.value);
  if (!isObject(value)) {
    const { text, unit } = dimension ? showQuantity(value, dimension, system) : { text: String(value), unit: '1' };
    return `${text} ${unitLabel(unit)}`.trim();
  }
  const { formula, estimator, unit, ...rest } = value;
  const estimate = getIn(DISPERSION_ESTIMATORS, [String(estimator), 'citation']);
  if (typeof formula === 'string')
    return `${formula} (${unitLabel(String(unit ?? dimension?.base ?? '1')) || 'no unit'})`;
  if (Array.isArray(value.values)) return gridText(value.values, listAt(other.value, ['values']));
  const settings = Object.entries(rest).map(([key, each]) => `${key} ${JSON.stringify(each).slice(0, 40)}`);
  return [...(estimate ? [`Estimated after ${String(estimate)}`] : []), ...settings].join(', ');
}

/** A point whole, and of a longer list the first item that differs. */
function listText(list: unknown[], other: unknown): string {
  const plain = (item: unknown): string => (isObject(item) ? JSON.stringify(item).slice(0, 60) : String(item));
  if (list.length <= 3 && !list.some(Array.isArray)) return `(${list.map(plain).join(', ')})`;
  const index = list.findIndex((item, at) => !same(item, getIn(other, [at])));
  const [count, item] = [plural(list.length, 'item'), list[index]];
  if (index < 0) return count;
  return `${count}; item ${index + 1}: ${Array.isArray(item) ? listText(item, getIn(other, [index])) : plain(item)}`;
}

function gridText(values: unknown[], others: unknown[]): string {
  const [own, theirs] = [values.flat(), others.flat()];
  const differing = own.filter((value, index) => value !== theirs[index]).length;
  return `Grid of ${plural(own.length, 'value')}${own.length === theirs.length ? `, ${differing} of them different` : ''}`;
}
