import type { Batch } from './batch.ts';
import { copyAll, lanesFor } from './block.ts';
import type { Jacobian } from './jacobian.ts';

/** How far limiting may take a change from the linear one, as a fraction of it. */
const MOST_DEPARTURE = 0.2;

/**
 * What a linearised step must know of species that are used up. Left to itself it would take their consumers to run
 * at the full demand, and make the reactions downstream answer to products that were never made.
 */
export class Exhaustion {
  private readonly batch: Batch;
  /** 0 where a species is used up while a demand for it goes on, and Infinity elsewhere. */
  private readonly scarce: Float64Array[];
  private readonly held: Float64Array[];
  private readonly left: Float64Array[];
  private readonly allowed: Float64Array[];
  private anyScarce = false;

  constructor(batch: Batch) {
    this.batch = batch;
    this.scarce = lanesFor(batch.values);
    this.held = lanesFor(batch.values);
    this.left = lanesFor(batch.values);
    this.allowed = lanesFor(batch.extents);
  }

  /** Finds the scarce species at the start of a step, and scales the slopes of the reactions that they hold back. */
  survey(jacobian: Jacobian): void {
    const { count, values, negligible, stoichiometry } = this.batch;
    const { rates, slopes, diagonal, gains } = jacobian;
    this.anyScarce = false;
    for (let k = 0; k < values.length; k++) {
      this.scarce[k].fill(Infinity);
      for (let i = 0; i < count; i++) {
        if (values[k][i] > negligible) continue;
        // What is absent cannot multiply, however fast it would.
        if (gains[k][i] === 0 && diagonal[k][i] > 0) for (const row of slopes) row[k]?.fill(0, i, i + 1);
        if (stoichiometry.demand(k, i, rates) <= 2 * Math.abs(values[k][i] * diagonal[k][i])) continue;
        this.scarce[k][i] = 0;
        this.anyScarce = true;
      }
    }
    if (!this.anyScarce) return;
    copyAll(rates, this.allowed);
    stoichiometry.advance(count, this.scarce, this.allowed, this.left);
    for (let j = 0; j < rates.length; j++) {
      for (let k = 0; k < values.length; k++) {
        const slope = slopes[j][k];
        for (let i = 0; slope && i < count; i++) {
          const staysEmpty = this.scarce[k][i] === 0 && this.left[k][i] <= 1e-12 * stoichiometry.demand(k, i, rates);
          if (staysEmpty) slope[i] = 0;
          else if (rates[j][i] !== 0) slope[i] *= this.allowed[j][i] / rates[j][i];
        }
      }
    }
  }

  /** The extents as the scarce species allow them, from the program's states. */
  allow(extents: readonly Float64Array[]): readonly Float64Array[] {
    if (!this.anyScarce) return extents;
    const { count, program, stoichiometry } = this.batch;
    for (let k = 0; k < this.held.length; k++) {
      for (let i = 0; i < count; i++) this.held[k][i] = this.scarce[k][i] + program.states[k][i];
    }
    copyAll(extents, this.allowed);
    stoichiometry.advance(count, this.held, this.allowed, this.left);
    return this.allowed;
  }

  /** How long until the first species that is not negligible would be used up at its present rate. */
  timeToFirst({ gains }: Jacobian): number {
    const { count, values, negligible } = this.batch;
    let least = Infinity;
    for (let k = 0; k < values.length; k++) {
      for (let i = 0; i < count; i++) {
        if (values[k][i] > negligible && gains[k][i] < 0) least = Math.min(least, -values[k][i] / gains[k][i]);
      }
    }
    return least;
  }

  /** Whether the changes that `extents` have just made are far from those that the linear system gave. */
  departs(predicted: readonly Float64Array[], extents: readonly Float64Array[]): boolean {
    const { count, negligible, stoichiometry } = this.batch;
    for (let k = 0; k < predicted.length; k++) {
      for (let i = 0; i < count; i++) {
        const actual = stoichiometry.added[k][i];
        const excess = Math.abs(actual - predicted[k][i]) - MOST_DEPARTURE * Math.abs(actual) - negligible;
        if (excess <= 0) continue;
        if (this.scarce[k][i] > 0 || excess > MOST_DEPARTURE * stoichiometry.demand(k, i, extents)) return true;
      }
    }
    return false;
  }
}
