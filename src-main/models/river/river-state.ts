import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { schemeById } from '../../../shared/schemes/catalogue.ts';
import type { Water } from '../../kinetics/water.ts';
import { inputCurve } from '../../numerics/input-curves.ts';
import { Ledger } from '../ledger.ts';
import { buildNetwork } from './build-network.ts';
import { Channel } from './channel.ts';
import { describeCell, type Network } from './network.ts';
import { Profile, widen, type Bounds } from './profile.ts';
import { RiverFlow } from './river-flow.ts';
import { SliverFluxes } from './sliver-fluxes.ts';

/** What the operators of a river share. */
export interface RiverState {
  network: Network;
  flow: RiverFlow;
  channel: Channel;
  profile: Profile;
  ledger: Ledger;
  /** For each constituent. */
  concentrations: Float64Array[];
  bounds: Bounds[];
  /** The greatest concentration in a cell when they were last looked over. */
  highest: Float64Array;
  /** By constituent and junction, the concentration of the water that last passed; NaN if none has. */
  lastMixed: Float64Array[];
  sliverFluxes: SliverFluxes;
  /** 0 where only rounding can go below it; −∞ for a scheme whose negative values are mass that must be kept. */
  lowest: number;
}

function initialValues(scenario: RiverScenario, network: Network, constituent: number, bounds: Bounds): Float64Array {
  const { id, initial } = scenario.constituents[constituent];
  const values = new Float64Array(network.cellCount);
  for (const segments of network.segmentsOf.values()) {
    const { reach } = segments[0];
    const own = reach.initial.get(id);
    const path = own ? `reaches.${reach.id}.initial.${id}` : `constituents.${id}.initial`;
    const curve = inputCurve(own ?? initial, { path, variable: 'x', from: 0, to: reach.length });
    widen(bounds, curve.min);
    widen(bounds, curve.max);
    for (const { start, cellLength, firstCell, cellCount } of segments) {
      for (let cell = 0; cell < cellCount; cell++) {
        values[firstCell + cell] = Math.max(0, curve.mean(start + cell * cellLength, start + (cell + 1) * cellLength));
      }
    }
  }
  return values;
}

export function createRiverState(scenario: RiverScenario): RiverState {
  const network = buildNetwork(scenario);
  const flow = new RiverFlow(network);
  const channel = new Channel(network, flow);
  const bounds = scenario.constituents.map(() => ({ floor: Infinity, ceiling: -Infinity }));
  return {
    network,
    flow,
    channel,
    profile: new Profile(network, flow, channel),
    ledger: new Ledger(bounds.length),
    concentrations: bounds.map((range, constituent) => initialValues(scenario, network, constituent, range)),
    bounds,
    highest: new Float64Array(bounds.length),
    lastMixed: bounds.map(() => new Float64Array(network.junctions.length).fill(NaN)),
    sliverFluxes: new SliverFluxes(network, bounds.length),
    lowest: schemeById(scenario.scheme)!.nonNegative ? 0 : -Infinity,
  };
}

/** Brings all that depends on the flow to the instant `time`, after the water has been routed there. */
export function followFlow({ flow, channel, profile }: RiverState, time: number): void {
  if (flow.isSteady) return;
  flow.settle(time);
  channel.update();
  profile.followFlow();
}

/** The channel as the kinetics see it. */
export function openWater({ network, flow, channel, concentrations }: RiverState): Water {
  const x = new Float64Array(network.cellCount);
  for (const { start, cellLength, firstCell, cellCount } of network.segments) {
    for (let cell = 0; cell < cellCount; cell++) x[firstCell + cell] = start + (cell + 0.5) * cellLength;
  }
  const reaches = [...network.segmentsOf].map(([id, segments]) => {
    const { firstCell } = segments[0];
    return [id, { firstCell, cellCount: segments.at(-1)!.ends[1].cell + 1 - firstCell }] as const;
  });
  return {
    compartment: 'open',
    concentrations,
    volume: flow.volume,
    depth: channel.depth,
    speed: channel.speed,
    coordinates: { x },
    reaches: new Map(reaches),
    describeCell: (cell) => describeCell(network, cell),
  };
}
