import { adviceFor } from '../../../shared/advice.ts';
import type { Problem } from '../../../shared/problems.ts';
import { frameTime, type RunLayout, type RunSummary, type Variable } from '../../../shared/results.ts';
import { bodiesOf, isSteady } from '../../../shared/scenario/bodies.ts';
import type { BodyScenario } from '../../../shared/scenario/validate-body.ts';
import { requireScenario, type Scenario } from '../../../shared/scenario/validate.ts';
import { writtenClock } from '../../../shared/series/clock.ts';
import type { Compliance } from '../../../shared/standards/compliance.ts';
import { formatIn, formatNumber, timeUnit, type ScaledUnit, type UnitSystem } from '../../../shared/units/format.ts';
import { fingerprint } from '../../project/fingerprints.ts';
import type { Cell } from '../report.ts';
import type { RunResults } from '../run-results.ts';

/** A run, with what every section of a report asks of it. */
export class RunView {
  readonly results: RunResults;
  readonly layout: RunLayout;
  readonly summary: RunSummary;
  readonly scenario: Scenario;
  /** In the order of the layout's geometries. */
  readonly bodies: BodyScenario[];
  readonly system: UnitSystem;
  readonly constituents: Variable[];
  readonly standards: Compliance[];
  /** The constituents that get a map, by index: those with standards, or else oxygen, or else the first. */
  readonly featured: number[];
  /** The run's own, and one for each value that an import guessed. */
  readonly warnings: Problem[];
  readonly times: Float64Array;
  readonly timeUnit: ScaledUnit;
  readonly hash: string;
  /** Nothing changes in time, so there are no peaks, arrivals or durations to report. */
  readonly isSteady: boolean;
  /** The clock of `time.start`, with its offset from UTC if it states one. */
  readonly clock?: { origin: number; zone: string };

  constructor(results: RunResults) {
    const { layout, summary, document } = (this.results = results);
    const scenario = (this.scenario = requireScenario(document));
    this.layout = layout;
    this.summary = summary;
    this.bodies = bodiesOf(scenario);
    this.system = scenario.units;
    this.constituents = layout.variables.filter(({ kind }) => kind === 'constituent');
    this.standards = summary.standards ?? [];
    const ids = this.constituents.map(({ id }) => id);
    const judged = ids.filter((id) => this.standardsOf(id).length > 0);
    this.featured = (judged.length > 0 ? judged : [ids.find((id) => this.watchesLows(id)) ?? ids[0]]).map((id) =>
      ids.indexOf(id),
    );
    this.warnings = [
      ...summary.warnings,
      ...adviceFor(document, { ok: true, value: scenario }).filter(
        (doubt) => !summary.warnings.some(({ message }) => message === doubt.message),
      ),
    ];
    this.times = Float64Array.from({ length: layout.frameCount }, (_, frame) => frameTime(layout, frame));
    this.timeUnit = timeUnit(layout.duration);
    this.hash = fingerprint(document);
    this.isSteady = isSteady(scenario);
    if (layout.start === undefined) return;
    const { origin, zone } = writtenClock(layout.start);
    this.clock = { origin, zone: zone && `UTC${zone.replace('Z', '')}` };
  }

  standardsOf(constituent: string): Compliance[] {
    return this.standards.filter((standard) => standard.constituent === constituent);
  }

  /** Whether it is the low values of a constituent that matter, as for oxygen. */
  watchesLows(constituent: string): boolean {
    const standards = this.standardsOf(constituent);
    if (standards.length > 0) return standards.every(({ bound }) => bound === 'minimum');
    return this.bodies.some(({ processes }) => processes.some(({ oxygen }) => oxygen === constituent));
  }

  /** At output times, or at every step where a standard has followed it. */
  lowest(variable: number, station: number): number {
    const followed = this.standardsOf(this.constituents[variable].id).find(
      ({ bound, statistic }) => bound === 'minimum' && statistic.type === 'instantaneous',
    );
    if (followed) return followed.stations[station].value!;
    return this.results.series[variable][station].reduce((least, value) => Math.min(least, value));
  }

  date(seconds: number): Date | undefined {
    const date = this.clock && new Date(this.clock.origin + Math.round(1000 * seconds));
    return date && date.getUTCFullYear() < 10_000 ? date : undefined;
  }

  /** A moment in words: its date if the run has a calendar, and otherwise the time since the start. */
  when(seconds: number): string {
    const isBrief = this.layout.duration < 7200;
    const date = this.date(seconds + (isBrief ? 0.5 : 30));
    return date
      ? date
          .toISOString()
          .slice(0, isBrief ? 19 : 16)
          .replace('T', '\u00a0')
      : formatIn(seconds, this.timeUnit);
  }

  /** The title of a column of `moment` cells. */
  momentTitle(title: string): string {
    const unit = this.clock?.zone ?? this.timeUnit.unit;
    return unit ? `${title} (${unit})` : title;
  }

  moment(seconds: number | null): Cell {
    if (seconds === null) return null;
    const date = this.date(seconds);
    return date ? { text: this.when(seconds), value: date } : seconds / this.timeUnit.size;
  }
}

export const withDigits = (value: number, digits: number): Cell => ({ text: formatNumber(value, digits), value });

/** The change from `from` to `to` in per cent. There is none from 0. */
export function percentChange(from: number, to: number): Cell {
  const value = from === to ? 0 : (100 * (to - from)) / Math.abs(from);
  if (!Number.isFinite(value)) return null;
  return {
    text: Math.abs(value) < 0.005 ? '0' : `${value > 0 ? '+' : ''}${formatNumber(value, Math.abs(value) < 1 ? 2 : 3)}`,
    value,
  };
}
