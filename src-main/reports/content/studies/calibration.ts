import { fitCharts, type FitChart } from '../../../../shared/studies/calibration-curves.ts';
import { calibrationAnswer } from '../../../../shared/studies/calibration-wording.ts';
import type { CalibrationResult } from '../../../../shared/studies/calibration.ts';
import { CURVE_COLOURS, drawChart } from '../../figures/chart.ts';
import { COLOURS, note, subheading, type Block } from '../../report.ts';
import type { RunView } from '../run-view.ts';
import { answerSection } from './answer-section.ts';
import type { StudySection } from './section.ts';

const MOST_CHARTS = 8;
const NOT_ADOPTED = 'The rest of this report is of the scenario as it stands, without these fitted values.';

function figures({ name, xTitle, yTitle, residualTitle, end, series }: FitChart): Block[] {
  const curves = series.map(({ id, times, fitted }, index) => ({
    name: id,
    colour: CURVE_COLOURS[index],
    x: times,
    y: fitted,
  }));
  const samples = series.flatMap((each, index) =>
    each.samples.map((sample) => ({ ...sample, colour: CURVE_COLOURS[index] })),
  );
  const marks = samples.map(({ time, value, censored, colour }) => ({
    at: [time, value] as const,
    colour,
    open: censored !== undefined,
  }));
  const residuals = samples.flatMap(({ time, residual, censored, colour }) =>
    censored ? [] : { at: [time, residual] as const, colour, open: false },
  );
  const zero = { name: 'Fitted', colour: COLOURS.muted, x: [0, end], y: [0, 0] };
  return [
    {
      type: 'figure',
      caption: `The fitted model and the observations of ${name}.`,
      drawing: drawChart({ xTitle, yTitle, curves, marks, limits: [] }),
    },
    {
      type: 'figure',
      caption: `Residuals of ${name}, in the same colours. Those of a sound model scatter about 0 without a pattern.`,
      drawing: drawChart({ xTitle, yTitle: residualTitle, curves: [zero], marks: residuals, limits: [] }),
    },
  ];
}

export function calibrationSection(result: CalibrationResult, { system }: RunView): StudySection {
  const charts = fitCharts(result.series, system);
  const section = answerSection(calibrationAnswer(result, system), [
    ...charts.slice(0, MOST_CHARTS).flatMap(figures),
    ...(charts.length > MOST_CHARTS ? [note('The other series are scored below, and not charted.')] : []),
  ]);
  const [first] = section.sheets;
  const blocks = section.blocks.flatMap((block) =>
    block.type === 'table' && block.table.name !== first.name ? [subheading(block.table.name), block] : block,
  );
  return { ...section, blocks, answer: `${section.answer} ${NOT_ADOPTED}` };
}
