import { NetworkSolver } from './network-solver.ts';
import type { Junction } from './network.ts';
import type { RiverState } from './river-state.ts';

/** γ of the two-stage, L-stable method of Alexander (1977). */
export const GAMMA = 1 - Math.SQRT1_2;

/**
 * The implicit weight of a face, where `spread` is conductance × step over the smaller volume beside it.
 * ½ − 1/(12 d) cancels the leading error in space (Crandall 1955); 1 − 1/(2 d) keeps the explicit part monotone.
 */
const implicitWeight = (spread: number): number => Math.max(1e-6, 0.5 - 1 / (12 * spread), 1 - 1 / (2 * spread));

/** The dispersion operator of the whole network for one length of step, factorised. */
export class DispersionStage {
  step = NaN;
  version = -1;
  isMonotone = false;

  private readonly river: RiverState;
  private readonly solver: NetworkSolver;
  /** The volume that each face exchanges explicitly. */
  private readonly explicit: Float64Array;
  /** For a held junction's ends, the volume that is exchanged implicitly. */
  private readonly heldExchange: Float64Array;
  private readonly heldJunctions: Junction[];
  private readonly atJunctions: Float64Array;

  constructor(river: RiverState) {
    const { network } = river;
    this.river = river;
    this.solver = new NetworkSolver(network);
    this.explicit = new Float64Array(network.faceCount);
    this.heldExchange = new Float64Array(2 * network.segments.length);
    this.heldJunctions = network.junctions.filter(({ held }) => held);
    this.atJunctions = new Float64Array(network.junctions.length);
  }

  /** A monotone stage is a whole weighted step; any other is one of the two stages of Alexander's method. */
  prepare(step: number, isMonotone: boolean): void {
    const { network, flow, channel } = this.river;
    const { solver, explicit } = this;
    const { volume } = flow;
    [this.step, this.isMonotone, this.version] = [step, isMonotone, channel.version];
    solver.cellExcess.set(volume);
    for (const { firstCell, cellCount, firstFace } of network.segments) {
      for (let cell = firstCell, face = firstFace + 1; cell < firstCell + cellCount - 1; cell++, face++) {
        const exchange = channel.faceConductance(cell) * step;
        const weight = isMonotone ? implicitWeight(exchange / Math.min(volume[cell], volume[cell + 1])) : GAMMA;
        solver.forward[face] = solver.backward[face] = weight * exchange;
        explicit[face] = (1 - weight) * exchange;
      }
    }
    for (const junction of network.junctions) {
      const weight = isMonotone ? this.junctionWeight(junction) : GAMMA;
      for (const end of junction.ends) {
        const exchange = channel.endConductance(end) * step;
        solver.forward[end.face] = solver.backward[end.face] = junction.held ? 0 : weight * exchange;
        explicit[end.face] = (1 - weight) * exchange;
        if (junction.held) solver.cellExcess[end.cell] += this.heldExchange[end.index] = weight * exchange;
      }
    }
    solver.factor();
  }

  /** A junction holds no water, so all its faces must share one weight. */
  private junctionWeight(junction: Junction): number {
    const { channel, flow } = this.river;
    let spread = 0;
    for (const end of junction.ends) {
      const own = channel.endConductance(end);
      let others = 0;
      for (const other of junction.ends) if (other !== end) others += channel.endConductance(other);
      const inSeries = junction.held || own === 0 ? own : (own * others) / (own + others);
      spread = Math.max(spread, (inSeries * this.step) / flow.volume[end.cell]);
    }
    return implicitWeight(spread);
  }

  /** Adds the explicit exchanges of `values` to `masses`, and what so enters at each held junction to `entered`. */
  addExplicit(values: Float64Array, held: Float64Array, masses: Float64Array, entered: Float64Array): void {
    const { network } = this.river;
    const { explicit } = this;
    for (const { firstCell, cellCount, firstFace } of network.segments) {
      for (let cell = firstCell, face = firstFace + 1; cell < firstCell + cellCount - 1; cell++, face++) {
        const moved = explicit[face] * (values[cell] - values[cell + 1]);
        masses[cell] -= moved;
        masses[cell + 1] += moved;
      }
    }
    for (const { index, ends, held: isHeld } of network.junctions) {
      if (!isHeld && ends.length < 2) continue;
      let reference = ends[0];
      for (const end of ends) if (explicit[end.face] > explicit[reference.face]) reference = end;
      // Departures from the best-connected cell, which is nearly the junction's own value.
      const base = values[reference.cell];
      let sum = 0;
      let weights = 0;
      for (const { cell, face } of ends) {
        sum += explicit[face] * (values[cell] - base);
        weights += explicit[face];
      }
      if (weights === 0) continue;
      const departure = isHeld ? held[index] - base : sum / weights;
      for (const { cell, face } of ends) {
        const moved = explicit[face] * (departure - (values[cell] - base));
        masses[cell] += moved;
        if (isHeld) entered[index] += moved;
      }
    }
  }

  /** Replaces `masses` by the concentrations after the implicit exchanges. Adds `times` what enters at held junctions. */
  solve(masses: Float64Array, held: Float64Array, entered: Float64Array, times: number): void {
    const { heldExchange, heldJunctions } = this;
    for (const { index, ends } of heldJunctions) {
      for (const end of ends) masses[end.cell] += heldExchange[end.index] * held[index];
    }
    this.solver.solve(masses, this.atJunctions.fill(0));
    for (const { index, ends } of heldJunctions) {
      for (const end of ends) entered[index] += times * heldExchange[end.index] * (held[index] - masses[end.cell]);
    }
  }
}
