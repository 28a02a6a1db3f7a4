import type { Compliance } from '../../../shared/standards/compliance.ts';
import { describeExtent, describeStandard } from '../../../shared/standards/wording.ts';
import { unitLabel } from '../../../shared/units/format.ts';
import { conversionFactor } from '../../../shared/units/parse-unit.ts';
import { CURVE_COLOURS, drawChart } from '../figures/chart.ts';
import { heading, note, subheading, tableBlocks, type Block, type Cell, type Table } from '../report.ts';
import type { Section } from './accuracy.ts';
import { limitsOf, timeTitle } from './charts.ts';
import { inputTexts } from './inputs.ts';
import { judgedCell, titled, verdictCell } from './result-tables.ts';
import { percentChange, type RunView } from './run-view.ts';

const MOST_CHARTS = 4;
const SUMMARISED = 'A long series is compared only by its span and range, and a map or an outline by its size.';

/** Where another run has a constituent at a station of this one, and the factor to this one's unit. */
function counterpart(
  run: RunView,
  other: RunView,
  variable: number,
  station: string,
): { variable: number; station: number; factor: number } | undefined {
  const { id, unit } = run.constituents[variable];
  const found = {
    variable: other.constituents.findIndex((each) => each.id === id),
    station: other.layout.stations.indexOf(station),
  };
  if (found.variable < 0 || found.station < 0) return undefined;
  const theirs = other.constituents[found.variable].unit;
  const factor = theirs === unit ? 1 : conversionFactor(theirs, unit);
  return factor === undefined ? undefined : { ...found, factor };
}

const nameOf = ({ scenario, results }: RunView): string => scenario.name + (results.outdated ? ' (outdated)' : '');

function differenceTable(run: RunView, others: RunView[]): Table {
  const rows = run.constituents.flatMap(({ id, unit }, variable) => {
    const lows = run.watchesLows(id);
    return run.layout.stations.flatMap((name, station) => {
      const own = extremeAt(run, variable, station, lows);
      return others.flatMap((other): Cell[][] => {
        const match = counterpart(run, other, variable, name);
        if (!match) return [];
        const theirs = match.factor * extremeAt(other, match.variable, match.station, lows);
        const what = titled(`${lows ? 'Lowest' : 'Peak'} ${id}`, unitLabel(unit));
        return [[name, what, nameOf(other), own, theirs, theirs - own, percentChange(own, theirs)]];
      });
    });
  });
  return {
    name: 'Comparison',
    columns: ['Station', 'Value', 'Other scenario', 'This', 'Other', 'Difference', 'Change (%)'],
    rows,
  };
}

function inputTable(run: RunView, others: RunView[]): Table {
  const own = inputTexts(run, run.system);
  const rows = others.flatMap((other) => {
    const theirs = inputTexts(other, run.system);
    const differing = [...new Set([...own.keys(), ...theirs.keys()])].filter((key) => own.get(key) !== theirs.get(key));
    return differing.map((key) => [key, nameOf(other), own.get(key) ?? 'Not set', theirs.get(key) ?? 'Not set']);
  });
  return { name: 'Compared inputs', columns: ['Input', 'Other scenario', 'This', 'Other'], rows };
}

function verdictTable(runs: RunView[]): Table {
  const row = (run: RunView, standard: Compliance): Cell[] => [
    `${standard.id}: ${describeStandard(standard, standard.unit)}`,
    nameOf(run),
    verdictCell(standard.water.verdict),
    judgedCell(standard.water.value, standard),
    describeExtent(standard.water, runs[0].system),
  ];
  const rows = runs.flatMap((run) => run.standards.map((standard) => row(run, standard)));
  const columns = ['Standard', 'Scenario', 'Verdict', 'Worst value', 'Affected'];
  return { name: 'Compared verdicts', columns, rows: [...Map.groupBy(rows, ([rule]) => rule).values()].flat() };
}

/** The value that matters at a station: its peak, or its lowest for a constituent such as oxygen. */
function extremeAt(run: RunView, variable: number, station: number, lows: boolean): number {
  return lows
    ? run.lowest(variable, station)
    : run.summary.stations[run.layout.stations[station]][run.constituents[variable].id].peak;
}

function largestGap(run: RunView, others: RunView[], variable: number, station: number): number {
  const lows = run.watchesLows(run.constituents[variable].id);
  const gaps = others.map((other) => {
    const match = counterpart(run, other, variable, run.layout.stations[station]);
    return match
      ? Math.abs(
          match.factor * extremeAt(other, match.variable, match.station, lows) -
            extremeAt(run, variable, station, lows),
        )
      : -1;
  });
  return Math.max(...gaps);
}

function overlay(run: RunView, others: RunView[], variable: number): Block[] {
  const gaps = run.layout.stations.map((_, station) => largestGap(run, others, variable, station));
  const [station] = run.layout.stations.map((_, index) => index).sort((a, b) => gaps[b] - gaps[a]);
  if (station === undefined || run.isSteady) return [];
  const { id, unit } = run.constituents[variable];
  const curves = [run, ...others].slice(0, CURVE_COLOURS.length).flatMap((each, index) => {
    const match = counterpart(run, each, variable, run.layout.stations[station]);
    if (!match) return [];
    const y = each.results.series[match.variable][match.station].map((value) => match.factor * value);
    return {
      name: nameOf(each),
      colour: CURVE_COLOURS[index],
      x: each.times.map((time) => time / run.timeUnit.size),
      y,
    };
  });
  if (curves.length < 2) return [];
  const xTitle = others.every(({ layout }) => layout.start === run.layout.start)
    ? timeTitle(run)
    : titled("Time from each run's start", run.timeUnit.unit);
  const drawing = drawChart({
    xTitle,
    yTitle: titled(id, unitLabel(unit)),
    curves,
    marks: [],
    limits: limitsOf(run, id),
  });
  return [
    {
      type: 'figure',
      caption: `Time series of ${id} at ${run.layout.stations[station]}, where the scenarios differ most.`,
      drawing,
    },
  ];
}

export function comparisonSection(run: RunView, others: RunView[]): Section {
  const [differences, verdicts] = [differenceTable(run, others), verdictTable([run, ...others])];
  const changes = inputTable(run, others);
  const scenarios = {
    name: 'Compared scenarios',
    columns: ['Other scenario', 'Hash (SHA-256)'],
    rows: others.map((other) => [nameOf(other), other.hash]),
  };
  const text = (other: RunView): string =>
    `“${other.scenario.name}” was edited after the run with which this one is compared.`;
  return {
    finding: others
      .filter(({ results }) => results.outdated)
      .map((other) => ({ type: 'callout', tone: 'doubt', title: 'Compared with outdated results', text: text(other) })),
    blocks: [
      heading('Comparison of scenarios'),
      note(
        differences.rows.length > 0
          ? 'Stations and constituents are matched by name. A difference is the other scenario less this one.'
          : 'The scenarios have no station and constituent in common.',
      ),
      ...run.featured.slice(0, MOST_CHARTS).flatMap((variable) => overlay(run, others, variable)),
      ...tableBlocks(differences),
      ...(verdicts.rows.length > 0
        ? [subheading("Each scenario's standards, in all the water"), ...tableBlocks(verdicts)]
        : []),
      subheading('Inputs that differ'),
      note(changes.rows.length > 0 ? SUMMARISED : `None, as they are listed in this report. ${SUMMARISED}`),
      ...tableBlocks(changes),
      ...tableBlocks(scenarios),
    ],
    sheets: [differences, verdicts, changes, scenarios],
  };
}
