import { refuse } from '../../../shared/problems.ts';
import { Fill } from './elimination.ts';
import { Faces, pairOf, type SteadyWater, type Terms } from './faces.ts';
import { march } from './march.ts';
import type { SteadyScheme } from './steady-schemes.ts';
import { SteadySolver } from './steady-solver.ts';

/** u·∇C = D ∇²C + source on a rectangle of unit cells, with a corner at the origin. */
export interface Box {
  columns: number;
  rows: number;
  /** u = ∂ψ/∂y and v = −∂ψ/∂x. */
  streamFunction(x: number, y: number): number;
  dispersion: number;
  /** Held wherever water enters. */
  edge(x: number, y: number): number;
  /** Whether it is held where water leaves too. */
  holdsOutlet?: boolean;
  source?(x: number, y: number): number;
}

export const atCentres = ({ columns, rows }: Box, valueAt: (x: number, y: number) => number): Float64Array =>
  new Float64Array(columns * rows).map((_, cell) => valueAt((cell % columns) + 0.5, Math.floor(cell / columns) + 0.5));

function discretise(box: Box, scheme: SteadyScheme): [Faces, Terms] {
  const { columns, rows, streamFunction: psi, dispersion } = box;
  const water: SteadyWater = { columns, volume: atCentres(box, () => 1), pairs: [], openings: [] };
  const outside: number[] = [];
  const addFace = (axis: number, i: number, j: number): void => {
    const [place, count, stride] = axis === 0 ? [i, columns, 1] : [j, rows, columns];
    const flow = axis === 0 ? psi(i, j + 1) - psi(i, j) : psi(i, j) - psi(i + 1, j);
    const high = j * columns + i;
    if (place > 0 && place < count) return void water.pairs.push(pairOf(high - stride, high, flow, dispersion));
    const [cell, inward] = place === 0 ? [high, 1] : [high - stride, -1];
    const isHeld = inward * flow > 0 || (flow !== 0 && box.holdsOutlet);
    water.openings.push({ cell, axis, inward, flow: inward * flow, exchange: isHeld ? 2 * dispersion : 0 });
    outside.push(axis === 0 ? box.edge(i, j + 0.5) : box.edge(i + 0.5, j));
  };
  for (let j = 0; j < rows; j++) for (let i = 0; i <= columns; i++) addFace(0, i, j);
  for (let j = 0; j <= rows; j++) for (let i = 0; i < columns; i++) addFace(1, i, j);
  const source = atCentres(box, (x, y) => box.source?.(x, y) ?? 0);
  return [new Faces(water, scheme), { source, loss: new Float64Array(source.length), outside }];
}

/** For speeds of up to 1. The paper's step of 0.3 is too long for the higher orders. */
const MARCHING = { step: 0.1, mostSteps: 3000, tolerance: 1e-6 };

export const marchOnBox = (
  box: Box,
  scheme: SteadyScheme,
  more: Partial<typeof MARCHING> = {},
): ReturnType<typeof march> => march(...discretise(box, scheme), { ...MARCHING, ...more });

/** As a basin is solved. */
export function solveOnBox(box: Box, scheme: SteadyScheme): Float64Array {
  const [faces, terms] = discretise(box, scheme);
  const solver = new SteadySolver(faces, new Fill(faces.water.volume, box.columns, faces.water.pairs, 1));
  const values = solver.estimate(terms);
  if (!solver.settle(terms, values, 1e-9)) refuse('', 'It does not settle on this case.');
  solver.close(terms, values);
  return values;
}

/** A limited scheme is marched, so that its limiter is the paper's own. The rest have only one answer, and are solved for it. */
export const solveAsPublished = (
  box: Box,
  scheme: SteadyScheme,
  more?: Partial<typeof MARCHING>,
): ReturnType<typeof march> =>
  scheme.steepness ? marchOnBox(box, scheme, more) : { values: solveOnBox(box, scheme), isSettled: true };
