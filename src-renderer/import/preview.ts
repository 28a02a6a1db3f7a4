import { zoneName } from '../../shared/series/clock.ts';
import type { Question } from '../../shared/series/reading.ts';
import { isDated, isoTimeAt, STATUS, unitWithBasis, type TableSeries } from '../../shared/series/table.ts';
import { listOf } from '../../shared/wording.ts';
import type { Plot } from '../results/plot.ts';
import { timeUnit, unitLabel } from '../units/format.ts';

/** The file's own times, as the dialog words them. */
export function describeClock({ clock, offsets }: TableSeries): string {
  if (clock === 'none') return 'No times';
  if (clock === 'elapsed') return 'Elapsed times';
  const zones = [...new Set(offsets)].map((offset) => (Number.isNaN(offset) ? 'no time zone' : zoneName(offset)));
  return `${clock === 'date' ? 'Days' : 'Times'} in ${listOf(zones, 'and')}`;
}

const shortDate = (iso: string | null): string => iso?.slice(0, 16).replace('T', ' ') ?? '';

/** Gaps and censored values break the line. */
export function previewPlot(series: TableSeries): Plot {
  const { name, clock, times, offsets, values, statuses } = series;
  const usual = offsets.find((offset) => !Number.isNaN(offset)) ?? 0;
  const instants = times.map((time, row) => time - (Number.isNaN(offsets[row]) ? usual : offsets[row]));
  const origin = isDated(series) ? instants[0] : 0;
  const last = instants[instants.length - 1] - origin;
  const { unit, size } = clock === 'none' ? { unit: '', size: 1 } : timeUnit(last);
  const since = isDated(series) ? ` since ${shortDate(isoTimeAt(series, 0))}` : '';
  const points = Array.from(instants, (instant, row) => ({
    x: (instant - origin) / size,
    y: statuses[row] === STATUS.measured ? values[row] : NaN,
  }));
  return {
    title: name,
    x: { title: clock === 'none' ? 'Line' : `Time${since} (${unit})`, min: points[0].x, max: last / size },
    y: { title: unitLabel(unitWithBasis(series)) || 'Value' },
    curves: [{ name, points }],
  };
}

/** Where the answer is a name of the user's own, it is shown; elsewhere its meaning is. */
export function choiceLabel(option: Question['option'], { value, label }: Question['choices'][number]): string {
  if (option === 'unit') return unitLabel(value);
  return option === 'sheet' ? value : label.charAt(0).toUpperCase() + label.slice(1);
}
