import { isObject } from '../../shared/scenario/names.ts';
import type { Dimension } from '../../shared/units/dimensions.ts';
import { getIn } from '../document/path.ts';
import { showQuantity } from '../units/entry.ts';
import type { UnitSystem } from '../units/format.ts';

/** The ways in which a value with a unit can be written. */
export type ValueForm = 'constant' | 'series' | 'formula' | 'estimator' | 'gridded';

/** What each `x-kind` offers. Gridded values come from a file, so they are shown but not offered. */
export const FORMS_BY_KIND = new Map<unknown, ValueForm[]>([
  ['quantity', ['constant']],
  ['signal', ['constant', 'series', 'formula']],
  ['field', ['constant', 'formula']],
  ['map', ['constant', 'formula']],
  ['river-dispersion', ['constant', 'estimator']],
]);

export function formOf(value: unknown): ValueForm {
  if (!isObject(value)) return 'constant';
  if ('values' in value) return 'gridded';
  return (['series', 'formula', 'estimator'] as const).find((key) => key in value) ?? 'constant';
}

/** The one quantity that a value starts with, if it has one. */
function firstQuantity(value: unknown): unknown {
  if (!isObject(value)) return value;
  const first = typeof value.formula === 'string' ? Number(value.formula) : getIn(value.series, [0, 1]);
  if (typeof first !== 'number') return first;
  if (Number.isNaN(first)) return undefined;
  return typeof value.unit === 'string' ? `${first} ${value.unit}` : first;
}

/** The same value in another form, as far as that can say it. */
export function inForm(value: unknown, form: ValueForm, dimension: Dimension, system: UnitSystem): unknown {
  const quantity = firstQuantity(value);
  if (form === 'series') return { series: [[0, quantity ?? 0]] };
  if (form === 'estimator') return { estimator: 'fischer' };
  if (form !== 'formula') return quantity;
  const { text, unit } = showQuantity(quantity ?? 0, dimension, system);
  return { formula: text, ...(unit !== dimension.base && { unit }) };
}
