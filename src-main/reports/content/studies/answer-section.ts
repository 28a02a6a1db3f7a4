import type { Answer, AnswerChart } from '../../../../shared/studies/answer.ts';
import { CURVE_COLOURS, drawChart } from '../../figures/chart.ts';
import { note, paragraph, tableBlocks, type Block } from '../../report.ts';
import type { StudySection } from './section.ts';

function chartBlock({ title, curves, ...axes }: AnswerChart): Block {
  const coloured = curves.map((curve, i) => ({ ...curve, colour: CURVE_COLOURS[i % CURVE_COLOURS.length] }));
  const marks = curves.flatMap(({ samples = [] }) =>
    samples.map(({ time, value, censored }) => ({
      at: [time, value] as const,
      colour: CURVE_COLOURS.at(-1)!,
      open: !!censored,
    })),
  );
  return { type: 'figure', caption: `${title}.`, drawing: drawChart({ ...axes, curves: coloured, marks }) };
}

/** `figures` come after the first table. */
export function answerSection(
  { tone, headline, details, warnings, tables, charts, notes }: Answer,
  figures: Block[] = [],
): StudySection {
  const [first, ...others] = tables.map(tableBlocks);
  return {
    answer: [
      headline,
      ...details.slice(0, 1),
      ...(warnings.length > 0 ? ['Mind the warnings in its section.'] : []),
    ].join(' '),
    blocks: [
      { type: 'callout', tone, title: headline, text: details.join(' ') },
      ...warnings.map((warning) => paragraph(`Warning: ${warning}`)),
      ...first,
      ...figures,
      ...others.flat(),
      ...charts.map(chartBlock),
      note(notes.join(' ')),
    ],
    sheets: tables,
  };
}
