import { PointReader } from '../../numerics/reconstruction.ts';
import { isShort, watersMeet, type End, type Junction, type Position, type Segment } from './network.ts';
import { lineEdge, lineStart } from './profile.ts';
import type { RiverState } from './river-state.ts';
import { meetsNear, opposite } from './slivers.ts';

const AT_UPSTREAM_END = new PointReader(0);
const AT_DOWNSTREAM_END = new PointReader(1);
/** A place within this fraction of a cell of a junction is at it. */
const AT_END = 1e-9;

/**
 * The concentration of one constituent at points, now. Within a segment it is that of the reconstructed profile.
 * Where waters meet, the true profile turns within less than a cell, and the junction's own value is used.
 */
export class PointValues {
  private readonly river: RiverState;
  private readonly constituent: number;
  private readonly time: number;

  constructor(river: RiverState, constituent: number, time: number) {
    this.river = river;
    this.constituent = constituent;
    this.time = time;
  }

  /** The position's segment must have been laid out in the profile. */
  at({ segment, cell, fraction }: Position, reader: PointReader): number {
    const end = segment.ends[fraction < 0.5 ? 0 : 1];
    const { junction } = end;
    const inEndCell = segment.firstCell + cell === end.cell;
    const depth = inEndCell ? Math.min(fraction, 1 - fraction) : Infinity;
    if (depth < AT_END && junction.held) return junction.held[this.constituent].at(this.time);
    const known = this.inShortSegment(segment, fraction) ?? (depth < AT_END ? this.atBareEnd(end) : undefined);
    if (known !== undefined) return known;
    const value = this.read(lineStart(segment) + cell, reader);
    return inEndCell && this.intake(end) < 0 && meetsNear(end) ? this.withLayer(value, end, depth) : value;
  }

  private read(place: number, reader: PointReader): number {
    const { floor, ceiling } = this.river.bounds[this.constituent];
    return reader.read(this.river.profile.line, place, floor, ceiling);
  }

  private readEnd(end: End): number {
    return this.read(lineEdge(end), end.inward > 0 ? AT_UPSTREAM_END : AT_DOWNSTREAM_END);
  }

  private intake({ inward, index }: End): number {
    return inward * this.river.flow.endFlow[index];
  }

  /** The thickness D / u of the layer that disperses against the flow, in cells. */
  private layerThickness(end: End): number {
    return this.river.channel.endConductance(end) / (2 * Math.abs(this.intake(end)));
  }

  /** The mixture disperses upstream as exp(−u x / D), which the last half cell cannot show. */
  private withLayer(value: number, end: End, depth: number): number {
    const thickness = this.layerThickness(end);
    const mixed = thickness > 0 ? this.atJunction(end.junction) : undefined;
    if (mixed === undefined) return value;
    const weight = (Math.expm1(-depth / thickness) - Math.expm1(-0.5 / thickness)) / -Math.expm1(-0.5 / thickness);
    const edge = this.readEnd(end);
    return Math.max(Math.min(value, mixed), Math.min(Math.max(value, mixed), value + weight * (mixed - edge)));
  }

  /** With no dispersion: what enters at a headwater, or the mixture at an inflow on the very end of a reach. */
  private atBareEnd(end: End): number | undefined {
    const { arriving, inflows, loads } = end.junction;
    if (this.river.channel.endConductance(end) > 0 || end.weir || inflows.length + loads.length === 0) return undefined;
    if (this.intake(end) < 0) return arriving.length === 1 ? this.atJunction(end.junction) : undefined;
    if (arriving.length > 0 || this.intake(end) === 0) return undefined;
    let [flow, flux] = [0, 0];
    for (const inflow of inflows) {
      const entering = Math.max(0, inflow.flow.at(this.time));
      flow += entering;
      flux += entering * inflow.concentrations[this.constituent].at(this.time);
    }
    for (const { constituent, rate, scale } of loads)
      if (constituent === this.constituent) flux += scale * rate.at(this.time);
    return flow > 0 ? flux / flow : undefined;
  }

  /** Half a step of dispersion levels a short cell with its neighbours, though the flow renews it far sooner. */
  private inShortSegment(segment: Segment, fraction: number): number | undefined {
    const near = this.river.sliverFluxes.follows[segment.index] && segment.ends.find((end) => this.intake(end) > 0);
    if (!near || !(this.layerThickness(near) > 0)) return undefined;
    return this.beyond(near, near.inward > 0 ? fraction : 1 - fraction);
  }

  /**
   * The value at `depth`, a fraction of the way through a short segment that water enters by `near`. It is that of the
   * water below, except that a mixture made there fades upstream as exp(−u x / D).
   */
  private beyond(near: End, depth = 0): number | undefined {
    const far = opposite(near);
    const thickness = this.layerThickness(near);
    const [entering, leaving] = [near, far].map((end) => this.river.sliverFluxes.concentration(end, this.constituent));
    const isKnown = thickness > 0 && entering !== undefined && leaving !== undefined;
    // Nothing disperses over a weir or out of the river, so there the flux is the flow times the value.
    if (isKnown && (far.weir || (far.junction.ends.length === 1 && !watersMeet(far.junction))))
      return this.within(leaving);
    const below = far.weir ? undefined : this.atJunction(far.junction);
    const fading = Math.exp((depth - 1) / thickness);
    if (isKnown && below !== undefined) {
      const carried = entering + depth * (leaving - entering);
      return this.within(carried + fading * (below - carried));
    }
    if (below !== undefined && !meetsNear(far)) return below;
    const above = this.atJunction(near.junction, true);
    if (above === undefined || below === undefined || !(thickness > 0)) return above ?? below;
    return above + ((below - above) * fading * Math.expm1(-depth / thickness)) / Math.expm1(-1 / thickness);
  }

  private within(value: number): number {
    const { floor, ceiling } = this.river.bounds[this.constituent];
    return Math.max(floor, Math.min(ceiling, value));
  }

  /** The value at the head of the water that leaves a junction, or else that of what last passed through it. */
  private atJunction(junction: Junction, passingOnly = false): number | undefined {
    const { profile, concentrations, bounds, lastMixed } = this.river;
    const { constituent, time } = this;
    if (junction.held) return junction.held[constituent].at(time);
    const taker = junction.ends.reduce((most, end) => (this.intake(end) > this.intake(most) ? end : most));
    if (passingOnly || !(this.intake(taker) > 0)) {
      const passed = lastMixed[constituent][junction.index];
      return Number.isNaN(passed) ? undefined : passed;
    }
    if (isShort(taker.segment)) return this.beyond(taker);
    profile.load([taker.segment], constituent, concentrations[constituent], time, bounds[constituent]);
    return this.readEnd(taker);
  }
}
