import { DAY, isoTime, zoneName } from '../../shared/series/clock.ts';
import type { Question } from '../../shared/series/reading.ts';
import { isDated, STATUS, unitWithBasis, type TableSeries } from '../../shared/series/table.ts';
import { listOf } from '../../shared/wording.ts';
import type { Curve, Plot } from '../results/plot.ts';
import { timeUnit, unitLabel } from '../../shared/units/format.ts';

const MOST_POINTS = 120;

/** The file's own times, as the dialog words them. */
export function describeClock({ clock, offsets }: TableSeries): string {
  if (clock === 'none') return 'No times';
  if (clock === 'elapsed') return 'Elapsed times';
  const zones = [...new Set(offsets)].map((offset) => (Number.isNaN(offset) ? 'no time zone' : zoneName(offset)));
  return `${clock === 'date' ? 'Days' : 'Times'} in ${listOf(zones, 'and')}`;
}

/** Few values are drawn as points. Among many, gaps and censored values break the line. */
function curvesOf({ values, statuses }: TableSeries, xs: Float64Array): Curve[] {
  const points = Array.from(xs, (x, row) => ({ x, y: values[row] }));
  const marks = (status: number): Curve['points'] =>
    points.filter(({ y }, row) => statuses[row] === status && !Number.isNaN(y));
  const line = points.map(({ x, y }, row) => ({ x, y: statuses[row] === STATUS.measured ? y : NaN }));
  const measured = marks(STATUS.measured);
  const curves: Curve[] = [
    measured.length > MOST_POINTS
      ? { name: 'Measured', points: line }
      : { name: 'Measured', points: measured, style: 'observed' },
    { name: 'Below this limit', points: marks(STATUS.below), style: 'below' },
    { name: 'Above this limit', points: marks(STATUS.above), style: 'above' },
  ];
  return curves.filter((curve) => curve.points.length > 0);
}

export function previewPlot(series: TableSeries): Plot {
  const { name, clock, times, offsets } = series;
  const usual = offsets.find((offset) => !Number.isNaN(offset));
  // On the first row's clock, so that the line does not double back when the clocks do.
  const steady = times.map((time, row) => (Number.isNaN(offsets[row]) ? time : time - offsets[row] + usual!));
  const origin = isDated(series) ? steady[0] : 0;
  const [first, last] = [steady[0] - origin, steady[steady.length - 1] - origin];
  const margin = last === first ? DAY : times.length > MOST_POINTS ? 0 : 0.02 * (last - first);
  const { unit, size } = clock === 'none' ? { unit: '', size: 1 } : timeUnit(last + margin);
  const calendar = isDated(series) ? { start: isoTime(origin, usual), unitSize: size } : undefined;
  return {
    title: name,
    x: {
      title: clock === 'none' ? 'Line' : `Time (${unit})`,
      min: (first - margin) / size,
      max: (last + margin) / size,
      calendar,
    },
    y: { title: unitLabel(unitWithBasis(series)) || 'Value' },
    curves: curvesOf(
      series,
      steady.map((time) => (time - origin) / size),
    ),
  };
}

/** Where the answer is a name of the user's own, it is shown; elsewhere its meaning is. */
export function choiceLabel(option: Question['option'], { value, label }: Question['choices'][number]): string {
  if (option === 'unit') return unitLabel(value);
  return option === 'sheet' ? value : label.charAt(0).toUpperCase() + label.slice(1);
}
