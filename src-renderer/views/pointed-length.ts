import { toDigits } from '../../shared/digits.ts';
import { lengthUnit, type UnitSystem } from '../../shared/units/format.ts';

/** A length that was pointed at, written with no more digits than a pixel can tell. */
export function pointedLength(metres: number, pixel: number, system: UnitSystem): string {
  const { unit, size } = lengthUnit(Math.min(1, 300 * pixel), system);
  const step = 10 ** Math.floor(Math.log10((2 * pixel) / size));
  return `${toDigits(Math.round(metres / size / step) * step, 12)} ${unit}`;
}
