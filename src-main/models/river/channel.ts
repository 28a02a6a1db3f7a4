import { dispersionAt } from '../../../shared/river/sections.ts';
import type { End, Junction, Network, Segment } from './network.ts';
import type { RiverFlow } from './river-flow.ts';

/** What follows from the flow in each cell: depth, speed and dispersion, and the time scales that they set. */
export class Channel {
  readonly depth: Float64Array;
  readonly speed: Float64Array;
  readonly dispersion: Float64Array;
  /** 2 D A / Δx (m3/s): the dispersive conductance from a cell's centre to either face. */
  readonly conductance: Float64Array;

  /** The shortest Δx / u, Δx / (wave speed) and Δx² / D. A short reach counts with its cell size, not its length. */
  transitTime = Infinity;
  waveTime = Infinity;
  dispersionTime = Infinity;
  /** Changes whenever the values do. */
  version = 0;

  private readonly network: Network;
  private readonly flow: RiverFlow;

  constructor(network: Network, flow: RiverFlow) {
    const cells = (): Float64Array => new Float64Array(network.cellCount);
    this.network = network;
    this.flow = flow;
    [this.depth, this.speed, this.dispersion, this.conductance] = [cells(), cells(), cells(), cells()];
    this.update();
  }

  update(): void {
    this.transitTime = this.waveTime = this.dispersionTime = Infinity;
    for (const segment of this.network.segments) this.updateSegment(segment);
    this.version++;
  }

  private updateSegment({ reach, section, cellLength, firstCell, cellCount }: Segment): void {
    const { volume, cellFlow } = this.flow;
    let [fastest, mostDispersive] = [0, 0];
    for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
      const area = volume[cell] / cellLength;
      const dispersion = dispersionAt(reach.dispersion, section, area, cellFlow[cell]);
      this.depth[cell] = area / section.widthAt(area);
      this.speed[cell] = Math.abs(cellFlow[cell]) / area;
      this.dispersion[cell] = dispersion;
      this.conductance[cell] = (2 * dispersion * area) / cellLength;
      fastest = Math.max(fastest, this.speed[cell]);
      mostDispersive = Math.max(mostDispersive, dispersion);
    }
    const transitTime = reach.cellSize / fastest;
    this.transitTime = Math.min(this.transitTime, transitTime);
    this.waveTime = Math.min(this.waveTime, transitTime / section.waveRatio(volume[firstCell] / cellLength));
    this.dispersionTime = Math.min(this.dispersionTime, reach.cellSize ** 2 / mostDispersive);
  }

  /** From a segment's last cell to its junction. */
  endConductance({ cell, weir }: End): number {
    return weir ? 0 : this.conductance[cell];
  }

  junctionConductance({ ends }: Junction): number {
    let sum = 0;
    for (const end of ends) sum += this.endConductance(end);
    return sum;
  }

  /** Between a cell and the next one downstream in its segment. */
  faceConductance(cell: number): number {
    const sum = this.conductance[cell] + this.conductance[cell + 1];
    return sum > 0 ? (this.conductance[cell] * this.conductance[cell + 1]) / sum : 0;
  }

  /** Whether dispersion outweighs the flow across a segment's last cell: u Δx / D < 2. */
  isDispersive(end: End): boolean {
    return Math.abs(this.flow.endFlow[end.index]) < this.endConductance(end);
  }
}
