import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Curve } from '../../numerics/curve.ts';
import { HALO } from '../../numerics/reconstruction.ts';
import type { StepLimit } from '../model.ts';
import type { Junction } from './network.ts';
import type { RiverState } from './river-state.ts';

/** Seen this many times in a standard deviation, a cloud's top is missed by at most 1 / (8 × 8²), or 0.2%. */
const STEPS_IN_DEVIATION = 8;
/** A river that could take steps of more cells than this is left to the implicit ones. */
const MOST_CELLS = 6;
/** The most that rate × step may be, for first-order losses and for the exchange with storage. */
const REACTION_NUMBER = 0.02;
/** Water is level if it varies by less than this fraction of the highest concentration. */
const LEVEL = 1e-5;

/** Whether all that moves down the river began at a release, a jump or the start, and can only have spread since. */
export function cloudsOnlySpread({ scheme, processes, time }: RiverScenario, { network }: RiverState): boolean {
  const bendsOnlyAtJumps = ({ knots, jumps }: Curve): boolean =>
    Array.from(knots).filter((knot) => knot > 0 && knot < time.duration).length <=
    jumps.filter((jump) => jump > 0 && jump < time.duration).length;
  return (
    scheme === 'default' &&
    network.varyingFlows.length === 0 &&
    network.varyingSources.every(bendsOnlyAtJumps) &&
    processes.every(({ type, order = 1 }) => (type === 'decay' && order === 1) || type === 'volatilisation')
  );
}

/**
 * Lets a split step cross several cells. After a time t, no cloud passes a point with a variance in time of less than
 * 2 D t / u². Splitting errs only at junctions and ends, so the water must be level around all of them.
 */
export class WideClouds {
  private readonly river: RiverState;
  /** The least 2 D / u² of any cell, s. */
  private readonly spreading: number;

  constructor(river: RiverState) {
    const { dispersion, speed } = river.channel;
    this.river = river;
    this.spreading = speed.reduce(
      (least, u, cell) => (u > 0 ? Math.min(least, (2 * dispersion[cell]) / u ** 2) : least),
      Infinity,
    );
  }

  /** A longer step than `usual`, if there may be one. `rate` is the fastest of the reactions and the exchange with storage. */
  lengthen(usual: StepLimit, quietFor: number, rate: number): StepLimit {
    const { channel, network, concentrations } = this.river;
    const longest = Math.min(
      Math.sqrt(this.spreading * quietFor) / STEPS_IN_DEVIATION,
      // Where dispersion outruns the flow, a cloud changes more by spreading than by moving.
      quietFor / STEPS_IN_DEVIATION ** 2,
      REACTION_NUMBER / rate,
    );
    // Whole cells, so that the step seldom changes and its plan is kept.
    const cells = Math.min(MOST_CELLS, Math.floor(longest / channel.transitTime));
    if (!(cells > 1)) return usual;
    const step = cells * channel.transitTime;
    const isClear = concentrations.every((_, constituent) =>
      network.junctions.every((junction) => this.isLevel(junction, constituent, step)),
    );
    return isClear ? { step, reason: 'the width of the cloud' } : usual;
  }

  /** Looks as far as the flow and dispersion reach in a step. */
  private isLevel({ ends }: Junction, constituent: number, step: number): boolean {
    const { channel, concentrations, highest } = this.river;
    const values = concentrations[constituent];
    const [level, tolerance] = [values[ends[0].cell], LEVEL * highest[constituent]];
    for (const { cell, inward, segment } of ends) {
      const distance = channel.speed[cell] * step + 3 * Math.sqrt(2 * channel.dispersion[cell] * step);
      const count = Math.min(segment.cellCount, HALO + distance / segment.cellLength);
      for (let n = 0; n < count; n++) if (Math.abs(values[cell + n * inward] - level) > tolerance) return false;
    }
    return true;
  }
}
