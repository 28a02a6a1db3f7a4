import type { Kinetics } from '../../kinetics/water.ts';
import { extrapolateHalo } from '../../numerics/reconstruction.ts';
import type { Tilt } from '../../schemes/profile/tilts.ts';
import { JunctionMixer, sliceTime } from './junction-mixer.ts';
import type { End, Junction, Segment } from './network.ts';
import { inflowConcentration, type PointSources } from './point-sources.ts';
import { lineEdge, widen, type Bounds } from './profile.ts';
import { Remap } from './remap.ts';
import type { RiverState } from './river-state.ts';

/** Slices times segments in one step: past this, slices grow longer instead of more numerous. */
const MOST_SLICES = 1_000_000;

/** A slice is at most half a cell of water, and the flood wave stays under a Courant number of 1. */
export function sliceCount({ flow, channel, network }: RiverState, step: number): number {
  const wanted = Math.max(2, (2 * step) / channel.transitTime, flow.isSteady ? 0 : (1.1 * step) / channel.waveTime);
  return Math.ceil(Math.min(wanted - 1e-9, MOST_SLICES / network.segments.length));
}

/** Carries every constituent with the water, through segments and junctions in the order that the water meets them. */
export class Advection {
  readonly mixer: JunctionMixer;
  private readonly river: RiverState;
  private readonly remap: Remap;
  private order: (Segment | Junction)[] = [];
  /** For each end, the volume that entered its segment during the step. */
  private readonly intake: Float64Array;
  /** For each segment, whether water that differs from its own has entered. A level one is otherwise left alone. */
  private readonly stirred: Uint8Array;
  private mixed = new Float64Array(0);

  /** `tilt` is a published profile to use in place of the default one. */
  constructor(river: RiverState, sources: PointSources, kinetics: Kinetics, tilt?: Tilt) {
    const { network, flow, profile } = river;
    this.river = river;
    this.remap = new Remap(network, flow, profile, tilt);
    this.mixer = new JunctionMixer(river, this.remap, sources, kinetics);
    this.stirred = new Uint8Array(network.segments.length);
    this.intake = new Float64Array(flow.endFlow.length);
  }

  /** Moves the water and what it holds from `start` to `end`. */
  advance(start: number, end: number): void {
    const { flow } = this.river;
    const step = end - start;
    const slices = sliceCount(this.river, step);
    const planned = flow.isSteady && Math.abs(step - flow.duration) <= 1e-11 * step;
    if (!planned) flow.route(start, step, slices);
    if (planned || !flow.turned()) return this.carry(start, end, planned);
    // The remap needs one direction at each end, so a step in which the tide turns is taken slice by slice.
    flow.undoRoute();
    for (let slice = 0; slice < slices; slice++) {
      const [from, to] = [sliceTime(start, end, slice, slices), sliceTime(start, end, slice + 1, slices)];
      flow.route(from, to - from, 1);
      this.carry(from, to, false);
    }
  }

  private carry(start: number, end: number, planned: boolean): void {
    const { network, concentrations, bounds, profile, flow } = this.river;
    if (!planned) {
      this.remap.plan(start);
      this.sortByFlow();
      if (this.mixed.length < flow.slices) this.mixed = new Float64Array(flow.slices);
    }
    concentrations.forEach((values, constituent) => {
      profile.load(network.segments, constituent, values, start, bounds[constituent]);
      this.stirred.fill(0);
      const stranded: [Junction, number][] = [];
      for (const item of this.order) {
        if ('reach' in item) {
          this.carryAlong(item, constituent, start, end);
          if (this.river.sliverFluxes.follows[item.index]) this.noteFluxes(item, constituent);
          continue;
        }
        this.mixer.mix(item, constituent, start, end, this.mixed);
        if (this.mixer.stranded > 0) stranded.push([item, this.mixer.stranded]);
        for (const taker of item.ends) if (this.intake[taker.index] > 0) this.feed(taker, bounds[constituent]);
      }
      for (const [{ ends }, mass] of stranded) {
        const volume = ends.reduce((sum, { cell }) => sum + flow.volume[cell], 0);
        for (const { cell } of ends) values[cell] += mass / volume;
      }
    });
  }

  private carryAlong(segment: Segment, constituent: number, start: number, end: number): void {
    const { concentrations, bounds, flow, ledger, profile } = this.river;
    const { index, lateralInflow, lateralOutflow, ends } = segment;
    const { left, gained } = this.remap;
    const values = concentrations[constituent];
    const lateral = lateralInflow ? inflowConcentration(lateralInflow, constituent, start, end) : 0;
    if (lateral > 0) ledger.in[constituent].add(lateral * gained[index]);
    // A slice no larger than rounding may get no piece, and then leaves as the last cell was.
    for (const side of ends) {
      for (let at = side.index * flow.slices; at < (side.index + 1) * flow.slices; at++) left[at] = values[side.cell];
    }
    const isUnmixed = !lateralOutflow && (gained[index] === 0 || lateral === values[segment.firstCell]);
    if (isUnmixed && profile.isLevel[index] === 1 && this.stirred[index] === 0) return;
    const drained = this.remap.apply(segment, values, lateral, bounds[constituent]);
    if (drained !== 0) ledger.out[constituent].add(drained);
  }

  private noteFluxes({ ends }: Segment, constituent: number): void {
    const { flow, profile, sliverFluxes } = this.river;
    for (const end of ends) {
      const isFed = this.intake[end.index] > 0;
      for (let slice = 0, at = end.index * flow.slices; slice < flow.slices; slice++, at++) {
        const volume = end.inward * flow.passed[at];
        const value = isFed ? profile.line[this.remap.entry(end) - end.inward * slice] : this.remap.left[at];
        sliverFluxes.addMass(end, constituent, volume * value);
        if (constituent === 0) sliverFluxes.addWater(end, volume);
      }
    }
  }

  /** Lines up the mixed slices outside an end, with halos that stay within the water on either side of them. */
  private feed(end: End, bounds: Bounds): void {
    const { line } = this.river.profile;
    const { slices } = this.river.flow;
    const { inward } = end;
    const first = this.remap.entry(end);
    const edge = lineEdge(end);
    let least = Math.min(line[edge], line[edge - inward], line[edge - 2 * inward]);
    let most = Math.max(line[edge], line[edge - inward], line[edge - 2 * inward]);
    for (let slice = 0, value = line[edge]; slice < slices; slice++) {
      if (!Number.isNaN(this.mixed[slice])) value = this.mixed[slice];
      line[first - inward * slice] = value;
      widen(bounds, value);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    if (least < most) this.stirred[end.segment.index] = 1;
    const known = Math.min(3, slices);
    least = Math.max(least, bounds.floor);
    most = Math.min(most, bounds.ceiling);
    extrapolateHalo(line, first, inward, known, least, most);
    extrapolateHalo(line, first - inward * (slices - 1), -inward, known, least, most);
  }

  /** A junction comes after every segment that delivers to it, and a segment after every junction that feeds it. */
  private sortByFlow(): void {
    const { network, flow } = this.river;
    const { intake } = this;
    let changed = this.order.length === 0;
    for (let end = 0; end < intake.length; end++) {
      let volume = 0;
      for (let slice = 0; slice < flow.slices; slice++) volume += flow.passed[end * flow.slices + slice];
      if (end % 2 === 1) volume = -volume;
      changed ||= Math.sign(volume) !== Math.sign(intake[end]);
      intake[end] = volume;
    }
    if (!changed) return;
    const awaits = (item: Segment | Junction, { index }: End): boolean =>
      'reach' in item ? intake[index] > 0 : intake[index] < 0;
    const items = [...network.junctions, ...network.segments];
    const waiting = new Map(items.map((item) => [item, item.ends.filter((end) => awaits(item, end)).length]));
    this.order = items.filter((item) => waiting.get(item) === 0);
    for (const item of this.order) {
      for (const end of item.ends) {
        const next = 'reach' in item ? end.junction : end.segment;
        if (!awaits(next, end)) continue;
        waiting.set(next, waiting.get(next)! - 1);
        if (waiting.get(next) === 0) this.order.push(next);
      }
    }
    if (this.order.length < items.length) throw new Error('The flow runs in a circle.');
  }
}
