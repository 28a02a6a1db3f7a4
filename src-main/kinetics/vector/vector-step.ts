import type { Block } from '../block.ts';
import type { Group } from '../groups.ts';
import type { Inputs } from '../inputs.ts';
import type { Span } from '../spans.ts';
import { StepLoop } from './step-loop.ts';

/** Where more equal steps than this would be needed, the plain integrator does better. */
const MOST_STEPS = 24;
/** Each set of species that run out together needs a loop of its own. */
const MOST_SCARCE = 3;

/**
 * The explicit stepper's method in WebAssembly, several times faster. It takes only blocks in which equal steps meet
 * the tolerance, and otherwise changes nothing. Every block starts in the loop that limits nothing, so that its
 * result does not depend on which blocks this thread took before.
 */
export class VectorStep {
  private readonly group: Group;
  private readonly inputs: Inputs;
  private readonly free: StepLoop;
  /** By the species that run out. */
  private readonly limited = new Map<string, StepLoop | undefined>();
  private prepared: StepLoop | undefined;

  /** Undefined where the rates cannot be compiled. */
  static of(group: Group, inputs: Inputs): VectorStep | undefined {
    const free = StepLoop.of(group, inputs, []);
    return free && new VectorStep(group, inputs, free);
  }

  private constructor(group: Group, inputs: Inputs, free: StepLoop) {
    this.group = group;
    this.inputs = inputs;
    this.free = free;
  }

  /** Call before a sweep. */
  prepare(): void {
    this.prepared = undefined;
  }

  /** Reacts a block through the spans and books it, or returns false. */
  tryBlock(block: Block, spans: readonly Span[], reacted: Float64Array): boolean {
    let loop = this.load(this.free, block);
    for (let steps = 1; steps <= MOST_STEPS;) {
      const error = loop.integrate(block.count, spans, steps);
      if (error <= 1) {
        loop.commit(block, reacted);
        return true;
      }
      if (Number.isNaN(error)) {
        const next = this.limitingMore(loop, block.count);
        if (!next) return false;
        loop = this.load(next, block);
      } else steps = Math.ceil(1.1 * steps * Math.cbrt(error));
    }
    return false;
  }

  private load(loop: StepLoop, block: Block): StepLoop {
    if (loop !== this.prepared) loop.prepare();
    loop.load(block);
    return (this.prepared = loop);
  }

  /** The loop that also limits what this one has just overdrawn, if there is one. */
  private limitingMore(loop: StepLoop, count: number): StepLoop | undefined {
    const scarce = loop.runningOut(count);
    if (scarce.length === loop.scarce.length || scarce.length > MOST_SCARCE) return undefined;
    const key = scarce.join();
    if (!this.limited.has(key)) this.limited.set(key, StepLoop.of(this.group, this.inputs, scarce));
    return this.limited.get(key);
  }
}
