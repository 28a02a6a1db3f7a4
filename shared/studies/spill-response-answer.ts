import { withUnit } from '../standards/wording.ts';
import { formatIn, formatNumber, timeUnit, type ScaledUnit } from '../units/format.ts';
import { amountUnit, headed, momentWords, numberCell, placeWords } from './answer.ts';
import type { Answer, AnswerCell, AnswerChart, AnswerTable, Setting } from './answer.ts';
import type { Intake, SpillResponseResult as Result } from './spill-response.ts';

const STATUSES: Record<Intake['status'], AnswerCell> = {
  cleared: { text: 'Close, then reopen', tone: 'fail' },
  unaffected: { text: 'Stays below', tone: 'pass' },
  'still above': { text: 'Above when the run ends', tone: 'fail' },
  'may return': { text: 'May return after the run', tone: 'doubt' },
  'may arrive': { text: 'May arrive after the run', tone: 'doubt' },
};
const MOST_CURVES = 6;
const MOST_RELEASES = 3;
/** A peak below this fraction of the threshold is shown as 0. */
const NEGLIGIBLE = 1e-6;

/** Times count from the first release. */
class Clock {
  readonly released: number;
  readonly unit: ScaledUnit;
  readonly #date?: (seconds: number) => string;

  constructor({ releases, intakes, times }: Result, { time }: Setting) {
    this.released = Math.min(...releases.map((release) => release.time));
    const latest = Math.max(...intakes.map(({ allClear, peakTime }) => allClear ?? peakTime ?? 0));
    this.unit = timeUnit((latest || times.at(-1)!) - this.released);
    this.#date = time.start === undefined ? undefined : momentWords(time);
  }

  since = (seconds: number): number => (seconds - this.released) / this.unit.size;

  words(seconds: number): string {
    const after = `${formatIn(seconds - this.released, this.unit, 3)} after the release`;
    return this.#date ? `at ${this.#date(seconds)}, ${after}` : after;
  }

  title = (title: string): string => (this.#date ? title : `${title} (${this.unit.unit})`);

  cell(seconds: number | null): AnswerCell {
    return seconds !== null && this.#date
      ? this.#date(seconds)
      : numberCell(seconds === null ? null : this.since(seconds), 3);
  }
}

function intakeTable({ intakes, unit, threshold }: Result, clock: Clock): AnswerTable {
  return {
    name: 'Spill response',
    columns: [
      'Intake',
      clock.title('Arrival'),
      clock.title('Time of peak'),
      headed('Peak', unit),
      clock.title('All-clear'),
      `Time above (${clock.unit.unit})`,
      'Outcome',
    ],
    rows: intakes.map(({ station, arrival, peakTime, peak, allClear, timeAbove, status }) => [
      station,
      clock.cell(arrival),
      clock.cell(peakTime),
      peak < NEGLIGIBLE * threshold ? { text: '0', value: 0 } : numberCell(peak, 3),
      clock.cell(allClear),
      numberCell(arrival === null ? null : timeAbove / clock.unit.size, 3),
      STATUSES[status],
    ]),
  };
}

function intakeChart({ intakes, times, constituent, unit, threshold }: Result, clock: Clock): AnswerChart {
  const first = times.findLastIndex((time) => time <= clock.released);
  const x = times.slice(first).map(clock.since);
  const more = intakes.length > MOST_CURVES;
  return {
    title: `Passage at the ${more ? `first ${MOST_CURVES} ` : ''}intakes`,
    xTitle: `Time after the release (${clock.unit.unit})`,
    yTitle: headed(constituent, unit),
    curves: intakes.slice(0, MOST_CURVES).map(({ station, values }) => ({ name: station, x, y: values.slice(first) })),
    limits: [{ name: 'Threshold', value: threshold }],
  };
}

function releaseNotes({ releases, constituent, massUnit }: Result, { units, time }: Setting): string[] {
  if (releases.length > MOST_RELEASES) return [`The spill is made of ${releases.length} releases.`];
  return releases.map(({ place, mass, time: start, duration }) => {
    const over = duration > 0 ? `over ${formatIn(duration, timeUnit(duration))} from` : 'at once, at';
    return `The spill is ${formatIn(mass, amountUnit(massUnit, units))} of ${constituent} at ${placeWords(place, units)}, released ${over} ${momentWords(time)(start)}.`;
  });
}

function arrivalWords({ station, arrival }: Intake, threshold: string, clock: Clock): string {
  return arrival! <= clock.released
    ? `${station} is above ${threshold} as soon as the release begins.`
    : `The spill first reaches ${station} ${clock.words(arrival!)}.`;
}

export function spillResponseAnswer(result: Result, setting: Setting): Answer {
  const { intakes, warnings } = result;
  const clock = new Clock(result, setting);
  const threshold = withUnit(formatNumber(result.threshold, 7), result.unit);
  const hit = intakes.filter(({ arrival }) => arrival !== null);
  const isOver = intakes.every(({ status }) => status === 'cleared' || status === 'unaffected');
  const last = hit.reduce((a, b) => (b.allClear! > a.allClear! ? b : a), hit[0]);
  const count =
    intakes.length === 1 ? 'It goes' : `${hit.length} of ${intakes.length} intakes ${hit.length === 1 ? 'goes' : 'go'}`;
  const ending = isOver
    ? last &&
      `${last.station} is ${hit.length > 1 ? 'the last to clear,' : 'clear again'} ${clock.words(last.allClear!)}.`
    : 'The run ends before all is clear.';
  return {
    tone: hit.length > 0 ? 'fail' : isOver ? 'pass' : 'doubt',
    headline:
      hit.length > 0
        ? arrivalWords(hit[0], threshold, clock)
        : `No intake passes ${threshold}${isOver ? '' : ' within the run'}.`,
    details: [hit.length > 0 && `${count} above ${threshold}.`, ending].filter((text) => typeof text === 'string'),
    warnings,
    tables: [intakeTable(result, clock)],
    charts: [intakeChart(result, clock)],
    notes: [
      ...releaseNotes(result, setting),
      `Times ${setting.time.start === undefined ? 'count from the release, and ' : ''}make no allowance for error in the model.`,
    ],
  };
}
