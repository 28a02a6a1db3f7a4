import type { Start } from '../../../shared/studies/calibration.ts';
import { stratifiedDraws } from '../uncertainty/sampling.ts';
import { clamped } from './axes.ts';
import { descend, tryPoint, type Descent, type Landscape, type Trial } from './levenberg-marquardt.ts';

export interface Opening extends Pick<Start, 'from'> {
  trial: Trial;
}

export interface Plan {
  /** The guess, and what the method of moments makes of it, the better first. */
  informed: Opening[];
  /** Along each axis, where random starts are drawn. */
  likely: [number, number][];
  starts: number;
  seed: number;
}

export type Attempt = Descent & Pick<Start, 'from'>;

/** Each random start is the best of this many points. */
const DRAWS_PER_START = 5;
/** A later start must gain this much to replace an earlier one, since less is a move of under half a standard error. */
const CLEAR_GAIN = 0.1;

function spreadPoints(count: number, { likely, seed }: Plan): number[][] {
  const draws = likely.map((_, axis) => stratifiedDraws(seed, String(axis), count));
  return Array.from({ length: count }, (_, point) =>
    likely.map(([low, high], axis) => low + (high - low) * draws[axis][point]),
  );
}

async function randomStarts(landscape: Landscape, plan: Plan): Promise<Opening[]> {
  const count = Math.max(0, plan.starts - plan.informed.length);
  const points = spreadPoints(count * DRAWS_PER_START, plan);
  const trials = await Promise.all(
    points.map((u) =>
      tryPoint(
        landscape,
        landscape.axes.map((axis, index) => clamped(u[index], axis)),
      ),
    ),
  );
  const ran = trials.filter((trial) => trial !== undefined).sort((a, b) => a.cost - b.cost);
  return ran.slice(0, count).map((trial) => ({ from: 'random', trial }));
}

/**
 * The best informed start goes first, and the rest then go together, each knowing only where that one ended.
 * So nothing depends on the order in which runs finish.
 */
export async function search(
  landscape: Landscape,
  plan: Plan,
  progress: (stage: string, fraction: number) => void,
): Promise<{ winner: Attempt; attempts: Attempt[] }> {
  const [first, ...informed] = plan.informed.slice(0, plan.starts);
  const done = Array.from({ length: plan.starts }, () => 0);
  const attempt = async ({ from, trial }: Opening, index: number, rival?: Trial): Promise<Attempt> => {
    const tell = (fraction: number): void => {
      done[index] = fraction;
      progress(rival ? 'Trying other starts' : 'Fitting', done.reduce((total, each) => total + each) / done.length);
    };
    tell(0);
    // The number of iterations is not known, so each covers a part of what remains.
    const descent = await descend(landscape, trial, rival, () => tell(done[index] + (1 - done[index]) / 6));
    tell(1);
    return { ...descent, from };
  };
  const leader = await attempt(first, 0);
  const later = [...informed, ...(await randomStarts(landscape, plan))];
  const attempts = [
    leader,
    ...(await Promise.all(later.map((start, index) => attempt(start, index + 1, leader.best)))),
  ];
  const winner = attempts.reduce((best, other) => (other.best.cost < best.best.cost - CLEAR_GAIN ? other : best));
  return { winner, attempts };
}
