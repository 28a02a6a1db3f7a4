import type { Dimension } from '../../shared/units/dimensions.ts';
import { inUnit, parseQuantity } from '../../shared/units/quantity.ts';
import { formatNumber } from '../../shared/units/format.ts';

const SHOWN_DIGITS = 9;

/** A written quantity as a number of its column's unit. One that cannot be read is shown as it was written. */
export function cellNumber(written: unknown, dimension: Dimension, unit: string): string {
  const parsed = parseQuantity(written, dimension);
  if (parsed.ok) return formatNumber(inUnit(parsed.value, dimension, unit), SHOWN_DIGITS);
  return typeof written === 'string' ? written : (JSON.stringify(written) ?? '');
}
