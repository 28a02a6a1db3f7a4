import type { Kinetics } from '../../../kinetics/water.ts';
import type { Curve } from '../../../numerics/curve.ts';
import { cubicAt } from '../../../schemes/nodal/cubic.ts';
import { GHOSTS } from '../../../schemes/nodal/nodal-scheme.ts';
import { isPlain, type End, type Segment } from '../network.ts';
import type { RiverState } from '../river-state.ts';

/** A ghost is sought through no more junctions than this. */
const DEEPEST = 4;

/**
 * The nodes beyond the ends of a segment, placed by the volume of water between them and the end. Where water enters,
 * they hold what is about to be mixed there; where it leaves to be mixed, the segment's own profile is extended.
 */
export class Ghosts {
  private readonly river: RiverState;
  private readonly kinetics: Kinetics;
  private constituent = 0;
  private time = 0;

  constructor(river: RiverState, kinetics: Kinetics) {
    this.river = river;
    this.kinetics = kinetics;
  }

  /** Writes the segment's values and ghosts, for the step that the flow has just taken from `time`. */
  fill(segment: Segment, constituent: number, time: number, padded: Float64Array): void {
    const { firstCell, cellCount, ends } = segment;
    [this.constituent, this.time] = [constituent, time];
    padded.set(this.river.concentrations[constituent].subarray(firstCell, firstCell + cellCount), GHOSTS);
    for (const end of ends) {
      const volume = this.river.flow.volumeBefore[end.cell];
      for (let k = 1; k <= GHOSTS; k++)
        padded[GHOSTS + end.cell - firstCell - end.inward * k] = this.beyond(end, (k - 0.5) * volume, 0);
    }
  }

  private beyond(end: End, volume: number, depth: number): number {
    const { flow, channel, concentrations } = this.river;
    const { junction } = end;
    if (depth === DEEPEST) return concentrations[this.constituent][end.cell];
    if (isPlain(junction)) return this.inside(junction.ends[junction.ends[0] === end ? 1 : 0], volume, depth);
    const intake = end.inward * flow.passed[end.index];
    const extended = this.extended(end, volume);
    if (!(intake > 0)) return extended;
    // Dispersion smooths the jump where waters meet, and leaves none in still water.
    const sharpness = intake / (intake + channel.endConductance(end) * flow.duration);
    return extended + sharpness * (this.arriving(end, volume / intake, depth) - extended);
  }

  private inside(end: End, volume: number, depth: number): number {
    const { firstCell, cellCount, ends } = end.segment;
    const cellVolume = this.river.flow.volumeBefore[end.cell];
    const cells = volume / cellVolume;
    if (cells > cellCount) return this.beyond(ends[end.inward > 0 ? 1 : 0], volume - cellCount * cellVolume, depth + 1);
    const values = this.river.concentrations[this.constituent];
    return cubicAt(values, firstCell, cellCount, end.cell + end.inward * (cells - 0.5));
  }

  /** The line through the last two nodes. */
  private extended({ segment, cell, inward }: End, volume: number): number {
    const count = Math.min(2, segment.cellCount);
    const cells = Math.min(GHOSTS, volume / this.river.flow.volumeBefore[cell] + 0.5);
    const values = this.river.concentrations[this.constituent];
    return cubicAt(values, inward > 0 ? cell : cell - count + 1, count, cell - inward * cells);
  }

  /** The mixture that enters by an end `steps` steps from now, if the flows stay as they are. */
  private arriving({ junction }: End, steps: number, depth: number): number {
    const { flow } = this.river;
    const { constituent } = this;
    const when = this.time + steps * flow.duration;
    let [supply, mass, taken] = [0, 0, 0];
    for (const end of junction.ends) {
      const delivered = -end.inward * flow.passed[end.index];
      taken += Math.max(0, -delivered);
      if (!(delivered > 0)) continue;
      supply += delivered;
      mass += delivered * this.overWeir(end, this.inside(end, steps * delivered, depth));
    }
    for (const inflow of junction.inflows) {
      const volume = Math.max(0, flow.stepVolume(inflow.flow, this.time));
      supply += volume;
      mass += volume * this.ahead(inflow.concentrations[constituent], when);
    }
    for (const load of junction.loads)
      if (load.constituent === constituent) mass += load.scale * this.ahead(load.rate, when) * flow.duration;
    const returned = junction.beyond ? Math.max(0, taken - supply) : 0;
    if (returned > 0) mass += returned * this.ahead(junction.beyond![constituent], when);
    return supply + returned > 0 ? mass / (supply + returned) : 0;
  }

  /** An input has been checked only as far as the end of the run, which is its last knot. */
  private ahead(curve: Curve, time: number): number {
    return curve.isConstant ? curve.min : curve.at(Math.min(time, curve.knots[curve.knots.length - 1]));
  }

  private overWeir({ weir, cell }: End, value: number): number {
    const effects = weir ? this.kinetics.overWeir(weir, cell, this.time) : [];
    const effect = effects.find(({ constituent }) => constituent === this.constituent);
    return effect ? effect.kept * value + effect.added : value;
  }
}
