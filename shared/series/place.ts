import { toDigits } from '../digits.ts';
import { refuse } from '../problems.ts';
import { valueOrNaN } from '../scenario/common-checks.ts';
import { isObject, objectsIn, textsAt, type Loose } from '../scenario/names.ts';
import { writeSampleValue, type Sample } from '../scenario/observation-schema.ts';
import { counted, rounded } from '../wording.ts';
import { align, checkRepeats } from './align.ts';
import { DAY } from './clock.ts';
import { measureOf } from './measure.ts';
import { Ambiguity, type PlacingOptions } from './reading.ts';
import { isoTimeAt, STATUS, type TableSeries } from './table.ts';
import type { Target } from './targets.ts';

/** A longer record is cut to the run, to keep the scenario quick to edit. */
const MOST_ROWS_KEPT = 30_000;
/** A step this many times the usual one is a gap worth telling of. */
const LONG_STEP = 1.5;

export interface Placement {
  document: Loose;
  /** Of the signal, or of the new observations. */
  path: Target['path'];
  /** What was decided, and what the modeller should check. */
  notes: string[];
}

const many = (count: number, noun: string): string => `${counted(count)} ${noun}${count === 1 ? '' : 's'}`;

function span(seconds: number): string {
  const size = Math.abs(seconds);
  if (size >= 2 * DAY) return `${rounded(seconds / DAY)} d`;
  return size >= 3600 ? `${rounded(seconds / 3600)} h` : `${rounded(seconds)} s`;
}

function updated(parent: unknown, [key, ...rest]: Target['path'], update: (old: unknown) => unknown): unknown {
  if (key === undefined) return update(parent);
  if (Array.isArray(parent)) return parent.with(Number(key), updated(parent[Number(key)], rest, update));
  const object = isObject(parent) ? parent : {};
  return { ...object, [key]: updated(Object.hasOwn(object, key) ? object[key] : undefined, rest, update) };
}

function samplesOf({ values, statuses }: TableSeries, times: Float64Array, factor: number): Sample[] {
  return [...times.keys()]
    .filter((row) => statuses[row] !== STATUS.gap)
    .map((row): Sample => {
      const value = factor === 1 ? values[row] : toDigits(values[row] * factor, 10);
      if (statuses[row] === STATUS.measured) return { time: times[row], value };
      return { time: times[row], value, censored: statuses[row] === STATUS.below ? 'below' : 'above' };
    })
    .sort((a, b) => a.time - b.time);
}

/** An input needs numbers, so the user says what stands for a censored value. */
function uncensored(samples: Sample[], name: string, { censored: rule }: PlacingOptions, notes: string[]): Sample[] {
  const count = samples.filter(({ censored }) => censored).length;
  if (count === 0) return samples;
  const labels = { limit: 'use the limit', half: 'use half of a detection limit', skip: 'leave them out' };
  if (!rule) {
    const choices = Object.entries(labels).map(([value, label]) => ({ value, label }));
    const text = `The series has ${many(count, 'censored value')}, and an input needs numbers.`;
    throw new Ambiguity({ option: 'censored', place: name, text, choices });
  }
  const kept = samples.filter(({ censored, value }) => !censored || (rule !== 'skip' && !Number.isNaN(value)));
  const left = samples.length - kept.length;
  if (left > 0) notes.push(`Left out ${many(left, 'censored value')}${rule === 'skip' ? '' : ' with no limit'}.`);
  if (left < count)
    notes.push(`Took ${rule === 'half' ? 'half of ' : ''}the limit for ${many(count - left, 'censored value')}.`);
  return kept.map(({ time, value, censored }) => ({
    time,
    value: rule === 'half' && censored === 'below' ? value / 2 : value,
  }));
}

/** Dated values that share a time are replicates. In elapsed times they are a jump, and are left so. */
function averaged(samples: Sample[], notes: string[]): Sample[] {
  const replicates = new Map<number, number[]>();
  for (const { time, value } of samples) (replicates.get(time) ?? replicates.set(time, []).get(time)!).push(value);
  if (replicates.size < samples.length) notes.push('Averaged values that share a time.');
  return [...replicates].map(([time, values]) => ({ time, value: values.reduce((a, b) => a + b) / values.length }));
}

function coverageNotes(samples: Sample[], duration: number, lastHolds: number): string[] {
  const [first, last] = [samples[0].time, samples[samples.length - 1].time + lastHolds];
  const steps = samples
    .slice(1)
    .map(({ time }, row) => ({ from: samples[row].time, length: time - samples[row].time }));
  const usual = Float64Array.from(steps, ({ length }) => length).sort()[Math.floor((steps.length - 1) / 2)];
  const gaps = steps.filter(({ from, length }) => length > LONG_STEP * usual && from < duration && from + length > 0);
  const longest = gaps.reduce((most, { length }) => Math.max(most, length), 0);
  return [
    first > 0 && `The series begins ${span(first)} into the run; until then its first value is held.`,
    last < duration &&
      `The series ends ${span(duration - last)} before the run does; after that its last value is held.`,
    gaps.length > 0 && `Bridged ${many(gaps.length, 'gap')} within the run; the longest is ${span(longest)}.`,
  ].filter((note) => note !== false);
}

function croppedToRun(samples: Sample[], duration: number, notes: string[]): Sample[] {
  if (samples.length <= MOST_ROWS_KEPT) return samples;
  const kept = samples.filter((_, row) => !(samples[row + 1]?.time <= 0) && !(samples[row - 1]?.time >= duration));
  if (kept.length < samples.length)
    notes.push('Kept only the part that the run covers. Import it again for a longer run.');
  return kept;
}

function withObservations(
  document: Loose,
  { path, observes }: Target,
  id: string,
  content: Loose,
): Omit<Placement, 'notes'> {
  let index = 0;
  const add = (old: unknown): unknown[] => {
    const [items, taken] = [Array.isArray(old) ? old : [], textsAt(objectsIn(old), 'id')];
    let unused = id;
    for (let count = 2; taken.includes(unused); count++) unused = `${id} ${count}`;
    index = items.length;
    return [...items, { id: unused, ...observes, ...content }];
  };
  return { document: updated(document, path, add) as Loose, path: [...path, index] };
}

/** Days hold for the whole day, unless the user says otherwise. */
export const usualInterpolation = ({ clock }: TableSeries): 'linear' | 'step' => (clock === 'date' ? 'step' : 'linear');

/** The scenario with a series as one of its signals, or as observations. It throws a `Refusal` or an `Ambiguity`. */
export function placeSeries(
  document: Loose,
  series: TableSeries,
  target: Target,
  options: PlacingOptions = {},
): Placement {
  const { name, clock, statuses } = series;
  if (statuses.every((status) => status === STATUS.gap)) refuse(name, 'The series has no values.');
  const time = isObject(document.time) ? document.time : {};
  const duration = valueOrNaN(time.duration, 'time');
  const { unit, factor, notes } = measureOf(series, target.dimension, options);
  const { times, start } = align(series, typeof time.start === 'string' ? time.start : undefined, options.start);
  const isMoved = start !== undefined && start !== time.start;
  if (isMoved)
    notes.push(`The scenario now starts at ${start}.${time.start ? ' Its other times count from there.' : ''}`);
  const dated = isMoved ? { ...document, time: { ...time, start } } : document;

  const interpolation = options.interpolation ?? usualInterpolation(series);
  const isAtNoon = clock === 'date' && (target.observes !== undefined || interpolation === 'linear');
  if (isAtNoon) notes.push("Each day's value is placed at noon.");
  let samples = samplesOf(series, isAtNoon ? times.map((midnight) => midnight + DAY / 2) : times, factor);
  const lastHolds = clock === 'date' && !isAtNoon ? DAY : 0;
  if (samples[0].time > duration || samples[samples.length - 1].time + lastHolds < 0) {
    const [from, to] = [isoTimeAt(series, 0), isoTimeAt(series, times.length - 1)];
    const extent =
      clock === 'elapsed' ? `${span(series.times[0])} to ${span(series.times.at(-1)!)}` : `${from} to ${to}`;
    refuse(name, `The series (${extent}) lies outside the run, which lasts ${span(duration)}. Choose another start.`);
  }

  if (target.observes) {
    const outside = samples.filter((sample) => sample.time < 0 || sample.time > duration).length;
    if (outside > 0)
      notes.push(`Not scored, being outside the run: ${many(outside, 'sample')} of ${counted(samples.length)}.`);
    const pairs = croppedToRun(samples, duration, notes).map((sample) => [sample.time, writeSampleValue(sample)]);
    const id = name.replace(/\p{Cc}/gu, ' ').slice(0, 190);
    return { ...withObservations(dated, target, id, { unit, series: pairs }), notes };
  }
  checkRepeats(series);
  samples = uncensored(samples, name, options, notes);
  if (samples.length === 0) refuse(name, 'No values are left.');
  if (clock !== 'elapsed') samples = averaged(samples, notes);
  notes.push(...coverageNotes(samples, duration, lastHolds));
  const pairs = croppedToRun(samples, duration, notes).map((sample) => [sample.time, sample.value]);
  const signal = { series: pairs, interpolation, ...(unit !== '1' && { unit }) };
  return { document: updated(dated, target.path, () => signal) as Loose, path: target.path, notes };
}
