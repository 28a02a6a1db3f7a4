import type { Segment } from '../network.ts';
import type { RiverState } from '../river-state.ts';

/** A sliver between a source and a node would dictate the step, so it is a stirred tank instead. */
const isSliver = ({ cellCount, cellLength, reach }: Segment, longest: number): boolean =>
  cellCount === 1 && cellLength < 0.25 * Math.min(reach.cellSize, longest);

/** Replaces each node's Courant number by that halfway back along its characteristic. */
function traceBack(courant: Float64Array): void {
  for (let node = 0, above = courant[0]; node < courant.length; node++) {
    const own = courant[node];
    const upwind = own > 0 ? above : courant[Math.min(node + 1, courant.length - 1)];
    courant[node] += (Math.min(1, Math.abs(own)) / 2) * (upwind - own);
    above = own;
  }
}

/** What one step does with the water, at the centre of each cell. The flow must have been routed in one slice. */
export class StepNumbers {
  readonly courant: Float64Array;
  readonly diffusion: Float64Array;
  /** The volumes of each segment's lateral inflow and outflow. */
  readonly gained: Float64Array;
  readonly lost: Float64Array;
  /** The segments that the scheme runs. */
  readonly stretches: Segment[];
  readonly slivers: Set<Segment>;
  private readonly river: RiverState;

  constructor(river: RiverState) {
    const { cellCount, segments } = river.network;
    this.river = river;
    [this.courant, this.diffusion] = [new Float64Array(cellCount), new Float64Array(cellCount)];
    [this.gained, this.lost] = [new Float64Array(segments.length), new Float64Array(segments.length)];
    // A cell size far above every cell's length says nothing of what is short.
    const longest = segments.reduce((most, { cellLength }) => Math.max(most, cellLength), 0);
    this.slivers = new Set(segments.filter((segment) => isSliver(segment, longest)));
    this.stretches = segments.filter((segment) => !this.slivers.has(segment));
  }

  update(start: number): void {
    const { network, flow, channel } = this.river;
    for (const { index, part, lateralInflow, lateralOutflow, firstCell, cellCount, cellLength } of network.segments) {
      this.gained[index] = lateralInflow ? part * flow.stepVolume(lateralInflow.flow, start) : 0;
      this.lost[index] = lateralOutflow ? part * flow.stepVolume(lateralOutflow.flow, start) : 0;
      const lateral = (this.gained[index] - this.lost[index]) / cellCount;
      for (let cell = firstCell, above = flow.passed[2 * index]; cell < firstCell + cellCount; cell++) {
        const [before, after] = [flow.volumeBefore[cell], flow.volume[cell]];
        const below = above + lateral - (after - before);
        this.courant[cell] = (above + below) / (before + after);
        this.diffusion[cell] = (channel.dispersion[cell] * flow.duration) / cellLength ** 2;
        above = below;
      }
      traceBack(this.courant.subarray(firstCell, firstCell + cellCount));
    }
  }
}
