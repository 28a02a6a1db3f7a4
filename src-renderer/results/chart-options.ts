import type { ChartDataset, ChartOptions, Scale } from 'chart.js';
import { formatNumber } from '../../shared/units/format.ts';
import { calendarTicks, dateLabel, momentLabel, tickLabel, zoneLabel } from './calendar.ts';
import { COLOUR_BAR } from './colour-bar.ts';
import type { Look } from './look.ts';
import type { Axis, Curve, Plot } from './plot.ts';

export type Span = { min: number; max: number };

/** How a plot is being looked at. */
export interface ChartView {
  look: Look;
  log: boolean;
  dates: boolean;
  /** The names of the curves that were switched off in the legend. */
  hidden: ReadonlySet<string>;
  zoom?: Partial<Record<'x' | 'y', Span>>;
}

/** `value` is given where a logarithmic axis cannot draw the point where it belongs. */
type DrawnPoint = Curve['points'][number] & { value?: number };

const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3]];
const MOST_IN_LEGEND = 24;
const LOG_DECADES = 5;
const LOG_HEADROOM = 2;
const PIXELS_PER_DATE = 90;
/** In hexadecimal, to follow a colour. */
const BAND_OPACITY = { outer: '33', inner: '59' };
const GHOST_OPACITY = '73';

export const isMarked = ({ style }: Curve): boolean => style !== undefined && style !== 'limit' && style !== 'envelope';

/** A curve's name in the legend. */
const keyOf = ({ name, band, isGhost }: Curve): string => band?.name ?? (isGhost ? 'At the start' : name);

function styleOf(curve: Curve, index: number, look: Look): Partial<ChartDataset<'line'>> {
  const { style, colour = index, dash = Math.floor(colour / look.curves.length), points } = curve;
  const own = look.curves[colour % look.curves.length];
  const line = { borderColor: own, backgroundColor: own, borderWidth: 2, pointStyle: 'circle', order: 1 } as const;
  if (curve.band) {
    const fill = curve.band.edge === 'upper' && '-1';
    return {
      ...line,
      fill,
      backgroundColor: own + BAND_OPACITY[curve.band.isInner ? 'inner' : 'outer'],
      borderWidth: 0,
      pointRadius: 0,
      order: 3,
    };
  }
  if (curve.isGhost) return { ...line, borderColor: own + GHOST_OPACITY, borderDash: [4, 3], pointRadius: 0, order: 2 };
  if (style === undefined)
    return { ...line, borderDash: DASHES[dash % DASHES.length], pointRadius: points.length === 1 ? 3 : 0 };
  const guide = { ...line, pointRadius: 0, pointHoverRadius: 0, borderWidth: 1.5, order: 2 };
  if (style === 'envelope') return { ...guide, borderColor: look.muted, borderWidth: 1, borderDash: [3, 3] };
  if (style === 'limit') return { ...guide, borderColor: look.text, borderDash: DASHES[1 + (dash % 3)] };
  const marks = { ...line, showLine: false, order: 0, clip: 6 };
  if (style === 'observed')
    return { ...marks, borderColor: look.surface, borderWidth: 0.75, pointRadius: points.length > 60 ? 2.5 : 3.5 };
  const open = { ...marks, backgroundColor: look.surface, borderWidth: 1.5, pointRadius: 5, pointHoverRadius: 6 };
  if (style === 'undetected') return { ...open, pointStyle: 'crossRot' };
  return { ...open, pointStyle: 'triangle', pointRotation: style === 'below' ? 180 : 0 };
}

/** A logarithmic axis stops some decades below the top, because a cloud's tail goes on falling without end. */
function logSpan({ y, curves }: Plot): Span {
  let [top, lowest, marked] = [y.suggestedMax ?? 0, Infinity, Infinity];
  for (const curve of curves) {
    for (const { y: value } of curve.points) {
      if (value > top) top = value;
      if (value < lowest) lowest = value;
      if (value > 0 && value < marked && curve.style && curve.style !== 'envelope') marked = value;
    }
  }
  const floor = Math.min(marked, Math.max(lowest, (top || 1) / 10 ** LOG_DECADES));
  return { min: 10 ** Math.floor(Math.log10(floor)), max: LOG_HEADROOM * (top || 1) };
}

export function datasetsOf(plot: Plot, { look, log, hidden }: ChartView): ChartDataset<'line'>[] {
  const floor = log ? logSpan(plot).min : 0;
  const drawn = ({ style, points }: Curve): DrawnPoint[] => {
    if (style === 'undetected') return points.map(({ x }) => ({ x, y: floor }));
    return log ? points.map(({ x, y }) => ({ x, y: Math.max(y, floor / 1000), value: y })) : points;
  };
  return plot.curves.map((curve, index) => ({
    label: curve.name,
    data: drawn(curve),
    hidden: hidden.has(keyOf(curve)),
    ...styleOf(curve, index, look),
  }));
}

/** A position on the x axis in words. */
export function xText({ title, calendar }: Axis, x: number): string {
  const plain = `${title}: ${formatNumber(x, 5)}`;
  return calendar ? `${momentLabel(calendar.start, x * calendar.unitSize)} · ${plain}` : plain;
}

function readOut({ name, style }: Curve, { y, value = y }: DrawnPoint): string {
  if (style === 'undetected') return ` ${name}`;
  return ` ${name}: ${style === 'below' ? '<' : style === 'above' ? '>' : ''}${formatNumber(value)}`;
}

function axisOptions(title: string, look: Look, label = (value: number): string | null => formatNumber(value, 7)) {
  return {
    title: { display: true, text: title, color: look.muted, padding: 2 },
    grid: { color: look.rule, tickLength: 5 },
    border: { color: look.rule },
    ticks: {
      color: look.muted,
      maxRotation: 0,
      includeBounds: false,
      callback: (value: string | number) => label(Number(value)),
    },
  };
}

function xOptions({ title, calendar, min, max }: Axis, { look, dates, zoom }: ChartView) {
  const span = zoom?.x ?? { min, max };
  if (!calendar || !dates) return { ...axisOptions(title, look), ...span };
  const { start, unitSize } = calendar;
  const days = [...new Set([span.min, span.max].map((x) => dateLabel(start, x * unitSize)))].join(' to ');
  return {
    ...axisOptions([days, zoneLabel(start)].filter(Boolean).join(', '), look, (x) => tickLabel(start, x * unitSize)),
    ...span,
    afterBuildTicks(scale: Scale) {
      const count = Math.max(2, scale.chart.width / PIXELS_PER_DATE);
      const ticks = calendarTicks(start, [scale.min * unitSize, scale.max * unitSize], count);
      scale.ticks = ticks.map((seconds) => ({ value: seconds / unitSize }));
    },
  };
}

function yOptions(plot: Plot, { look, log, zoom }: ChartView) {
  const { title, suggestedMin, suggestedMax, max } = plot.y;
  const axis = axisOptions(title, look);
  if (plot.surface) return { ...axis, min: suggestedMin, max: suggestedMax, ...zoom?.y };
  if (!log) return { ...axis, suggestedMin, suggestedMax, max, ...zoom?.y };
  return {
    ...axis,
    type: 'logarithmic' as const,
    ...logSpan(plot),
    ...zoom?.y,
    afterBuildTicks(scale: Scale) {
      const decades = scale.ticks.filter(({ value }) => value.toExponential(5).startsWith('1.00000'));
      if (decades.length > 1) scale.ticks = decades;
    },
  };
}

export function optionsOf(plot: Plot, view: ChartView): ChartOptions<'line'> {
  const { curves, surface } = plot;
  const { look } = view;
  const keys = new Set(curves.map(keyOf)).size;
  return {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    layout: { padding: { top: surface ? COLOUR_BAR.height + 6 : keys > MOST_IN_LEGEND ? 8 : 0 } },
    interaction: { mode: 'across', intersect: false },
    scales: { x: { type: 'linear', ...xOptions(plot.x, view) }, y: { type: 'linear', ...yOptions(plot, view) } },
    plugins: {
      decimation: { enabled: true, algorithm: 'min-max' },
      legend: {
        display: !surface && keys <= MOST_IN_LEGEND,
        align: 'end',
        labels: {
          color: look.muted,
          boxHeight: 7,
          padding: 8,
          usePointStyle: true,
          pointStyleWidth: curves.some(isMarked) ? undefined : 20,
          generateLabels: ({ data }) =>
            curves.flatMap((curve, datasetIndex) => {
              if (
                (curve.band || curve.isGhost) &&
                curves.findIndex((other) => keyOf(other) === keyOf(curve)) < datasetIndex
              )
                return [];
              const style = styleOf(curve, datasetIndex, look);
              return {
                text: keyOf(curve),
                datasetIndex,
                hidden: data.datasets[datasetIndex]?.hidden,
                fontColor: look.muted,
                fillStyle: style.backgroundColor as string,
                strokeStyle: style.borderColor as string,
                lineWidth: style.borderWidth as number,
                lineDash: style.borderDash as number[],
                pointStyle: isMarked(curve) ? (style.pointStyle as 'circle') : curve.band ? 'rect' : 'line',
                rotation: style.pointRotation as number,
              };
            }),
        },
      },
      tooltip: {
        position: 'aside',
        caretSize: 0,
        caretPadding: 12,
        backgroundColor: look.surface,
        borderColor: look.rule,
        borderWidth: 1,
        titleColor: look.text,
        bodyColor: look.text,
        usePointStyle: true,
        boxHeight: 8,
        callbacks: {
          title: ([{ parsed }]) => xText(plot.x, parsed.x ?? NaN),
          label: ({ datasetIndex, raw }) => readOut(curves[datasetIndex], raw as DrawnPoint),
        },
      },
    },
  };
}
