import { toDigits } from '../../shared/digits.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import type { Parameter } from '../../shared/studies/parameters.ts';
import { readRanges } from '../../shared/studies/search-ranges.ts';

export const STEPS = 200;
/** A logarithmic slider reaches this factor either way. */
const REACH = 10;
/** A usual range whose ends are within this ratio, like that of a temperature coefficient, is the slider's own. */
const NARROW = 2;

/** What a slider covers, about the value `centre`. */
export interface Scale {
  min: number;
  max: number;
  centre: number;
  isLog: boolean;
  /** False where a ratio means nothing: a place, a moment, a temperature, or 0. */
  canBeLog: boolean;
}

/** In the base unit. `log` is the user's choice, if they have made one. */
export function scaleAbout(document: Loose, parameter: Parameter, centre: number, log?: boolean): Scale {
  const { path, bounds, typical } = parameter;
  const [range] = readRanges(document, [{ path, guess: centre }]).ranges;
  const canBeLog = centre > 0 && !range?.isPosition;
  const isNarrow = typical && typical[0] <= centre && centre <= typical[1] && typical[1] <= NARROW * typical[0];
  const isLog = canBeLog && (log ?? !isNarrow);
  let [min, max] = isLog ? [centre / REACH, centre * REACH] : isNarrow ? typical : [0, 2 * centre];
  if (!canBeLog && range?.likely.every(Number.isFinite)) [min, max] = range.likely;
  min = Math.max(min, bounds.min ?? -Infinity);
  max = Math.min(max, bounds.max ?? Infinity);
  if (bounds.above !== undefined && min <= bounds.above) min = bounds.above + (max - bounds.above) / STEPS;
  return { min: Math.min(min, centre), max: Math.max(max, centre), centre, isLog, canBeLog };
}

/** From 0 to `STEPS`, or beyond for a value that is off the scale. */
export function positionOf({ min, max, isLog }: Scale, value: number): number {
  const share = isLog ? Math.log(Math.max(value, 0) / min) / Math.log(max / min) : (value - min) / (max - min);
  return Math.round(STEPS * share) || 0;
}

/** Rounded to the digits that tell one step from the next, in whatever unit the scale is given. */
export function valueAt({ min, max, isLog }: Scale, position: number): number {
  const exactly = (at: number): number =>
    isLog ? min * (max / min) ** (at / STEPS) : min + ((max - min) * at) / STEPS;
  const value = exactly(position);
  const grain = 10 ** Math.floor(Math.log10((exactly(position + 1) - value) / 2));
  const tidy = (steps: number): number => toDigits(steps * grain, 12);
  const [least, most] = [Math.ceil(min / grain - 1e-9), Math.floor(max / grain + 1e-9)];
  return grain > 0 ? tidy(Math.min(most, Math.max(least, Math.round(value / grain)))) : value;
}
