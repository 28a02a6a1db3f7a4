import type { Outcome } from '../../../shared/problems.ts';
import type { RunSummary } from '../../../shared/results.ts';
import { SCORING_METHOD } from '../../../shared/series/scores.ts';
import { describeExtent, describeStandard, NOT_ASSESSED_REASON } from '../../../shared/standards/wording.ts';
import { formatTime } from '../../../shared/units/format.ts';
import { VERSION } from '../../workers/installation.ts';
import type { ReportedStudy } from '../report-job.ts';
import { heading, note, paragraph, subheading, tableBlocks, type Block, type Report, type Table } from '../report.ts';
import { accuracySection } from './accuracy.ts';
import { chartSection } from './charts.ts';
import { comparisonSection } from './comparison.ts';
import { findingSection } from './finding.ts';
import { inputs } from './inputs.ts';
import { mapSection } from './maps.ts';
import { methodSection, methodTable } from './method.ts';
import {
  budgetTable,
  complianceSheet,
  complianceTable,
  scoresTable,
  stationsTable,
  warningsTable,
} from './result-tables.ts';
import type { RunView } from './run-view.ts';
import { studySections } from './studies/sections.ts';

const MODELS = {
  river: 'River model',
  basin: 'Basin model',
  radial: 'Radial-flow model',
  linked: 'Linked rivers and basins',
};

const JUDGING =
  'Standards are judged at every step, at each station and in every cell. A rolling mean is dated at the end of its ' +
  'window. A percentile allows some time beyond the limit. The extent is that of the cells that fail at any time.';
const PASSAGES =
  'Peaks and arrivals are followed at every step, and the lowest value at output times. Arrival is at the ' +
  "constituent's arrival threshold, or else at 1% of the rise to the peak. There are no times where nothing rises above its start.";
const BUDGET =
  'Initial + in = out + reacted + final. Each term is summed from its own fluxes, so the gap is a true check.';

const titledTable = (title: string, table: Table, explanation: string): Block[] =>
  table.rows.length > 0 ? [heading(title), ...(explanation ? [note(explanation)] : []), ...tableBlocks(table)] : [];

function complianceSection(run: RunView): Block[] {
  const blocks = run.standards.flatMap((standard): Block[] => {
    const title = subheading(`${standard.id}: ${describeStandard(standard, standard.unit)}`);
    if (standard.water.verdict === 'not assessed') return [title, paragraph(`Not assessed. ${NOT_ASSESSED_REASON}`)];
    return [
      title,
      note(`Affected: ${describeExtent(standard.water, run.system)}.`),
      ...tableBlocks(complianceTable(run, standard)),
    ];
  });
  return blocks.length > 0 ? [heading('Compliance'), note(JUDGING), ...blocks] : [];
}

const utc = (iso: string): string => `${iso.slice(0, 16).replace('T', ' ')} UTC`;

function recordTable({ results, scenario, hash }: RunView): Table {
  const rows = [
    ['Scenario', scenario.name],
    ['Scenario hash (SHA-256)', hash],
    [
      'Results',
      results.outdated
        ? 'Outdated: the scenario was edited after this run'
        : 'Those of the scenario as it stood when this report was made',
    ],
    ['Run', `${utc(results.ranAt)}, by Thalweg ${results.version}`],
    ['Report', `${utc(new Date().toISOString())}, by Thalweg ${VERSION}`],
  ];
  return { name: 'Record', columns: ['Item', 'Value'], rows };
}

function findingSheet(finding: Block[]): Table {
  const rows = finding.flatMap((block) => {
    if (block.type === 'callout') return [[{ text: block.title, tone: block.tone }, block.text]];
    return block.type === 'paragraph' ? [['Summary', block.text]] : [];
  });
  return { name: 'Finding', columns: ['Finding', 'Detail'], rows };
}

function numberFigures(blocks: Block[]): Block[] {
  let count = 0;
  return blocks.map((block) =>
    block.type === 'figure' ? { ...block, caption: `Figure ${++count}. ${block.caption}` } : block,
  );
}

export function buildReport(
  run: RunView,
  others: RunView[],
  refined?: Outcome<RunSummary>,
  studies: ReportedStudy[] = [],
): Report {
  const { scenario, results, layout } = run;
  const extras = [
    ...studySections(studies, run),
    ...(others.length > 0 ? [comparisonSection(run, others)] : []),
    ...(refined ? [accuracySection(run, refined)] : []),
  ];
  const finding = findingSection(
    run,
    extras.flatMap((section) => section.finding),
  );
  const [stations, scores, budget, warnings, record] = [
    stationsTable,
    scoresTable,
    budgetTable,
    warningsTable,
    recordTable,
  ].map((table) => table(run));
  const given = inputs(run);
  const span = run.isSteady
    ? 'steady state'
    : `${formatTime(layout.duration)}${run.clock ? ` from ${run.when(0)} ${run.clock.zone}`.trimEnd() : ''}`;
  const blocks: Block[] = [
    ...finding,
    ...(scenario.description ? [subheading('The scenario'), paragraph(scenario.description)] : []),
    ...mapSection(run),
    ...chartSection(run),
    ...titledTable('Stations', stations, run.isSteady ? '' : PASSAGES),
    ...complianceSection(run),
    ...titledTable(
      'Fit to observations',
      scores,
      `${SCORING_METHOD} NSE is the efficiency of Nash and Sutcliffe (1970), and KGE that of Gupta et al. (2009); 1 is a perfect fit.`,
    ),
    ...extras.flatMap((section) => section.blocks),
    ...given.blocks,
    ...methodSection(run),
    ...titledTable('Mass budget', budget, BUDGET),
    heading('Warnings'),
    ...(warnings.rows.length > 0 ? tableBlocks(warnings) : [paragraph('The run gave no warnings.')]),
    ...titledTable('Record', record, ''),
    { type: 'signatures', roles: ['Prepared by', 'Checked by'] },
  ];
  const sheets = [
    findingSheet(finding),
    complianceSheet(run),
    stations,
    scores,
    ...extras.flatMap((section) => section.sheets),
  ];
  return {
    title: scenario.name,
    subtitle: `${MODELS[scenario.model]}, ${span}`,
    footer: `${results.outdated ? 'OUTDATED RESULTS · ' : ''}Thalweg ${results.version} · scenario ${run.hash.slice(0, 12)}`,
    paper: run.system === 'us' ? 'LETTER' : 'A4',
    blocks: numberFigures(blocks),
    sheets: [...sheets, given.sheet, methodTable(run), budget, warnings, record].filter(({ rows }) => rows.length > 0),
  };
}
