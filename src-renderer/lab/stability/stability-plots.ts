import { axesOf, criterionLabel, matrixName, subjectLabel } from '../../../shared/lab/stability-wording.ts';
import type { Pair, Probe, Region, Study } from '../../../shared/lab/stability.ts';
import type { Points } from '../../../shared/lab/trial.ts';
import { pointsOf, type Curve, type Plot } from '../../results/plot.ts';

const curveOf = (name: string, { x, y }: Points): Curve => ({ name, points: pointsOf(x, 1, y) });

/** The axes of a map, with each outline as a curve. */
export function mapPlot(study: Study, extent: Pair, regions: Region[]): Plot {
  const [x, y] = axesOf(study.subject);
  return {
    title: `Stability of ${subjectLabel(study.subject)}`,
    x: { title: x.title, min: 0, max: extent[0] },
    y: { title: y.title, suggestedMin: 0, max: extent[1] },
    curves: regions.flatMap(({ criterion, outlines }) =>
      outlines.map((ring, index) => ({
        name: `${criterionLabel(criterion, study)}${index > 0 ? ` (${index + 1})` : ''}`,
        points: ring.map(([along, up]) => ({ x: along, y: up })),
      })),
    ),
  };
}

export function growthPlot({ subject }: Study, { powers, run }: Probe): Plot | undefined {
  const curves = [
    ...(run ? [{ ...curveOf('A run from smooth data', run.size), colour: 6 }] : []),
    ...(powers ? [{ ...curveOf(`Worst case, ‖${matrixName(subject)}ⁿ‖`, powers), colour: 3 }] : []),
  ];
  if (curves.length === 0) return undefined;
  const max = Math.max(...curves.map(({ points }) => points.length - 1));
  return {
    title: 'Growth',
    x: { title: 'Step, n', min: 0, max },
    y: { title: 'Size, from 1', suggestedMin: 0 },
    curves,
  };
}

export function runPlot({ power }: Study, { run }: Probe): Plot | undefined {
  if (!run?.fields.length) return undefined;
  return {
    title: 'Run',
    x: { title: 'Distance along the line', min: 0, max: 1 },
    y: { title: `After ${power} steps` },
    curves: run.fields.map((field, index) => ({ ...curveOf(field.name, field), colour: 6 - index })),
  };
}
