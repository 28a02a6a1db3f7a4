import { countAtOrBelow, type Curve } from '../../numerics/curve.ts';
import { LONGEST_REACTION_NUMBER, type StepLimit } from '../model.ts';
import { watersMeet, type Junction } from './network.ts';
import type { RiverState } from './river-state.ts';

/** The most that rate × step may be, for reactions and for the exchange with storage. */
const REACTION_NUMBER = 0.1;
/** The most that an input may change in one step, as a fraction of its range. */
const INPUT_CHANGE = 0.05;
/** After a jump, dispersion is followed with steps of this fraction of the time since. */
const GROWTH = 0.1;
/** Where waters meet: the most that the Courant number times the diffusion number may be, or else u² Δt / D. */
const MEETING_NUMBER = 0.02;
const SLOW_MEETING_NUMBER = 1e-3;
/** A held headwater has no lasting corner, and is as accurate with steps this many times longer. */
const HELD_ALLOWANCE = 3;
/** A given step that crosses more than a cell may be this many times the step where waters meet. */
const LONG_MEETING_ALLOWANCE = 8;

/** Chooses the step for accuracy. Nothing here is needed for stability. */
export class StepChooser {
  readonly jumps: number[];
  private readonly river: RiverState;
  private readonly outputEvery: number;
  private readonly mixing: Junction[];
  private known = { version: -1, step: NaN };

  constructor(river: RiverState, outputEvery: number) {
    const { junctions, varyingFlows, varyingSources } = river.network;
    this.river = river;
    this.outputEvery = outputEvery;
    this.mixing = junctions.filter((junction) => junction.held || watersMeet(junction));
    this.jumps = [...new Set([...varyingFlows, ...varyingSources].flatMap(({ jumps }) => jumps))].sort((a, b) => a - b);
  }

  /** `rate` is the fastest of the reactions and the exchange with storage. */
  choose(time: number, quietFor: number, rate: number): StepLimit {
    const { transitTime, dispersionTime } = this.river.channel;
    const { varyingFlows, varyingSources } = this.river.network;
    const gridTime = Math.min(transitTime, dispersionTime, this.outputEvery);
    let limit: StepLimit = { step: transitTime, reason: 'the time that the water takes to cross a cell' };
    const restrict = (step: number, reason: string): void => {
      if (step < limit.step) limit = { step, reason };
    };
    restrict(Math.max(0.5 * dispersionTime, GROWTH * quietFor), 'dispersion after a sudden change');
    restrict(Math.max(gridTime / 8, REACTION_NUMBER / rate), 'reactions and storage');
    restrict(Math.max(transitTime / 32, this.mixingStep()), 'dispersion where waters meet');
    const untilJump = (this.jumps[countAtOrBelow(this.jumps, time)] ?? Infinity) - time;
    const span = (): number => Math.min(limit.step, this.outputEvery, untilJump);
    restrict(followInputs(varyingFlows, time, span(), span() / 64), 'changing flows');
    restrict(followInputs(varyingSources, time, span(), gridTime / 2), 'changing inputs');
    return limit;
  }

  /** The most that a given step may be. Water that enters during a step is otherwise treated as half a step old. */
  longest(rate: number): StepLimit {
    const [reacting, meeting] = [LONGEST_REACTION_NUMBER / rate, LONG_MEETING_ALLOWANCE * this.mixingStep()];
    return {
      step: Math.max(this.river.channel.transitTime, Math.min(reacting, meeting)),
      reason: `${reacting < meeting ? 'reactions and storage' : 'dispersion where waters meet'}, for which the given step is too long`,
    };
  }

  /** Splitting advection from dispersion rounds off a corner in the profile; this holds the error to about 2% of the jump. */
  private mixingStep(): number {
    const { channel, flow } = this.river;
    if (this.known.version === channel.version) return this.known.step;
    let shortest = Infinity;
    for (const junction of this.mixing) {
      for (const end of junction.ends) {
        const { cellSize } = end.segment.reach;
        const crossingRate = channel.speed[end.cell] / cellSize;
        const spreadingRate = end.weir ? 0 : channel.dispersion[end.cell] / cellSize ** 2;
        if (flow.endFlow[end.index] === 0 || crossingRate === 0) continue;
        const step = Math.max(
          Math.sqrt(MEETING_NUMBER / (crossingRate * spreadingRate)),
          (SLOW_MEETING_NUMBER * spreadingRate) / crossingRate ** 2,
        );
        shortest = Math.min(shortest, watersMeet(junction) ? step : HELD_ALLOWANCE * step);
      }
    }
    this.known = { version: channel.version, step: shortest };
    return shortest;
  }
}

/** Halves `span` until no curve changes much within it, but not below `least`. Infinity if `span` will do. */
function followInputs(curves: Curve[], time: number, span: number, least: number): number {
  let step = span;
  for (const curve of curves) {
    const now = curve.at(time);
    const changes = (fraction: number): boolean =>
      Math.abs(curve.at(time + fraction * step) - now) > INPUT_CHANGE * (curve.max - curve.min);
    while (step / 2 >= least && (changes(0.5) || changes(0.999))) step /= 2;
  }
  return step < span ? step : Infinity;
}
