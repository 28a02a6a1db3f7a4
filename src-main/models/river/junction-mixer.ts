import type { Kinetics } from '../../kinetics/water.ts';
import type { Ledger } from '../ledger.ts';
import type { Discharge } from '../model.ts';
import type { Junction, Network } from './network.ts';
import { inflowConcentration, type PointSources } from './point-sources.ts';
import type { Remap } from './remap.ts';
import type { RiverFlow } from './river-flow.ts';
import type { RiverState } from './river-state.ts';

/** The start of slice k. The step's own end is used as it is, so that no sliver of a pulse is lost or counted twice. */
export const sliceTime = (from: number, to: number, slice: number, slices: number): number =>
  slice === slices ? to : from + (slice * (to - from)) / slices;

export function noDischarges({ junctions }: Network): Map<Junction, Discharge> {
  const outlets = junctions.filter(({ beyond }) => beyond);
  return new Map(outlets.map((outlet) => [outlet, { volume: 0, masses: outlet.beyond!.map(() => 0) }]));
}

/** Mixes the water that meets at a junction, one slice of the step at a time, and books what enters and leaves. */
export class JunctionMixer {
  /** What has left by each outlet, net of what has come back in. */
  readonly discharged: Map<Junction, Discharge>;
  /** Load that found no passing water in the last `mix`. */
  stranded = 0;

  /** For each junction. Nothing enters or leaves the river at a closed one. */
  private readonly isBelowWeir: boolean[];
  private readonly isClosed: boolean[];
  private readonly flow: RiverFlow;
  private readonly remap: Remap;
  private readonly ledger: Ledger;
  private readonly lastMixed: Float64Array[];
  private readonly sources: PointSources;
  private readonly kinetics: Kinetics;

  constructor(
    { network, flow, ledger, lastMixed }: RiverState,
    remap: Remap,
    sources: PointSources,
    kinetics: Kinetics,
  ) {
    this.isBelowWeir = network.junctions.map(({ ends }) => ends.some(({ weir }) => weir));
    this.isClosed = network.junctions.map(
      ({ inflows, withdrawals, loads, beyond }) => inflows.length + withdrawals.length + loads.length === 0 && !beyond,
    );
    this.flow = flow;
    this.remap = remap;
    this.ledger = ledger;
    this.lastMixed = lastMixed;
    this.kinetics = kinetics;
    this.sources = sources;
    this.discharged = noDischarges(network);
  }

  /** Writes the mixed concentration of each slice of the step from `start` to `end`, or NaN where no water passes. */
  mix(junction: Junction, constituent: number, start: number, end: number, mixed: Float64Array): void {
    const { flow, ledger } = this;
    const { slices, passed } = flow;
    this.stranded = 0;
    if (this.isBelowWeir[junction.index]) this.aerate(junction, constituent, start);
    if (this.isClosed[junction.index]) return this.mixClosed(junction, constituent, mixed);
    for (let slice = 0; slice < slices; slice++) {
      const from = sliceTime(start, end, slice, slices);
      const to = sliceTime(start, end, slice + 1, slices);
      let supply = 0;
      let mass = 0;
      let taken = 0;
      let entered = 0;
      let removed = 0;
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
      entered *= this.sources.carriedInflowFraction(junction, constituent);
      for (const withdrawal of junction.withdrawals) removed += flow.sliceVolume(withdrawal.flow, start, slice);
      // A withdrawal may ask for a rounding error more than there is.
      if (!junction.beyond) removed = Math.min(removed, supply);
      const surplus = junction.beyond ? supply - taken - removed : 0;
      const returned = surplus < 0 ? -surplus * junction.beyond![constituent].mean(from, to) : 0;
      supply += Math.max(0, -surplus);
      const load = this.sources.carriedLoad(junction, constituent, from, to);
      const passes = supply > 0;
      const concentration = passes ? (mass + entered + returned + load) / supply : 0;
      if (!passes) this.stranded += load;
      mixed[slice] = this.lastMixed[constituent][junction.index] = passes ? concentration : NaN;
      if (entered + returned + load > 0) ledger.in[constituent].add(entered + returned + load);
      if (removed > 0 || surplus > 0) ledger.out[constituent].add((removed + Math.max(0, surplus)) * concentration);
      if (!junction.beyond) continue;
      const discharge = this.discharged.get(junction)!;
      if (constituent === 0) discharge.volume += surplus;
      discharge.masses[constituent] += Math.max(0, surplus) * concentration - returned;
    }
  }

  private mixClosed({ index, ends }: Junction, constituent: number, mixed: Float64Array): void {
    const { slices, passed } = this.flow;
    const { left } = this.remap;
    for (let slice = 0; slice < slices; slice++) {
      let supply = 0;
      let mass = 0;
      for (let e = 0; e < ends.length; e++) {
        const at = ends[e].index * slices + slice;
        const intake = ends[e].inward * passed[at];
        if (!(intake < 0)) continue;
        supply -= intake;
        mass -= intake * left[at];
      }
      mixed[slice] = mass / supply;
    }
    this.lastMixed[constituent][index] = mixed[slices - 1];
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
