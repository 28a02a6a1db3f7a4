import { failure, type Outcome } from '../../shared/problems.ts';
import type { Dimension } from '../../shared/units/dimensions.ts';
import { plainSpelling } from '../../shared/units/parse-unit.ts';
import { conversionTo, inUnit, parseQuantity } from '../../shared/units/quantity.ts';
import { formatNumber, lengthUnit, timeUnit, type UnitSystem } from '../../shared/units/format.ts';

/** Between a quantity as the document holds it and as a field shows it. */

const NUMBER_THEN_UNIT = /^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(.*)$/i;
const COULD_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const US_UNIT =
  /\b(ft|foot|feet|in|inch(es)?|yd|mi|miles?|cfs|mgd|gpm|M?gal|lbs?|oz|mph|fps|ac|acres?|(deg)?F|ly)\d?\b/i;
const SHOWN_DIGITS = 7;

export interface Shown {
  text: string;
  unit: string;
}

/** A measure such as conductivity has units that convert to no other. */
export const systemUnit = (dimension: Dimension, system: UnitSystem): string =>
  conversionTo(dimension, dimension[system]).ok ? dimension[system] : dimension.base;

function usualUnit(value: number, dimension: Dimension, system: UnitSystem): string {
  if (dimension.base === 's' && value !== 0) {
    const { unit, size } = timeUnit(Math.abs(value));
    return Number.isInteger((value / size) * 100) ? unit : 's';
  }
  if (dimension.base === 'm' && value !== 0)
    return lengthUnit(Math.abs(value) < 0.05 ? value : Math.max(1, value / 3), system).unit;
  return systemUnit(dimension, system);
}

/** Keeps the unit that the user wrote, unless it belongs to the other system. */
export function showQuantity(written: unknown, dimension: Dimension, system: UnitSystem): Shown {
  const parsed = parseQuantity(written, dimension);
  if (!parsed.ok)
    return {
      text: typeof written === 'string' ? written : (JSON.stringify(written) ?? ''),
      unit: systemUnit(dimension, system),
    };
  const [, digits, ownUnit] = (typeof written === 'string' && NUMBER_THEN_UNIT.exec(written.trim())) || [];
  if (ownUnit && (dimension.si === dimension.us || US_UNIT.test(plainSpelling(ownUnit)) === (system === 'us'))) {
    return { text: digits, unit: ownUnit };
  }
  const unit = usualUnit(parsed.value, dimension, system);
  return { text: formatNumber(inUnit(parsed.value, dimension, unit), SHOWN_DIGITS), unit };
}

/** Reads what was typed in a field that shows `shownUnit`, and gives what to write in the document. */
export function readEntry(text: string, dimension: Dimension, shownUnit: string): Outcome<number | string> {
  const [, digits, typedUnit] = NUMBER_THEN_UNIT.exec(text.trim().replaceAll('−', '-')) ?? [];
  if (digits === undefined) return failure('Enter a number.');
  if (COULD_BE_THOUSANDS.test(digits)) {
    return failure(`Write ${digits.replace(',', '.')} or ${digits.replace(',', '')}: the comma could mean either.`);
  }
  const number = Number(digits.replace(',', '.'));
  const unit = plainSpelling(typedUnit) || shownUnit;
  const written = unit === '1' ? number : `${number} ${unit}`;
  const parsed = parseQuantity(written, dimension);
  return parsed.ok ? { ok: true, value: written } : parsed;
}

/** A written quantity in its base unit; NaN where it cannot be read. */
export function valueOf(written: unknown, dimension: Dimension): number {
  const parsed = parseQuantity(written, dimension);
  return parsed.ok ? parsed.value : NaN;
}
