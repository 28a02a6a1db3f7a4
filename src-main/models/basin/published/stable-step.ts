import type { GridScheme } from '../../../schemes/grid-scheme.ts';
import { edgeOf } from '../../../schemes/von-neumann.ts';
import type { CellRates, Numbers } from './cell-rates.ts';

/** A scheme that is unstable where a cell's greatest ν or μ is this small has no useful step. */
const LEAST_NUMBER = 2 ** -6;
/** One that is stable all the way up to this is taken to be so at any step. */
const MOST_NUMBER = 2 ** 12;
/** Limits are remembered by the proportions of ν and μ, which are rounded to this many parts of a doubling. */
const BINS = 8;
/** The fraction of such a limit that is sure to hold. */
const MARGIN = 0.9;

/** A step (s) that is stable, which is 0 if no useful one is, and the cell that sets it. */
export interface StableStep {
  step: number;
  cell: number;
}

/**
 * A scheme's own limit in uniform flow, applied to the hardest cells of a basin. Its analysis knows nothing of currents
 * that bend or of oblique links, so neither may exchange more than a cell's volume in a step.
 */
export class StepStability {
  private readonly isStable: GridScheme['isStable'];
  private readonly reaches = new Map<string, number>();

  constructor(isStable: GridScheme['isStable']) {
    this.isStable = isStable;
  }

  private holds([x, y, alongX, alongY]: number[], step: number): boolean {
    return this.isStable([x * step, y * step], [alongX * step, alongY * step]);
  }

  /** The first loss of stability, from below: some schemes are stable again where they shift by whole cells. */
  private reach(proportions: number[]): number {
    const holds = (step: number): boolean => this.holds(proportions, step);
    if (!holds(LEAST_NUMBER)) return 0;
    let step = LEAST_NUMBER;
    const next = (): number => step * (step < 0.1 || step > 4 ? 3 : 1.3);
    while (holds(next())) if ((step = next()) > MOST_NUMBER) return Infinity;
    return edgeOf(holds, step, next(), 7);
  }

  private limitOf(numbers: Numbers): number {
    const greatest = Math.max(...numbers);
    const bins = numbers.map((rate) =>
      rate < 1e-9 * greatest ? -Infinity : Math.round(BINS * Math.log2(rate / greatest)),
    );
    const key = bins.join();
    if (!this.reaches.has(key)) this.reaches.set(key, this.reach(bins.map((bin) => 2 ** (bin / BINS))));
    return this.reaches.get(key)! / greatest;
  }

  /** Some schemes bear more dispersion in a current than without, which cannot be counted on beside a shore. */
  private sureLimitOf(numbers: Numbers): number {
    const [, , alongX, alongY] = numbers;
    return Math.min(this.limitOf(numbers), alongX + alongY > 0 ? this.limitOf([0, 0, alongX, alongY]) : Infinity);
  }

  safeStep({ hardest, squeeze, oblique }: CellRates): StableStep {
    return [
      ...[...hardest].map(([cell, numbers]) => ({ cell, step: MARGIN * this.sureLimitOf(numbers) })),
      ...[squeeze, oblique].map(({ cell, rate }) => ({ cell, step: MARGIN / rate })),
    ].reduce((least, limit) => (limit.step < least.step ? limit : least));
  }

  /** Steps near a limit are tried as they are, so that one exactly on it is allowed. */
  allows({ hardest, squeeze, oblique }: CellRates, step: number): boolean {
    const isAllowed = (numbers: Numbers): boolean => {
      const limit = this.limitOf(numbers);
      return step <= MARGIN * limit || ((limit === 0 || MARGIN * step <= limit) && this.holds(numbers, step));
    };
    return Math.max(squeeze.rate, oblique.rate) * step <= 1 + 1e-9 && [...hardest.values()].every(isAllowed);
  }
}
