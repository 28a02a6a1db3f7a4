import type { FitChart } from '../../../shared/studies/calibration-curves.ts';
import { pointsOf, type Curve, type Plot } from '../../results/plot.ts';

const SAMPLE_NAMES = { observed: 'observed', below: 'below a limit', above: 'above a limit' } as const;
const SAMPLE_STYLES = ['observed', 'below', 'above'] as const;

export function fitPlot({ name, xTitle, yTitle, end, series }: FitChart, showsGuess: boolean): Plot {
  const curves = series.flatMap(({ id, times, fitted, atGuess, samples }, colour): Curve[] => [
    { name: `${id}, fitted`, colour, dash: 0, points: pointsOf(times, 1, fitted) },
    ...(showsGuess ? [{ name: `${id}, guess`, colour, dash: 2, points: pointsOf(times, 1, atGuess) }] : []),
    ...SAMPLE_STYLES.map((style) => ({
      name: `${id}, ${SAMPLE_NAMES[style]}`,
      colour,
      style,
      points: samples
        .filter(({ censored = 'observed' }) => censored === style)
        .map(({ time, value }) => ({ x: time, y: value })),
    })).filter(({ points }) => points.length > 0),
  ]);
  return { title: `Fit of ${name}`, x: { title: xTitle, min: 0, max: end }, y: { title: yTitle }, curves };
}

export function residualPlot({ name, xTitle, residualTitle, end, series }: FitChart): Plot {
  const curves = series.map(({ id, samples }, colour): Curve => ({
    name: id,
    colour,
    style: 'observed',
    points: samples.filter(({ censored }) => !censored).map(({ time, residual }) => ({ x: time, y: residual })),
  }));
  const reach = curves.flatMap(({ points }) => points).reduce((most, { y }) => Math.max(most, Math.abs(y)), 0);
  const zero: Curve = { name: 'No error', style: 'envelope', points: [0, end].map((x) => ({ x, y: 0 })) };
  return {
    title: `Residuals of ${name}`,
    x: { title: xTitle, min: 0, max: end },
    y: { title: residualTitle, suggestedMin: -reach, suggestedMax: reach },
    curves: [...curves, zero],
  };
}
