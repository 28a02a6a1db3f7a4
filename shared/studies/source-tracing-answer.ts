import { toDigits } from '../digits.ts';
import { sum } from '../sums.ts';
import { formatIn, formatNumber, lengthUnit, timeUnit, type ScaledUnit } from '../units/format.ts';
import { areaUnit } from '../standards/wording.ts';
import { listOf } from '../wording.ts';
import { amountUnit, headed, momentWords, placeWords } from './answer.ts';
import type { Answer, AnswerChart, AnswerTable, Setting } from './answer.ts';
import type { Range, SourceTracingResult as Result } from './source-tracing.ts';

const MOST_CHARTS = 8;

const size = ([from, to]: Range): number => to - from;

/** Rounded outward, so that the range as shown holds the range as found. */
function spanIn([from, to]: Range, { unit, size: scale }: ScaledUnit, digits = 3): string {
  const rounded = (value: number, round: (value: number) => number): string => {
    const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) + 1 - digits);
    return formatNumber(round(toDigits(value / step, 10)) * step, digits);
  };
  return `${rounded(from / scale, Math.floor)} to ${rounded(to / scale, Math.ceil)} ${unit}`;
}

function wording({ massUnit }: Result, { units, time }: Setting) {
  const amount = amountUnit(massUnit, units);
  return {
    amount,
    masses: (range: Range): string => spanIn(range, amount, 2),
    times: (range: Range): string =>
      time.start === undefined ? spanIn(range, timeUnit(time.duration)) : range.map(momentWords(time)).join(' to '),
    along: (range: Range): string => spanIn(range, lengthUnit(Math.max(1, 3 * range[1]), units)),
  };
}

function extentWords({ range: { stretches, patches = [] } }: Result, { units }: Setting): string {
  if (stretches) {
    const length = sum(stretches.map(({ at }) => size(at)));
    const reaches = stretches.length === 1 ? stretches[0].reach : `${stretches.length} reaches`;
    return `${formatIn(length, lengthUnit(length, units), 2)} of ${reaches}`;
  }
  const area = sum(patches.map(({ x, y }) => size(x) * size(y)));
  return `${formatIn(area, areaUnit(area, units), 2)} of the basin`;
}

function* ambiguities({ range: { branches = 1, stretches }, stations }: Result): Generator<string> {
  const witnesses = stations.filter(({ sawCloud }) => sawCloud).map(({ station }) => station);
  if (branches > 1)
    yield `The data cannot tell ${branches} branches apart. A sample from each, above where they meet, could.`;
  if (witnesses.length === 1)
    yield `Only ${witnesses[0]} saw the cloud, so place trades against time: a release further away and earlier looks like a nearer, later and longer one.`;
  else if (stretches) yield 'Within the range, further upstream means earlier.';
}

function* tables(result: Result, setting: Setting): Generator<AnswerTable> {
  const { best, range } = result;
  const { amount, masses, times, along } = wording(result, setting);
  const lasting = timeUnit(range.duration[1]);
  const bounds = (axis: 'x' | 'y'): string => {
    const edges = range.patches!.flatMap((patch) => patch[axis]);
    return `${axis} = ${formatNumber(Math.min(...edges), 5)} to ${formatNumber(Math.max(...edges), 5)} m`;
  };
  const [only, other] = range.stretches ?? [];
  const places = !only
    ? `${bounds('x')}, ${bounds('y')}`
    : other
      ? extentWords(result, setting)
      : `${only.reach}, ${along(only.at)}`;
  yield {
    name: 'Traced release',
    columns: ['Release', 'Best fit', 'Fits equally well'],
    rows: [
      ['Place', placeWords(best.place, setting.units), places],
      ['Start', momentWords(setting.time)(best.time), times(range.time)],
      [
        'Duration',
        best.duration > 0 ? formatIn(best.duration, lasting, 2) : 'At once',
        range.duration[1] > 0 ? spanIn(range.duration, lasting, 2) : 'At once',
      ],
      ['Amount', formatIn(best.mass, amount, 3), masses(range.mass)],
    ],
  };
  if (!other) return;
  yield {
    name: 'Where to look',
    columns: ['Reach, best first', 'Along it', 'Start', 'Amount'],
    rows: range.stretches!.map(({ reach, at, time, mass }) => [reach, along(at), times(time), masses(mass)]),
  };
}

function charts({ stations, constituent, unit }: Result, { time }: Setting): AnswerChart[] {
  const { unit: label, size: scale } = timeUnit(time.duration);
  const shown = stations.filter(({ sawCloud }) => sawCloud).slice(0, MOST_CHARTS);
  return shown.map(({ station, samples, times, fitted }) => ({
    title: `Observed and fitted at ${station}`,
    xTitle: `Time${time.start === undefined ? '' : ` from ${momentWords(time)(0)}`} (${label})`,
    yTitle: headed(constituent, unit),
    curves: [
      {
        name: 'Best fit',
        x: times.map((seconds) => seconds / scale),
        y: fitted,
        samples: samples.map((sample) => ({ ...sample, time: sample.time / scale })),
      },
    ],
    limits: [],
  }));
}

export function sourceTracingAnswer(result: Result, setting: Setting): Answer {
  const { best, range, constituent, stations, modelError, warnings } = result;
  const { amount, masses, times } = wording(result, setting);
  const clean = stations.filter(({ sawCloud }) => !sawCloud).map(({ station }) => station);
  const percent = (factor: number): string => `${formatNumber(100 * factor * modelError, 2)}%`;
  return {
    tone: warnings.length > 0 || (range.branches ?? 1) > 1 ? 'doubt' : 'plain',
    headline: `The best fit is ${formatIn(best.mass, amount, 3)} of ${constituent}, released at ${placeWords(best.place, setting.units)}, at ${momentWords(setting.time)(best.time)}.`,
    details: [
      `Releases of ${masses(range.mass)} fit equally well in ${extentWords(result, setting)}, starting between ${times(range.time).replace(' to ', ' and ')}.`,
      ...ambiguities(result),
    ],
    warnings,
    tables: [...tables(result, setting)],
    charts: charts(result, setting),
    notes: [
      `One release at an even rate is assumed, and the scenario's own releases of ${constituent} are left out.`,
      `The range is about a 95% one, if the model's travel times and dilutions are good to ${percent(1)} and its clouds' widths to ${percent(2)}, as standard deviations. The fitted curves use that freedom.`,
      ...(clean.length > 0 ? [`No cloud was seen at ${listOf(clean)}, and that counts too.`] : []),
    ],
  };
}
