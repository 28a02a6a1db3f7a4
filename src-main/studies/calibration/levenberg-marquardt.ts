import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Start } from '../../../shared/studies/calibration.ts';
import { sum } from '../../../shared/sums.ts';
import { clamped, type Axis } from './axes.ts';
import type { Misfit } from './likelihood.ts';

/** A point of the search, with the model's value for each sample. */
export interface Trial extends Misfit {
  u: number[];
  predicted: Float64Array;
}

export interface Landscape {
  axes: Axis[];
  /** Undefined where the model cannot be run. */
  predict(u: number[]): Promise<Float64Array | undefined>;
  misfit(predicted: Float64Array): Misfit;
  /** A cheaper landscape with much the same slopes. */
  sketch?: Landscape;
}

export interface Descent extends Pick<Start, 'ending' | 'iterations'> {
  best: Trial;
}

/** Long enough to stride over the small jumps that come where a run takes one step more. */
const DIFFERENCE = 0.005;
const MOST_ITERATIONS = 60;
const [LONGEST_STEP, SHORTEST_STEP] = [1, 1e-4];
/** A gain this small for each parameter is a move of a tenth of a standard error. */
const LEAST_GAIN = 0.005;
/** So is, for a curve with many samples, one of 0.002% in the root-mean-square error. */
const LEAST_GAIN_PER_SAMPLE = 2e-5;

export async function tryPoint(landscape: Landscape, u: number[]): Promise<Trial | undefined> {
  const predicted = await landscape.predict(u);
  return predicted && { u, predicted, ...landscape.misfit(predicted) };
}

/** The slope of every prediction along each axis. It is one-sided at a bound or a failed run, and undefined between two. */
export function sensitivities(landscape: Landscape, at: Trial, sides: 1 | 2): Promise<(Float64Array | undefined)[]> {
  return Promise.all(
    landscape.axes.map(async (axis, index) => {
      const here = { u: at.u[index], predicted: at.predicted };
      const beside = async (side: number): Promise<typeof here> => {
        const u = clamped(here.u + side * DIFFERENCE, axis);
        const predicted = u === here.u ? undefined : await landscape.predict(at.u.with(index, u));
        return predicted ? { u, predicted } : here;
      };
      const roomier = axis.high - here.u >= here.u - axis.low ? 1 : -1;
      const [first, other] = await Promise.all([beside(roomier), sides === 2 ? beside(-roomier) : here]);
      const second = sides === 1 && first === here ? await beside(-roomier) : other;
      if (first === second) return undefined;
      return first.predicted.map((value, sample) => (value - second.predicted[sample]) / (first.u - second.u));
    }),
  );
}

/** Jᵀ W J: the Gauss-Newton form of the cost's second derivatives. */
export function information(columns: Float64Array[], { curvatures }: Misfit): Matrix {
  const matrix = new Matrix(columns.length, columns.length);
  columns.forEach((a, row) =>
    columns.slice(0, row + 1).forEach((b, column) => {
      const value = curvatures.reduce((total, weight, sample) => total + weight * a[sample] * b[sample], 0);
      matrix.set(row, column, value).set(column, row, value);
    }),
  );
  return matrix;
}

/** The cost near a point, to second order. */
interface Bowl {
  gradient: number[];
  hessian: Matrix;
}

const longest = (step: number[]): number => Math.max(...step.map(Math.abs));

function gainOf({ gradient, hessian }: Bowl, step: number[]): number {
  const bent = hessian.mmul(Matrix.columnVector(step));
  return -sum(step.map((length, index) => length * (gradient[index] + bent.get(index, 0) / 2)));
}

/** Solves (H + λI) step = −g. A parameter that would cross a bound is held on it, and the rest are solved again. */
function dampedStep({ gradient, hessian }: Bowl, u: number[], axes: Axis[], damping: number): number[] {
  const step = u.map(() => 0);
  const isPressed = (index: number): boolean => u[index] === (gradient[index] > 0 ? axes[index].low : axes[index].high);
  let free = [...u.keys()].filter((index) => !isPressed(index));
  while (free.length > 0) {
    const pull = hessian.mmul(Matrix.columnVector(step));
    const system = hessian.selection(free, free).add(Matrix.eye(free.length, free.length, damping));
    const solved = new CholeskyDecomposition(system).solve(
      Matrix.columnVector(free.map((index) => -gradient[index] - pull.get(index, 0))),
    );
    const targets = free.map((index, row) => u[index] + solved.get(row, 0));
    const crossing = free.filter((index, row) => clamped(targets[row], axes[index]) !== targets[row]);
    free.forEach((index, row) => {
      if (crossing.length === 0 || crossing.includes(index))
        step[index] = clamped(targets[row], axes[index]) - u[index];
    });
    free = crossing.length === 0 ? [] : free.filter((index) => !crossing.includes(index));
  }
  return step;
}

/** With the least damping that keeps it within the radius (Moré 1978). There is always enough to hold still what has no effect. */
function stepWithin(radius: number, bowl: Bowl, u: number[], axes: Axis[]): number[] {
  for (let damping = 0.01 + 1e-8 * Math.max(...bowl.hessian.diag()); ; damping *= 2) {
    const step = dampedStep(bowl, u, axes, damping);
    const length = longest(step);
    if (!Number.isFinite(length + damping)) return u.map(() => 0);
    if (length === 0 || (length <= radius && gainOf(bowl, step) > 0)) return step;
  }
}

async function bowlAt(landscape: Landscape, at: Trial): Promise<Bowl> {
  const sketched = landscape.sketch && (await tryPoint(landscape.sketch, at.u));
  const columns = (await sensitivities(sketched ? landscape.sketch! : landscape, sketched ?? at, 1)).map(
    (column) => column ?? new Float64Array(at.predicted.length),
  );
  const gradient = columns.map((column) =>
    column.reduce((total, slope, sample) => total + slope * at.slopes[sample], 0),
  );
  return { gradient, hessian: information(columns, at) };
}

/** Rounding must not leave a parameter just short of its bound. */
function moved(u: number[], step: number[], axes: Axis[]): number[] {
  return axes.map((axis, index) => {
    const to = clamped(u[index] + step[index], axis);
    return [axis.low, axis.high].find((bound) => step[index] !== 0 && Math.abs(to - bound) < 1e-12) ?? to;
  });
}

/** A later start that is this near the first one's fit, and no better, is bound for it. */
const NEAR = 0.2;
/** One that would need more iterations than this to catch up, at its present pace, is given up. */
const HOPELESS = 30;

/** Goes downhill from a start. `rival` is a fit that has been found already. */
export async function descend(
  landscape: Landscape,
  start: Trial,
  rival?: Trial,
  onIteration?: () => void,
): Promise<Descent> {
  const { axes } = landscape;
  const leastGain = Math.max(LEAST_GAIN * axes.length, LEAST_GAIN_PER_SAMPLE * start.predicted.length);
  let [best, radius] = [start, LONGEST_STEP];
  const costs = [start.cost];
  for (let iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
    const bowl = await bowlAt(landscape, best);
    const before = best;
    while (best === before) {
      const step = stepWithin(radius, bowl, best.u, axes);
      const expected = gainOf(bowl, step);
      if (expected < leastGain || radius < SHORTEST_STEP) return { best, iterations, ending: 'converged' };
      const trial = await tryPoint(landscape, moved(best.u, step, axes));
      const achieved = trial ? (best.cost - trial.cost) / expected : 0;
      if (achieved < 0.25) radius = longest(step) / 3;
      else if (achieved > 0.6) radius = Math.min(LONGEST_STEP, Math.max(radius, 2.5 * longest(step)));
      if (trial && achieved > 0) best = trial;
    }
    onIteration?.();
    costs.push(best.cost);
    const pace = iterations < 3 ? Infinity : (costs[iterations - 3] - best.cost) / 3;
    if (pace < leastGain) return { best, iterations, ending: 'converged' };
    if (!rival || best.cost < rival.cost) continue;
    if (longest(best.u.map((u, index) => u - rival.u[index])) < NEAR) return { best, iterations, ending: 'joined' };
    if (best.cost - rival.cost > 10 + HOPELESS * pace) return { best, iterations, ending: 'abandoned' };
  }
  return { best, iterations: MOST_ITERATIONS, ending: 'unfinished' };
}
