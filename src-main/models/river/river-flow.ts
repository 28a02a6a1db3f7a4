import { refuse } from '../../../shared/problems.ts';
import { OVERDRAFT_TOLERANCE, overdraftMessage } from '../../../shared/scenario/river-overdraft.ts';
import { moment, quote } from '../../../shared/wording.ts';
import type { Curve } from '../../numerics/curve.ts';
import { routeWave } from './kinematic-wave.ts';
import type { Junction, Network, Segment } from './network.ts';

/** How a signal is read: its value at an instant, or its integral over a slice of a step. */
type Reading = (curve: Curve) => number;

/** The water in a river: volumes and flows now, and what moved during the last step. Downstream is positive. */
export class RiverFlow {
  readonly isSteady: boolean;
  /** m3 and m3/s for each cell. */
  readonly volume: Float64Array;
  readonly cellFlow: Float64Array;
  /** m3/s at each segment end, at `time`. */
  readonly endFlow: Float64Array;
  time = 0;

  /** The last step, in equal slices of time. `passed` holds the volume through end e in slice k at e × slices + k. */
  duration = 0;
  slices = 0;
  passed = new Float64Array(0);
  readonly volumeBefore: Float64Array;

  private readonly network: Network;
  private readonly cellFlowBefore: Float64Array;

  /** Starts in balance with the flows at time 0. */
  constructor(network: Network) {
    this.network = network;
    this.isSteady = network.varyingFlows.length === 0;
    this.volume = new Float64Array(network.cellCount);
    this.cellFlow = new Float64Array(network.cellCount);
    this.endFlow = new Float64Array(2 * network.segments.length);
    this.pass(
      this.endFlow,
      1,
      0,
      (curve) => curve.at(0),
      0,
      1,
      (segment, inflow, lateral) => {
        this.spreadFlow(segment, inflow, lateral);
        for (let cell = segment.firstCell; cell < segment.firstCell + segment.cellCount; cell++) {
          this.volume[cell] = segment.section.areaAt(this.cellFlow[cell]) * segment.cellLength;
        }
        return inflow + lateral;
      },
    );
    this.volumeBefore = this.isSteady ? this.volume : this.volume.slice();
    this.cellFlowBefore = this.isSteady ? this.cellFlow : this.cellFlow.slice();
  }

  private spreadFlow({ firstCell, cellCount }: Segment, inflow: number, lateral: number): void {
    for (let cell = 0; cell < cellCount; cell++)
      this.cellFlow[firstCell + cell] = inflow + (lateral * (cell + 0.5)) / cellCount;
  }

  /** Brings `endFlow`, and the flow in fixed sections, to the instant `time`. */
  settle(time: number): void {
    this.time = time;
    this.pass(
      this.endFlow,
      1,
      0,
      (curve) => curve.at(time),
      time,
      0,
      (segment, inflow, lateral) => {
        if (!segment.section.routed) {
          this.spreadFlow(segment, inflow, lateral);
          return inflow + lateral;
        }
        const { cell } = segment.ends[1];
        const rise = segment.cellCount > 1 ? this.cellFlow[cell] - this.cellFlow[cell - 1] : lateral;
        const before = segment.cellCount > 2 ? this.cellFlow[cell - 1] - this.cellFlow[cell - 2] : rise;
        const slope = rise * before > 0 ? Math.sign(rise) * Math.min(Math.abs(rise), Math.abs(before)) : 0;
        return Math.max(0, this.cellFlow[cell] + 0.5 * slope);
      },
    );
  }

  /** Moves the water on by one step. */
  route(time: number, duration: number, slices: number): void {
    const size = this.endFlow.length * slices;
    if (this.passed.length < size) this.passed = new Float64Array(size);
    [this.duration, this.slices] = [duration, slices];
    if (!this.isSteady) {
      this.volumeBefore.set(this.volume);
      this.cellFlowBefore.set(this.cellFlow);
    }
    const length = duration / slices;
    for (let slice = 0; slice < slices; slice++) {
      const from = time + slice * length;
      this.pass(
        this.passed,
        slices,
        slice,
        (curve) => this.sliceVolume(curve, time, slice),
        from,
        length,
        (segment, inflow, lateral) =>
          segment.section.routed && !this.isSteady
            ? routeWave(segment, this.volume, this.cellFlow, inflow, lateral, length)
            : inflow + lateral,
      );
    }
  }

  /** The integral of a flow over one slice of the step that starts at `time`. */
  sliceVolume(flow: Curve, time: number, slice: number): number {
    const length = this.duration / this.slices;
    return length * flow.mean(time + slice * length, time + (slice + 1) * length);
  }

  stepVolume(flow: Curve, time: number): number {
    let sum = 0;
    for (let slice = 0; slice < this.slices; slice++) sum += this.sliceVolume(flow, time, slice);
    return sum;
  }

  /** Whether the flow through any end changed direction during the last step. */
  turned(): boolean {
    const { passed, slices } = this;
    for (let end = 0; end < this.endFlow.length; end++) {
      let [least, most] = [0, 0];
      for (let at = end * slices; at < (end + 1) * slices; at++) {
        least = Math.min(least, passed[at]);
        most = Math.max(most, passed[at]);
      }
      if (least < 0 && most > 0) return true;
    }
    return false;
  }

  undoRoute(): void {
    this.volume.set(this.volumeBefore);
    this.cellFlow.set(this.cellFlowBefore);
  }

  /**
   * One sweep down the network, writing each end's water to `water[end × stride + offset]`.
   * `span` is the time that a reading stands for; at 0 nothing is refused, for only volumes can be overdrawn.
   */
  private pass(
    water: Float64Array,
    stride: number,
    offset: number,
    read: Reading,
    time: number,
    span: number,
    carry: (segment: Segment, inflow: number, lateral: number) => number,
  ): void {
    for (const junction of this.network.junctions) {
      let available = 0;
      for (const { index } of junction.arriving) available += water[(2 * index + 1) * stride + offset];
      for (const { flow } of junction.inflows) available += read(flow);
      for (const { path, flow } of junction.withdrawals) {
        available = take(junction, available, read(flow), path, time, span);
      }
      for (const segment of junction.leaving) {
        const { index, share, part, section, lateralInflow, lateralOutflow } = segment;
        const inflow = share * available;
        const gained = lateralInflow ? part * read(lateralInflow.flow) : 0;
        const lost = lateralOutflow ? part * read(lateralOutflow.flow) : 0;
        if (inflow < 0 && section.routed && span > 0) refuseReversal(segment, time, 'has no fixed section');
        let outflow = carry(segment, inflow, gained - lost);
        if (outflow < 0 && (section.routed || !junction.reversedBy)) {
          if (span > 0 && -outflow > OVERDRAFT_TOLERANCE * lost) {
            refuseOverdraft(lateralOutflow!.path, lost / span, (inflow + gained) / span, time);
          }
          outflow = 0;
        }
        if (outflow < 0 && segment.ends[1].weir && span > 0) refuseReversal(segment, time, 'ends in a weir');
        water[2 * index * stride + offset] = inflow;
        water[(2 * index + 1) * stride + offset] = outflow;
      }
    }
  }
}

/** What is left after a withdrawal. In a reversing river, water comes to it from downstream too. */
function take(junction: Junction, available: number, taken: number, path: string, time: number, span: number): number {
  const tidal = junction.reversedBy && (available < 0 || junction.leaving.every(({ section }) => !section.routed));
  if (taken <= available || tidal) return available - taken;
  if (span > 0 && taken > available * (1 + OVERDRAFT_TOLERANCE))
    refuseOverdraft(path, taken / span, available / span, time);
  return 0;
}

function refuseOverdraft(path: string, taken: number, available: number, time: number): never {
  refuse(path, overdraftMessage(taken, available, ` at ${moment(time)}`));
}

function refuseReversal({ reach, from }: Segment, time: number, cause: string): never {
  refuse(
    from.reversedBy!.path,
    `It reverses the flow at ${moment(time)} in reach ${quote(reach.id)}, which ${cause}. ` +
      'Water can flow upstream only through "fixed" hydraulics without weirs.',
  );
}
