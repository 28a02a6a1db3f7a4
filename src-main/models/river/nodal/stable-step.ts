import { refuse } from '../../../../shared/problems.ts';
import { moment, quote, rounded } from '../../../../shared/wording.ts';
import type { NodalScheme } from '../../../schemes/nodal/nodal-scheme.ts';
import { describeCell } from '../network.ts';
import type { RiverState } from '../river-state.ts';
import type { StepNumbers } from './step-numbers.ts';

/** A chosen step has this Courant number at most, and stays this factor below a limit on dispersion. */
const COURANT = 0.75;
const MARGIN = 1.1;
/** A scheme that is unstable at Courant and diffusion numbers this small has no stable step. */
const NEGLIGIBLE = 1e-3;

/** Finds a step at which a scheme is stable in every cell, and refuses any other. */
export class StableStep {
  private readonly river: RiverState;
  private readonly scheme: NodalScheme;
  private readonly numbers: StepNumbers;
  private readonly longest: number;
  private known = { version: -1, step: NaN };

  constructor(river: RiverState, scheme: NodalScheme, numbers: StepNumbers, longest: number) {
    this.river = river;
    this.scheme = scheme;
    this.numbers = numbers;
    this.longest = longest;
  }

  /** For the flow as it is at `time`. */
  at(time: number): number {
    const { channel, flow } = this.river;
    if (this.known.version === channel.version) return this.known.step;
    let step = Math.min(this.longest, flow.isSteady ? Infinity : channel.waveTime);
    for (const { firstCell, cellCount, cellLength } of this.numbers.stretches) {
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        const [crossing, spreading] = [channel.speed[cell] / cellLength, channel.dispersion[cell] / cellLength ** 2];
        step = Math.min(step, COURANT / crossing);
        while (!this.scheme.isStable(crossing * step, MARGIN * spreading * step)) {
          step *= 0.9;
          if (Math.max(crossing, spreading) * step < NEGLIGIBLE) this.refuseScheme(cell, crossing / spreading, time);
        }
      }
    }
    this.known = { version: channel.version, step };
    return step;
  }

  /** A cell in which the step that has just been routed is unstable. */
  unstableCell(): number | undefined {
    const { courant, diffusion, stretches } = this.numbers;
    for (const { firstCell, cellCount } of stretches) {
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        const size = Math.abs(courant[cell]);
        if (!(size <= 1 + 1e-9 && this.scheme.isStable(size, diffusion[cell]))) return cell;
      }
    }
    return undefined;
  }

  refuseStep(cell: number, time: number): never {
    const { courant, diffusion } = this.numbers;
    const { flow, network } = this.river;
    const size = Math.abs(courant[cell]);
    const stable = Math.min(this.at(time), (COURANT * flow.duration) / size);
    refuse(
      'time.step',
      `Scheme ${quote(this.scheme.id)} cannot take a step of ${rounded(flow.duration)} s in ${describeCell(network, cell)} ` +
        `at ${moment(time)}: the Courant number is ${rounded(size, 3)}` +
        (size > 1
          ? ', and must not pass 1. '
          : ` and the diffusion number ${rounded(diffusion[cell], 3)}, which is unstable. `) +
        `Use ${rounded(stable, 2)} s or less, or leave the step out to have one chosen.`,
    );
  }

  /** For a cell that no halving of the step makes stable. */
  refuseFlow(cell: number, time: number): never {
    const size = Math.abs(this.numbers.courant[cell]);
    if (size <= 1) this.refuseScheme(cell, size / this.numbers.diffusion[cell], time);
    refuse(
      'scheme',
      `Water runs onto a dry or nearly dry bed in ${describeCell(this.river.network, cell)} at ${moment(time)}, and ` +
        `scheme ${quote(this.scheme.id)} cannot follow it. Use the default scheme, or keep some flow in the reach.`,
    );
  }

  private refuseScheme(cell: number, peclet: number, time: number): never {
    refuse(
      'scheme',
      `Scheme ${quote(this.scheme.id)} is unstable at every step in ${describeCell(this.river.network, cell)} at ` +
        `${moment(time)}, where dispersion outweighs the flow (u Δx / D is ${rounded(peclet, 2)}). Use larger cells, ` +
        'or a scheme with implicit dispersion, such as "hybrid-quintic-implicit" or "holly-preissmann".',
    );
  }
}
