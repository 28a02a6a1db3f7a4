import { dispersionAt, DRY_AREA } from '../../../shared/river/sections.ts';
import type { End, Junction, Network, Segment } from './network.ts';
import type { RiverFlow } from './river-flow.ts';
import { SectionTable } from './section-table.ts';

/** m2. Nearer a dry bed, the table would blur where the flow begins. */
const LEAST_TABULATED = 2 * DRY_AREA;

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

  readonly table: SectionTable;
  private readonly network: Network;
  private readonly flow: RiverFlow;

  constructor(network: Network, flow: RiverFlow) {
    const cells = (): Float64Array => new Float64Array(network.cellCount);
    this.network = network;
    this.flow = flow;
    this.table = new SectionTable(network);
    [this.depth, this.speed, this.dispersion, this.conductance] = [cells(), cells(), cells(), cells()];
    this.update();
  }

  update(): void {
    this.beginUpdate();
    for (let segment = 0; segment < this.network.layout.count; segment++) this.updateSegment(segment);
  }

  /** Every segment must then be updated. */
  beginUpdate(): void {
    this.transitTime = this.waveTime = this.dispersionTime = Infinity;
    this.version++;
  }

  /** The first values are exact, and those of routed sections then come from the table. */
  updateSegment(segment: number): void {
    const { layout, segments } = this.network;
    const { volume, cellFlow } = this.flow;
    const { depth, dispersion, table } = this;
    const isTabulated = layout.isRouted[segment] === 1 && this.version > 1;
    const first = layout.firstCell[segment];
    const perLength = 1 / layout.cellLength[segment];
    for (let cell = first; cell < layout.firstCell[segment + 1]; cell++) {
      const area = volume[cell] * perLength;
      if (cell > first && volume[cell] === volume[cell - 1] && cellFlow[cell] === cellFlow[cell - 1]) {
        dispersion[cell] = dispersion[cell - 1];
        depth[cell] = depth[cell - 1];
      } else if (isTabulated && cellFlow[cell] > 0 && area > LEAST_TABULATED) {
        table.look(segment, volume, cell);
        dispersion[cell] = table.dispersion;
        depth[cell] = area / table.width;
      } else this.computeCell(segments[segment], cell);
    }
    this.finishSegment(segment, segments[segment].section.waveRatio(volume[first] * perLength));
  }

  /** In place of `updateSegment`, for a caller that has written the segment's depths and dispersions. */
  finishSegment(segment: number, waveRatio: number): void {
    const { layout } = this.network;
    const { volume, cellFlow } = this.flow;
    const { speed, dispersion, conductance } = this;
    const end = layout.firstCell[segment + 1];
    const perLength = 1 / layout.cellLength[segment];
    let fastest = 0;
    let mostDispersive = 0;
    for (let cell = layout.firstCell[segment]; cell < end; cell++) {
      const area = volume[cell] * perLength;
      const velocity = (speed[cell] = Math.abs(cellFlow[cell]) / area);
      const coefficient = dispersion[cell];
      conductance[cell] = 2 * coefficient * area * perLength;
      if (velocity > fastest) fastest = velocity;
      if (coefficient > mostDispersive) mostDispersive = coefficient;
    }
    const cellSize = layout.cellSize[segment];
    this.transitTime = Math.min(this.transitTime, cellSize / fastest);
    this.waveTime = Math.min(this.waveTime, cellSize / fastest / waveRatio);
    this.dispersionTime = Math.min(this.dispersionTime, (cellSize * cellSize) / mostDispersive);
  }

  private computeCell({ reach, section, cellLength }: Segment, cell: number): void {
    const flow = this.flow.cellFlow[cell];
    const area = this.flow.volume[cell] / cellLength;
    this.dispersion[cell] = dispersionAt(reach.dispersion, section, area, flow);
    this.depth[cell] = area / section.widthAt(area);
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
