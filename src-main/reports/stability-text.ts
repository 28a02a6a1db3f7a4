import {
  axesOf,
  criterionLabel,
  growthText,
  matrixName,
  numbersText,
  spansText,
  subjectLabel,
  verdictText,
} from '../../shared/lab/stability-wording.ts';
import {
  DECIDING,
  isStableBy,
  type Measures,
  type Pair,
  type Probe,
  type Region,
  type ScenarioMarks,
  type Study,
} from '../../shared/lab/stability.ts';
import { listOf, rounded } from '../../shared/wording.ts';
import { insideTest } from '../importers/geo/plane.ts';
import { table } from './summary-text.ts';

/** What `stability --json` prints. */
export interface StabilityReport extends Study {
  extent: Pair;
  notes: string[];
  regions: Region[];
  scenario?: ScenarioMarks;
  point?: Probe & { at: Pair };
}

/** The size of the map in characters. */
const [COLUMNS, ROWS] = [60, 15];
const MARGIN = 7;

function picture(report: StabilityReport): string {
  const { extent, regions, subject } = report;
  const deciding = regions.filter(({ criterion }) => DECIDING.includes(criterion));
  const insides = deciding.map(({ outlines }) => insideTest(outlines));
  const cells = Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: COLUMNS }, (_, column): string => {
      const centre: Pair = [(extent[0] * (column + 0.5)) / COLUMNS, (extent[1] * (row + 0.5)) / ROWS];
      return insides.every((isInside) => isInside(centre)) ? '#' : '.';
    }),
  );
  const marks = (report.scenario?.marks ?? []).filter(({ at }) => at[0] < extent[0] && at[1] < extent[1]);
  for (const { at, stable } of marks.toReversed())
    cells[Math.floor((ROWS * at[1]) / extent[1])][Math.floor((COLUMNS * at[0]) / extent[0])] = stable ? 'o' : 'X';
  const [x, y] = axesOf(subject);
  const tick = (row: number): string => (row === 0 ? '0' : row === ROWS - 1 ? rounded(extent[1]) : '');
  const rule = listOf(
    deciding.map(({ criterion }) => criterionLabel(criterion, report)),
    'and',
  );
  return [
    y.title,
    ...cells.map((line, row) => `${tick(row).padStart(MARGIN - 2)} |${line.join('')}`).reverse(),
    `${'0'.padStart(MARGIN + 1)}${rounded(extent[0]).padStart(COLUMNS - 1)}`,
    `${' '.repeat(MARGIN)}${x.title}`,
    `# stable by: ${rule}${marks.length > 0 ? '. The scenario: o stable, X unstable' : ''}`,
  ].join('\n');
}

const headings = (report: StabilityReport): string[] =>
  report.regions.map(({ criterion }) => criterionLabel(criterion, report));

const growths = ({ regions }: StabilityReport, measures: Measures | null): string[] =>
  regions.map(({ criterion }) => (measures ? growthText(measures[criterion]) : ''));

function limits(report: StabilityReport): string {
  const { regions, extent, subject } = report;
  const [x, y] = axesOf(subject);
  const rows = regions[0].limits.map((column, index) => [
    rounded(column.x),
    ...regions.map((region) => spansText(region.limits[index].stable, extent[1])),
  ]);
  return `Stable ${y.symbol}, where + is the top of the map:\n${table([[x.symbol, ...headings(report)], ...rows])}`;
}

function marks(report: StabilityReport, scenario: ScenarioMarks): string {
  const rows = scenario.marks.map(({ place, courant, diffusion, stable, measures }) => [
    ...[place, numbersText(courant), numbersText(diffusion), verdictText(stable)],
    ...growths(report, measures),
  ]);
  return [table([['Place', 'ν', 'μ', 'As published', ...headings(report)], ...rows]), ...scenario.notes].join('\n');
}

function point(report: StabilityReport, { at, measures, powers, run }: Probe & { at: Pair }): string {
  const [x, y] = axesOf(report.subject);
  const values = growths(report, measures);
  const rows = headings(report).map((heading, index) => [heading, values[index]]);
  if (powers)
    rows.push([
      `Largest norm of ${matrixName(report.subject)}ⁿ to n = ${powers.x.at(-1)}`,
      growthText(Math.max(...powers.y.slice(1))),
    ]);
  if (run) rows.push([`Size of a run at step ${run.size.x.at(-1)}, from 1`, growthText(run.size.y.at(-1))]);
  return `At ${x.symbol} = ${at[0]} and ${y.symbol} = ${at[1]}: ${verdictText(isStableBy(measures))}\n${table(rows)}`;
}

export function stabilityText(report: StabilityReport): string {
  const { subject, intervals, regions, notes, scenario } = report;
  const title = `${subjectLabel(subject)}${regions.length > 1 ? `, on ${intervals} intervals` : ''}`;
  return [
    [title, ...notes].join('\n'),
    picture(report),
    limits(report),
    ...(scenario ? [marks(report, scenario)] : []),
    ...(report.point ? [point(report, report.point)] : []),
  ].join('\n\n');
}
