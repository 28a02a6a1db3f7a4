import type { ReachSummary, Variable } from '../../../shared/results.ts';
import { DRY_AREA } from '../../../shared/river/sections.ts';
import type { RiverPlace } from '../../../shared/scenario/river-schema.ts';
import { PointReader } from '../../numerics/reconstruction.ts';
import { locate, type Position, type Segment } from './network.ts';
import { PointValues } from './point-values.ts';
import type { RiverState } from './river-state.ts';

export const RIVER_VARIABLES: Variable[] = [
  { id: 'flow', kind: 'water', unit: 'm3/s' },
  { id: 'depth', kind: 'water', unit: 'm' },
  { id: 'velocity', kind: 'water', unit: 'm/s' },
];

/** Values at stations and in cells, by the index of a variable: the constituents, then `RIVER_VARIABLES`. */
export class RiverReadings {
  private readonly river: RiverState;
  private readonly stations: (Position & { reader: PointReader })[];

  constructor(river: RiverState, stations: RiverPlace[]) {
    this.river = river;
    this.stations = stations.map((station) => {
      const { segment, cell, fraction } = locate(river.network, station);
      return { segment, cell, fraction, reader: new PointReader(fraction) };
    });
  }

  sample(variable: number, time: number, values: Float64Array): void {
    const { concentrations, profile, bounds } = this.river;
    if (this.stations.length === 0) return;
    if (variable >= concentrations.length) {
      this.stations.forEach((station, index) => {
        const flow = this.flowAt(station);
        values[index] = waterValue(
          variable - concentrations.length,
          station.segment,
          station.segment.section.areaAt(flow),
          flow,
        );
      });
      return;
    }
    for (const station of this.stations) {
      profile.loadAround(station, variable, concentrations[variable], time, bounds[variable]);
    }
    const points = new PointValues(this.river, variable, time);
    for (let n = 0; n < this.stations.length; n++) values[n] = points.at(this.stations[n], this.stations[n].reader);
  }

  /** A constituent at every station, and then in each station's cell and its neighbours. */
  aroundStations(constituent: number, time: number): number[] {
    const values = new Float64Array(this.stations.length);
    this.sample(constituent, time, values);
    const cells = this.stations.flatMap(({ segment: { firstCell, cellCount }, cell }) => {
      const near = [Math.max(0, cell - 1), Math.min(cellCount, cell + 2)].map((end) => firstCell + end);
      return [...this.river.concentrations[constituent].subarray(...near)];
    });
    return [...values, ...cells];
  }

  /** The stations that are on a dry bed now. */
  dryStations(): number[] {
    const { volume } = this.river.flow;
    return this.stations.flatMap(({ segment, cell }, index) =>
      segment.section.routed && volume[segment.firstCell + cell] < 100 * DRY_AREA * segment.cellLength ? [index] : [],
    );
  }

  /** Linear between the centres of cells, and the ends of the segment. */
  private flowAt({ segment, cell, fraction }: Position): number {
    const { cellFlow, endFlow } = this.river.flow;
    const own = segment.firstCell + cell;
    const end = segment.ends[fraction < 0.5 ? 0 : 1];
    const atFace = own === end.cell ? endFlow[end.index] : 0.5 * (cellFlow[own] + cellFlow[own - end.inward]);
    return cellFlow[own] + 2 * Math.abs(fraction - 0.5) * (atFace - cellFlow[own]);
  }

  field(variable: number, values: Float32Array): Float32Array {
    const { concentrations, network, flow } = this.river;
    if (variable < concentrations.length) {
      values.set(concentrations[variable]);
      return values;
    }
    for (const segment of network.segments) {
      for (let cell = segment.firstCell; cell < segment.firstCell + segment.cellCount; cell++) {
        values[cell] = waterValue(
          variable - concentrations.length,
          segment,
          flow.volume[cell] / segment.cellLength,
          flow.cellFlow[cell],
        );
      }
    }
    return values;
  }

  reaches(): ReachSummary[] {
    const { network, flow, channel } = this.river;
    return [...network.segmentsOf].map(([id, segments]) => {
      const { length } = segments[0].reach;
      const means = { depth: 0, width: 0, velocity: 0, dispersion: 0 };
      let travelTime = 0;
      for (const { section, firstCell, cellCount, cellLength } of segments) {
        const weight = cellLength / length;
        for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
          const area = flow.volume[cell] / cellLength;
          means.depth += weight * channel.depth[cell];
          means.width += weight * section.widthAt(area);
          means.velocity += (weight * flow.cellFlow[cell]) / area;
          means.dispersion += weight * channel.dispersion[cell];
          travelTime += flow.cellFlow[cell] > 0 ? flow.volume[cell] / flow.cellFlow[cell] : Infinity;
        }
      }
      const outflow = flow.endFlow[segments.at(-1)!.ends[1].index];
      return { id, flow: outflow, ...means, travelTime: Number.isFinite(travelTime) ? travelTime : null };
    });
  }
}

function waterValue(variable: number, { section }: Segment, area: number, flow: number): number {
  const { id } = RIVER_VARIABLES[variable];
  if (id === 'flow') return flow;
  if (id === 'velocity') return flow / area;
  return section.routed && area <= DRY_AREA * (1 + 1e-9) ? 0 : area / section.widthAt(area);
}
