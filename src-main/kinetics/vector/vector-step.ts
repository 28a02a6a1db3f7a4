import { LIMITS } from '../../../shared/limits.ts';
import { LEAST_FLOOR, SHARED_FLOOR, TOLERANCE } from '../batch.ts';
import type { Block } from '../block.ts';
import { MOST_FIRST_ORDER_ERROR } from '../explicit-stepper.ts';
import type { Group } from '../groups.ts';
import { speciesName, type Inputs } from '../inputs.ts';
import { timeInside, type Span } from '../spans.ts';
import type { Value } from './vector-code.ts';
import { Instant, VectorFormulas } from './vector-formulas.ts';

/** Where more equal steps than this would be needed, the plain integrator does better. */
const MOST_STEPS = 24;

/**
 * The explicit stepper's method as one WebAssembly loop, several times faster. It takes only the ordinary case, where
 * equal steps meet the tolerance and nothing runs out, and otherwise changes nothing.
 */
export class VectorStep {
  private readonly group: Group;
  private readonly inputs: Inputs;
  private readonly formulas: VectorFormulas;
  /** The start, end and middle of a step. */
  private readonly instants = [new Instant(), new Instant(), new Instant()];
  private readonly length: ReturnType<VectorFormulas['code']['uniform']>;
  /** What each species has gained since the block was loaded. */
  private readonly added: Float64Array[];
  /** The square of each cell's error over what is allowed; NaN where the step cannot be used. */
  private readonly errors: Float64Array;
  private readyFrom = NaN;
  private readyFor = NaN;

  /** Undefined where the rates cannot be compiled. */
  static of(group: Group, inputs: Inputs): VectorStep | undefined {
    const step = new VectorStep(group, inputs);
    return step.formulas.finish() ? step : undefined;
  }

  private constructor(group: Group, inputs: Inputs) {
    const { code } = (this.formulas = new VectorFormulas(inputs));
    this.group = group;
    this.inputs = inputs;
    this.length = code.uniform();
    const plus = (a: Value[], factor: number, b: Value[]): Value[] =>
      a.map((value, k) =>
        code.combine([
          [1, value],
          [factor, b[k]],
        ]),
      );
    const lanes = group.species.map(() => code.lane());
    const loaded = group.species.map((species) => this.formulas.ofCell(speciesName(species)));
    const before = lanes.map((lane) => code.read(lane));
    const start = plus(loaded, 1, before);

    const euler = this.changes(start, this.instants[0]);
    const atEnd = plus(start, 1, euler);
    const bend = plus(this.changes(atEnd, this.instants[1]), -1, euler);
    const heun = plus(euler, 0.5, bend);
    const atMiddle = plus(start, 0.5, heun);
    const correction = plus(this.changes(atMiddle, this.instants[2]), -1, heun);
    const after = plus(before, 1, plus(heun, 2 / 3, correction));

    const error = this.error(start, euler, bend, correction);
    this.errors = code.write(code.apply('or', error, this.anyOutOfRange([atEnd, atMiddle, plus(loaded, 1, after)])));
    this.added = after.map((value, k) => code.write(value, lanes[k]));
  }

  /** What each species would gain in a step at the rates of these concentrations. */
  private changes(concentrations: Value[], instant: Instant): Value[] {
    const { formulas, group } = this;
    const { code } = formulas;
    const states = new Map(group.species.map((species, k) => [speciesName(species), concentrations[k]]));
    const rates = group.reactions.map(({ rate }) => formulas.value(rate, states, instant));
    return group.species.map((species) => {
      const terms = group.reactions.map(({ changes }, j) => [changes.get(species) ?? 0, rates[j]] as const);
      return code.apply('*', this.length.value, code.combine(terms.filter(([factor]) => factor !== 0)));
    });
  }

  /** No less strict than `Batch.errorOf`: the species' errors add, and each cell has only its own floor. */
  private error(start: Value[], euler: Value[], bend: Value[], correction: Value[]): Value {
    const { code } = this.formulas;
    const size = (value: Value): Value => code.apply('abs', value);
    const most = start.reduce((a, b) => code.apply('greater', a, b));
    const floor = code.apply('+', code.combine([[SHARED_FLOOR, most]]), code.constant(LEAST_FLOOR));
    const squares = start.map((value, k) => {
      const error = code.combine([
        [2 / 3 / TOLERANCE, size(correction[k])],
        [0.5 / TOLERANCE / MOST_FIRST_ORDER_ERROR, size(bend[k])],
      ]);
      const ratio = code.apply('/', error, code.apply('+', code.apply('+', value, floor), size(euler[k])));
      return code.apply('*', ratio, ratio);
    });
    return squares.reduce((a, b) => code.apply('+', a, b));
  }

  private anyOutOfRange(stages: Value[][]): Value {
    const { code } = this.formulas;
    const least = stages.flat().reduce((a, b) => code.apply('lesser', a, b));
    const most = stages.at(-1)!.reduce((a, b) => code.apply('greater', a, b));
    const isNegative = code.apply('<', least, code.constant(0));
    return code.apply('or', isNegative, code.apply('>', most, code.constant(LIMITS.magnitude)));
  }

  /** Call before a sweep. */
  prepare(): void {
    this.formulas.code.prepare();
    this.readyFrom = NaN;
  }

  /** Reacts a block through the spans and books it, or returns false. */
  tryBlock(block: Block, spans: readonly Span[], reacted: Float64Array): boolean {
    this.formulas.load(block);
    for (let steps = 1; steps <= MOST_STEPS;) {
      const error = this.integrate(block.count, spans, steps);
      if (error <= 1) {
        this.commit(block, reacted);
        return true;
      }
      steps = Math.ceil(1.1 * steps * Math.cbrt(error));
    }
    return false;
  }

  /** Takes each span in equal steps, and returns the error of the first that fails, or else 0. */
  private integrate(count: number, spans: readonly Span[], steps: number): number {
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
    this.instants[0].set(timeInside(span, offset));
    this.instants[1].set(timeInside(span, offset + length));
    this.instants[2].set(timeInside(span, offset + length / 2));
  }

  /** A bed is outside the budget. */
  private commit(block: Block, reacted: Float64Array): void {
    const { species } = this.group;
    const { water } = this.inputs;
    for (let k = 0; k < species.length; k++) {
      const gain = block.add(this.added[k], this.inputs.species[species[k]], water.volume);
      if (species[k] < water.concentrations.length) reacted[species[k]] -= gain;
    }
  }
}
