import type { RunLayout, Variable } from '../../shared/results.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { conversionFactor } from '../../shared/units/parse-unit.ts';
import { humanise } from '../document/schema.ts';
import { formatIn, timeUnit, unitLabel, type ScaledUnit, type UnitSystem } from '../units/format.ts';

export const variableName = ({ id, kind }: Variable): string => (kind === 'water' ? humanise(id) : id);

/** An SI unit in the system on screen, where that has another. */
export function inSystem(unit: string, system: UnitSystem): ScaledUnit {
  const shown =
    Object.values(DIMENSIONS).find(({ base }) => base === unit && base !== 'degC' && base !== 's')?.[system] ?? unit;
  return { unit: shown, size: conversionFactor(shown, unit) ?? 1 };
}

/** A constituent is always shown in its own unit. */
export function shownVariable(variable: Variable, system: UnitSystem): { title: string; size: number } {
  const { unit, size } = variable.kind === 'water' ? inSystem(variable.unit, system) : { unit: variable.unit, size: 1 };
  return { title: unit === '1' ? variableName(variable) : `${variableName(variable)} (${unitLabel(unit)})`, size };
}

export const timeLabel = ({ duration }: RunLayout, seconds: number): string => formatIn(seconds, timeUnit(duration));
