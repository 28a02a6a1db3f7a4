import { observationsOf } from '../../../shared/series/observed.ts';
import { scoreSamples } from '../../../shared/series/scores.ts';
import type { Variable } from '../../../shared/results.ts';
import type { Compliance, Judgement, Verdict } from '../../../shared/standards/compliance.ts';
import { areaUnit, describeStandard, judgedValue, VERDICT_LABELS } from '../../../shared/standards/wording.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { formatNumber, lengthUnit, unitLabel, type ScaledUnit, type UnitSystem } from '../../../shared/units/format.ts';
import { conversionFactor } from '../../../shared/units/parse-unit.ts';
import type { Cell, Table } from '../report.ts';
import { VERDICT_TONES } from './finding.ts';
import { withDigits, type RunView } from './run-view.ts';

/** A smaller rise, as a share of the peak, is no passage, and its times would mean nothing. */
const LEAST_RISE = 1e-3;

export const WHOLE = 'All the water';

export const verdictCell = (verdict: Verdict): Cell => ({
  text: VERDICT_LABELS[verdict],
  tone: VERDICT_TONES[verdict],
});

export const judgedCell = (value: number | null, standard: Compliance): Cell =>
  value === null ? null : { text: judgedValue(value, standard), value };

/** A constituent keeps its own unit, and a property of the water follows the unit system. */
export function shownUnit({ kind, unit }: Pick<Variable, 'kind' | 'unit'>, system: UnitSystem): ScaledUnit {
  const shown = (kind === 'water' && Object.values(DIMENSIONS).find(({ base }) => base === unit)?.[system]) || unit;
  return { unit: unitLabel(shown), size: conversionFactor(shown, unit) ?? 1 };
}

export const titled = (title: string, unit: string): string => (unit ? `${title} (${unit})` : title);

export function complianceTable(run: RunView, standard: Compliance): Table {
  const row = (place: string, { verdict, value, firstExceedance, lastExceedance, duration }: Judgement): Cell[] => {
    const times = [
      run.moment(firstExceedance),
      run.moment(lastExceedance),
      firstExceedance === null ? null : duration / run.timeUnit.size,
    ];
    return [place, verdictCell(verdict), judgedCell(value, standard), ...(run.isSteady ? [] : times)];
  };
  const times = [run.momentTitle('First beyond'), run.momentTitle('Last beyond'), `Duration (${run.timeUnit.unit})`];
  const value = standard.statistic.type === 'percentile' ? 'Percentile' : 'Worst value';
  return {
    name: 'Compliance',
    columns: ['Place', 'Verdict', titled(value, unitLabel(standard.unit)), ...(run.isSteady ? [] : times)],
    rows: [row(WHOLE, standard.water), ...standard.stations.map((each) => row(each.station, each))],
  };
}

/** Every standard in one table, for a workbook. */
export function complianceSheet(run: RunView): Table {
  const [length, area] = [lengthUnit(Infinity, run.system), areaUnit(1e5, run.system)];
  const tables = run.standards.map((standard) => complianceTable(run, standard));
  const rows = run.standards.flatMap((standard, index) => {
    const { id, limit, unit, water } = standard;
    const affected = [
      water.length ? water.length.affected / length.size : null,
      water.area ? water.area.affected / area.size : null,
    ];
    const about = [id, describeStandard(standard, unit), limit, unitLabel(unit)];
    return tables[index].rows.map((row, place) => [...about, ...row, ...(place === 0 ? affected : [null, null])]);
  });
  const own = tables[0]?.columns.with(2, 'Value') ?? [];
  const extents = [`Length affected (${length.unit})`, `Area affected (${area.unit})`];
  return { name: 'Compliance', columns: ['Standard', 'Rule', 'Limit', 'Unit', ...own, ...extents], rows };
}

export function stationsTable(run: RunView): Table {
  const rows = run.constituents.flatMap(({ id, unit }, variable) =>
    run.layout.stations.map((station, index): Cell[] => {
      const { peak, peakTime, arrivalTime } = run.summary.stations[station][id];
      const names = [station, id, unitLabel(unit)];
      if (run.isSteady) return [...names, run.results.series[variable][index].at(-1)!];
      const least = run.lowest(variable, index);
      // The far tail of a cloud is no more than 0 to a reader.
      const lowest = { text: formatNumber(Math.abs(least) < 1e-9 * peak ? 0 : least), value: least };
      const rises = peak - run.results.series[variable][index][0] > LEAST_RISE * Math.abs(peak);
      const arrives = rises || run.scenario.constituents[variable].arrivalThreshold !== undefined;
      return [...names, lowest, peak, run.moment(rises ? peakTime : null), run.moment(arrives ? arrivalTime : null)];
    }),
  );
  const own = run.isSteady
    ? ['Steady value']
    : ['Lowest', 'Peak', run.momentTitle('Time of peak'), run.momentTitle('Arrival')];
  return { name: 'Stations', columns: ['Station', 'Constituent', 'Unit', ...own], rows };
}

export const variableIndex = ({ layout }: RunView, { id, kind }: Variable): number =>
  layout.variables.findIndex((variable) => variable.id === id && variable.kind === kind);

export function scoresTable(run: RunView): Table {
  const rows = observationsOf(run.scenario).map(({ id, station, variable, samples }): Cell[] => {
    const values = run.results.series[variableIndex(run, variable)]?.[run.layout.stations.indexOf(station)];
    const scores = scoreSamples(samples, values ? { times: run.times, values } : { times: [], values: [] });
    const { unit, size } = shownUnit(variable, run.system);
    const shown = (score: number | null, scale = 1): Cell => (score === null ? null : withDigits(score / scale, 3));
    return [
      id,
      station,
      titled(variable.id, unit),
      ...[scores.count, scores.censored.count, scores.outside],
      ...[shown(scores.rmse, size), shown(scores.bias, size), shown(scores.nashSutcliffe), shown(scores.klingGupta)],
    ];
  });
  const counts = ['Scored', 'Censored', 'Outside run'];
  return { name: 'Observations', columns: ['Series', 'Station', 'Of', ...counts, 'RMSE', 'Bias', 'NSE', 'KGE'], rows };
}

export function budgetTable(run: RunView): Table {
  const rows = run.constituents.map(({ id }): Cell[] => {
    const budget = run.summary.constituents[id].massBalance;
    const { unit, size } = shownUnit(
      { kind: budget.unit === 'kg' ? 'water' : 'constituent', unit: budget.unit },
      run.system,
    );
    const terms = [budget.initial, budget.in, budget.out, budget.reacted, budget.final];
    return [id, unit, ...terms.map((term) => withDigits(term / size, 5)), withDigits(budget.relativeError, 1)];
  });
  const columns = ['Constituent', 'Unit', 'Initial', 'In', 'Out', 'Reacted', 'Final', 'Relative gap'];
  return { name: 'Mass budget', columns, rows };
}

export const warningsTable = ({ warnings }: RunView): Table => ({
  name: 'Warnings',
  columns: ['Where', 'Warning'],
  rows: warnings.map(({ path, message }) => [path || 'The whole run', message]),
});
