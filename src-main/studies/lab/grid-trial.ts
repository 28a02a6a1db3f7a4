import { axesOf, cellWidths, GRID_CASES, misfit, type GridCase } from '../../../shared/lab/grid-cases.ts';
import { MOST_GRID_STEPS, type GridTrial, type GridTrialRequest } from '../../../shared/lab/grid-trial.ts';
import { refuse } from '../../../shared/problems.ts';
import { gridSchemeById } from '../../../shared/schemes/grid-catalogue.ts';
import type { GridSchemeDescriptor } from '../../../shared/schemes/grid-descriptor.ts';
import { isSteadyScheme } from '../../../shared/schemes/steady.ts';
import { quote, rounded } from '../../../shared/wording.ts';
import type { GridProblem, GridScheme } from '../../schemes/grid-scheme.ts';
import { gridScheme } from '../../schemes/grid-schemes.ts';
import { defaultOnGrid } from './default-on-grid.ts';
import { measureErrors, refuseDivergence } from './error-norms.ts';
import { GRID_SOLUTIONS } from './grid-solutions.ts';
import { runSteadyTrial } from './steady-trial.ts';

const velocityOf = ({ velocity }: GridCase): GridProblem['velocity'] =>
  velocity.map(
    ([a, b, c, d]) =>
      (x, y, z) =>
        a + b * x + c * y + d * z,
  );

function atNodes([xs, ys, zs = [0]]: number[][], valueAt: (x: number, y: number, z: number) => number): number[] {
  return zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => valueAt(x, y, z))));
}

/** The Courant numbers at each corner, which is where a linear velocity is greatest. */
function cornerCourants(problem: GridCase, axes: number[][], steps: number): number[][] {
  const ends = axes.map((axis) => [axis[0], axis[axis.length - 1]]);
  const components = velocityOf(problem).map((velocity) => atNodes(ends, velocity));
  const scale = problem.duration / steps / problem.spacing;
  return components[0].map((_, corner) => components.map((component) => component[corner] * scale));
}

/** Says why the step is unstable, if it is. Papers run some such cases, in which the growth is too slow to show. */
function instability(
  scheme: GridScheme,
  { stability }: GridSchemeDescriptor,
  problem: GridCase,
  axes: number[][],
  steps: number,
): string[] {
  const isStable = (count: number): boolean => {
    const diffusion = axes.map(() => (problem.dispersion * problem.duration) / count / problem.spacing ** 2);
    return cornerCourants(problem, axes, count).every((courant) => scheme.isStable(courant, diffusion));
  };
  if (isStable(steps)) return [];
  let enough = steps;
  while (enough <= MOST_GRID_STEPS && !isStable(enough)) enough = Math.ceil(1.1 * enough);
  const remedy =
    enough <= MOST_GRID_STEPS ? `${enough} steps would be stable.` : 'No step is stable with so little dispersion.';
  return [`Unstable at steps of ${rounded(problem.duration / steps, 3)} s (${stability}). ${remedy}`];
}

export function runGridTrial({ scheme: id, subject }: GridTrialRequest): GridTrial {
  const descriptor = gridSchemeById(id) ?? refuse('', `There is no scheme ${quote(id)}.`);
  if (!('steps' in subject)) return runSteadyTrial(id, subject.id);
  if (isSteadyScheme(id)) refuse('', 'It solves only for a steady state.');
  const problem: GridCase = GRID_CASES[subject.id];
  const { origin, spacing, widening, nodes, dispersion, reaction, negligible, duration } = problem;
  const reason = misfit(descriptor, problem);
  if (reason) refuse('', reason);
  const axes = axesOf(problem);
  const solution = GRID_SOLUTIONS[subject.id];
  const initial = (x: number, y: number, z: number): number => solution(x, y, z, 0);
  const step = duration / subject.steps;
  const scheme = gridScheme(id);
  const warnings = scheme ? instability(scheme, descriptor, problem, axes, subject.steps) : [];
  const solver = scheme
    ? scheme.onGrid({
        ...{ origin, nodes, step, initial, reaction, negligible, edges: solution, velocity: velocityOf(problem) },
        coordinates: widening ? axes : undefined,
        spacing: nodes.map(() => spacing),
        dispersion: nodes.map(() => dispersion),
      })
    : defaultOnGrid(problem, step, atNodes(axes, initial));
  const started = performance.now();
  for (let index = 0; index < subject.steps; index++) solver.advance(index * step);
  const seconds = (performance.now() - started) / 1000;
  const { values } = solver;
  refuseDivergence(values, warnings[0] ?? 'Try more steps.');
  const exact = atNodes(axes, (x, y, z) => solution(x, y, z, duration));
  const sizes = atNodes(axes.map(cellWidths), (x, y, z) => x * y * (z || 1));
  return {
    ...{ axes, seconds, warnings, computed: Float32Array.from(values), exact: Float32Array.from(exact) },
    errors: measureErrors(values, exact, sizes),
    courant: Math.max(...cornerCourants(problem, axes, subject.steps).flat().map(Math.abs)),
  };
}
