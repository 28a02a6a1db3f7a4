import { extrapolateHalo, HALO } from '../../numerics/reconstruction.ts';
import type { Channel } from './channel.ts';
import { HaloMap, type SourceTerm } from './halo-map.ts';
import type { End, Network, Position, Segment } from './network.ts';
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
  /** For each segment as last laid out, whether its cells are all equal. */
  readonly isLevel: Uint8Array;

  private readonly flow: RiverFlow;
  private readonly mappedFlow: Float64Array;
  private readonly map: HaloMap;

  constructor(network: Network, flow: RiverFlow, channel: Channel) {
    this.flow = flow;
    this.used = network.cellCount + 2 * HALO * network.segments.length;
    this.line = new Float64Array(this.used);
    this.isLevel = new Uint8Array(network.segments.length);
    this.map = new HaloMap(network, flow, channel);
    this.mappedFlow = flow.endFlow.slice();
  }

  reserve(extra: number): void {
    if (this.line.length < this.used + extra) this.line = new Float64Array(this.used + extra);
  }

  followFlow(): void {
    const { endFlow } = this.flow;
    if (endFlow.every((flow, end) => Math.abs(flow - this.mappedFlow[end]) <= FLOW_DRIFT * Math.abs(flow))) return;
    this.map.forget();
    this.mappedFlow.set(endFlow);
  }

  /** Lays out some segments, and widens `bounds` to hold their values and what is about to enter them. */
  load(segments: Segment[], constituent: number, values: Float64Array, time: number, bounds: Bounds): void {
    for (const segment of segments) this.copyCells(segment, values, bounds);
    for (const segment of segments) this.fillHalos(segment, constituent, values, time, bounds);
  }

  /** As `load`, for a reader that needs only the cells within `HALO` of one. */
  loadAround(
    { segment, cell }: Position,
    constituent: number,
    values: Float64Array,
    time: number,
    bounds: Bounds,
  ): void {
    if (cell < HALO || cell >= segment.cellCount - HALO) return this.load([segment], constituent, values, time, bounds);
    for (let near = cell - HALO; near <= cell + HALO; near++) {
      widen(bounds, (this.line[lineStart(segment) + near] = values[segment.firstCell + near]));
    }
  }

  private fillHalos(segment: Segment, constituent: number, values: Float64Array, time: number, bounds: Bounds): void {
    const { line, map } = this;
    const { index, ends, cellCount } = segment;
    // Three level cells hold the limiter at zero, whatever lies beyond them.
    const isFlat = this.isLevel[index] === 1 && cellCount > 2;
    if (!isFlat) map.require(segment);
    for (let side = 0; side < 2; side++) {
      const end = ends[side];
      const edge = lineEdge(end);
      if (isFlat) for (let k = 1; k <= HALO; k++) line[edge - k * end.inward] = line[edge];
      else if (map.isOpen[end.index] === 1) extrapolateHalo(line, edge, -end.inward, cellCount, -Infinity, Infinity);
      else this.gatherHalo(end, constituent, values, time, bounds);
    }
    for (let side = 0; side < 2 && !isFlat; side++)
      if (map.hasLayer[2 * index + side] === 1) this.ignoreLayer(ends[side]);
  }

  private copyCells(segment: Segment, values: Float64Array, bounds: Bounds): void {
    const { line } = this;
    const { firstCell, cellCount } = segment;
    const shift = lineStart(segment) - firstCell;
    let least = values[firstCell];
    let most = least;
    for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
      const value = (line[cell + shift] = values[cell]);
      if (value < least) least = value;
      if (value > most) most = value;
    }
    widen(bounds, least);
    widen(bounds, most);
    this.isLevel[segment.index] = least === most ? 1 : 0;
  }

  /** Sums are of departures from the segment's own last cell, so that a uniform river gives exactly uniform halos. */
  private gatherHalo(end: End, constituent: number, values: Float64Array, time: number, bounds: Bounds): void {
    const { firstTerm, cells, weights, firstSource, sources } = this.map;
    const own = values[end.cell];
    const edge = lineEdge(end);
    for (let k = 0, halo = end.index * (HALO + 1); k < HALO; k++, halo++) {
      let value = own;
      for (let term = firstTerm[halo]; term < firstTerm[halo + 1]; term++)
        value += weights[term] * (values[cells[term]] - own);
      for (let term = firstSource[halo]; term < firstSource[halo + 1]; term++) {
        value += sources[term].weight * sourceDeparture(sources[term], constituent, time, own, bounds);
      }
      this.line[edge - end.inward * (k + 1)] =
        value < bounds.floor ? bounds.floor : value > bounds.ceiling ? bounds.ceiling : value;
    }
  }

  /**
   * Where waters meet, dispersion carries a thin layer of the mixture upstream. A profile fitted through that layer
   * would flush it out on one side and pile mass up on the other, so the halo may be no steeper than twice the
   * cells further in.
   */
  private ignoreLayer(end: End): void {
    const { line } = this;
    const { inward } = end;
    const edge = lineEdge(end);
    const second = line[edge + 2 * inward];
    const steepest = 2 * Math.max(Math.abs(line[edge + inward] - second), Math.abs(second - line[edge + 3 * inward]));
    for (let k = 1; k <= HALO; k++) {
      const at = edge - k * inward;
      if (line[at] > line[edge] + k * steepest) line[at] = line[edge] + k * steepest;
      else if (line[at] < line[edge] - k * steepest) line[at] = line[edge] - k * steepest;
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
    if (Math.abs(weight) < 1e-12) return 0;
    widen(bounds, source[constituent].at(time));
    return source[constituent].at(time + delay) - own;
  }
  let rate = 0;
  for (const load of source.loads)
    if (load.constituent === constituent) rate += load.scale * load.rate.at(time + delay);
  return rate;
}
