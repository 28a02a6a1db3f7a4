import type { RunLayout, Variable } from '../../shared/results.ts';
import { humanise } from '../../shared/scenario/schema-nodes.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { conversionFactor } from '../../shared/units/parse-unit.ts';
import { formatIn, timeUnit, unitLabel, type ScaledUnit, type UnitSystem } from '../../shared/units/format.ts';
import { fitsCalendar, momentLabel } from './calendar.ts';
import type { Axis } from './plot.ts';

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

type Clock = Pick<RunLayout, 'start' | 'duration'>;

const startOf = ({ start, duration }: Clock): string | undefined =>
  start !== undefined && fitsCalendar(start, duration) ? start : undefined;

export const elapsedLabel = ({ duration }: RunLayout, seconds: number): string => formatIn(seconds, timeUnit(duration));

/** The date and time where the scenario has a start, and otherwise the time since 0. */
export function timeLabel(layout: RunLayout, seconds: number): string {
  const start = startOf(layout);
  if (start === undefined) return elapsedLabel(layout, seconds);
  return momentLabel(start, layout.outputEvery < 1 ? seconds : Math.round(seconds));
}

/** An axis over the run, with the size of its unit in seconds. */
export function timeAxis(layout: Clock): Axis & { size: number } {
  const { unit, size } = timeUnit(layout.duration);
  const start = startOf(layout);
  const calendar = start === undefined ? undefined : { start, unitSize: size };
  return { title: `Time (${unit})`, min: 0, max: layout.duration / size, size, calendar };
}
