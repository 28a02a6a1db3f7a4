import type { Batch, Stepper } from './batch.ts';
import { addScaled, blend, copyAll, lanesFor, setScaled } from './block.ts';

/** The third-order estimate can vanish by chance in a step that is far too long, so the first-order one is bounded too. */
export const MOST_FIRST_ORDER_ERROR = 5000;
/** What runs out before the middle of the step is gone at every stage, and no estimate sees how it went. */
export const MOST_OVERDRAFT = 1.8;

/**
 * The Runge-Kutta method of Shu and Osher (1988) in the reactions' extents. Its first two stages are Heun's method,
 * and where rate × step is tiny it stops there. Errors are judged on the rates before they are limited.
 */
export class ExplicitStepper implements Stepper {
  growth = 1;
  private readonly batch: Batch;
  /** Extents by Euler's method, and then by Heun's. */
  private readonly estimate: Float64Array[];
  private readonly differences: Float64Array[];
  /** How much of each species Euler's method moves. It gives one that is used up a scale for its error. */
  private readonly turnover: Float64Array[];

  constructor(batch: Batch) {
    this.batch = batch;
    this.estimate = lanesFor(batch.extents);
    this.differences = lanesFor(batch.extents);
    this.turnover = lanesFor(batch.values);
  }

  attempt(time: number, step: number, clock: (time: number) => number): boolean {
    const { batch, estimate, differences, turnover } = this;
    const { count, extents, program } = batch;
    const rates = batch.ratesAt(clock(time));
    for (let j = 0; j < rates.length; j++) {
      setScaled(count, estimate[j], step, rates[j]);
      extents[j].set(estimate[j]);
    }
    const limited = batch.tryExtents();
    batch.setFloors();
    const overdraft = limited ? this.overdraft() : 0;
    this.growth = 1.5 / overdraft;
    if (overdraft > MOST_OVERDRAFT) return false;
    this.measureTurnover(limited);

    program.evaluate(clock(time + step));
    for (let j = 0; j < rates.length; j++) {
      blend(count, differences[j], step / 2, rates[j], -0.5, estimate[j]);
      addScaled(count, estimate[j], 1, differences[j]);
    }
    const firstOrderError = batch.errorOf(differences, turnover);
    // Two instants say nothing of the time between them, so rates that follow time always take the third stage.
    if (firstOrderError <= 1 && overdraft <= 1 && !program.usesTime) {
      copyAll(estimate, extents);
      this.growth = 5;
      return true;
    }

    for (let j = 0; j < rates.length; j++) setScaled(count, extents[j], 0.5, estimate[j]);
    batch.tryExtents();
    program.evaluate(clock(time + step / 2));
    for (let j = 0; j < rates.length; j++) {
      blend(count, differences[j], (2 * step) / 3, rates[j], -2 / 3, estimate[j]);
      blend(count, extents[j], 1, estimate[j], 1, differences[j]);
    }
    const error = Math.max(batch.errorOf(differences, turnover), firstOrderError / MOST_FIRST_ORDER_ERROR);
    this.growth = Number.isFinite(error) ? Math.min(5, 0.9 / Math.cbrt(error)) : 0;
    return error <= 1;
  }

  /** The most times over that Euler's method would use up a species that is not yet negligible. */
  private overdraft(): number {
    const { count, stoichiometry, values, negligible } = this.batch;
    let most = 0;
    for (let k = 0; k < values.length; k++) {
      const gain = this.turnover[k];
      stoichiometry.net(count, k, this.estimate, gain);
      for (let i = 0; i < count; i++) {
        if (values[k][i] > negligible) most = Math.max(most, -gain[i] / values[k][i]);
      }
    }
    return most;
  }

  private measureTurnover(limited: boolean): void {
    const { count, stoichiometry, extents } = this.batch;
    copyAll(stoichiometry.added, this.turnover);
    for (let k = 0; limited && k < this.turnover.length; k++) {
      for (let i = 0; i < count; i++) {
        this.turnover[k][i] = Math.max(this.turnover[k][i], stoichiometry.demand(k, i, extents));
      }
    }
  }
}
