import type { EulerianScheme } from '../eulerian-scheme.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { PaddedLine } from '../padded-line.ts';
import { CENTRAL } from './face-rule.ts';
import { AdamsStepper, type Corrections, type Rates } from './steppers.ts';

const PAD = 2;

/** Man and Tsai (2008), eqs. 8-11: fourth order for the flux, one-sided beside the ends, second order for dispersion. */
function fourthOrderRates(problem: LineProblem): Rates {
  const { equation, speed, dispersion, spacing } = problem;
  const nodes = new PaddedLine(problem, PAD);
  const { line, values, isPeriodic } = nodes;
  const f = new Float64Array(line.length);
  const oneSided = (i: number, inward: number): number =>
    inward * (-3 * f[i - inward] - 10 * f[i] + 18 * f[i + inward] - 6 * f[i + 2 * inward] + f[i + 3 * inward]);
  const last = values.length - 1;
  return (state, time, rates) => {
    values.set(state);
    nodes.holdEnds(time);
    nodes.fillGhosts();
    for (let i = 0; i < f.length; i++) f[i] = (equation === 'burgers' ? 0.5 * line[i] : speed) * line[i];
    for (let j = 0, i = PAD; j <= last; j++, i++) {
      const inward = isPeriodic || last < 4 ? 0 : j === 1 ? 1 : j === last - 1 ? -1 : 0;
      const difference = inward === 0 ? f[i - 2] - 8 * f[i - 1] + 8 * f[i + 1] - f[i + 2] : oneSided(i, inward);
      rates[j] = ((dispersion * (line[i - 1] - 2 * line[i] + line[i + 1])) / spacing - difference / 12) / spacing;
    }
    if (!isPeriodic) rates[0] = rates[last] = 0;
  };
}

export function adamsOnLine(problem: LineProblem, corrections?: Corrections): LineSolver {
  const nodes = new PaddedLine(problem, 0);
  const { values } = nodes;
  const stepper = new AdamsStepper(fourthOrderRates(problem), values.length, corrections);
  return {
    values,
    advance(time) {
      stepper.advance(values, time, problem.step);
      nodes.holdEnds(time + problem.step);
    },
  };
}

export const ADAMS_SCHEME: EulerianScheme = {
  id: 'adams',
  // Within these limits the corrector converges. Without dispersion, waves still grow by up to 0.5% a step.
  isStable: (courant, diffusion) => Math.max(courant, diffusion) <= 0.5 * (1 + 1e-12),
  onLine: (problem) => adamsOnLine(problem),
  inRiver: { kind: 'flux', rule: { ...CENTRAL, upwind: 1 / 12, downwind: 1 / 12 }, stepping: 'adams' },
};
