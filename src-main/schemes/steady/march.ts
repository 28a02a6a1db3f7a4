import { tabulate, type Faces, type Terms } from './faces.ts';

/**
 * The explicit marching of Leonard and Mokhtari (1990), (A19) to (A25), from zero. It is first order in time, and so
 * only for steady states. Stops once no value changes faster than `tolerance`, or else is not settled.
 */
export function march(
  faces: Faces,
  terms: Terms,
  { step, mostSteps, tolerance }: { step: number; mostSteps: number; tolerance: number },
): { values: Float64Array; isSettled: boolean } {
  const { volume, pairs } = faces.water;
  const { from, to, flow, exchange } = tabulate(pairs);
  const { source, loss, outside } = faces.withOpenings(terms);
  const [values, gains] = [0, 1].map(() => new Float64Array(volume.length));
  for (let count = 0; count < mostSteps; count++) {
    for (let cell = 0; cell < values.length; cell++) gains[cell] = source[cell] - loss[cell] * values[cell];
    for (let i = 0; i < from.length; i++) {
      const flux = flow[i] * values[from[i]] + exchange[i] * (values[from[i]] - values[to[i]]);
      gains[from[i]] -= flux;
      gains[to[i]] += flux;
    }
    faces.correct(values, outside, step);
    faces.addCorrections(gains);
    let fastest = 0;
    for (let cell = 0; cell < values.length; cell++) {
      const rate = gains[cell] / volume[cell];
      values[cell] += step * rate;
      fastest = Math.max(fastest, Math.abs(rate));
    }
    if (fastest <= tolerance) return { values, isSettled: true };
  }
  return { values, isSettled: false };
}
