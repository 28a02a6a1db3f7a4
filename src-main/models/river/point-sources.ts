import type { Inflow, Junction } from './network.ts';
import type { RiverState } from './river-state.ts';
import { fullCell } from './slivers.ts';

/** An inflow's concentration over an interval, weighted by its flow so that its volume brings exactly its mass. */
export function inflowConcentration(
  { flow, concentrations }: Inflow,
  constituent: number,
  from: number,
  to: number,
): number {
  const concentration = concentrations[constituent];
  if (concentration.isConstant || flow.isConstant) return concentration.mean(from, to);
  const volume = flow.mean(from, to);
  // While a flow turns, its net volume is no weight to divide by.
  if (!(volume > 0) || flow.at(from) < 0 || flow.at(to) < 0) return concentration.mean(from, to);
  return Math.max(0, flow.meanProduct(concentration, from, to) / volume);
}

export function loadMass({ loads }: Junction, constituent: number, from: number, to: number): number {
  let mass = 0;
  for (const load of loads)
    if (load.constituent === constituent) mass += load.scale * load.rate.mean(from, to) * (to - from);
  return mass;
}

function inflowMass({ inflows }: Junction, constituent: number, from: number, to: number): number {
  let mass = 0;
  for (const { flow, concentrations } of inflows)
    mass += flow.meanProduct(concentrations[constituent], from, to) * (to - from);
  return mass;
}

/**
 * Shares the mass of loads and outfalls between advection and dispersion. The passing water would put it all in the
 * cell downstream, but in slow water it spreads both ways from its point. So below a cell Péclet number of 2, a
 * growing part of it is a source in the dispersion step.
 */
export class PointSources {
  /** Those with a load or an outfall. */
  readonly junctions: Junction[];
  private readonly river: RiverState;
  /** The fraction that disperses: of each junction's loads, and of its inflows for each constituent. */
  private readonly loadShare: Float64Array;
  private readonly inflowShare: Float64Array[];
  /** For each junction that has a source, the cells around it, short ones aside. */
  private readonly around: Map<Junction, number[]>;

  constructor(river: RiverState) {
    const { junctions } = river.network;
    this.river = river;
    this.junctions = junctions.filter(
      ({ loads, inflows, arriving }) => loads.length > 0 || (inflows.length > 0 && arriving.length > 0),
    );
    this.around = new Map(this.junctions.map((junction) => [junction, junction.ends.map(fullCell)]));
    this.loadShare = new Float64Array(junctions.length);
    this.inflowShare = river.concentrations.map(() => new Float64Array(junctions.length));
  }

  share(start: number, end: number): void {
    const { channel, flow, concentrations } = this.river;
    for (const junction of this.junctions) {
      const { index, ends, inflows, arriving } = junction;
      const passing = ends.reduce((sum, end) => sum + Math.abs(flow.endFlow[end.index]), 0);
      const conductance = ends.reduce(
        (sum, end) => sum + (channel.endConductance(end) * end.segment.cellLength) / end.segment.reach.cellSize,
        0,
      );
      const share = (this.loadShare[index] = passing >= conductance ? 0 : 1 - passing / conductance);
      if (inflows.length === 0 || arriving.length === 0) continue;
      const volume = inflows.reduce((sum, inflow) => sum + inflow.flow.mean(start, end) * (end - start), 0);
      const cells = this.around.get(junction)!;
      // Only what the outfall brings above the river's own concentration, which is known if no cell is flushed.
      const isGentle =
        share > 0 && cells.every((cell) => Math.max(passing * (end - start), 2 * volume) <= 2 * flow.volume[cell]);
      concentrations.forEach((values, constituent) => {
        const brought = isGentle ? inflowMass(junction, constituent, start, end) : 0;
        const ambient = cells.reduce((most, cell) => Math.max(most, values[cell]), 0);
        this.inflowShare[constituent][index] =
          isGentle && brought > ambient * volume ? share * (1 - (ambient * volume) / brought) : 0;
      });
    }
  }

  carriedLoad(junction: Junction, constituent: number, from: number, to: number): number {
    return junction.loads.length === 0
      ? 0
      : (1 - this.loadShare[junction.index]) * loadMass(junction, constituent, from, to);
  }

  carriedInflowFraction({ index }: Junction, constituent: number): number {
    return 1 - this.inflowShare[constituent][index];
  }

  dispersed(junction: Junction, constituent: number, from: number, to: number): number {
    const [ofLoads, ofInflows] = [this.loadShare[junction.index], this.inflowShare[constituent][junction.index]];
    return (
      (ofLoads > 0 ? ofLoads * loadMass(junction, constituent, from, to) : 0) +
      (ofInflows > 0 ? ofInflows * inflowMass(junction, constituent, from, to) : 0)
    );
  }
}
