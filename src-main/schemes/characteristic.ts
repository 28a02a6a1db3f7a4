import { hybrid, SPLINE, split, type HermiteMethod } from './hermite/method.ts';
import { hermiteOnLine } from './hermite/on-line.ts';
import { diffusionLimit } from './hermite/stability.ts';
import { hermiteStepper } from './hermite/stepper.ts';
import { CRANK_NICOLSON, type NodalScheme } from './nodal/nodal-scheme.ts';
import { sixPointOnLine, sixPointStepper } from './six-point/explicit.ts';
import { improvedSixPoint, sixPoint, sixPointGrowth, type Interpolation } from './six-point/six-point.ts';
import { sowmacOnLine, sowmacStepper } from './six-point/sowmac.ts';

const withinOneCell = (courant: number): boolean => courant <= 1 + 1e-9;

function hermite(id: string, method: HermiteMethod): NodalScheme {
  const limit = diffusionLimit(method);
  return {
    id,
    weights: method.weights,
    isStable: (courant, diffusion) => diffusion === 0 || diffusion <= limit(courant),
    onLine: (problem) => hermiteOnLine(method, problem),
    createStepper: (count) => hermiteStepper(method, count),
  };
}

const sixPointScheme = (id: string, interpolate: Interpolation): NodalScheme => ({
  id,
  weights: CRANK_NICOLSON,
  isStable: withinOneCell,
  growth: sixPointGrowth,
  onLine: (problem) => sixPointOnLine(interpolate, problem),
  createStepper: (count) => sixPointStepper(interpolate, count),
});

export const CHARACTERISTIC_SCHEMES: NodalScheme[] = [
  hermite('holly-preissmann', split(3)),
  hermite('split-quintic', split(5)),
  hermite('hybrid-cubic', hybrid(3, 0.5)),
  hermite('hybrid-cubic-explicit', hybrid(3, 0)),
  hermite('hybrid-cubic-implicit', hybrid(3, 1)),
  hermite('hybrid-quintic', hybrid(5, 0.5)),
  hermite('hybrid-quintic-explicit', hybrid(5, 0)),
  hermite('hybrid-quintic-implicit', hybrid(5, 1)),
  hermite('quintic-spline', SPLINE),
  sixPointScheme('six-point', sixPoint),
  sixPointScheme('improved-six-point', improvedSixPoint),
  {
    id: 'sowmac',
    weights: CRANK_NICOLSON,
    isStable: withinOneCell,
    onLine: sowmacOnLine,
    createStepper: sowmacStepper,
  },
];
