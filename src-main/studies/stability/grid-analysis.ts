import type { StabilitySubject, StepNumbers } from '../../../shared/lab/stability.ts';
import { refuse } from '../../../shared/problems.ts';
import { GRID_SCHEMES, gridSchemeById } from '../../../shared/schemes/grid-catalogue.ts';
import { quote, suggestion } from '../../../shared/wording.ts';
import type { GridScheme } from '../../schemes/grid-scheme.ts';
import { gridScheme } from '../../schemes/grid-schemes.ts';
import { refuseHiddenState, refuseNonlinear, type Analysis, type Growth } from './analysis.ts';
import { isLinear, valuesAreWholeState, type Start } from './character.ts';
import { isCompact, largestGain } from './waves.ts';

/** Nodes along each side of the periodic square. The small one is quicker, and enough for an explicit stencil. */
const RING = { small: 16, large: 32 };
const TRIED: StepNumbers = { courant: [0.23, 0.11], diffusion: [0.03, 0.02] };

const wrapped = (position: number, ring: number): number => ((Math.round(position) % ring) + ring) % ring;

const starting =
  (scheme: GridScheme, { courant, diffusion }: StepNumbers, ring = RING.small): Start =>
  (valueAt) =>
    scheme.onGrid({
      ...{ origin: [0, 0], spacing: [1, 1], nodes: [ring, ring], step: 1, edges: 'periodic' },
      velocity: courant.map((speed) => () => speed),
      dispersion: diffusion,
      initial: (x, y) => valueAt(wrapped(x, ring) + ring * wrapped(y, ring)),
    });

export function gridAnalysis(subject: StabilitySubject): Analysis {
  const descriptor = gridSchemeById(subject.scheme);
  if (!descriptor?.dimensions.includes(2)) {
    const ids = GRID_SCHEMES.filter(({ linear }) => linear).map(({ id }) => id);
    refuse('', `There is no scheme ${quote(subject.scheme)} in two dimensions. ${suggestion(subject.scheme, ids)}`);
  }
  if (!descriptor.linear) refuseNonlinear(subject);
  const scheme = gridScheme(subject.scheme)!;
  if (!valuesAreWholeState(starting(scheme, TRIED))) refuseHiddenState(subject);
  if (!isLinear(starting(scheme, TRIED))) refuseNonlinear(subject);
  const response = (numbers: StepNumbers, ring: number): Float64Array => {
    const solver = starting(scheme, numbers, ring)((node) => Number(node === 0));
    solver.advance(0);
    return solver.values;
  };
  const growth: Growth = (numbers) => {
    const small = response(numbers, RING.small);
    return isCompact(small, RING.small)
      ? largestGain(small, RING.small)
      : largestGain(response(numbers, RING.large), RING.large);
  };
  const notes = ["In two dimensions only von Neumann's analysis is offered, which knows nothing of the shores."];
  return { growth: new Map([['von-neumann', growth]]), notes };
}
