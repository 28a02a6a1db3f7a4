import type { Check } from '../check.ts';
import { checksOf } from '../measures.ts';
import {
  after,
  bell,
  column,
  extremeRows,
  massChange,
  ringLimit,
  rotation,
  square,
  start,
  type Shape,
} from './runs.ts';

const { printed, derived, reference } = checksOf('Chen and Falconer (1992)');

const CASE = 'Rotation in two dimensions, Figs 12-14';
const PLACE = [-20, 0];

function rotated(id: string, initial: Shape, nodes: number): { values: Float64Array; change: number } {
  const problem = square(nodes, 1, { step: 1, velocity: rotation(1256), initial });
  const values = after(start(id, problem, true), 1884);
  return { values, change: massChange(values, problem) };
}

export function chenFalconerGridChecks(): Check[] {
  const flat = rotated('adi-quick', column(PLACE, 4.5, 50), 101);
  // The middle of the paper's grid holds this cloud.
  const smooth = rotated('adi-quick', bell(PLACE, 3.25, 50), 71);
  // The central scheme's ripples reach the edges, so it needs the whole grid.
  const central = (initial: Shape): Float64Array => rotated('crank-nicolson', initial, 101).values;
  return [
    ...printed('Stability of ADI-QUICK', [['largest νx + νy, eq. 46', 2, ringLimit('adi-quick'), 0.01]]),
    ...derived(CASE, [['ADI-QUICK, relative change of mass', 0, flat.change, 1e-6]]),
    ...reference(CASE, [
      ...extremeRows('ADI-QUICK, column', flat.values, [53.45, -5.58], 0.2),
      ...extremeRows('ADI-QUICK, Gaussian', smooth.values, [38.67, -2.42], 0.2),
      ...extremeRows('central, column', central(column(PLACE, 4.5, 50)), [49.7, -18.9], 0.2),
      ...extremeRows('central, Gaussian', central(bell(PLACE, 3.25, 50)), [35.7, -10.7], 0.2),
    ]),
  ];
}
