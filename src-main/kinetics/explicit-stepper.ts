import type { Batch, Stepper } from './batch.ts';
import { addScaled, blend, lanesFor } from './block.ts';

/** The third-order estimate can vanish by chance in a step that is far too long, so the first-order one is bounded too. */
const MOST_FIRST_ORDER_ERROR = 5000;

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
  /** What Euler's method would add to each species. It gives an exhausted one a scale for its error. */
  private readonly demands: Float64Array[];

  constructor(batch: Batch) {
    this.batch = batch;
    this.estimate = lanesFor(batch.extents);
    this.differences = lanesFor(batch.extents);
    this.demands = lanesFor(batch.values);
  }

  attempt(time: number, step: number, clock: (time: number) => number): boolean {
    const { batch, estimate, differences, demands } = this;
    const { count, extents, program } = batch;
    const rates = batch.ratesAt(clock(time));
    for (let j = 0; j < rates.length; j++) {
      blend(count, estimate[j], step, rates[j], 0, rates[j]);
      extents[j].set(estimate[j]);
    }
    for (let k = 0; k < demands.length; k++) batch.stoichiometry.net(count, k, estimate, demands[k]);
    batch.tryExtents();
    batch.setFloors();

    program.evaluate(clock(time + step));
    for (let j = 0; j < rates.length; j++) {
      blend(count, differences[j], step / 2, rates[j], -0.5, estimate[j]);
      addScaled(count, estimate[j], 1, differences[j]);
    }
    const firstOrderError = batch.errorOf(differences, demands);
    // Two instants say nothing of the time between them, so rates that follow time always take the third stage.
    if (firstOrderError <= 1 && !program.usesTime) {
      for (let j = 0; j < rates.length; j++) extents[j].set(estimate[j]);
      this.growth = 5;
      return true;
    }

    for (let j = 0; j < rates.length; j++) blend(count, extents[j], 0.5, estimate[j], 0, estimate[j]);
    batch.tryExtents();
    program.evaluate(clock(time + step / 2));
    for (let j = 0; j < rates.length; j++) {
      blend(count, differences[j], (2 * step) / 3, rates[j], -2 / 3, estimate[j]);
      blend(count, extents[j], 1, estimate[j], 1, differences[j]);
    }
    const error = Math.max(batch.errorOf(differences, demands), firstOrderError / MOST_FIRST_ORDER_ERROR);
    this.growth = Number.isFinite(error) ? Math.min(5, 0.9 / Math.cbrt(error)) : 0;
    return error <= 1;
  }
}
