import { usesVariable } from '../../shared/formula/expression.ts';
import type { Batch } from './batch.ts';
import { addScaled, copyAll, lanes, lanesFor } from './block.ts';
import type { Group } from './groups.ts';
import { speciesName } from './inputs.ts';

/** The relative change of a concentration by which slopes are measured. */
const NUDGE = 1e-7;

/** How the rates of a batch answer to its concentrations, by forward differences. */
export class Jacobian {
  /** ∂rate/∂species by reaction, then species; undefined where the rate does not read the species. */
  readonly slopes: (Float64Array | undefined)[][];
  /** Each species' dC/dt, and the slope of that in the species itself. */
  readonly gains: Float64Array[];
  readonly diagonal: Float64Array[];
  private readonly batch: Batch;
  readonly rates: Float64Array[];
  private readonly nudges = lanes();

  constructor(batch: Batch, { reactions, species }: Group) {
    this.batch = batch;
    this.slopes = reactions.map(({ rate }) =>
      species.map((one) => (usesVariable(rate, speciesName(one)) ? lanes() : undefined)),
    );
    this.rates = lanesFor(reactions);
    this.gains = lanesFor(species);
    this.diagonal = lanesFor(species);
  }

  measure(time: number): void {
    const { batch } = this;
    copyAll(batch.ratesAt(time), this.rates);
    batch.setFloors();
    for (let k = 0; k < this.gains.length; k++) {
      this.measureColumn(k, time);
      batch.stoichiometry.net(batch.count, k, this.rates, this.gains[k]);
      this.diagonal[k].fill(0);
      this.addEntry(k, k, 1, this.diagonal[k]);
    }
  }

  /** Adds scale × ∂(dC/dt of `row`)/∂`column`. */
  addEntry(row: number, column: number, scale: number, out: Float64Array): void {
    for (const { reaction, factor } of this.batch.stoichiometry.terms[row]) {
      const slope = this.slopes[reaction][column];
      if (slope) addScaled(this.batch.count, out, scale * factor, slope);
    }
  }

  private measureColumn(k: number, time: number): void {
    const { nudges, rates } = this;
    const { count, program, values, floors } = this.batch;
    for (let i = 0; i < count; i++) {
      program.states[k][i] += NUDGE * (values[k][i] + floors[k]);
      nudges[i] = program.states[k][i] - values[k][i];
    }
    program.evaluate(time);
    for (let j = 0; j < rates.length; j++) {
      const slope = this.slopes[j][k];
      if (!slope) continue;
      for (let i = 0; i < count; i++) {
        const value = (program.outputs[j][i] - rates[j][i]) / nudges[i];
        // The nudge may leave a formula's domain. A poor slope costs steps, not accuracy.
        slope[i] = Number.isFinite(value) ? value : 0;
      }
    }
    program.states[k].set(values[k]);
  }
}
