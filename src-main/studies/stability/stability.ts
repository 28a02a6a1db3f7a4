import { holdsDiffusion } from '../../../shared/lab/stability-wording.ts';
import {
  type Mark,
  type Pair,
  type Plan,
  type PlanRequest,
  type Probe,
  type ProbeRequest,
  type Region,
  type RegionRequest,
  type StabilitySubject,
  type StepNumbers,
  type Study,
} from '../../../shared/lab/stability.ts';
import type { Points } from '../../../shared/lab/trial.ts';
import { refuse, Refusal } from '../../../shared/problems.ts';
import { normsOfPowers } from '../../numerics/matrix-norms.ts';
import { holdsAt, measuresAt, type Analysis } from './analysis.ts';
import { gridAnalysis } from './grid-analysis.ts';
import { lineAnalysis } from './line-analysis.ts';
import { scenarioMarks } from './marks.ts';
import { regionOf } from './region.ts';
import { vorticityAnalysis } from './vorticity-analysis.ts';

/** The sizes of axis to choose from. Each divides into 12 round parts. */
const EXTENTS = { courant: [1.2, 2.4], diffusion: [0.15, 0.3, 0.6, 0.9, 1.5, 3] };
/** An axis is doubled up to this many times to take in the scenario. More would leave the region a speck. */
const DOUBLINGS = 3;
const FOLLOWED_STEPS = 300;
const BLOWN_UP = 1e4;

export function analysisOf(study: Study): Analysis {
  const { subject } = study;
  if (subject.kind === 'line') return lineAnalysis(study);
  return subject.kind === 'grid' ? gridAnalysis(subject) : vorticityAnalysis(subject, study);
}

function numbersAt(subject: StabilitySubject, [x, y]: Pair): StepNumbers {
  if (subject.kind !== 'grid') return { courant: [x], diffusion: [y] };
  const { diffusion } = subject;
  return diffusion === undefined
    ? { courant: [x, x], diffusion: [y, y] }
    : { courant: [x, y], diffusion: [diffusion, diffusion] };
}

/** The least extent that leaves a margin round von Neumann's region, and holds the marks if it can. */
function extentOf(subject: StabilitySubject, { growth }: Analysis, marks: Mark[]): Pair {
  const holds = (point: Pair): boolean => holdsAt(growth.get('von-neumann')!, numbersAt(subject, point));
  const fit = (sizes: number[], reaches: (position: number) => boolean): number =>
    sizes.find((size) => !reaches(0.9 * size)) ?? sizes.at(-1)!;
  const x = fit(EXTENTS.courant, (courant) => [0, 0.01].some((other) => holds([courant, other])));
  const y = holdsDiffusion(subject)
    ? x
    : fit(EXTENTS.diffusion, (diffusion) => [0, 0.25, 0.5].some((courant) => holds([courant, diffusion])));
  return [x, y].map((size, axis) => {
    const furthest = Math.max(size, ...marks.map(({ at }) => 1.05 * at[axis]));
    return size * 2 ** Math.min(DOUBLINGS, Math.ceil(Math.log2(furthest / size)));
  }) as Pair;
}

/** A scenario that cannot be marked does not keep the map from being drawn. */
export function planStability({ study, document }: PlanRequest): Plan {
  const analysis = analysisOf(study);
  let scenario: Plan['scenario'];
  try {
    scenario = document && { ok: true, value: scenarioMarks(document, study.subject, analysis) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    scenario = { ok: false, problems: error.problems };
  }
  const extent = extentOf(study.subject, analysis, scenario?.ok ? scenario.value.marks : []);
  return {
    criteria: [...analysis.growth.keys()],
    extent,
    notes: analysis.notes,
    hasRun: analysis.run !== undefined,
    ...(scenario && { scenario }),
  };
}

export function mapStability({ study, criterion, extent }: RegionRequest): Region {
  const growth = analysisOf(study).growth.get(criterion) ?? refuse('criterion', 'It is not offered for this scheme.');
  return { criterion, ...regionOf((point) => holdsAt(growth, numbersAt(study.subject, point)), extent) };
}

/** Against the step, from 1 at step 0. */
function history(sizes: number[]): Points {
  const blown = sizes.findIndex((size) => !(size <= BLOWN_UP));
  const y = [1, ...(blown < 0 ? sizes : sizes.slice(0, blown + 1).filter(Number.isFinite))];
  return { x: [...y.keys()], y };
}

function runOf(start: NonNullable<Analysis['run']>, numbers: StepNumbers, shownStep: number): Probe['run'] {
  const { solver, fields } = start(numbers);
  const first = Math.hypot(...solver.values);
  let shown: NonNullable<Probe['run']>['fields'] = [];
  const sizes = Array.from({ length: Math.max(FOLLOWED_STEPS, shownStep) }, (_, step) => {
    solver.advance(step);
    if (step + 1 === shownStep && solver.values.every(Number.isFinite))
      shown = fields().map(([name, y]) => ({ name, x: Array.from(y, (_, node) => node / (y.length - 1)), y: [...y] }));
    return Math.hypot(...solver.values) / first;
  });
  return { size: history(sizes), fields: shown };
}

export function probeStability({ study, at }: ProbeRequest): Probe {
  const analysis = analysisOf(study);
  const { matrix, run } = analysis;
  const numbers = numbersAt(study.subject, at);
  return {
    measures: measuresAt(analysis, numbers),
    ...(matrix && { powers: history(normsOfPowers(matrix(numbers), Math.max(FOLLOWED_STEPS, study.power))) }),
    ...(run && { run: runOf(run, numbers, study.power) }),
  };
}
