import { limitedTilt, WEIGHTS, writeTiltWeights } from '../../numerics/reconstruction.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { LongStepSolver } from './long-step.ts';
import type { Tilt } from './tilts.ts';

const SAMPLES_PER_CELL = 8;

/**
 * The top (sign 1) or bottom (sign −1) of the initial profile. The nodes stand for cell averages here, and the
 * profile with those averages passes a smooth crest by 1/24 of its second difference; twice that is allowed.
 */
function extreme(problem: LineProblem, sign: number): number {
  const { origin, spacing, intervals } = problem;
  const n = SAMPLES_PER_CELL;
  const samples = Array.from(
    { length: (intervals + 4) * n + 1 },
    (_, k) => sign * problem.initial(origin + (k / n - 2) * spacing),
  );
  const bend = (k: number): number => 2 * samples[k] - samples[k - n] - samples[k + n];
  let [highest, top] = [-Infinity, -Infinity];
  for (let k = 2 * n; k <= (intervals + 2) * n; k++) {
    highest = Math.max(highest, samples[k]);
    top = Math.max(top, samples[k] + Math.max(0, Math.min(bend(k - n), bend(k), bend(k + n))) / 12);
  }
  // A profile that is nowhere negative stays so.
  return sign * (sign < 0 && highest <= 0 ? Math.min(0, top) : top);
}

/** The river's own reconstruction on a line, held within the range of what the line has been given. */
export function defaultOnLine(problem: LineProblem): LineSolver {
  const { ends, step } = problem;
  const weights = new Float64Array(WEIGHTS);
  let [floor, ceiling, known] = [extreme(problem, -1), extreme(problem, 1), NaN];
  const tilt: Tilt = (line, i, _downstream, swept) => {
    if (swept !== known) writeTiltWeights(1 - (known = swept), weights, 0);
    return limitedTilt(line, i, 1 - swept, weights, 0, floor, ceiling);
  };
  const solver = new LongStepSolver(problem, { kind: 'profile', tilt, bounded: true });
  return {
    values: solver.values,
    advance(time) {
      const given = ends === 'periodic' ? [] : [time, time + step].flatMap((at) => [ends.left(at), ends.right(at)]);
      [floor, ceiling] = [Math.min(floor, ...given), Math.max(ceiling, ...given)];
      solver.advance(time);
    },
  };
}
