import { sliceCount } from '../advection.ts';
import type { End, Segment } from '../network.ts';
import type { RiverState } from '../river-state.ts';

/** The volumes (m3) that move during one step, which the face fluxes take as flowing evenly through it. */
export class StepWater {
  /** Downstream through each face. */
  readonly through: Float64Array;
  /** The lateral inflow and outflow of each cell of a segment. */
  readonly gained: Float64Array;
  readonly lost: Float64Array;
  /** For each junction: what leaves the river there, and the part of it that leaves by an outlet (negative inward). */
  readonly removed: Float64Array;
  readonly surplus: Float64Array;
  private readonly river: RiverState;

  constructor(river: RiverState) {
    const { faceCount, segments, junctions } = river.network;
    this.river = river;
    this.through = new Float64Array(faceCount);
    [this.gained, this.lost] = [new Float64Array(segments.length), new Float64Array(segments.length)];
    [this.removed, this.surplus] = [new Float64Array(junctions.length), new Float64Array(junctions.length)];
  }

  /** Moves the water on. False if it moves just as it did in the last step. */
  route(start: number, step: number): boolean {
    const { flow, network } = this.river;
    if (flow.isSteady && Math.abs(step - flow.duration) <= 1e-11 * step) return false;
    flow.route(start, step, sliceCount(this.river, step));
    for (const segment of network.segments) this.measureSegment(segment, start);
    for (const { index, ends, inflows, withdrawals, beyond } of network.junctions) {
      const brought = inflows.map((inflow) => flow.stepVolume(inflow.flow, start));
      const taken = withdrawals.reduce((sum, withdrawal) => sum + flow.stepVolume(withdrawal.flow, start), 0);
      const delivered = ends.reduce((sum, end) => sum - this.intake(end), 0);
      this.surplus[index] = beyond ? brought.reduce((sum, volume) => sum + volume, delivered - taken) : 0;
      this.removed[index] = brought.reduce(
        (sum, volume) => sum + Math.max(0, -volume),
        taken + Math.max(0, this.surplus[index]),
      );
    }
    return true;
  }

  /** What enters a segment by one end. */
  intake({ face, inward }: End): number {
    return inward * this.through[face];
  }

  private measureSegment(segment: Segment, start: number): void {
    const { index, ends, part, firstCell, cellCount, firstFace, lateralInflow, lateralOutflow } = segment;
    const { flow } = this.river;
    const { through, gained, lost } = this;
    gained[index] = lateralInflow ? (part * flow.stepVolume(lateralInflow.flow, start)) / cellCount : 0;
    lost[index] = lateralOutflow ? (part * flow.stepVolume(lateralOutflow.flow, start)) / cellCount : 0;
    for (const end of ends) {
      through[end.face] = 0;
      for (let slice = 0; slice < flow.slices; slice++)
        through[end.face] += flow.passed[end.index * flow.slices + slice];
    }
    for (let cell = firstCell, face = firstFace + 1; cell < firstCell + cellCount - 1; cell++, face++)
      through[face] = through[face - 1] + gained[index] - lost[index] - (flow.volume[cell] - flow.volumeBefore[cell]);
  }
}
