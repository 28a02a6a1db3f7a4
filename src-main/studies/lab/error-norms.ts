import type { Errors, Points } from '../../../shared/lab/trial.ts';
import { refuse } from '../../../shared/problems.ts';

/** Below this, an error is rounding and has no order. */
const ROUNDING = 1e-12;

/** Compares values at the same places. Where those are uneven, `weights` gives the size of each one's cell. */
export function measureErrors(computed: ArrayLike<number>, reference: ArrayLike<number>, weights?: number[]): Errors {
  const sums = { absolute: 0, squared: 0, signed: 0, size: 0, energy: 0 };
  let [worst, peak, least, truePeak, trueLeast] = [0, -Infinity, Infinity, -Infinity, Infinity];
  for (let i = 0; i < computed.length; i++) {
    const error = computed[i] - reference[i];
    const weight = weights?.[i] ?? 1;
    sums.absolute += weight * Math.abs(error);
    sums.squared += weight * error ** 2;
    sums.signed += weight * error;
    sums.size += weight * Math.abs(reference[i]);
    sums.energy += weight * reference[i] ** 2;
    worst = Math.max(worst, Math.abs(error));
    [peak, least] = [Math.max(peak, computed[i]), Math.min(least, computed[i])];
    [truePeak, trueLeast] = [Math.max(truePeak, reference[i]), Math.min(trueLeast, reference[i])];
  }
  return {
    l1: sums.absolute / sums.size,
    l2: Math.sqrt(sums.squared / sums.energy),
    max: worst / truePeak,
    peakLoss: 1 - peak / truePeak,
    undershoot: Math.max(0, trueLeast - least) / truePeak,
    massError: sums.signed / sums.size,
  };
}

/** The slope of log error against log cell size, between the last two grids. */
export function observedOrder({ x, y }: Points): number | null {
  const last = y.length - 1;
  if (last < 1 || !(y[last] > ROUNDING)) return null;
  return Math.log(y[last - 1] / y[last]) / Math.log(x[last - 1] / x[last]);
}

export function refuseDivergence(values: number[] | Float64Array, remedy: string): void {
  if (!values.every((value) => Math.abs(value) < 1e6)) refuse('', `It diverges on this case. ${remedy}`);
}
