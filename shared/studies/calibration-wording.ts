import type { Variable } from '../results.ts';
import { DIMENSIONS, type Dimension } from '../units/dimensions.ts';
import { formatNumber, unitLabel, type UnitSystem } from '../units/format.ts';
import { WATER_DIMENSIONS, type WaterProperty } from '../scenario/observation-schema.ts';
import { counted, listOf } from '../wording.ts';
import { headed, numberCell, type Answer, type AnswerCell, type AnswerTable } from './answer.ts';
import type { CalibrationResult, FitStatus, FittedParameter, FittedSeries, Weighting } from './calibration.ts';
import { uncapitalised } from './find-inputs.ts';
import { formatParameter, shownUnit, shownValue } from './parameters.ts';

/** A calibration in words and tables, the same in the terminal, the app and a report. */

const STATUS_LABELS: Record<FitStatus, string> = {
  identified: 'Identified',
  weak: 'Poorly identified',
  'at-bound': 'On a bound',
  confounded: 'Not identifiable',
  'no-effect': 'No effect',
};

export const WEIGHTING_LABELS: Record<Weighting, { label: string; help: string }> = {
  constituent: {
    label: 'By constituent',
    help: 'Each constituent is weighted by its own scatter, the same at every station.',
  },
  series: {
    label: 'By series',
    help: 'Each series is weighted by its own scatter, so a faint curve counts as much as a strong one.',
  },
  relative: { label: 'Relative', help: 'Errors count in proportion to the value, as suits tails and bacteria.' },
};

const MOST_NAMED = 3;
/** A Nash-Sutcliffe efficiency below this is unsatisfactory (Moriasi et al. 2007). */
const POOR_EFFICIENCY = 0.5;

export const poorlyFitted = (series: FittedSeries[]): FittedSeries[] =>
  series.filter(({ scores }) => scores.count >= 5 && (scores.nashSutcliffe ?? 1) < POOR_EFFICIENCY);

/** A constituent is shown in its own unit. */
export const measureOf = ({ id, kind, unit }: Variable): { dimension: Dimension } => ({
  dimension:
    kind === 'water'
      ? WATER_DIMENSIONS[id as WaterProperty]
      : { noun: 'a concentration', base: unit, si: unit, us: unit },
});

const efficiency = (score: number): string =>
  score < -100 ? formatNumber(score, 3) : score.toFixed(score > 0.9994 ? 4 : 3);

function describeScores({ series }: CalibrationResult): string {
  const count = series.reduce((total, { scores }) => total + scores.count + scores.censored.count, 0);
  const scores = series.flatMap(({ scores }) => scores.nashSutcliffe ?? []);
  const range = scores.length > 0 ? [...new Set([Math.min(...scores), Math.max(...scores)].map(efficiency))] : [];
  const samples = `${counted(count)} samples${series.length > 1 ? ` in ${series.length} series` : ''}`;
  return range.length > 0
    ? `The fit to ${samples} has a Nash–Sutcliffe efficiency of ${range.join(' to ')}.`
    : `The fit is to ${samples}.`;
}

function describeValues({ parameters }: CalibrationResult, system: UnitSystem): string[] {
  const sure = Object.values(parameters).filter(({ status }) => status === 'identified');
  const values = sure.map((each) => `${uncapitalised(each.label)} ${formatParameter(each, each.value, system, 3)}`);
  return sure.length < Object.keys(parameters).length || sure.length > MOST_NAMED
    ? []
    : [`It gives ${listOf(values, 'and')}.`];
}

function headlineOf({ parameters, series }: CalibrationResult): string {
  const poor = poorlyFitted(series).length;
  if (poor > 0)
    return `Even at its best, the model fits ${poor === series.length ? 'the observations' : `${poor} of the ${series.length} series`} poorly.`;
  const all = Object.values(parameters);
  const sure = all.filter(({ status }) => status === 'identified').length;
  if (all.length === 1)
    return `The observations ${sure ? 'identify' : 'do not identify'} ${uncapitalised(all[0].label)}.`;
  if (sure === all.length) return `The observations identify ${sure === 2 ? 'both' : `all ${sure}`} parameters.`;
  return `The observations identify ${sure === 0 ? 'none' : `only ${sure}`} of the ${all.length} parameters.`;
}

function parameterRow(parameter: FittedParameter, system: UnitSystem): AnswerCell[] {
  const { label, guess, value, standardError, interval, status } = parameter;
  const shown = (base: number): number => shownValue(parameter, base, system);
  // As a difference, since a temperature's unit has an offset.
  const error = standardError === null ? null : shown(standardError) - shown(0);
  // Enough digits to tell the ends apart.
  const digits = Math.min(7, Math.max(3, Math.ceil(Math.log10(Math.abs(shown(value)) / (error || Infinity))) + 1));
  return [
    label,
    unitLabel(shownUnit(parameter, system)),
    numberCell(shown(guess)),
    numberCell(shown(value), Math.max(4, digits)),
    numberCell(error, 2),
    ...[0, 1].map((end) => numberCell(interval && shown(interval[end]), digits)),
    { text: STATUS_LABELS[status], tone: status === 'identified' ? 'pass' : 'doubt' },
  ];
}

const parameterTable = ({ parameters }: CalibrationResult, system: UnitSystem): AnswerTable => ({
  name: 'Fitted parameters',
  columns: ['Parameter', 'Unit', 'Guess', 'Fitted', 'Std. error', '95% low', '95% high', 'Status'],
  rows: Object.values(parameters).map((parameter) => parameterRow(parameter, system)),
});

function scoreTable({ series }: CalibrationResult, system: UnitSystem): AnswerTable {
  const score = (value: number | null): AnswerCell => (value === null ? null : { text: efficiency(value), value });
  const hasCensored = series.some(({ scores }) => scores.censored.count > 0);
  const rows = series.map(({ id, variable, scores, scoresAtGuess }): AnswerCell[] => {
    const measure = measureOf(variable);
    const error = (value: number | null): AnswerCell => numberCell(value && shownValue(measure, value, system), 3);
    const { count, agreeing } = scores.censored;
    return [
      ...[id, unitLabel(shownUnit(measure, system)), numberCell(scores.count)],
      ...(hasCensored ? [count > 0 ? { text: `${agreeing} of ${count}`, value: agreeing } : null] : []),
      ...[
        error(scoresAtGuess.rmse),
        error(scores.rmse),
        error(scores.bias),
        score(scores.nashSutcliffe),
        score(scores.klingGupta),
      ],
    ];
  });
  const columns = [
    'Series',
    'Unit',
    'Measured',
    ...(hasCensored ? ['Censored, agreeing'] : []),
    'RMSE of guess',
    'RMSE',
    'Bias',
    'NSE',
    'KGE',
  ];
  return { name: 'Scores of the fit', columns, rows };
}

export const HIGH_CORRELATION = 0.95;
/** A page has room for no more columns. */
const MOST_IN_MATRIX = 8;
const MOST_PAIRS = 12;

const correlationCell = (value: number | null): AnswerCell =>
  value === null
    ? null
    : {
        text: (Math.abs(value) < 0.005 ? 0 : value).toFixed(2),
        value,
        ...(Math.abs(value) >= HIGH_CORRELATION && { tone: 'doubt' }),
      };

/** Blank to the eye, and a number to a spreadsheet. */
const mirrored = (value: number | null): AnswerCell => (value === null ? null : { text: '', value });

/** The lower triangle; or, of many parameters, the strongest pairs. */
function correlationTable({ parameters, correlations }: CalibrationResult): AnswerTable {
  const labels = Object.values(parameters).map(({ label }) => label);
  const pairs = correlations.flatMap((row, a) =>
    row.slice(0, a).flatMap((value, b) => (value === null ? [] : { a, b, value })),
  );
  if (labels.length > MOST_IN_MATRIX || pairs.length <= 1) {
    const strongest = pairs.sort((p, q) => Math.abs(q.value) - Math.abs(p.value)).slice(0, MOST_PAIRS);
    const rows = strongest.map(({ a, b, value }) => [labels[b], labels[a], correlationCell(value)]);
    return {
      name: pairs.length > MOST_PAIRS ? 'Strongest correlations' : 'Correlations',
      columns: ['Parameter', 'With', 'Correlation'],
      rows,
    };
  }
  const rows = correlations.map((row, a) => [
    `${a + 1}. ${labels[a]}`,
    ...row.map((value, b) =>
      b > a ? mirrored(value) : b === a && value !== null ? numberCell(1) : correlationCell(value),
    ),
  ]);
  return { name: 'Correlations', columns: ['Correlation of', ...labels.map((_, index) => String(index + 1))], rows };
}

function momentTable({ moments }: CalibrationResult, system: UnitSystem): AnswerTable {
  const measures = [DIMENSIONS.length, DIMENSIONS.velocity, DIMENSIONS.diffusivity].map((dimension) => ({ dimension }));
  const titles = ['Distance', 'Velocity', 'Dispersion'].map((title, index) =>
    headed(title, shownUnit(measures[index], system)),
  );
  const rows = moments.map(({ constituent, from, to, distance, velocity, dispersion }) => [
    ...[constituent, from, to],
    ...[distance, velocity, dispersion].map((value, index) =>
      numberCell(value && shownValue(measures[index], value, system), 3),
    ),
  ]);
  return { name: 'Method of moments', columns: ['Moments of', 'From', 'To', ...titles], rows };
}

const MOMENTS_NOTE =
  'The method of moments is a first guess from the timing and spread of each curve, and its dispersion includes the spreading by storage zones.';

function describeMethod({ starts, runs, weighting, series }: CalibrationResult): string {
  const agreeing = starts.filter(({ ending, behind }) => ending === 'joined' || behind < 1).length;
  return [
    `Maximum likelihood by Levenberg–Marquardt, in ${counted(runs)} runs`,
    starts.length > 1
      ? ` from ${starts.length} starts, of which ${agreeing} led to a fit this good. `
      : ' from one start. ',
    WEIGHTING_LABELS[weighting].help,
    series.some(({ scores }) => scores.censored.count > 0)
      ? ' A censored sample counts by the chance of lying beyond its limit.'
      : '',
    ' Standard errors and intervals assume that the model is right and the errors are independent. The intervals also allow for the error of the grid.',
  ].join('');
}

/** Its charts are in calibration-curves.ts. */
export function calibrationAnswer(result: CalibrationResult, system: UnitSystem): Answer {
  const tables = [
    parameterTable(result, system),
    scoreTable(result, system),
    correlationTable(result),
    momentTable(result, system),
  ];
  return {
    tone: result.warnings.length > 0 ? 'doubt' : 'plain',
    headline: headlineOf(result),
    details: [describeScores(result), ...describeValues(result, system)],
    warnings: result.warnings,
    tables: tables.filter(({ rows }) => rows.length > 0),
    charts: [],
    notes: [describeMethod(result), ...(result.moments.length > 0 ? [MOMENTS_NOTE] : [])],
  };
}
