import { toDigits } from '../../../shared/digits.ts';
import { valueOrNaN } from '../../../shared/scenario/common-checks.ts';
import { isObject, type Loose } from '../../../shared/scenario/names.ts';
import { withUnit } from '../../../shared/standards/wording.ts';
import { dimensionOf, type ConcentrationUnit, type ConstituentMeasure } from '../../../shared/units/concentration.ts';
import type { Dimension } from '../../../shared/units/dimensions.ts';
import {
  formatNumber,
  lengthUnit,
  plural,
  timeUnit,
  unitLabel,
  type UnitSystem,
} from '../../../shared/units/format.ts';
import { conversionTo, inUnit, parseQuantity } from '../../../shared/units/quantity.ts';

/** What a report reads of the scenario's JSON Schema. */
export interface InputNode {
  title?: string;
  default?: unknown;
  const?: unknown;
  readOnly?: boolean;
  properties?: Record<string, InputNode>;
  required?: string[];
  items?: InputNode;
  oneOf?: InputNode[];
  anyOf?: InputNode[];
  'x-kind'?: string;
  'x-dimension'?: Dimension;
  'x-measure'?: ConstituentMeasure;
  'x-of'?: string;
  'x-default'?: unknown;
}

/** One input. `labels` lead to it from the item that holds it. */
export interface Setting {
  labels: string[];
  value: number | string;
  unit: string;
}

export interface InputUnits {
  system: UnitSystem;
  constituents: Map<string, ConcentrationUnit>;
}

/** A longer series is given by its span and its range. */
const MOST_PAIRS = 8;
/** They belong to the drawing or to the file, and change no result. */
const UNLISTED = ['$schema', 'points'];
const COORDINATES = ['x', 'y', 'origin'];

export function settingText({ value, unit }: Setting): string {
  return typeof value === 'string' ? value : withUnit(formatNumber(value, 5), unit).replace(' ', '\u00a0');
}

/** The branch of a union in which a value is written. */
export function branchOf(node: InputNode, value: unknown): InputNode {
  const branches = (node.oneOf ?? node.anyOf ?? []).flatMap((branch) => branch.oneOf ?? branch);
  const fits = ({ properties, required = [] }: InputNode): boolean => {
    if (!properties || !isObject(value)) return false;
    const constants = Object.entries(properties).filter(([, child]) => child.const !== undefined);
    return constants.length > 0
      ? constants.every(([key, child]) => value[key] === child.const)
      : required.some((key) => key in value);
  };
  return branches.find(fits) ?? branches.find(({ properties }) => !properties) ?? node;
}

/** Coordinates stay in metres, as the map's are. */
function quantitySetting(value: number, dimension: Dimension, system: UnitSystem, key: string): Setting {
  const unit =
    dimension.base === 's'
      ? timeUnit(value).unit
      : dimension.base !== 'm'
        ? dimension[system]
        : COORDINATES.includes(key)
          ? 'm'
          : lengthUnit(Math.abs(value) < 0.3 && Math.abs(value) > 0.01 ? 1 : Math.abs(value) || 1, system).unit;
  return { labels: [], value: toDigits(inUnit(value, dimension, unit), 12), unit: unitLabel(unit) };
}

function baseValue(written: unknown, dimension: Dimension, bareUnit: unknown = undefined): number {
  const bare =
    typeof written === 'number' && typeof bareUnit === 'string' ? conversionTo(dimension, bareUnit) : undefined;
  if (bare?.ok) return Number(written) * bare.value.scale + bare.value.offset;
  const parsed = parseQuantity(written, dimension);
  return parsed.ok ? parsed.value : NaN;
}

function seriesText(pairs: unknown[][], written: Loose, dimension: Dimension, system: UnitSystem): string {
  const unit = dimension[system];
  const values = pairs.map(([, value]) => inUnit(baseValue(value, dimension, written.unit), dimension, unit));
  const times = pairs.map(([time]) => valueOrNaN(time, 'time'));
  const clock = timeUnit(times.at(-1)!);
  const at = (index: number): string => `${formatNumber(times[index] / clock.size)}\u00a0${clock.unit}`;
  const isStep = written.interpolation === 'step';
  if (pairs.length <= MOST_PAIRS) {
    return values
      .map((value, i) => `${settingText({ labels: [], value, unit })} ${isStep ? 'from' : 'at'} ${at(i)}`)
      .join(', ');
  }
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return `${pairs.length} values of ${formatNumber(low)} to ${withUnit(formatNumber(high), unit)}, from ${at(0)} to ${at(times.length - 1)}`;
}

/** Describes a series, a formula or a map, which no one number can stand for. */
function varyingText(written: Loose, dimension: Dimension, system: UnitSystem): string | undefined {
  if (Array.isArray(written.series)) return seriesText(written.series, written, dimension, system);
  const unit = unitLabel(String(written.unit ?? dimension.base));
  if (typeof written.formula === 'string') return unit ? `${written.formula} in ${unit}` : written.formula;
  if (Array.isArray(written.values)) return `a map of ${written.values[0].length} × ${written.values.length} values`;
  return undefined;
}

function dimensionFor(node: InputNode, owner: Loose, units: InputUnits): Dimension | undefined {
  const unit = node['x-of'] === undefined ? undefined : units.constituents.get(String(owner[node['x-of']]));
  return node['x-dimension'] ?? (unit && dimensionOf(unit, node['x-measure'] ?? 'concentration'));
}

const plain = (value: number | string): Setting[] => [{ labels: [], value, unit: '' }];
const under = (label: string, settings: Setting[]): Setting[] =>
  settings.map((setting) => ({ ...setting, labels: [label, ...setting.labels] }));

function listSettings(node: InputNode, items: unknown[], units: InputUnits): Setting[] {
  if (items.length === 0) return [];
  if (items.every(isObject))
    return items.flatMap((item, i) => under(`${i + 1}`, settingsOf(node.items ?? {}, item, units)));
  if (node['x-kind'] === 'point')
    return plain(`${items.map((item) => formatNumber(valueOrNaN(item, 'length'), 7)).join(', ')} m`);
  if (!items.some(Array.isArray)) return plain(items.join(', '));
  return plain(plural(items.length, { polygon: 'point', samples: 'sample' }[node['x-kind'] ?? ''] ?? 'item'));
}

function objectSettings(node: InputNode, value: Loose, units: InputUnits): Setting[] {
  if (!node.properties) {
    return Object.entries(value).flatMap(([key, child]) => {
      const unit = node['x-kind'] === 'by-constituent' ? units.constituents.get(key) : undefined;
      return under(key, settingsOf({ 'x-dimension': unit && dimensionOf(unit, 'concentration') }, child, units));
    });
  }
  return Object.entries(node.properties).flatMap(([key, child]) => {
    const written = value[key] ?? child.default ?? child['x-default'];
    if (written === undefined || UNLISTED.includes(key)) return [];
    if (child.const !== undefined) return under('Type', plain(node.title ?? String(written)));
    return under(child.title ?? key, settingsOf(child, written, units, value, key));
  });
}

/** Every input in a value, with the defaults that it leaves out, in the scenario's unit system. */
export function settingsOf(
  schema: InputNode,
  value: unknown,
  units: InputUnits,
  owner: Loose = {},
  key = '',
): Setting[] {
  const node = { ...schema, ...branchOf(schema, value) };
  const dimension = dimensionFor(node, owner, units);
  if (Array.isArray(value)) return listSettings(node, value, units);
  if (isObject(value)) {
    const text = dimension && varyingText(value, dimension, units.system);
    return text === undefined ? objectSettings(node, value, units) : plain(text);
  }
  const number = dimension ? baseValue(value, dimension) : NaN;
  if (dimension && Number.isFinite(number)) return [quantitySetting(number, dimension, units.system, key)];
  return plain(typeof value === 'number' ? value : String(value));
}
