import Papa from 'papaparse';
import { toDigits } from '../../shared/digits.ts';
import { isoMoment } from './calendar.ts';
import type { ColourRange } from './colour-range.ts';

/** What a chart shows, in the units of its axis titles. */
export interface Plot {
  title: string;
  x: Axis;
  /** `max` ends a linear axis though a curve goes higher. */
  y: { title: string; suggestedMin?: number; suggestedMax?: number; max?: number };
  curves: Curve[];
  surface?: Surface;
}

export interface Axis {
  title: string;
  min: number;
  max: number;
  /** For time since `start`, in units of `unitSize` seconds. */
  calendar?: { start: string; unitSize: number };
}

export interface Curve {
  name: string;
  points: { x: number; y: number }[];
  /** A line by default. The true value of a `below` or `above` point lies on that side of it. */
  style?: 'observed' | 'below' | 'above' | 'undetected' | 'limit' | 'envelope';
  /** Curves with the same number look alike in that respect. By default each has its own colour. */
  colour?: number;
  dash?: number;
  /** As it was at the start of live mode: faint, and with one key in the legend for all such curves. */
  isGhost?: boolean;
  /** An edge of a shaded band. The upper follows the lower, and bands of one name share a key in the legend. */
  band?: { name: string; edge: 'lower' | 'upper'; isInner: boolean };
}

/** A heat map. The value at the i-th x and j-th y is at i × ys + j, and fills the band from `yEdges[j]` to the next. */
export interface Surface {
  title: string;
  xs: number[];
  ys: number[];
  yEdges: number[];
  values: Float32Array;
  range: ColourRange;
}

export function pointsOf(xs: ArrayLike<number>, xSize: number, ys: ArrayLike<number>, ySize = 1): Curve['points'] {
  return Array.from(xs, (x, index) => ({ x: x / xSize, y: ys[index] / ySize }));
}

/** Fields are kept in single precision, whose later digits mean nothing. */
export const single = (value: number): number => toDigits(value, 7);

type Row = (string | number)[];

const cell = (value: number): string | number => (Number.isNaN(value) ? '' : value);

/** The byte-order mark makes Excel read it as UTF-8, and names cannot pass for formulas. */
export const csvText = (rows: Row[]): string => `\uFEFF${Papa.unparse(rows, { escapeFormulae: true })}\r\n`;

/** One row for each point. */
export function plotCsv({ x: { title, calendar }, y, curves, surface }: Plot): string {
  const xTitles = calendar ? [title, 'Date'] : [title];
  const xCells = (x: number): Row => (calendar ? [x, isoMoment(calendar.start, x * calendar.unitSize)] : [x]);
  if (surface) {
    const { xs, ys, values } = surface;
    const rows = xs
      .map(xCells)
      .flatMap((when, i) => ys.map((at, j) => [...when, at, cell(single(values[i * ys.length + j]))]));
    return csvText([[...xTitles, y.title, surface.title], ...rows]);
  }
  const rows = curves.flatMap(({ name, points }) => points.map((point) => [name, ...xCells(point.x), cell(point.y)]));
  return csvText([['Series', ...xTitles, y.title], ...rows]);
}

/** The index of the last item of a rising list that is at or below `value`, and 0 if none is. */
function indexBelow(length: number, itemAt: (index: number) => number, value: number): number {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (itemAt(middle) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function nearestIndex(length: number, itemAt: (index: number) => number, value: number): number {
  const below = indexBelow(length, itemAt, value);
  return below + 1 < length && itemAt(below + 1) - value < value - itemAt(below) ? below + 1 : below;
}

/** The band between rising `edges` that holds a value. */
export const bandAt = (edges: ArrayLike<number>, value: number): number =>
  indexBelow(edges.length - 1, (index) => edges[index], value);
