import type { LineCaseId } from '../../../shared/lab/line-cases.ts';
import { erfc } from '../../numerics/error-function.ts';

type Solution = (x: number, time: number) => number;

const cloud =
  (peak: number, centre: number, deviation: number, speed: number, dispersion: number): Solution =>
  (x, time) => {
    const variance = deviation ** 2 + 2 * dispersion * time;
    return ((peak * deviation) / Math.sqrt(variance)) * Math.exp(-((x - centre - speed * time) ** 2) / (2 * variance));
  };

/** 1 behind the edge and 0 ahead. A node on a sharp edge takes ½. */
function behind(offset: number, spread: number): number {
  if (spread > 0) return 0.5 * erfc(offset / spread);
  return Math.abs(offset) < 1e-7 ? 0.5 : Number(offset < 0);
}

/** u = sin 2π(x − u t), by bisection. */
function steepened(x: number, time: number): number {
  let [low, high] = [-1, 1];
  for (let i = 0; i < 55; i++) {
    const middle = 0.5 * (low + high);
    if (middle > Math.sin(2 * Math.PI * (x - middle * time))) high = middle;
    else low = middle;
  }
  return low;
}

export const EXACT_SOLUTIONS: Record<LineCaseId, Solution> = {
  'narrow-cloud': cloud(10, 1400, 264, 0.5, 0),
  'dispersing-spill': cloud(3000 / Math.sqrt(4 * Math.PI * 2 * 3200), 1600, Math.sqrt(2 * 2 * 3200), 0.5, 2),
  'broad-cloud': cloud(16.71, 2000, 280, 0.3, 1),
  front: (x, time) => behind(x - 1000 - 0.5 * time, 2 * Math.sqrt(2 * time)),
  plug: (x, time) => behind(x - 1400 - 0.5 * time, 0) - behind(x - 600 - 0.5 * time, 0),
  'long-step': (x, time) => behind(x - 39.5 - time, 0) - behind(x - 19.5 - time, 0),
  'burgers-wave': steepened,
  'burgers-shock': (x, time) => behind(x - 0.015 - 0.5 * time, 0),
};
