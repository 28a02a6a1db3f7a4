import { STEADY_CASES, type SteadyCaseId } from '../../../shared/lab/grid-cases.ts';
import type { GridTrial } from '../../../shared/lab/grid-trial.ts';
import { refuse } from '../../../shared/problems.ts';
import { isSteadyScheme } from '../../../shared/schemes/steady.ts';
import { obliqueStep } from '../../schemes/steady/oblique-step.ts';
import { atCentres, solveAsPublished, solveOnBox } from '../../schemes/steady/on-box.ts';
import { steadyScheme } from '../../schemes/steady/steady-schemes.ts';
import { measureErrors } from './error-norms.ts';

export function runSteadyTrial(id: string, subject: SteadyCaseId): GridTrial {
  if (id !== 'default' && !isSteadyScheme(id)) refuse('', 'It steps through time, and has no steady form.');
  const box = obliqueStep(STEADY_CASES[subject].degrees);
  const scheme = steadyScheme(id);
  const started = performance.now();
  const { values, isSettled } =
    id === 'default' ? { values: solveOnBox(box, scheme), isSettled: true } : solveAsPublished(box, scheme);
  const seconds = (performance.now() - started) / 1000;
  const exact = atCentres(box, box.exact);
  return {
    axes: [box.columns, box.rows].map((length) => Array.from({ length }, (_, cell) => cell + 0.5)),
    computed: Float32Array.from(values),
    exact: Float32Array.from(exact),
    errors: measureErrors(values, exact),
    seconds,
    courant: 0,
    warnings: isSettled
      ? []
      : ['Its limiter keeps switching, so it does not quite settle. This is where the marching stopped.'],
  };
}
