import { LIMITS } from '../../../shared/limits.ts';
import { LEAST_FLOOR, SHARED_FLOOR, TOLERANCE } from '../batch.ts';
import type { Block } from '../block.ts';
import { MOST_FIRST_ORDER_ERROR } from '../explicit-stepper.ts';
import type { Group } from '../groups.ts';
import { speciesName, type Inputs } from '../inputs.ts';
import { timeInside, type Span } from '../spans.ts';
import type { Value } from './vector-code.ts';
import { Instant, VectorFormulas } from './vector-formulas.ts';
import { freeStages, greatest, limitedStages, plus, type Stages, type StepInputs } from './vector-stages.ts';

/** One explicit step of a block as a WebAssembly loop. */
export class StepLoop {
  /** The species that it lets run out, by their places in the group. */
  readonly scarce: readonly number[];
  private readonly group: Group;
  private readonly inputs: Inputs;
  private readonly formulas: VectorFormulas;
  private readonly instants = { start: new Instant(), end: new Instant(), middle: new Instant() };
  private readonly length: ReturnType<VectorFormulas['code']['uniform']>;
  /** What each species has gained since the block was loaded. */
  private readonly added: Float64Array[];
  /** Negative where a species was overdrawn in the last step. */
  private readonly lowest: Float64Array[];
  /** The square of each cell's error over what is allowed; NaN where the step cannot be used. */
  private readonly errors: Float64Array;
  private readyFrom = NaN;
  private readyFor = NaN;

  /** Undefined where the rates cannot be compiled. */
  static of(group: Group, inputs: Inputs, scarce: readonly number[]): StepLoop | undefined {
    const loop = new StepLoop(group, inputs, scarce);
    return loop.formulas.finish() ? loop : undefined;
  }

  private constructor(group: Group, inputs: Inputs, scarce: readonly number[]) {
    const { code } = (this.formulas = new VectorFormulas(inputs));
    this.group = group;
    this.inputs = inputs;
    this.scarce = scarce;
    this.length = code.uniform();
    const lanes = group.species.map(() => code.lane());
    const loaded = group.species.map((species) => this.formulas.ofCell(speciesName(species)));
    const before = lanes.map((lane) => code.read(lane));
    const start = plus(code, loaded, 1, before);
    const step = { code, group, start, length: this.length.value, rates: this.rates };
    const stages = scarce.length > 0 ? limitedStages(step, scarce) : freeStages(step);

    const after = plus(code, before, 1, stages.gain);
    // What `stages.lowest` lets pass below 0 is rounding.
    for (const k of scarce) after[k] = code.apply('greater', after[k], code.apply('negate', loaded[k]));
    const reached = plus(code, loaded, 1, after);
    const lowest = stages.lowest.map((value, k) => code.apply('lesser', value, reached[k]));
    this.errors = code.write(code.apply('or', this.error(start, stages), this.anyOutOfRange(lowest, reached)));
    this.lowest = lowest.map((value) => code.write(value));
    this.added = after.map((value, k) => code.write(value, lanes[k]));
  }

  private readonly rates: StepInputs['rates'] = (concentrations, instant) => {
    const { formulas, group } = this;
    const states = new Map(group.species.map((species, k) => [speciesName(species), concentrations[k]]));
    return group.reactions.map(({ rate }) => formulas.value(rate, states, this.instants[instant]));
  };

  /** Unlike in `Batch.errorOf`, the species' errors add, and each cell has only its own floor. */
  private error(start: Value[], { thirdOrder, secondOrder, turnover, excesses }: Stages): Value {
    const { code } = this.formulas;
    const floor = code.apply('+', code.combine([[SHARED_FLOOR, greatest(code, start)]]), code.constant(LEAST_FLOOR));
    const ratios = start.map((value, k) => {
      const error = code.combine([
        [1 / TOLERANCE, code.apply('abs', thirdOrder[k])],
        [1 / TOLERANCE / MOST_FIRST_ORDER_ERROR, code.apply('abs', secondOrder[k])],
      ]);
      return code.apply('/', error, code.apply('+', code.apply('+', value, floor), turnover[k]));
    });
    return code.combine([...ratios, ...excesses].map((ratio) => [1, code.apply('*', ratio, ratio)]));
  }

  private anyOutOfRange(lowest: Value[], reached: Value[]): Value {
    const { code } = this.formulas;
    const least = lowest.reduce((a, b) => code.apply('lesser', a, b));
    const isNegative = code.apply('<', least, code.constant(0));
    return code.apply('or', isNegative, code.apply('>', greatest(code, reached), code.constant(LIMITS.magnitude)));
  }

  /** Takes the memory over from any other loop. */
  prepare(): void {
    this.formulas.code.prepare();
    this.readyFrom = NaN;
  }

  load(block: Block): void {
    this.formulas.load(block);
  }

  /** The scarce species, and those that the last step overdrew. */
  runningOut(count: number): number[] {
    return this.lowest.flatMap((values, k) => {
      let i = 0;
      while (i < count && !(values[i] < 0)) i++;
      return i < count || this.scarce.includes(k) ? [k] : [];
    });
  }

  /** Takes each span in equal steps, and returns the error of the first that fails, or else 0. */
  integrate(count: number, spans: readonly Span[], steps: number): number {
    const { errors } = this;
    for (const added of this.added) added.fill(0);
    for (const span of spans) {
      for (let step = 0; step < steps; step++) {
        this.setStep(span, (step * span.length) / steps, span.length / steps);
        this.formulas.code.run(count);
        let worst = 0;
        for (let i = 0; i < count; i++) if (!(errors[i] <= 1)) worst = Math.max(worst, errors[i]);
        if (worst !== 0) return Math.sqrt(worst);
      }
    }
    return 0;
  }

  private setStep(span: Span, offset: number, length: number): void {
    if (span.start + offset === this.readyFrom && length === this.readyFor) return;
    this.readyFrom = span.start + offset;
    this.readyFor = length;
    this.length.set(length);
    this.instants.start.set(timeInside(span, offset));
    this.instants.end.set(timeInside(span, offset + length));
    this.instants.middle.set(timeInside(span, offset + length / 2));
  }

  /** A bed is outside the budget. */
  commit(block: Block, reacted: Float64Array): void {
    const { species } = this.group;
    const { water } = this.inputs;
    for (let k = 0; k < species.length; k++) {
      const gain = block.add(this.added[k], this.inputs.species[species[k]], water.volume);
      if (species[k] < water.concentrations.length) reacted[species[k]] -= gain;
    }
  }
}
