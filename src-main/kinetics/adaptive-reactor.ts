import { LIMITS } from '../../shared/limits.ts';
import { Batch, type Stepper } from './batch.ts';
import { Block, copyAll, setScaled } from './block.ts';
import { ExplicitStepper } from './explicit-stepper.ts';
import { refuseRate, refuseRunaway } from './faults.ts';
import type { Group } from './groups.ts';
import type { Inputs } from './inputs.ts';
import { spansOf, timeInside, type Span } from './spans.ts';
import { StiffStepper } from './stiff-stepper.ts';
import { VectorStep } from './vector/vector-step.ts';
import type { Kinetics, Water } from './water.ts';

/** Where more explicit steps than this would be needed, the stiff method is cheaper. */
const MOST_EXPLICIT_STEPS = 16;
const MOST_ATTEMPTS = 20_000;
/** As a fraction of the time already covered in a span, or of the span at its start. */
const SHORTEST_STEP = 1e-13;
const SHORTEST_FIRST_STEP = 1e-24;

/** Integrates any group of reactions with error control, a block of cells at a time. */
export class AdaptiveReactor implements Pick<Kinetics, 'react'> {
  private readonly group: Group;
  private readonly water: Water;
  private readonly concentrations: Float64Array[];
  private readonly block = new Block();
  private readonly batch: Batch;
  private readonly explicit: Stepper;
  private stiff: Stepper | undefined;
  private readonly vector: VectorStep | undefined;
  private span: Span = { start: 0, length: 0 };

  constructor(group: Group, inputs: Inputs) {
    this.group = group;
    this.water = inputs.water;
    this.concentrations = group.species.map((species) => inputs.species[species]);
    this.batch = new Batch(group, inputs);
    this.explicit = new ExplicitStepper(this.batch);
    this.vector = VectorStep.of(group, inputs);
  }

  react(time: number, duration: number, reacted: Float64Array): void {
    const { block, group, vector } = this;
    const spans = spansOf(group, time, duration);
    vector?.prepare();
    block.sweep(group.ranges, this.water.volume, () => {
      if (vector?.tryBlock(block, spans, reacted)) return;
      this.batch.load(block, this.concentrations);
      for (const span of spans) this.integrate(span, reacted);
      this.store(time + duration);
    });
  }

  private readonly clock = (offset: number): number => timeInside(this.span, offset);

  private integrate(span: Span, reacted: Float64Array): void {
    const { length } = (this.span = span);
    let stepper = this.explicit;
    for (let done = 0, step = length, attempts = 1; ; attempts++) {
      const last = step >= length - done;
      if (last) step = length - done;
      const accepted = stepper.attempt(done, step, this.clock);
      if (accepted) {
        this.commit(reacted);
        if (last) return;
        done += step;
      }
      const next = step * stepper.growth;
      if (
        stepper === this.explicit &&
        (next * MOST_EXPLICIT_STEPS < length - done || attempts > 2 * MOST_EXPLICIT_STEPS)
      ) {
        stepper = this.stiff ??= new StiffStepper(this.batch, this.group);
        step = length - done;
      } else if (attempts > MOST_ATTEMPTS || next < SHORTEST_STEP * done + SHORTEST_FIRST_STEP * length) {
        this.explainFailure(done, step);
      } else step = next;
    }
  }

  /** Takes the step, and books it from the reactions' extents. A bed is outside the budget. */
  private commit(reacted: Float64Array): void {
    const { batch, group } = this;
    const { cells, count } = this.block;
    const { volume, concentrations } = this.water;
    batch.tryExtents();
    copyAll(batch.program.states, batch.values);
    for (let k = 0; k < group.species.length; k++) {
      if (group.species[k] >= concentrations.length) continue;
      const added = batch.stoichiometry.added[k];
      let gain = 0;
      for (let i = 0; i < count; i++) gain += added[i] * volume[cells[i]];
      reacted[group.species[k]] -= gain;
    }
  }

  private store(time: number): void {
    const { cells, count } = this.block;
    for (let k = 0; k < this.concentrations.length; k++) {
      const target = this.concentrations[k];
      const values = this.batch.values[k];
      for (let i = 0; i < count; i++) {
        if (!(values[i] <= LIMITS.magnitude)) this.blameFastest(this.batch.ratesAt(time), time);
        // A negative concentration, left by a scheme that rings, was read as 0 and is kept.
        const before = target[cells[i]];
        target[cells[i]] = before < 0 ? before + values[i] : values[i];
      }
    }
  }

  /** Finds the rate that is not a number, here or just ahead. */
  private explainFailure(done: number, step: number): never {
    const { batch } = this;
    const time = this.clock(done);
    const rates = batch.ratesAt(time);
    this.requireNumbers(rates, this.span.start + done);
    rates.forEach((rate, j) => setScaled(batch.count, batch.extents[j], 4 * step, rate));
    batch.tryExtents();
    batch.program.evaluate(this.clock(done + 4 * step));
    this.requireNumbers(rates, time);
    this.blameFastest(rates, time);
  }

  private requireNumbers(rates: readonly Float64Array[], time: number): void {
    rates.forEach((rate, j) => {
      const lane = rate.subarray(0, this.block.count).findIndex((value) => !Number.isFinite(value));
      if (lane >= 0) refuseRate(this.group.reactions[j].path, rate[lane], this.water, this.block.cells[lane], time);
    });
  }

  private blameFastest(rates: readonly Float64Array[], time: number): never {
    const sizes = rates.flatMap((rate) => [...rate.subarray(0, this.block.count)].map(Math.abs));
    const index = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
    const { path } = this.group.reactions[Math.floor(index / this.block.count)];
    refuseRunaway(path, this.water, this.block.cells[index % this.block.count], time);
  }
}
