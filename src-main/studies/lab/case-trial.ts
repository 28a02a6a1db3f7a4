import { LINE_CASES, type LineCase, type LineCaseId } from '../../../shared/lab/line-cases.ts';
import type { Points, Trial } from '../../../shared/lab/trial.ts';
import { refuse } from '../../../shared/problems.ts';
import type { SchemeDescriptor } from '../../../shared/schemes/descriptor.ts';
import { rounded } from '../../../shared/wording.ts';
import type { LineScheme } from '../../schemes/line-scheme.ts';
import { measureErrors, observedOrder, refuseDivergence } from './error-norms.ts';
import { EXACT_SOLUTIONS } from './exact-solutions.ts';
import { portraits } from './portraits.ts';

const REFINEMENTS = [1, 2, 4];
const TIMED_RUNS = 3;
const REFERENCE_POINTS = 2000;

/** The case's grid cut `finer` times, with the longest step up to `wanted` that ends on its duration. */
function discretise({ length, intervals, speed, dispersion, duration }: LineCase, finer: number, wanted: number) {
  const spacing = length / (intervals * finer);
  const steps = finer * Math.ceil((duration * speed * intervals) / (wanted * length) - 1e-9);
  const step = duration / steps;
  return { spacing, steps, step, courant: (speed * step) / spacing, diffusion: (dispersion * step) / spacing ** 2 };
}

function solve(scheme: LineScheme, id: LineCaseId, finer: number, wanted: number): Points {
  const problem: LineCase = LINE_CASES[id];
  const { equation, length, intervals, speed, dispersion, periodic } = problem;
  const { spacing, steps, step } = discretise(problem, finer, wanted);
  const exact = EXACT_SOLUTIONS[id];
  const solver = scheme.onLine({
    ...{ equation, origin: 0, spacing, intervals: intervals * finer, step, speed, dispersion },
    initial: (x) => exact(x, 0),
    ends: periodic ? 'periodic' : { left: (time) => exact(0, time), right: (time) => exact(length, time) },
  });
  for (let index = 0; index < steps; index++) solver.advance(index * step);
  return { x: Array.from(solver.values, (_, node) => node * spacing), y: [...solver.values] };
}

function refuseUnstable(
  scheme: LineScheme,
  { stability }: SchemeDescriptor,
  courant: number,
  diffusion: number,
): never {
  let fraction = 1;
  while (fraction > 0.01 && !scheme.isStable(fraction * courant, fraction * diffusion)) fraction *= 0.9;
  const remedy =
    fraction > 0.01
      ? `A Courant number of ${rounded(0.95 * fraction * courant, 2)} would work.`
      : 'It needs more dispersion than this case has.';
  refuse('', `Unstable at ν = ${rounded(courant, 3)} and μ = ${rounded(diffusion, 2)} (${stability}). ${remedy}`);
}

export function caseTrial(scheme: LineScheme, descriptor: SchemeDescriptor, id: LineCaseId, wanted: number): Trial {
  const problem: LineCase = LINE_CASES[id];
  if (problem.equation === 'burgers' && !descriptor.burgers) refuse('', "It does not solve Burgers' equation.");
  const { courant, diffusion } = discretise(problem, 1, wanted);
  if (!scheme.isStable(courant, diffusion)) refuseUnstable(scheme, descriptor, courant, diffusion);
  const exact = (x: number): number => EXACT_SOLUTIONS[id](x, problem.duration);
  const grids = REFINEMENTS.filter((finer) => scheme.isStable(courant, diffusion * finer));
  const solutions = grids.map((finer) => solve(scheme, id, finer, wanted));
  const [computed] = solutions;
  // The best of several, so that the figure is the scheme's and not the compiler's.
  const timings = Array.from({ length: TIMED_RUNS }, () => {
    const started = performance.now();
    solve(scheme, id, 1, wanted);
    return (performance.now() - started) / 1000;
  });
  const seconds = Math.min(...timings);
  refuseDivergence(computed.y, 'Try a smaller Courant number.');

  const refinement = {
    x: grids.map((finer) => 1 / finer),
    y: solutions.map(({ x, y }) => measureErrors(y, x.map(exact)).l1),
  };
  const x = Array.from({ length: REFERENCE_POINTS + 1 }, (_, point) => (point * problem.length) / REFERENCE_POINTS);
  const warnings =
    grids.length < REFINEMENTS.length ? ['The finer grids pass its limit on dispersion, and were left out.'] : [];
  return {
    ...{ computed, seconds, courant, refinement, warnings, ...portraits(scheme, courant) },
    reference: { x, y: x.map(exact) },
    errors: measureErrors(computed.y, computed.x.map(exact)),
    order: observedOrder(refinement),
  };
}
