import { NetworkSolver } from './network-solver.ts';
import type { End, Junction } from './network.ts';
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
  /** The junctions that anything disperses across. */
  private readonly meetings: Junction[];
  /** For each junction: the cell with the greatest explicit exchange, and 1 over the sum of those exchanges. */
  private readonly reference: Int32Array;
  private readonly inverseWeight: Float64Array;
  /** The mass that enters explicitly by each end. */
  private readonly gains: Float64Array;

  constructor(river: RiverState) {
    const { network } = river;
    this.river = river;
    this.solver = new NetworkSolver(network);
    this.explicit = new Float64Array(network.faceCount);
    this.heldExchange = new Float64Array(2 * network.segments.length);
    this.heldJunctions = network.junctions.filter(({ held }) => held);
    this.atJunctions = new Float64Array(network.junctions.length);
    this.meetings = network.junctions.filter(({ held, ends }) => held || ends.length > 1);
    this.reference = new Int32Array(network.junctions.length);
    this.inverseWeight = new Float64Array(network.junctions.length);
    this.gains = new Float64Array(2 * network.segments.length);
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
      let sum = 0;
      let most = -1;
      for (const end of junction.ends) {
        const exchange = channel.endConductance(end) * step;
        solver.forward[end.face] = solver.backward[end.face] = junction.held ? 0 : weight * exchange;
        explicit[end.face] = (1 - weight) * exchange;
        if (junction.held) solver.cellExcess[end.cell] += this.heldExchange[end.index] = weight * exchange;
        if (exchange > most) this.reference[junction.index] = end.cell;
        most = Math.max(most, exchange);
        sum += explicit[end.face];
      }
      this.inverseWeight[junction.index] = sum > 1e-300 ? 1 / sum : 0;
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

  /** Replaces `values` by the masses after the explicit exchanges, and adds what so enters at held junctions to `entered`. */
  exchangeExplicitly(values: Float64Array, held: Float64Array, entered: Float64Array): void {
    const { network, flow, lowest } = this.river;
    const { explicit, gains } = this;
    const { volume } = flow;
    const { count, firstCell } = network.layout;
    this.exchangeAtJunctions(values, held, entered);
    for (let index = 0; index < count; index++) {
      const last = firstCell[index + 1] - 1;
      let cell = firstCell[index];
      let gain = gains[2 * index];
      while (gain === 0 && cell < last && values[cell] === 0 && values[cell + 1] === 0) cell++;
      let stop = last;
      while (stop > cell && values[stop] === 0 && values[stop - 1] === 0) stop--;
      let value = values[cell];
      for (; cell < stop; cell++) {
        const next = values[cell + 1];
        const moved = explicit[cell + index + 1] * (value - next);
        const mass = value * volume[cell] + gain - moved;
        values[cell] = mass < lowest ? lowest : mass;
        gain = moved;
        value = next;
      }
      values[stop] = Math.max(lowest, value * volume[stop] + gain + (stop === last ? gains[2 * index + 1] : 0));
      if (stop < last) values[last] = Math.max(lowest, gains[2 * index + 1]);
    }
  }

  private exchangeAtJunctions(values: Float64Array, held: Float64Array, entered: Float64Array): void {
    const { explicit, gains, meetings } = this;
    for (let n = 0; n < meetings.length; n++) {
      const { index, ends, held: isHeld } = meetings[n];
      // Departures from the best-connected cell, which is nearly the junction's own value.
      const base = values[this.reference[index]];
      let sum = 0;
      for (let e = 0; e < ends.length; e++) sum += explicit[ends[e].face] * (values[ends[e].cell] - base);
      const departure = isHeld ? held[index] - base : sum * this.inverseWeight[index];
      for (let e = 0; e < ends.length; e++) {
        const end = ends[e];
        const moved = (gains[end.index] = explicit[end.face] * (departure - (values[end.cell] - base)));
        if (isHeld) entered[index] += moved;
      }
    }
  }

  /** The mass that entered by an end in the last `exchangeExplicitly`. */
  explicitGain({ index }: End): number {
    return this.gains[index];
  }

  /** The mass that entered by an end in the last `solve`, which gave `values`. */
  implicitGain({ index, face, cell, junction }: End, values: Float64Array, held: Float64Array): number {
    return junction.held
      ? this.heldExchange[index] * (held[junction.index] - values[cell])
      : this.solver.forward[face] * (this.atJunctions[junction.index] - values[cell]);
  }

  /** Replaces `masses` by the concentrations after the implicit exchanges. Adds `times` what enters at held junctions. */
  solve(masses: Float64Array, held: Float64Array, entered: Float64Array, times: number, negligible: number): void {
    const { heldExchange, heldJunctions } = this;
    for (const { index, ends } of heldJunctions) {
      for (const end of ends) masses[end.cell] += heldExchange[end.index] * held[index];
    }
    this.solver.solve(masses, this.atJunctions.fill(0), negligible);
    for (const { index, ends } of heldJunctions) {
      for (const end of ends) entered[index] += times * heldExchange[end.index] * (held[index] - masses[end.cell]);
    }
  }
}
