import { rgb } from 'd3-color';
import { scaleLinear } from 'd3-scale';
import { interpolateBlues, interpolateOrRd } from 'd3-scale-chromatic';
import type { Standard } from '../../../shared/scenario/standard-schema.ts';
import { formatNumber } from '../../../shared/units/format.ts';
import { COLOURS } from '../report.ts';
import { label, rangeOf, rectangle, type Shape } from './drawing.ts';

/** Class i holds the values between `breaks[i − 1]` and `breaks[i]`; the first and the last are open. */
export interface ColourClasses {
  breaks: number[];
  colours: string[];
  classOf(value: number): number;
}

const BREAKS = 6;

/** A cloud spans orders of magnitude, and gets breaks at 1, 3, 10 and so on; anything else gets even ones. */
function breaksOf(values: Float32Array, limit?: number): number[] {
  const [least, greatest] = rangeOf(values);
  if (!(greatest - least > 1e-5 * Math.abs(greatest))) return [];
  const wet = values.filter((value) => !Number.isNaN(value));
  const isSkewed =
    wet.filter((value) => value > greatest / 4).length < wet.length / 4 && least < greatest / 30 && greatest > 0;
  const top = Math.floor(Math.log10(greatest));
  const steps = limit !== undefined && greatest > 1000 * limit ? [1] : [1, 3];
  const decades = [5, 4, 3, 2, 1, 0].flatMap((below) => steps.map((step) => Number(`${step}e${top - below}`)));
  const candidates = isSkewed ? decades : scaleLinear([least, greatest], [0, 1]).ticks(BREAKS);
  return candidates
    .filter((value) => value > Math.max(least, least + 1e-6 * greatest) && value < greatest)
    .slice(-BREAKS - 1);
}

const shades = (ramp: (at: number) => string, count: number, from: number): string[] =>
  Array.from({ length: count }, (_, i) =>
    rgb(ramp(count === 1 ? from + 0.15 : from + ((0.95 - from) * i) / (count - 1))).formatHex(),
  );

/** Blues, darker for more. With a standard the limit is a break, and what lies beyond it is orange to red. */
export function colourClasses(values: Float32Array, standard?: Standard): ColourClasses {
  const limit = standard?.limit;
  const breaks = [...new Set([...breaksOf(values, limit), ...(limit === undefined ? [] : [limit])])].sort(
    (a, b) => a - b,
  );
  const isMinimum = standard?.bound === 'minimum';
  const single = breaks.map(Math.fround);
  const classOf = (value: number): number => single.filter((edge) => (isMinimum ? value >= edge : value > edge)).length;
  const below = limit === undefined ? breaks.length + 1 : breaks.indexOf(limit) + 1;
  const above = breaks.length + 1 - below;
  const colours = isMinimum
    ? [...shades(interpolateOrRd, below, 0.4).reverse(), ...shades(interpolateBlues, above, 0.3)]
    : [...shades(interpolateBlues, below, 0.25), ...shades(interpolateOrRd, above, 0.35)];
  return { breaks, colours, classOf };
}

const SWATCH = { width: 34, height: 7 };

export function colourBar({ breaks, colours }: ColourClasses, title: string, top: number): Shape[] {
  return [
    label([0, top + 8], title, { bold: true }),
    ...colours.map((fill, index) => rectangle({ x: index * SWATCH.width, y: top + 13, ...SWATCH }, fill)),
    ...breaks.map((value, index) =>
      label([(index + 1) * SWATCH.width, top + 29], formatNumber(value, 6), {
        anchor: 'middle',
        colour: COLOURS.muted,
        size: 7,
      }),
    ),
  ];
}
