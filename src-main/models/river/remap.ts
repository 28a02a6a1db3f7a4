import { HALO, weighNeighbours, WEIGHTS, writeTiltWeights } from '../../numerics/reconstruction.ts';
import type { Tilt } from '../../schemes/profile/tilts.ts';
import { drainEarly, limitWindows, Parcels, shareByGrowth } from './lateral-shares.ts';
import { flushed } from './network-solver.ts';
import type { End, Network, Segment } from './network.ts';
import { lineStart, type Bounds, type Profile } from './profile.ts';
import { cutTilt } from './published/cut-tilt.ts';
import { Runs } from './remap-runs.ts';
import type { RiverFlow } from './river-flow.ts';

/** Each piece of a plan has these numbers, then the weights of its cut. */
const VOLUME = 0;
/** The piece's fraction of its source, and where it ends in it: 1 for the source's last piece. */
const WIDTH = 1;
const CUT = 2;
/** The fraction that is lateral inflow, and the volumes of lateral outflow taken before and after that is mixed in. */
const DILUTION = 3;
const DRAINED_EARLY = 4;
const DRAINED_LATE = 5;
const STRIDE = 6;

/**
 * Advection along segments with no Courant limit (Leonard 1993). Water keeps its order, so the parcels before a step
 * and those after it are two partitions of one volume. The plan lists the pieces that they have in common. It
 * depends on the flow alone, and serves every constituent.
 */
export class Remap {
  /** The concentration of what left by end e in slice k, at e × slices + k. */
  left = new Float64Array(0);
  /** The volume of each segment's lateral inflow. */
  readonly gained: Float64Array;

  private readonly network: Network;
  private readonly flow: RiverFlow;
  private readonly profile: Profile;
  private readonly published: Tilt | undefined;
  /** For each segment, the way (±1) that most of its water moves. */
  private readonly direction: Int8Array;
  private readonly firstPiece: Int32Array;
  private readonly longest: number;
  private slices = 0;
  private before = new Parcels(0);
  private after = new Parcels(0);
  private count = 0;
  /** A source is a place in the profile's line. A target is a cell, or ~(a place in `left`). */
  private source = new Int32Array(0);
  private target = new Int32Array(0);
  private numbers = new Float64Array(0);
  /** Where each piece's weights are. Equal cuts share them, as all do along a uniform reach. */
  private weightsAt = new Int32Array(0);
  private weights = new Float64Array(64 * WEIGHTS);
  private weightsUsed = 0;
  private lastCut = NaN;
  /** For each piece, the cells in the run that it begins. */
  private runLength = new Int32Array(0);
  private readonly runs: Runs;

  constructor(network: Network, flow: RiverFlow, profile: Profile, published?: Tilt) {
    this.network = network;
    this.flow = flow;
    this.profile = profile;
    this.published = published;
    this.direction = new Int8Array(network.segments.length);
    this.gained = new Float64Array(network.segments.length);
    this.runs = new Runs(network.cellCount);
    this.firstPiece = new Int32Array(network.segments.length + 1);
    this.longest = network.segments.reduce((most, { cellCount }) => Math.max(most, cellCount), 0);
  }

  /** Where the first slice to enter by an end lies in the profile's line. Later slices lie further out. */
  entry({ index, inward }: End): number {
    const start = this.profile.used + index * (this.flow.slices + 2 * HALO) + HALO;
    return inward > 0 ? start + this.flow.slices - 1 : start;
  }

  /** Plans the step that the flow has just taken from `time`. */
  plan(time: number): void {
    this.reserve(this.flow.slices);
    this.count = this.weightsUsed = 0;
    this.lastCut = NaN;
    for (const segment of this.network.segments) {
      this.lineUp(segment, time);
      this.intersect();
      this.firstPiece[segment.index + 1] = this.count;
      if (!this.published && !segment.lateralOutflow) this.findRuns(this.firstPiece[segment.index]);
    }
  }

  private reserve(slices: number): void {
    if (slices <= this.slices) return;
    const ends = 2 * this.network.segments.length;
    const pieces = 2 * this.network.cellCount + ends * slices;
    this.slices = slices;
    this.profile.reserve(ends * (slices + 2 * HALO));
    this.left = new Float64Array(ends * slices);
    this.before = new Parcels(this.longest + 2 * slices);
    this.after = new Parcels(this.longest + 2 * slices);
    this.source = new Int32Array(pieces);
    this.target = new Int32Array(pieces);
    this.weightsAt = new Int32Array(pieces);
    this.runLength = new Int32Array(pieces);
    this.numbers = new Float64Array(pieces * STRIDE);
  }

  /** Fills `before` and `after` with a segment's parcels and their lateral flows. */
  private lineUp(segment: Segment, time: number): void {
    const { before, after, flow } = this;
    const { firstCell, cellCount, ends, part, lateralInflow, lateralOutflow } = segment;
    before.count = after.count = 0;
    const upstream = this.lineUpSlices(ends[0]);
    const shift = lineStart(segment) - firstCell;
    let content = 0;
    for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
      const volume = 0.5 * (flow.volumeBefore[cell] + flow.volume[cell]);
      before.push(cell + shift, flow.volumeBefore[cell], 1, volume * cellCount);
      after.push(cell, flow.volume[cell], 1, volume * cellCount);
      content += volume;
    }
    const downstream = this.lineUpSlices(ends[1]);
    this.direction[segment.index] = upstream >= downstream ? 1 : -1;
    const gained = lateralInflow ? part * flow.stepVolume(lateralInflow.flow, time) : 0;
    const lost = lateralOutflow ? part * flow.stepVolume(lateralOutflow.flow, time) : 0;
    this.gained[segment.index] = gained;
    let lostEarly = 0;
    if (gained > 0) {
      limitWindows(before, [-upstream, -downstream], content);
      if (lost > 0) lostEarly = drainEarly(before, lost);
      shareByGrowth(before, gained, gained, before.gained);
    }
    if (lost > 0) {
      limitWindows(after, [upstream, downstream], content);
      shareByGrowth(after, lost - lostEarly, lost - lostEarly, after.lost);
    }
  }

  /** Adds the slices that enter or leave by one end, and returns the volume that enters. */
  private lineUpSlices(end: End): number {
    const { slices, passed, volume, volumeBefore } = this.flow;
    const capacity = 0.5 * (volumeBefore[end.cell] + volume[end.cell]) * end.segment.cellCount;
    const first = end.index * slices;
    let total = 0;
    for (let n = 0; n < slices; n++) {
      // Of the water that enters, the last lies furthest from the cells; of the water that has left, the first.
      const entering = end.inward > 0 ? slices - 1 - n : n;
      const leaving = slices - 1 - entering;
      const intake = end.inward * passed[first + entering];
      this.before.push(this.entry(end) - end.inward * entering, intake, 1 - (entering + 0.5) / slices, capacity);
      this.after.push(~(first + leaving), -end.inward * passed[first + leaving], (leaving + 0.5) / slices, capacity);
      total += intake;
    }
    return total;
  }

  private intersect(): void {
    const { before, after, numbers } = this;
    let to = 0;
    let wanted = after.volume[0] + after.lost[0];
    for (let from = 0; from < before.count; from++) {
      const whole = before.volume[from] - before.lost[from] + before.gained[from];
      for (let rest = whole; rest > 0;) {
        // The last target takes whatever rounding leaves over.
        const volume = to === after.count - 1 ? rest : Math.min(rest, wanted);
        const piece = this.count++;
        const at = piece * STRIDE;
        rest -= volume;
        wanted -= volume;
        this.runLength[piece] = 0;
        this.source[piece] = before.slot[from];
        this.target[piece] = after.slot[to];
        numbers[at + VOLUME] = volume;
        numbers[at + WIDTH] = volume / whole;
        numbers[at + CUT] = rest > 0 ? Math.min(1 - rest / whole, 1 - Number.EPSILON) : 1;
        numbers[at + DILUTION] = before.gained[from] / whole;
        numbers[at + DRAINED_EARLY] = (before.lost[from] * volume) / whole;
        numbers[at + DRAINED_LATE] = (after.lost[to] * volume) / (after.volume[to] + after.lost[to]);
        if (rest > 0) this.weightsAt[piece] = this.weightsFor(numbers[at + CUT]);
        if (wanted <= 0 && to < after.count - 1) {
          to++;
          wanted = after.volume[to] + after.lost[to];
        }
      }
    }
  }

  private findRuns(first: number): void {
    const { source, target, numbers, runLength } = this;
    for (let piece = this.count - 3; piece > first; piece--) {
      const cell = target[piece];
      const next = (piece + 1) * STRIDE;
      const isOfTwo =
        cell >= 0 && target[piece - 1] !== cell && target[piece + 1] === cell && target[piece + 2] !== cell;
      if (!isOfTwo || source[piece + 1] !== source[piece] + 1 || numbers[next + CUT] === 1) continue;
      const volume = numbers[next + VOLUME];
      runLength[piece] = 1 + (target[piece + 2] === cell + 1 ? runLength[piece + 2] : 0);
      const share = volume / (volume + numbers[piece * STRIDE + VOLUME]);
      this.runs.plan(cell, numbers[next + CUT], numbers[next + DILUTION], share, this.weightsAt[piece + 1]);
    }
  }

  private weightsFor(cut: number): number {
    if (Math.abs(cut - this.lastCut) < 1e-10) return this.weightsUsed - WEIGHTS;
    if (this.weightsUsed === this.weights.length) {
      const grown = new Float64Array(2 * this.weights.length);
      grown.set(this.weights);
      this.weights = grown;
    }
    writeTiltWeights(cut, this.weights, this.weightsUsed);
    this.lastCut = cut;
    return (this.weightsUsed += WEIGHTS) - WEIGHTS;
  }

  /**
   * Moves one constituent from the profile's line into a segment's cells and into `left`.
   * Returns the mass that the lateral outflow takes.
   */
  apply({ index }: Segment, values: Float64Array, lateral: number, bounds: Bounds): number {
    const { source, target, numbers, weights, weightsAt, left, published, runLength, runs } = this;
    const limited = runs.cut;
    const floor = (limited.floor = bounds.floor);
    const ceiling = (limited.ceiling = bounds.ceiling);
    runs.lateral = lateral;
    const { line } = this.profile;
    const end = this.firstPiece[index + 1];
    // How much more than their share of the source's mass its earlier pieces took.
    let surplus = 0;
    let mass = 0;
    let volume = 0;
    let drained = 0;
    for (let piece = this.firstPiece[index], at = piece * STRIDE; piece < end; piece++, at += STRIDE) {
      if (runLength[piece] > 0) {
        const first = Math.max(floor, Math.min(ceiling, line[source[piece]] - surplus / numbers[at + WIDTH]));
        runs.carried = first + numbers[at + DILUTION] * (lateral - first);
        runs.apply(line, source[piece] + 1, weights, values, target[piece], target[piece] + runLength[piece]);
        surplus = runs.surplus;
        piece += 2 * runLength[piece];
        at = piece * STRIDE;
      }
      const average = line[source[piece]];
      const cut = numbers[at + CUT];
      const width = numbers[at + WIDTH];
      let tilt = 0;
      if (cut < 1 && published) tilt = cutTilt(published, line, source[piece], cut, this.direction[index], bounds);
      else if (cut < 1) {
        limited.fraction = cut;
        limited.tilt = weighNeighbours(line, source[piece], weights, weightsAt[piece]);
        if (limited.tilt !== 0) limited.limit(line, source[piece]);
        tilt = limited.tilt;
      }
      let mean = average + (cut * (cut - 1) * tilt - surplus) / width;
      if (mean < floor) mean = floor;
      else if (mean > ceiling) mean = ceiling;
      surplus = cut < 1 ? surplus + (mean - average) * width : 0;
      const mixed = mean + numbers[at + DILUTION] * (lateral - mean);
      drained += numbers[at + DRAINED_EARLY] * mean + numbers[at + DRAINED_LATE] * mixed;
      mass += mixed * numbers[at + VOLUME];
      volume += numbers[at + VOLUME];
      const slot = target[piece];
      if (piece + 1 < end && target[piece + 1] === slot) continue;
      if (slot >= 0) values[slot] = flushed(mass / volume);
      else left[~slot] = mass / volume;
      mass = volume = 0;
    }
    return drained;
  }
}
