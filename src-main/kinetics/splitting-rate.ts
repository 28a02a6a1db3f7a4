import { Batch } from './batch.ts';
import { Block, largest } from './block.ts';
import { knotAfter, type Group } from './groups.ts';
import type { Inputs } from './inputs.ts';
import { Jacobian } from './jacobian.ts';

/** A survey costs a few reaction steps, so its answer is kept for this many calls, or this fraction of the run. */
const CALLS_PER_SURVEY = 32;
const RUN_FRACTION_PER_SURVEY = 0.02;
/** Rates that follow time are also read in this many smooth spans ahead. */
const SPANS_AHEAD = 3;
/** Even in still water, a rate up to this many per output interval is resolved. */
const PER_OUTPUT = 2;

/**
 * The fastest relative change that the reactions make. A reaction that is over before the water has crossed a cell, and
 * well within an output interval, leaves no profile that the cells could hold, so it counts only as fast as those.
 */
export class SplittingRate {
  private readonly inputs: Inputs;
  private readonly outputEvery: number;
  private readonly parts: { group: Group; batch: Batch; jacobian: Jacobian }[];
  private readonly block = new Block();
  private rate = 0;
  private callsLeft = 0;
  private surveyedAt = 0;

  constructor(groups: readonly Group[], inputs: Inputs, outputEvery: number) {
    this.inputs = inputs;
    this.outputEvery = outputEvery;
    this.parts = groups.map((group) => {
      const batch = new Batch(group, inputs);
      return { group, batch, jacobian: new Jacobian(batch, group) };
    });
  }

  at(time: number): number {
    if (this.callsLeft-- > 0 && time - this.surveyedAt < RUN_FRACTION_PER_SURVEY * this.inputs.duration)
      return this.rate;
    const { block, inputs } = this;
    const peaks = inputs.species.map((values) => largest(values.length, values));
    this.rate = 0;
    for (const { group, batch, jacobian } of this.parts) {
      const concentrations = group.species.map((species) => inputs.species[species]);
      const times = this.timesToRead(group, time);
      block.sweep(group.ranges, inputs.water.volume, () => {
        batch.load(block, concentrations);
        for (const moment of times) {
          jacobian.measure(moment);
          group.species.forEach((species, k) => this.include(jacobian.diagonal[k], jacobian.gains[k], peaks[species]));
        }
      });
    }
    this.callsLeft = CALLS_PER_SURVEY;
    this.surveyedAt = time;
    return this.rate;
  }

  private timesToRead(group: Group, time: number): number[] {
    const times = [time];
    const horizon = Math.min(this.inputs.duration, time + this.outputEvery);
    for (let start = time; group.knotted.length > 0 && start < horizon && times.length <= SPANS_AHEAD;) {
      const end = Math.min(horizon, knotAfter(group, start));
      times.push((start + end) / 2);
      start = end;
    }
    return times;
  }

  private include(slopes: Float64Array, gains: Float64Array, peak: number): void {
    const { cells, count } = this.block;
    for (let i = 0; i < count; i++) {
      const rate = Math.max(Math.abs(slopes[i]), gains[i] === 0 ? 0 : Math.abs(gains[i]) / peak);
      if (rate > this.rate) this.rate = Math.max(this.rate, Math.min(rate, this.fastestResolved(cells[i])));
    }
  }

  private fastestResolved(cell: number): number {
    const { coordinates, speed } = this.inputs.water;
    const along = coordinates.x ?? coordinates.r;
    // Coordinates start again with each row and each reach.
    const ahead = cell + 1 < along.length ? along[cell + 1] - along[cell] : 0;
    const spacing = ahead > 0 ? ahead : Infinity;
    return Math.max(speed[cell] / spacing, PER_OUTPUT / this.outputEvery);
  }
}
