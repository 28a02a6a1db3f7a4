import { toDigits } from '../../shared/digits.ts';
import { isObject } from '../../shared/scenario/names.ts';
import { getIn } from '../../shared/scenario/path.ts';
import type { Dimension } from '../../shared/units/dimensions.ts';
import { showQuantity } from '../units/entry.ts';
import type { UnitSystem } from '../../shared/units/format.ts';

/** The ways in which a value with a unit can be written. */
export type ValueForm = 'constant' | 'series' | 'formula' | 'estimator' | 'gridded';

/** What each `x-kind` offers. Gridded values are painted or pasted, with controls of their own. */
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

function meanOf(rows: unknown[]): number {
  const numbers = rows.flat().filter((value) => typeof value === 'number');
  return toDigits(numbers.reduce((sum, value) => sum + value, 0) / numbers.length, 3);
}

/** The one quantity that a value starts with, if it has one. For gridded values it is their mean. */
function firstQuantity(value: unknown): unknown {
  if (!isObject(value)) return value;
  const first =
    typeof value.formula === 'string'
      ? Number(value.formula)
      : Array.isArray(value.values)
        ? meanOf(value.values)
        : getIn(value.series, [0, 1]);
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
