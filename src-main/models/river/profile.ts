import { extrapolateHalo, HALO } from '../../numerics/reconstruction.ts';
import type { Channel } from './channel.ts';
import { HaloMap, type SourceTerm } from './halo-map.ts';
import { watersMeet, type End, type Network, type Segment } from './network.ts';
import type { RiverFlow } from './river-flow.ts';

/** The halos are mapped again once any flow has changed by this fraction. */
const FLOW_DRIFT = 0.02;

/** The least and greatest concentration that the river has held or been given. Transport never leaves this range. */
export interface Bounds {
  floor: number;
  ceiling: number;
}

export function widen(bounds: Bounds, value: number): void {
  if (value < bounds.floor) bounds.floor = value;
  if (value > bounds.ceiling) bounds.ceiling = value;
}

/** Where a segment's first cell lies in a profile's line. */
export const lineStart = ({ firstCell, index }: Segment): number => firstCell + (2 * index + 1) * HALO;

export const lineEdge = ({ segment, cell }: End): number => lineStart(segment) + cell - segment.firstCell;

/** One constituent laid out for reconstruction: every segment's cells, with a halo at each end. */
export class Profile {
  line: Float64Array;
  /** The length of the line that the cells and halos take. Advection keeps the incoming water after it. */
  readonly used: number;

  private readonly network: Network;
  private readonly flow: RiverFlow;
  private readonly channel: Channel;
  private readonly ends: End[];
  private readonly meetingEnds: End[];
  private readonly departures: Float64Array;
  private map: HaloMap;
  private mappedFlow: Float64Array;

  constructor(network: Network, flow: RiverFlow, channel: Channel) {
    this.network = network;
    this.flow = flow;
    this.channel = channel;
    this.ends = network.segments.flatMap(({ ends }) => ends);
    this.meetingEnds = network.junctions.filter(watersMeet).flatMap(({ ends }) => ends);
    this.departures = new Float64Array(this.ends.length * HALO);
    this.used = network.cellCount + this.departures.length;
    this.line = new Float64Array(this.used);
    this.map = new HaloMap(network, flow, channel);
    this.mappedFlow = flow.endFlow.slice();
  }

  reserve(extra: number): void {
    if (this.line.length < this.used + extra) this.line = new Float64Array(this.used + extra);
  }

  followFlow(): void {
    const { endFlow } = this.flow;
    if (endFlow.every((flow, end) => Math.abs(flow - this.mappedFlow[end]) <= FLOW_DRIFT * Math.abs(flow))) return;
    this.map = new HaloMap(this.network, this.flow, this.channel);
    this.mappedFlow.set(endFlow);
  }

  /** Lays out `values`, and widens `bounds` to hold them and what is about to enter. */
  load(constituent: number, values: Float64Array, time: number, bounds: Bounds): void {
    const { line, departures, ends } = this;
    let { floor, ceiling } = bounds;
    for (const segment of this.network.segments) {
      const shift = lineStart(segment) - segment.firstCell;
      for (let cell = segment.firstCell; cell < segment.firstCell + segment.cellCount; cell++) {
        const value = (line[cell + shift] = values[cell]);
        if (value < floor) floor = value;
        if (value > ceiling) ceiling = value;
      }
    }
    bounds.floor = floor;
    bounds.ceiling = ceiling;

    // Sums are of departures from the segment's own last cell, so that a uniform river gives exactly uniform halos.
    const { halos, cells, weights, sources, isOpen } = this.map;
    const own = (halo: number): number => values[ends[Math.floor(halo / HALO)].cell];
    departures.fill(0);
    for (let term = 0; term < halos.length; term++)
      departures[halos[term]] += weights[term] * (values[cells[term]] - own(halos[term]));
    for (const term of sources)
      departures[term.halo] += term.weight * sourceDeparture(term, constituent, time, own(term.halo), bounds);
    for (const end of ends) {
      if (isOpen[end.index]) continue;
      const edge = lineEdge(end);
      for (let k = 0; k < HALO; k++) {
        const value = line[edge] + departures[end.index * HALO + k];
        line[edge - end.inward * (k + 1)] = Math.max(bounds.floor, Math.min(bounds.ceiling, value));
      }
    }
    for (const end of ends) {
      if (isOpen[end.index])
        extrapolateHalo(line, lineEdge(end), -end.inward, end.segment.cellCount, bounds.floor, bounds.ceiling);
    }
    for (const end of this.meetingEnds) this.ignoreLayer(end);
  }

  /**
   * Where waters meet, dispersion carries a thin layer of the mixture upstream. A profile fitted through that layer
   * would flush it out on one side and pile mass up on the other, so the halo may be no steeper than twice the cells further in.
   */
  private ignoreLayer(end: End): void {
    const { line } = this;
    const { inward } = end;
    if (this.channel.endConductance(end) === 0) return;
    const edge = lineEdge(end);
    const [next, second, third] = [line[edge + inward], line[edge + 2 * inward], line[edge + 3 * inward]];
    const steepest = 2 * Math.max(Math.abs(next - second), Math.abs(second - third));
    for (let k = 1; k <= HALO; k++) {
      const at = edge - k * inward;
      line[at] = Math.max(line[edge] - k * steepest, Math.min(line[edge] + k * steepest, line[at]));
    }
  }
}

function sourceDeparture(
  { source, delay, weight }: SourceTerm,
  constituent: number,
  time: number,
  own: number,
  bounds: Bounds,
): number {
  if (Array.isArray(source)) {
    if (weight < 1e-12) return 0;
    widen(bounds, source[constituent].at(time));
    return source[constituent].at(time + delay) - own;
  }
  let rate = 0;
  for (const load of source.loads)
    if (load.constituent === constituent) rate += load.scale * load.rate.at(time + delay);
  return rate;
}
