import { scaleLinear, scaleLog } from 'd3-scale';
import { formatNumber } from '../../../shared/units/format.ts';
import { COLOURS, TONES } from '../report.ts';
import { FIGURE_WIDTH, label, labelWidth, legend, rangeOf, rectangle, shortened, WHITE } from './drawing.ts';
import type { Drawing, Key, Point, Shape } from './drawing.ts';

/** After Okabe and Ito, without their red, which is kept for limits. */
export const CURVE_COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#4a4a4a'];

export interface Curve {
  name: string;
  colour: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export interface Chart {
  xTitle: string;
  yTitle: string;
  curves: Curve[];
  /** Behind the curves, each over the one before. */
  bands?: { name: string; fill: string; x: number[]; low: number[]; high: number[] }[];
  /** An open mark is a censored sample, at its limit. */
  marks: { at: Point; colour: string; open: boolean }[];
  limits: { name: string; value: number }[];
}

const PLOT = { top: 18, bottom: 158, right: FIGURE_WIDTH - 10 };
const BUCKETS = 600;
const LIMIT_DASHES: [number, number][] = [
  [5, 3],
  [1, 2.5],
  [10, 4],
];
/** A limit further above the curves than this factor would flatten them, so it is only named. */
const FURTHEST_LIMIT = 4;

/** Keeps the lowest and the highest of each stretch, so that no peak is lost. */
function thinned({ x, y }: Pick<Curve, 'x' | 'y'>): Point[] {
  const stride = Math.ceil(x.length / BUCKETS);
  const kept = new Set<number>([0]);
  for (let first = 0; first < x.length; first += stride) {
    let [low, high] = [first, first];
    for (let i = first; i < Math.min(x.length, first + stride); i++) {
      if (y[i] < y[low]) low = i;
      if (y[i] > y[high]) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(x.length - 1)].map((i): Point => [x[i], y[i]]).filter(([, value]) => Number.isFinite(value));
}

const dot = (at: Point, colour: string, open: boolean): Shape => ({
  type: 'circle',
  at,
  radius: 1.7,
  fill: open ? WHITE : colour,
  stroke: open ? colour : undefined,
});

const limitLine = (points: Point[], index: number): Shape => ({
  type: 'line',
  points,
  colour: TONES.fail.ink,
  width: 0.9,
  dash: LIMIT_DASHES[index % LIMIT_DASHES.length],
});

function keysOf({ curves, bands = [], marks, limits }: Chart, highest: number): Key[] {
  const across = ([x, y]: Point): Point[] => [
    [x - 8, y],
    [x + 8, y],
  ];
  return [
    ...curves.map(({ name, colour }): Key => ({
      text: shortened(name),
      sample: (at) => [{ type: 'line', points: across(at), colour, width: 1.6 }],
    })),
    ...bands.toReversed().map(({ name, fill }): Key => ({
      text: name,
      sample: ([x, y]) => [rectangle({ x: x - 8, y: y - 3.5, width: 16, height: 7 }, fill)],
    })),
    ...[false, true]
      .filter((open) => marks.some((mark) => mark.open === open))
      .map((open): Key => ({
        text: open ? 'Censored, at its limit' : 'Observed',
        sample: (at) => [dot(at, COLOURS.muted, open)],
      })),
    ...limits.map(({ name, value }, index): Key => ({
      text: value > highest ? `${name}, above the chart` : name,
      sample: (at) => [limitLine(across(at), index)],
    })),
  ];
}

function valueRange(values: number[], limits: Chart['limits']): [number, number] {
  const [least, greatest] = values.length > 0 ? rangeOf(values) : [0, 0];
  const near = limits.map(({ value }) => value).filter((value) => value <= FURTHEST_LIMIT * greatest);
  const [low, high] = rangeOf([least, greatest, ...near]);
  const isFlat = high - low <= 1e-6 * Math.abs(high);
  // Rounding below 0 must not open a negative axis.
  const from = low < -1e-3 * high || (low > 0.6 * high && !isFlat) ? low : 0;
  return [from, high > from ? high + 0.02 * (high - from) : from + 1];
}

interface ValueAxis {
  y(value: number): number;
  ticks: number[];
  domain: number[];
  isLogarithmic: boolean;
}

/** Logarithmic where a limit would otherwise lie on the axis, and its crossings be lost. */
function valueAxis(values: number[], limits: Chart['limits']): ValueAxis {
  const [low, high] = valueRange(values, limits);
  const [lowestLimit] = rangeOf(limits.map(({ value }) => value));
  if (!(lowestLimit < high / 25)) {
    const y = scaleLinear([low, high], [PLOT.bottom, PLOT.top]).nice(5);
    return { y, ticks: y.ticks(5), domain: y.domain(), isLogarithmic: false };
  }
  const [first, last] = [Math.floor(Math.log10(lowestLimit / 3)), Math.ceil(Math.log10(high))];
  const decades = Array.from({ length: last - first + 1 }, (_, index) => Number(`1e${first + index}`));
  const domain = [decades[0], decades.at(-1)!];
  const ticks = decades.filter((_, index) => index % Math.ceil(decades.length / 9) === 0);
  return { y: scaleLog(domain, [PLOT.bottom, PLOT.top]).clamp(true), ticks, domain, isLogarithmic: true };
}

export function drawChart(chart: Chart): Drawing {
  const lines = chart.curves.map(thinned);
  const areas = (chart.bands ?? []).map(({ x, low, high, fill }) => ({
    fill,
    points: [...thinned({ x, y: low }), ...thinned({ x, y: high }).reverse()],
  }));
  const values = [...lines.flat(), ...areas.flatMap(({ points }) => points), ...chart.marks.map(({ at }) => at)].map(
    ([, value]) => value,
  );
  const { y, ticks, domain, isLogarithmic } = valueAxis(values, chart.limits);
  const tickText = (value: number): string => formatNumber(value, 7);
  // On a logarithmic axis, smaller values lie along the foot.
  const valueText = (value: number): string => (isLogarithmic && value === domain[0] ? '≤' : '') + tickText(value);
  const left = Math.max(26, ...ticks.map((tick) => labelWidth(valueText(tick)) + 7));
  const x = scaleLinear(rangeOf(chart.curves.flatMap((curve) => [curve.x[0], curve.x[curve.x.length - 1]])), [
    left,
    PLOT.right,
  ]);
  const placed = ([across, up]: Point): Point => [x(across), y(up)];
  const level = (value: number): Point[] => [
    [left, y(value)],
    [PLOT.right, y(value)],
  ];
  const muted = { colour: COLOURS.muted };
  const keys = legend(keysOf(chart, domain[1]), PLOT.bottom + 28, left);
  const shapes: Shape[] = [
    label([0, 8], shortened(chart.yTitle, 80) + (isLogarithmic ? ', on a logarithmic scale' : ''), { bold: true }),
    ...areas.map(({ fill, points }): Shape => ({ type: 'polygon', points: points.map(placed), fill })),
    ...ticks.flatMap((tick): Shape[] => [
      { type: 'line', points: level(tick), colour: COLOURS.rule, width: 0.5 },
      label([left - 5, y(tick) + 2.6], valueText(tick), { ...muted, anchor: 'end' }),
    ]),
    { type: 'line', points: level(domain[0]), ...muted, width: 0.6 },
    ...x.ticks(8).flatMap((tick): Shape[] => [
      {
        type: 'line',
        points: [
          [x(tick), PLOT.bottom],
          [x(tick), PLOT.bottom + 3],
        ],
        ...muted,
        width: 0.6,
      },
      label([x(tick), PLOT.bottom + 12], tickText(tick), { ...muted, anchor: 'middle' }),
    ]),
    label([(left + PLOT.right) / 2, PLOT.bottom + 23], chart.xTitle, { ...muted, anchor: 'middle' }),
    ...lines.map((points, index): Shape => ({
      type: 'line',
      points: points.map(placed),
      colour: chart.curves[index].colour,
      width: 1.25,
    })),
    ...chart.limits.flatMap(({ value }, index) => (value > domain[1] ? [] : limitLine(level(value), index))),
    ...chart.marks.map(({ at, colour, open }) => dot(placed(at), colour, open)),
    ...keys.shapes,
  ];
  return {
    width: FIGURE_WIDTH,
    height: keys.bottom,
    shapes: shapes.filter((shape) => shape.type !== 'line' || shape.points.length > 1),
  };
}
