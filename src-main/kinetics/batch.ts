import { copyAll, lanes, lanesFor, largest, type Block } from './block.ts';
import type { Group } from './groups.ts';
import { speciesName, type Inputs } from './inputs.ts';
import { Program } from './program.ts';
import { Stoichiometry } from './stoichiometry.ts';

/** The relative error allowed in the lower order of a step's two results. The higher is kept. */
export const TOLERANCE = 5e-6;
/** A concentration this far below its own largest in the block, or the largest of any, is held to an absolute error. */
const OWN_FLOOR = 1e-3;
export const SHARED_FLOOR = 1e-6;
export const LEAST_FLOOR = 1e-30;
/** A species counts as used up below this fraction of the largest concentration of any. */
export const NEGLIGIBLE = 1e-5;

/** One group's species in one block of cells: what the steppers work on. */
export class Batch {
  readonly program: Program;
  readonly stoichiometry: Stoichiometry;
  /** The concentrations reached so far. */
  readonly values: Float64Array[];
  /** Each reaction's extent in the step being tried. */
  readonly extents: Float64Array[];
  readonly floors: Float64Array;
  /** The concentration below which a species counts as used up. */
  negligible = 0;
  count = 0;
  /** The most that each species has held since the block was loaded. */
  private readonly peaks: Float64Array;
  private readonly scratch = lanes();

  constructor(group: Group, inputs: Inputs) {
    const rates = group.reactions.map(({ rate }) => rate);
    this.program = new Program(rates, inputs, group.species.map(speciesName));
    this.stoichiometry = new Stoichiometry(group);
    this.values = lanesFor(group.species);
    this.extents = lanesFor(rates);
    this.floors = new Float64Array(group.species.length);
    this.peaks = new Float64Array(group.species.length);
  }

  load(block: Block, concentrations: readonly Float64Array[]): void {
    this.count = block.count;
    this.peaks.fill(0);
    this.program.load(block);
    for (let k = 0; k < concentrations.length; k++) block.gather(concentrations[k], this.values[k], 0);
  }

  /** The rates at the concentrations reached. They hold until the program's states are next written. */
  ratesAt(time: number): Float64Array[] {
    copyAll(this.values, this.program.states);
    this.program.evaluate(time);
    return this.program.outputs;
  }

  /** Leaves in the program's states the concentrations that `extents` lead to. Returns whether any were limited. */
  tryExtents(): boolean {
    return this.stoichiometry.advance(this.count, this.values, this.extents, this.program.states);
  }

  /** Scales the errors by the concentrations reached and those being tried. */
  setFloors(): void {
    const { count, floors, peaks, values } = this;
    let most = 0;
    for (let k = 0; k < floors.length; k++) {
      peaks[k] = Math.max(peaks[k], largest(count, values[k]));
      floors[k] = peaks[k] || largest(count, this.program.states[k]);
      most = Math.max(most, floors[k]);
    }
    this.negligible = NEGLIGIBLE * most + LEAST_FLOOR;
    for (let k = 0; k < floors.length; k++) floors[k] = OWN_FLOOR * floors[k] + SHARED_FLOOR * most + LEAST_FLOOR;
  }

  /**
   * The largest error that `differences` in the extents make in any concentration, over what is allowed; NaN if any is.
   * An error is judged against the concentration plus `sizes`.
   */
  errorOf(differences: readonly Float64Array[], sizes: readonly Float64Array[]): number {
    const { count, scratch } = this;
    let worst = 0;
    for (let k = 0; k < this.values.length; k++) {
      this.stoichiometry.net(count, k, differences, scratch);
      const value = this.values[k];
      const size = sizes[k];
      const floor = this.floors[k];
      for (let i = 0; i < count; i++) {
        const error = Math.abs(scratch[i]);
        const scale = value[i] + Math.abs(size[i]) + floor;
        if (error <= worst * scale) continue;
        worst = error / scale;
        if (Number.isNaN(worst)) return NaN;
      }
    }
    return worst / TOLERANCE;
  }
}

export interface Stepper {
  /** What to multiply the step by for the next attempt. */
  growth: number;
  /** Whether a step was accurate enough. If so, the batch's `extents` hold it. */
  attempt(time: number, step: number, clock: (time: number) => number): boolean;
}
