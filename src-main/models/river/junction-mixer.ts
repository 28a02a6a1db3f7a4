import type { Kinetics } from '../../kinetics/water.ts';
import type { Ledger } from '../ledger.ts';
import type { Discharge } from '../model.ts';
import type { Inflow, Junction, Network } from './network.ts';
import type { Remap } from './remap.ts';
import type { RiverFlow } from './river-flow.ts';

/** An inflow's concentration over an interval, weighted by its flow so that its volume brings exactly its mass. */
export function inflowConcentration(
  { flow, concentrations }: Inflow,
  constituent: number,
  from: number,
  to: number,
): number {
  const concentration = concentrations[constituent];
  if (concentration.isConstant || flow.isConstant) return concentration.mean(from, to);
  const volume = flow.mean(from, to);
  // While a flow turns, its net volume is no weight to divide by.
  if (!(volume > 0) || flow.at(from) < 0 || flow.at(to) < 0) return concentration.mean(from, to);
  return Math.max(0, flow.meanProduct(concentration, from, to) / volume);
}

export function loadMass({ loads }: Junction, constituent: number, from: number, to: number): number {
  let mass = 0;
  for (const load of loads)
    if (load.constituent === constituent) mass += load.scale * load.rate.mean(from, to) * (to - from);
  return mass;
}

/** The start of slice k. The step's own end is used as it is, so that no sliver of a pulse is lost or counted twice. */
export const sliceTime = (from: number, to: number, slice: number, slices: number): number =>
  slice === slices ? to : from + (slice * (to - from)) / slices;

/** Mixes the water that meets at a junction, one slice of the step at a time, and books what enters and leaves. */
export class JunctionMixer {
  /** What has left by each outlet, net of what has come back in. */
  readonly discharged = new Map<Junction, Discharge>();
  /** For each junction, the fraction of its loads that the passing water takes; dispersion takes the rest. */
  readonly carriedShare: Float64Array;
  /** Load that found no passing water in the last `mix`. */
  stranded = 0;

  private readonly flow: RiverFlow;
  private readonly remap: Remap;
  private readonly ledger: Ledger;
  private readonly kinetics: Kinetics;

  constructor(network: Network, flow: RiverFlow, remap: Remap, ledger: Ledger, kinetics: Kinetics) {
    this.flow = flow;
    this.remap = remap;
    this.ledger = ledger;
    this.kinetics = kinetics;
    this.carriedShare = new Float64Array(network.junctions.length).fill(1);
    for (const junction of network.junctions) {
      if (junction.beyond) this.discharged.set(junction, { volume: 0, masses: junction.beyond.map(() => 0) });
    }
  }

  /** Writes the mixed concentration of each slice of the step from `start` to `end`, or NaN where no water passes. */
  mix(junction: Junction, constituent: number, start: number, end: number, mixed: Float64Array): void {
    const { flow, ledger } = this;
    const { slices, passed } = flow;
    this.stranded = 0;
    this.aerate(junction, constituent, start);
    for (let slice = 0; slice < slices; slice++) {
      const from = sliceTime(start, end, slice, slices);
      const to = sliceTime(start, end, slice + 1, slices);
      let [supply, mass, taken, entered, removed] = [0, 0, 0, 0, 0];
      for (const { index, inward } of junction.ends) {
        const intake = inward * passed[index * slices + slice];
        if (intake > 0) taken += intake;
        if (!(intake < 0)) continue;
        supply -= intake;
        mass -= intake * this.remap.left[index * slices + slice];
      }
      for (const inflow of junction.inflows) {
        const volume = flow.sliceVolume(inflow.flow, start, slice);
        if (volume > 0) entered += volume * inflowConcentration(inflow, constituent, from, to);
        supply += Math.max(0, volume);
        removed += Math.max(0, -volume);
      }
      for (const withdrawal of junction.withdrawals) removed += flow.sliceVolume(withdrawal.flow, start, slice);
      // A withdrawal may ask for a rounding error more than there is.
      if (!junction.beyond) removed = Math.min(removed, supply);
      const surplus = junction.beyond ? supply - taken - removed : 0;
      const returned = surplus < 0 ? -surplus * junction.beyond![constituent].mean(from, to) : 0;
      supply += Math.max(0, -surplus);
      const load =
        junction.loads.length > 0 ? this.carriedShare[junction.index] * loadMass(junction, constituent, from, to) : 0;
      const passes = supply > 0;
      const concentration = passes ? (mass + entered + returned + load) / supply : 0;
      if (!passes) this.stranded += load;
      mixed[slice] = passes ? concentration : NaN;
      if (entered + returned + load > 0) ledger.in[constituent].add(entered + returned + load);
      if (removed > 0 || surplus > 0) ledger.out[constituent].add((removed + Math.max(0, surplus)) * concentration);
      if (!junction.beyond) continue;
      const discharge = this.discharged.get(junction)!;
      if (constituent === 0) discharge.volume += surplus;
      discharge.masses[constituent] += Math.max(0, surplus) * concentration - returned;
    }
  }

  /** Changes the water that falls over a weir into this junction. */
  private aerate({ ends }: Junction, constituent: number, time: number): void {
    const { slices, passed } = this.flow;
    const { left } = this.remap;
    for (const { weir, cell, index } of ends) {
      const change =
        weir && this.kinetics.overWeir(weir, cell, time).find((effect) => effect.constituent === constituent);
      for (let at = index * slices; change && at < (index + 1) * slices; at++) {
        if (!(passed[at] > 0)) continue;
        const gain = change.added - (1 - change.kept) * left[at];
        left[at] += gain;
        this.ledger.reacted[constituent].add(-gain * passed[at]);
      }
    }
  }
}
