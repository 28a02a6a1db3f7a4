import { describeStandard, NOT_ASSESSED_REASON } from '../../../../shared/standards/wording.ts';
import { inputTable, outputTable, placesOf, rankedBars } from '../../../../shared/studies/uncertainty-tables.ts';
import {
  answerOf,
  describeCount,
  describeFailure,
  describeInterval,
  describeSample,
  describeShare,
  leadingOutput,
  notableStations,
  NOTES,
  outputName,
  percent,
} from '../../../../shared/studies/uncertainty-wording.ts';
import {
  PERCENTILES,
  type Band,
  type OutputSpread,
  type UncertaintyResult,
} from '../../../../shared/studies/uncertainty.ts';
import { lengthUnit, unitLabel } from '../../../../shared/units/format.ts';
import { drawBars } from '../../figures/bars.ts';
import { CURVE_COLOURS, drawChart } from '../../figures/chart.ts';
import { note, paragraph, subheading, tableBlocks, type Block, type Cell, type Table } from '../../report.ts';
import { limitsOf, timeTitle } from '../charts.ts';
import { titled } from '../result-tables.ts';
import type { RunView } from '../run-view.ts';
import type { StudySection } from './section.ts';

const MOST_CHARTS = 4;
const MOST_RANKINGS = 3;
const MOST_BARS = 15;
const MOST_FAILURES = 5;
const FILLS = { outer: '#d3e7f4', inner: '#9cc8e5' };
const PERCENTILE_COLUMNS = PERCENTILES.map((percentile) => `${percentile}th percentile`);

const flushRight = (text: string): Cell => ({ text, value: NaN });

function bandFigure(
  { constituent, unit, curves }: Band,
  x: number[],
  xTitle: string,
  where: string,
  run: RunView,
): Block {
  const drawing = drawChart({
    xTitle,
    yTitle: `${titled(constituent, unitLabel(unit))} ${where}`,
    curves: [{ name: 'Median', colour: CURVE_COLOURS[0], x, y: curves[2] }],
    bands: [
      { name: '90% of members', fill: FILLS.outer, x, low: curves[0], high: curves[4] },
      { name: '50% of members', fill: FILLS.inner, x, low: curves[1], high: curves[3] },
    ],
    marks: [],
    limits: limitsOf(run, constituent),
  });
  return { type: 'figure', caption: `Percentiles of ${constituent} ${where}.`, drawing };
}

function bandFigures(result: UncertaintyResult, run: RunView): Block[] {
  const { profile, bands, times } = result;
  const featured = run.featured.slice(0, MOST_CHARTS).map((variable) => run.constituents[variable].id);
  if (profile && (run.isSteady || bands.length === 0)) {
    const { unit, size } = lengthUnit(profile.distances.at(-1)!, run.system);
    const x = profile.distances.map((distance) => distance / size);
    const where = `from ${profile.from} to ${profile.to}${run.isSteady ? '' : ', at the end of the run'}`;
    return profile.bands
      .filter(({ constituent }) => featured.includes(constituent))
      .map((band) => bandFigure(band, x, titled('Distance downstream', unit), where, run));
  }
  const x = times.map((time) => time / run.timeUnit.size);
  return featured.flatMap((constituent) => {
    const stations = notableStations(result, constituent).slice(0, Math.floor(MOST_CHARTS / featured.length));
    return bands
      .filter((band) => band.constituent === constituent && stations.includes(band.station))
      .map((band) => bandFigure(band, x, timeTitle(run), `at ${band.station}`, run));
  });
}

function chanceBlocks({ standards }: UncertaintyResult): Block[] {
  return standards.flatMap((standard) => {
    const rule = `${standard.id}: ${describeStandard(standard, standard.unit)}.`;
    if (!standard.water) return [paragraph(`${rule} Not assessed. ${NOT_ASSESSED_REASON}`)];
    const rows = placesOf(standard).map((each): Cell[] => [
      each.place,
      {
        text: percent(each.chance),
        value: each.chance,
        tone: each.broken > 0 ? 'fail' : each.unknown > 0 ? 'doubt' : 'pass',
      },
      flushRight(describeInterval(each)),
      flushRight(describeCount(each)),
    ]);
    return [
      paragraph(rule),
      ...tableBlocks({ name: 'Chances', columns: ['Place', 'Chance broken', '95% interval', 'Members'], rows }),
    ];
  });
}

function rankingFigures(result: UncertaintyResult): Block[] {
  const ofStandards = result.outputs.filter((output) => 'standard' in output);
  const ranked = [...new Set([leadingOutput(result), ...ofStandards])].filter((output): output is OutputSpread =>
    Boolean(output?.ranking.length),
  );
  return ranked.slice(0, MOST_RANKINGS).map((output) => {
    const bars = rankedBars(result, output)
      .slice(0, MOST_BARS)
      .map((bar) => ({ ...bar, value: describeShare(bar.share), remark: bar.effect }));
    return {
      type: 'figure',
      caption: `${outputName(output)}.`,
      drawing: drawBars(bars),
    };
  });
}

function spreadTable(result: UncertaintyResult): Block[] {
  const { columns, rows } = outputTable(result);
  const aligned = rows.map((row) => row.map((text, column) => (column >= 2 && column <= 4 ? flushRight(text) : text)));
  return tableBlocks({ name: 'Spread of the results', columns, rows: aligned });
}

function sheetsOf(result: UncertaintyResult, run: RunView): Table[] {
  const { standards, outputs, bands, times, profile } = result;
  const at = ({ curves }: Band, point: number): number[] => curves.map((curve) => curve[point]);
  const sheets: Table[] = [
    {
      name: 'Uncertainty chances',
      columns: ['Standard', 'Place', 'Chance broken', 'Interval from', 'Interval to', 'Broken', 'Met', 'Unknown'],
      rows: standards.flatMap((standard) =>
        placesOf(standard).map(({ place, chance, interval, broken, met, unknown }) => [
          standard.id,
          place,
          chance,
          ...interval,
          broken,
          met,
          unknown,
        ]),
      ),
    },
    {
      name: 'Uncertainty results',
      columns: ['Result', 'Unit', ...PERCENTILE_COLUMNS, ...result.inputs.map(({ label }) => `Share of ${label}`)],
      rows: outputs.map((output) => [
        outputName(output),
        output.unit,
        ...output.percentiles,
        ...result.inputs.map(
          ({ parameter }) => output.ranking.find((each) => each.parameter === parameter)?.share ?? null,
        ),
      ]),
    },
    {
      name: 'Uncertainty bands',
      columns: ['Station', 'Constituent', 'Unit', 'Time (s)', ...PERCENTILE_COLUMNS],
      rows: bands.flatMap((band) =>
        times.map((time, point) => [band.station, band.constituent, band.unit, time, ...at(band, point)]),
      ),
    },
    {
      name: 'Uncertainty profile',
      columns: ['Constituent', 'Unit', 'Distance (m)', ...PERCENTILE_COLUMNS],
      rows: (profile?.bands ?? []).flatMap((band) =>
        profile!.distances.map((distance, point) => [band.constituent, band.unit, distance, ...at(band, point)]),
      ),
    },
    { name: 'Uncertain inputs', ...inputTable(result, run.system) },
  ];
  return sheets.filter(({ rows }) => rows.length > 0);
}

const part = (title: string, blocks: Block[], ...notes: string[]): Block[] =>
  blocks.length > 0 ? [subheading(title), ...blocks, ...notes.map(note)] : [];

export function uncertaintySection(result: UncertaintyResult, run: RunView): StudySection {
  const answer = answerOf(result).join(' ');
  const failures = result.failures
    .slice(0, MOST_FAILURES)
    .map((failure) => describeFailure(failure, result.inputs, run.system));
  const doubts: Block = { type: 'callout', tone: 'doubt', title: 'Read with care', text: result.warnings.join(' ') };
  const blocks = [
    paragraph(answer),
    ...(result.warnings.length > 0 ? [doubts] : []),
    ...failures.map(note),
    ...part(
      'Uncertain inputs',
      tableBlocks({ name: 'Uncertain inputs', ...inputTable(result, run.system) }),
      describeSample(result),
    ),
    ...part('Chance of breaking each standard', chanceBlocks(result), NOTES.chances),
    ...part('Percentile bands', bandFigures(result, run), ...(run.isSteady ? [] : [NOTES.bands])),
    ...part('What matters', rankingFigures(result), NOTES.ranking),
    ...part('Spread of the results', spreadTable(result)),
  ];
  return { answer, blocks, sheets: sheetsOf(result, run) };
}
