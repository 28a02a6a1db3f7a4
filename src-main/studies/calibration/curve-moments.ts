import type { Sample } from '../../../shared/scenario/observation-schema.ts';
import { mean } from '../../../shared/sums.ts';

/** Of a pulse above its background. */
export interface Moments {
  /** The integral over time. */
  area: number;
  centroid: number;
  variance: number;
}

/** The pulse ends where it falls to this fraction of its height, since noise further out would swamp the variance. */
const FOOT = 0.002;
/** A curve that starts or ends above this fraction of its height is no whole pulse. */
const UNFINISHED = 0.2;

/** Exact for straight lines between the points. Undefined unless they show one whole pulse. */
export function momentsOf(points: Pick<Sample, 'time' | 'value'>[]): Moments | undefined {
  if (points.length < 3) return undefined;
  const values = points.map(({ value }) => value);
  const few = Math.ceil(points.length / 50);
  const ends = [mean(values.slice(0, few)), mean(values.slice(-few))];
  const background = Math.min(...ends);
  const peak = values.reduce((top, value, index) => (value > values[top] ? index : top), 0);
  const height = values[peak] - background;
  if (!(height > 0) || Math.max(...ends) - background > UNFINISHED * height) return undefined;
  const isAtFoot = (value: number): boolean => value - background <= FOOT * height;
  const first = Math.max(0, values.slice(0, peak).findLastIndex(isAtFoot));
  const after = values.slice(peak).findIndex(isAtFoot);
  const last = after < 0 ? values.length - 1 : peak + after;
  const origin = points[peak].time;
  // Simpson's rule is exact for a straight line times t².
  const [area, firstMoment, secondMoment] = [0, 1, 2].map((power) => {
    let total = 0;
    for (let index = first; index < last; index++) {
      const [a, b] = [points[index].time - origin, points[index + 1].time - origin];
      const [p, q] = [values[index], values[index + 1]].map((value) => Math.max(0, value - background));
      total += ((b - a) / 6) * (p * a ** power + 2 * (p + q) * ((a + b) / 2) ** power + q * b ** power);
    }
    return total;
  });
  const shift = firstMoment / area;
  return area > 0 ? { area, centroid: origin + shift, variance: secondMoment / area - shift ** 2 } : undefined;
}
