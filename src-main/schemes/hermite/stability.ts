import { edgeOf } from '../von-neumann.ts';
import { fieldCount, writeFootWeights } from './basis.ts';
import { shareAtFoot, type HermiteMethod } from './method.ts';

/** The limit is found at this many fractions of a cell between 0 and ½, and is symmetric about ½. */
const FRACTIONS = 50;
const WAVENUMBERS = 12;
/** A mode is unstable if it grows by more than `GROWTH` in 2^`SQUARINGS` steps. */
const SQUARINGS = 20;
const GROWTH = 1e4;

type Matrix = number[][];

const product = (a: Matrix, b: Matrix): Matrix =>
  a.map((row) => b[0].map((_, column) => row.reduce((sum, entry, k) => sum + entry * b[k][column], 0)));

/** The real matrix that stands for re + i im. */
const realForm = (re: Matrix, im: Matrix): Matrix => [
  ...re.map((row, i) => [...row, ...im[i].map((entry) => -entry)]),
  ...re.map((row, i) => [...im[i], ...row]),
];

/** What one step does to the fields of the mode exp(i × angle × node). */
function amplification(method: HermiteMethod, r: number, diffusion: number, angle: number): Matrix {
  const { degree, weights, isSpline } = method;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const orders = Array.from({ length: fieldCount(degree) }, (_, order) => order);
  const foot = new Float64Array(orders.length * (degree + 1));
  writeFootWeights(degree, r, shareAtFoot(method) * diffusion, foot);
  const damping = 2 * diffusion * (1 - cos);
  const kept = (1 - weights.explicit * damping) / (1 + weights.implicit * damping);
  const part = (upwind: number, downwind: number): Matrix =>
    orders.map((row) =>
      orders.map((column) => {
        const at = row * (degree + 1) + 2 * column;
        return kept * (upwind * foot[at] + downwind * foot[at + 1]);
      }),
    );
  const step = realForm(part(cos, 1), part(-sin, 0));
  if (!isSpline) return step;
  const closure = realForm(
    [
      [1, 0, 0],
      [0, 1, 0],
      [(20 * (1 - cos)) / (cos - 3), 0, 0],
    ],
    [
      [0, 0, 0],
      [0, 0, 0],
      [0, (8 * sin) / (cos - 3), 0],
    ],
  );
  return product(closure, step);
}

function grows(method: HermiteMethod, r: number, diffusion: number): boolean {
  for (let wave = 0; wave <= WAVENUMBERS; wave++) {
    let power = amplification(method, r, diffusion, (Math.PI * wave) / WAVENUMBERS);
    for (let squaring = 0; squaring < SQUARINGS; squaring++) {
      power = product(power, power);
      const size = power.reduce((most, row) => Math.max(most, ...row.map(Math.abs)), 0);
      if (size > GROWTH) return true;
      if (size < 0.1) break;
    }
  }
  return false;
}

/** The largest stable D Δt / Δx² at a Courant number, by von Neumann's analysis. The papers give none. */
export function diffusionLimit(method: HermiteMethod): (courant: number) => number {
  if (shareAtFoot(method) === 0) return () => Infinity;
  const known: number[] = [];
  const limitAt = (index: number): number =>
    edgeOf((diffusion) => !grows(method, index / (2 * FRACTIONS), diffusion), 0, 1, 15);
  return (courant) => {
    const position = 2 * FRACTIONS * Math.abs(courant - Math.round(courant));
    const index = Math.min(FRACTIONS - 1, Math.floor(position));
    const [below, above] = [(known[index] ??= limitAt(index)), (known[index + 1] ??= limitAt(index + 1))];
    return below + (position - index) * (above - below);
  };
}
