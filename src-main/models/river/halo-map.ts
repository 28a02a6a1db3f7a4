import type { Curve } from '../../numerics/curve.ts';
import { HALO } from '../../numerics/reconstruction.ts';
import type { Channel } from './channel.ts';
import { isPlain, watersMeet, type End, type Junction, type Network, type Segment } from './network.ts';
import type { RiverFlow } from './river-flow.ts';
import { meetsNear, opposite, shortness } from './slivers.ts';

/** A walk goes no further than this many junctions, nor into water that weighs less than this. */
const FURTHEST = 8;
const LIGHTEST = 1e-3;
/** Downstream water continues a segment's own profile only if the segment supplies nearly all of it. */
const DOMINANT = 0.99;
/** A smaller relative change of slope is no corner. */
const CORNER = 0.1;

/** Part of a halo cell that has yet to enter the river, `delay` seconds from now. */
export interface SourceTerm {
  weight: number;
  delay: number;
  /** Inflow concentrations, by constituent; or else the junction whose loads count, per m3/s of its water. */
  source: Curve[] | Junction;
}

/**
 * The cells beyond each end of a segment, as sums over the cells of other segments: the water that is about to
 * enter, mixed as it will be, or the water that has just left. With them the reconstruction keeps its order
 * through junctions. Halo cell k of end e has the index e × (HALO + 1) + k.
 */
export class HaloMap {
  /** Where each halo cell's terms start in `cells` and `weights`, and in `sources`. */
  readonly firstTerm: Int32Array;
  readonly firstSource: Int32Array;
  readonly cells: number[] = [];
  readonly weights: number[] = [];
  readonly sources: SourceTerm[] = [];
  /** For each end, whether nothing continues its profile, so that its halo is extrapolated. */
  readonly isOpen: Uint8Array;
  /** For each end, whether dispersion carries a different water across it. */
  readonly hasLayer: Uint8Array;

  private readonly flow: RiverFlow;
  private readonly channel: Channel;
  private readonly isMapped: Uint8Array;
  private haloStart = 0;

  constructor({ segments }: Network, flow: RiverFlow, channel: Channel) {
    this.flow = flow;
    this.channel = channel;
    this.firstTerm = new Int32Array(2 * segments.length * (HALO + 1));
    this.firstSource = new Int32Array(this.firstTerm.length);
    this.isOpen = new Uint8Array(2 * segments.length);
    this.hasLayer = new Uint8Array(2 * segments.length);
    this.isMapped = new Uint8Array(segments.length);
  }

  /** Segments are mapped as they are needed, for the flow at that time. */
  require({ index, ends }: Segment): void {
    if (this.isMapped[index] === 1) return;
    this.isMapped[index] = 1;
    for (const end of ends) {
      this.isOpen[end.index] = Number(!this.mapEnd(end));
      this.hasLayer[end.index] = Number(meetsNear(end) && this.channel.endConductance(end) > 0);
    }
  }

  forget(): void {
    this.isMapped.fill(0);
    this.cells.length = this.weights.length = this.sources.length = 0;
  }

  private mapEnd(end: End): boolean {
    const volume = this.flow.volume[end.cell];
    let continues = true;
    for (let k = 0, halo = end.index * (HALO + 1); k <= HALO; k++, halo++) {
      this.firstTerm[halo] = this.haloStart = this.cells.length;
      this.firstSource[halo] = this.sources.length;
      if (k < HALO) continues &&= this.cross(end, k * volume, (k + 1) * volume, 1, 0);
    }
    return continues;
  }

  /** The flow into a segment through one end. */
  private intake(end: End): number {
    return end.inward * this.flow.endFlow[end.index];
  }

  private supplyOf({ ends, inflows }: Junction): number {
    let [delivered, taken] = [0, 0];
    for (const end of ends) {
      delivered += Math.max(0, -this.intake(end));
      taken += Math.max(0, this.intake(end));
    }
    for (const { flow } of inflows) delivered += Math.max(0, flow.at(this.flow.time));
    return Math.max(delivered, taken);
  }

  /** Adds the water from `near` to `far` (m3 of this segment's flow) beyond an end. False if there is none to add. */
  private cross(end: End, near: number, far: number, weight: number, depth: number): boolean {
    const { junction } = end;
    const intake = this.intake(end);
    const supply = this.supplyOf(junction);
    const enter = (other: End, scale: number, share: number): void =>
      this.gather(other, near * scale, far * scale, weight * share, depth + 1);
    if (depth === 0 && this.facesLayer(end)) return false;
    if (isPlain(junction)) {
      const other = junction.ends[junction.ends[0] === end ? 1 : 0];
      if (depth === 0 && this.hasCorner(end, other)) return false;
      enter(other, 1, 1);
      return true;
    }
    // Dispersion bends the profile where waters meet, and a weir breaks it.
    const isDispersive = depth === 0 ? this.channel.isDispersive(end) : Math.abs(intake) < this.fullConductance(end);
    if (intake === 0 || isDispersive || junction.ends.some(({ weir }) => weir)) return false;
    if (intake < 0) {
      const taker = junction.ends.reduce((most, other) => (this.intake(other) > this.intake(most) ? other : most));
      if (-intake < DOMINANT * supply || junction.loads.length > 0 || this.intake(taker) <= 0) return false;
      enter(taker, this.intake(taker) / -intake, 1);
      return true;
    }
    const delay = (0.5 * (near + far)) / intake;
    let unexplained = supply;
    for (const other of junction.ends) {
      const delivered = -this.intake(other);
      if (delivered <= 0) continue;
      const scale = delivered / intake;
      this.gatherArriving(other, near * scale, far * scale, (weight * delivered) / supply, depth + 1);
      unexplained -= delivered;
    }
    for (const { flow, concentrations } of junction.inflows) {
      const delivered = Math.max(0, flow.at(this.flow.time));
      this.sources.push({ weight: (weight * delivered) / supply, delay, source: concentrations });
      unexplained -= delivered;
    }
    if (junction.beyond) this.sources.push({ weight: (weight * unexplained) / supply, delay, source: junction.beyond });
    if (junction.loads.length > 0) this.sources.push({ weight: weight / supply, delay, source: junction });
    return true;
  }

  /** The conductance that an end would have if its cell were of full size. */
  private fullConductance(end: End): number {
    return this.channel.endConductance(end) / shortness(end);
  }

  /** Whether waters meet just beyond an end's own junction, and dispersion brings their mixture back to it. */
  private facesLayer(end: End): boolean {
    if (watersMeet(end.junction) || this.channel.endConductance(end) === 0 || !meetsNear(end)) return false;
    return this.intake(end) < 0 || this.channel.isDispersive(end);
  }

  /** Dispersion keeps A² D ∂C/∂V continuous, so where it rules, the profile bends at a change of section. */
  private hasCorner(end: End, other: End): boolean {
    const stiffness = ({ cell }: End): number => this.channel.conductance[cell] * this.flow.volume[cell];
    const change = Math.abs(stiffness(other) / stiffness(end) - 1);
    return end.segment.cellCount >= HALO && this.channel.isDispersive(end) && change > CORNER;
  }

  /**
   * As `gather`, but the layer that has dispersed up from the junction is not water on its way down. So it is passed
   * over, and the water above it is carried on in a straight line.
   */
  private gatherArriving(end: End, near: number, far: number, weight: number, depth: number): void {
    const volume = shortness(end) * this.flow.volume[end.cell];
    const layer = watersMeet(end.junction) ? Math.min(1, (4 * this.fullConductance(end)) / -this.intake(end)) : 0;
    const shift = layer * volume - near;
    if (!(shift > 0)) return this.gather(end, near, far, weight, depth);
    const lever = shift / volume;
    this.gather(end, near + shift, far + shift, weight * (1 + lever), depth);
    this.gather(end, near + shift + volume, far + shift + volume, -weight * lever, depth);
  }

  /** Adds the water that lies from `near` to `far` (m3) inside a segment, measured from one end. */
  private gather(end: End, near: number, far: number, weight: number, depth: number): void {
    if (Math.abs(weight) < LIGHTEST || depth > FURTHEST || !(far > near)) return this.add(end.cell, weight);
    const density = weight / (far - near);
    let passed = 0;
    for (let count = 0; count < end.segment.cellCount && passed < far; count++) {
      const cell = end.cell + count * end.inward;
      const volume = this.flow.volume[cell];
      const from = Math.max(0, near - passed) / volume;
      const to = Math.min(1, (far - passed) / volume);
      if (to > from) this.addPart(end, cell, from, to, density * volume * (to - from));
      passed += volume;
    }
    if (passed >= far) return;
    const farEnd = opposite(end);
    const start = Math.max(near, passed);
    const rest = density * (far - start);
    if (Math.abs(rest) < LIGHTEST || !this.cross(farEnd, start - passed, far - passed, rest, depth))
      this.add(farEnd.cell, rest);
  }

  /** The mean over part of a cell, of the parabola through the nearest three cells of its segment. */
  private addPart({ segment, inward }: End, cell: number, from: number, to: number, weight: number): void {
    const { firstCell, cellCount } = segment;
    const offset = inward * (0.5 * (from + to) - 0.5);
    if (cellCount === 1 || to - from > 1 - 1e-9 || Math.abs(weight) < LIGHTEST) return this.add(cell, weight);
    if (cellCount === 2) {
      const position = cell - firstCell + offset;
      this.add(firstCell, weight * (1 - position));
      return this.add(firstCell + 1, weight * position);
    }
    const middle = Math.max(firstCell + 1, Math.min(firstCell + cellCount - 2, cell));
    const position = cell - middle + offset;
    const bend = position ** 2 + ((to - from) ** 2 - 1) / 12;
    this.add(middle - 1, 0.5 * weight * (bend - position));
    this.add(middle, weight * (1 - bend));
    this.add(middle + 1, 0.5 * weight * (bend + position));
  }

  private add(cell: number, weight: number): void {
    for (let term = this.cells.length - 1; term >= Math.max(this.haloStart, this.cells.length - 4); term--) {
      if (this.cells[term] !== cell) continue;
      this.weights[term] += weight;
      return;
    }
    this.cells.push(cell);
    this.weights.push(weight);
  }
}
