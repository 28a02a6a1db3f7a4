import { roundCellSize } from './basin/grid.ts';
import type { UnitSystem } from './units/format.ts';
import { rounded } from './wording.ts';

/** Lengths in the unit that a field shows, so that a number from a message can be typed there as it is. */

const UNITS = { si: { unit: 'm', size: 1 }, us: { unit: 'ft', size: 0.3048 } };

export function lengthText(metres: number, system: UnitSystem, digits = 3): string {
  const { unit, size } = UNITS[system];
  return `${rounded(metres / size, digits)} ${unit}`;
}

/** A round cell size of at most some metres, as a scenario writes it. */
export function cellSizeText(most: number, system: UnitSystem): string {
  const { unit, size } = UNITS[system];
  return `${roundCellSize(most / size)} ${unit}`;
}
