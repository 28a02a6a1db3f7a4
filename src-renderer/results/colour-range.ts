import { rgb } from 'd3-color';
import { scaleLinear } from 'd3-scale';
import { interpolateCividis, interpolateInferno, interpolateViridis, interpolateYlGnBu } from 'd3-scale-chromatic';
import type { Extremes } from '../../shared/extremes.ts';
import { formatNumber } from '../../shared/units/format.ts';

/** In each, lightness runs one way, so that any eye and a grey print can order the colours. */
const RAMPS = {
  Viridis: interpolateViridis,
  Cividis: interpolateCividis,
  Inferno: interpolateInferno,
  'Yellow to blue': interpolateYlGnBu,
};

export type PaletteName = keyof typeof RAMPS;
export const PALETTE_NAMES = Object.keys(RAMPS) as PaletteName[];

export const SHADES = 256;
const LOG_DECADES = 3;
/** A cloud whose source is this many times stronger than most of its track, or a limit, needs a logarithmic scale. */
const STEEP = 10;
const MOST_SAMPLED = 5000;
/** What single precision cannot tell apart. */
const ROUNDING = 1e-6;

/** What the user has chosen. The rest follows from the run. */
export interface ColourChoice {
  palette: PaletteName;
  log?: boolean;
  min?: number;
  max?: number;
}

export interface ColourRange extends Required<ColourChoice> {
  /** Whether the run has values beyond each end, which take that end's colour. */
  clipped: [below: boolean, above: boolean];
}

/** The lowest and highest of the values that are numbers; 0 and 0 if none is. */
export function spanOf({ least, greatest }: Record<keyof Extremes, Iterable<number>>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of least) if (value < low) low = value;
  for (const value of greatest) if (value > high) high = value;
  return low <= high ? [low, high] : [0, 0];
}

/** The median of the greatest values in the cells that a cloud reaches. */
function usualPeak(greatest: Float32Array, high: number): number {
  const stride = Math.ceil(greatest.length / MOST_SAMPLED);
  const reached = greatest.filter((value, cell) => cell % stride === 0 && value > high * ROUNDING).sort();
  return reached[reached.length >> 1] ?? Infinity;
}

/**
 * One range for the whole run, so that a colour means the same at every time. A logarithmic one reaches below the
 * `limits` and the cloud's usual peak, or such water would look clean.
 */
export function colourRange(extremes: Extremes, choice: ColourChoice, limits: number[] = []): ColourRange {
  const [low, high] = spanOf(extremes);
  const lowestOfNote = Math.min(usualPeak(extremes.greatest, high), ...limits);
  const fades = low >= 0 && low < high / STEEP;
  const max = choice.max ?? (high - low > ROUNDING * Math.abs(high) ? high : high + (Math.abs(high) || 1));
  const log = max > 0 && (choice.log ?? (fades && high > STEEP * lowestOfNote));
  const bottom = Math.min(max / 10 ** LOG_DECADES, lowestOfNote / 3);
  const floor = log ? Number(`1e${Math.floor(Math.log10(bottom))}`) : -Infinity;
  const chosen = choice.min !== undefined && (!log || choice.min > 0) ? choice.min : undefined;
  const candidates = [chosen, Math.max(low, floor), log ? floor : 0];
  const min = candidates.find((value) => value !== undefined && value < max) ?? max - (Math.abs(max) || 1);
  return { palette: choice.palette, log, min, max, clipped: [low < min, high > max] };
}

/** Where a value lies in the range, from 0 to 1. */
export function fractionOf({ log, min, max }: ColourRange, value: number): number {
  const within = Math.max(min, Math.min(max, value));
  return log ? Math.log(within / min) / Math.log(max / min) : (within - min) / (max - min);
}

export const shadeOf = (range: ColourRange, value: number): number =>
  Math.round(fractionOf(range, value) * (SHADES - 1));

export const shadeColour = (palette: PaletteName, shade: number): string => RAMPS[palette](shade / (SHADES - 1));

/** An image whose pixel i has the colour of `valueAt(i)`, and is clear where that is NaN. */
export function imageOf(
  width: number,
  height: number,
  range: ColourRange,
  valueAt: (pixel: number) => number,
): OffscreenCanvas {
  const bytes = Array.from({ length: SHADES }, (_, shade) => rgb(shadeColour(range.palette, shade)));
  const colours = new Uint32Array(Uint8Array.from(bytes.flatMap(({ r, g, b }) => [r, g, b, 255])).buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const value = valueAt(pixel);
    if (!Number.isNaN(value)) pixels[pixel] = colours[shadeOf(range, value)];
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

/** Round values strictly inside the range: the legend's ticks and the contours. */
export function levelsOf({ log, min, max }: ColourRange): number[] {
  const isInside = (level: number): boolean => level > min && level < max;
  if (!log || max / min < 20) return scaleLinear([min, max], [0, 1]).ticks(7).filter(isInside);
  const first = Math.floor(Math.log10(min));
  const decades = Array.from({ length: Math.ceil(Math.log10(max)) - first }, (_, index) => first + index);
  const multiples = max / min < 1000 ? [1, 3] : [1];
  return decades.flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`))).filter(isInside);
}

/** The two ends in words, with digits enough to tell them apart. */
export function endLabels({ min, max, clipped }: ColourRange): [string, string] {
  const digits = 3 + Math.max(0, Math.floor(Math.log10(Math.abs(max) / (max - min))));
  const text = (value: number): string => formatNumber(Math.abs(value) < 1e-12 * max ? 0 : value, Math.min(8, digits));
  return [`${clipped[0] ? '≤' : ''}${text(min)}`, `${clipped[1] ? '≥' : ''}${text(max)}`];
}
