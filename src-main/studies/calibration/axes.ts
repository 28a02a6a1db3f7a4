import type { SearchRange } from '../../../shared/studies/search-ranges.ts';

/** The coordinate u in which a parameter is sought. A step of 1 is a large one, whatever the parameter. */
export interface Axis {
  low: number;
  high: number;
  coordinate(value: number): number;
  /** Exactly the bound at either end. */
  value(u: number): number;
  /** d value / du. */
  slope(u: number): number;
}

/** A position is measured in tenths of its range. Any other is u = asinh(value / size): a logarithm that passes through 0. */
export function axisOf({ min, max, guess, isPosition }: SearchRange): Axis {
  const span = max - min;
  const keepsSign = min > 0 || max < 0;
  const wanted = keepsSign ? Math.min(Math.abs(min), Math.abs(max)) / 100 : Math.abs(guess) / 10 || span / 1000;
  const size = Math.max(wanted, 1e-30 * span);
  const coordinate = (value: number): number => (isPosition ? (10 * (value - min)) / span : Math.asinh(value / size));
  const [low, high] = [coordinate(min), coordinate(max)];
  return {
    low,
    high,
    coordinate,
    value(u) {
      if (u === low || u === high) return u === low ? min : max;
      if (u === coordinate(guess)) return guess;
      return isPosition ? min + (u * span) / 10 : size * Math.sinh(u);
    },
    slope: (u) => (isPosition ? span / 10 : size * Math.cosh(u)),
  };
}

export const clamped = (u: number, { low, high }: Pick<Axis, 'low' | 'high'>): number =>
  Math.min(high, Math.max(low, u));
