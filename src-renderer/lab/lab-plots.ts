import { LINE_CASES } from '../../shared/lab/line-cases.ts';
import type { Points, Subject, Trial } from '../../shared/lab/trial.ts';
import { objectsIn } from '../../shared/scenario/names.ts';
import { pointsOf, type Curve, type Plot } from '../results/plot.ts';

export const VIEWS = [
  { id: 'solution', label: 'Solution' },
  { id: 'refinement', label: 'Refinement' },
  { id: 'amplitude', label: 'Amplitude portrait' },
  { id: 'phase', label: 'Phase portrait' },
] as const;

export type View = (typeof VIEWS)[number]['id'];

export interface Shown {
  label: string;
  colour: number;
  trial: Trial;
}

const HOUR = 3600;

function curves(shown: Shown[], pick: (trial: Trial) => Points, xSize = 1): Curve[] {
  return shown.map(({ label, colour, trial }) => ({
    name: label,
    colour,
    points: pointsOf(pick(trial).x, xSize, pick(trial).y),
  }));
}

function solutionPlot(subject: Subject, shown: Shown[]): Plot {
  const { reference } = shown[0].trial;
  const isCase = subject.kind === 'case';
  const end = reference.x.at(-1)!;
  const [xTitle, xSize] = isCase ? (end > 2000 ? ['Distance (km)', 1000] : ['Distance (m)', 1]) : ['Time (h)', HOUR];
  const unit = isCase
    ? undefined
    : objectsIn(subject.document.constituents).find(({ id }) => id === subject.constituent)?.unit;
  const caseTitle = isCase && LINE_CASES[subject.id].equation === 'burgers' ? 'Velocity (m/s)' : 'Concentration';
  const exact: Curve = {
    name: isCase ? 'Exact' : 'Default, on cells a quarter the size',
    style: 'envelope',
    points: pointsOf(reference.x, xSize, reference.y),
  };
  return {
    title: isCase ? LINE_CASES[subject.id].title : `${subject.constituent} at ${subject.station}`,
    x: { title: xTitle, min: 0, max: end / xSize },
    y: { title: isCase ? caseTitle : `${subject.constituent} (${String(unit)})` },
    curves: [...curves(shown, ({ computed }) => computed, xSize), exact],
  };
}

function refinementPlot(shown: Shown[]): Plot {
  const halvings = ({ refinement: { x, y } }: Trial): Points => ({
    x: x.map((size) => Math.abs(Math.log2(size))),
    y: y.map((error) => Math.log10(Math.max(error, Number.EPSILON))),
  });
  const lines = curves(shown, halvings);
  const max = Math.max(1, ...lines.flatMap(({ points }) => points.map(({ x }) => x)));
  return {
    title: 'Error under refinement',
    x: { title: 'Halvings of the cell size', min: 0, max },
    y: { title: 'log₁₀ of the relative L1 error' },
    curves: lines,
  };
}

function portraitPlot(view: 'amplitude' | 'phase', shown: Shown[]): Plot {
  const x = { title: 'Wavelength (cells)', min: 2, max: 20 };
  const exact: Curve = { name: 'Exact', style: 'envelope', points: [x.min, x.max].map((at) => ({ x: at, y: 1 })) };
  return {
    title: view === 'amplitude' ? 'Amplitude portrait' : 'Phase portrait',
    x,
    y: { title: view === 'amplitude' ? 'Amplitude kept in one step' : 'Computed speed ÷ true speed' },
    curves: [...curves(shown, (trial) => trial[view]), exact],
  };
}

/** `shown` must not be empty. */
export function labPlot(view: View, subject: Subject, shown: Shown[]): Plot {
  if (view === 'solution') return solutionPlot(subject, shown);
  return view === 'refinement' ? refinementPlot(shown) : portraitPlot(view, shown);
}
