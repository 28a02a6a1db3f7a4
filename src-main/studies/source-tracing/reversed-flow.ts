import { groupBy } from '../../../shared/group-by.ts';
import { refuse } from '../../../shared/problems.ts';
import { linksAbove } from '../../../shared/river/flow-order.ts';
import { StartingFlows } from '../../../shared/river/starting-flows.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { objectsIn, without, type Loose } from '../../../shared/scenario/names.ts';
import { constant, type Signal } from '../../../shared/scenario/read-values.ts';
import type { Reach, RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Range } from '../../../shared/studies/source-tracing.ts';
import type { Spot, WaterBody } from '../../../shared/studies/water-body.ts';
import { sum } from '../../../shared/sums.ts';
import { quote } from '../../../shared/wording.ts';
import { curveOver, dependsOn, scaled } from '../varying-inputs.ts';

/**
 * In steady flow, a release at A gives at B the curve that a release at B gives at A with the flow reversed
 * (reciprocity: the adjoint of advection is advection backward). So one run from a station tries every place at once.
 */
export interface Reversal {
  document: Loose;
  /** How far the flows stray from the means at which they are held, as a fraction. */
  variation: number;
  /** A place in the reversed scenario. */
  mirror(spot: Spot): Spot;
}

/** Flows that stray further than this fraction from their means are refused. */
const MOST_VARIATION = 0.2;
/** What came in is taken out again, less this fraction, so that no bed runs quite dry. */
const LEFT_IN = 1e-5;

export function checkVariation(variation: number, path: string, what: string): number {
  if (variation <= MOST_VARIATION) return variation;
  const amount = Number.isFinite(variation) ? ` by ${Math.round(100 * variation)}%` : '';
  refuse(
    path,
    `Tracing needs flows that stay within ${100 * MOST_VARIATION}% of their means until the last sample, and ${what} varies${amount}. ` +
      'Give the values that held while the cloud travelled, or set a later "earliest".',
  );
}

interface Held {
  mean: number;
  /** Half the range. */
  swing: number;
}

type Hold = (signal: Signal, path: string) => Held;

/** `flowOf` is given 1 for water that enters, and −1 for water that leaves. */
function flowsWith(river: RiverScenario, flowOf: (flow: Signal, path: string, sign: number) => number): StartingFlows {
  const set = <Item extends { flow: Signal }>(item: Item, path: string, sign: number): Item => ({
    ...item,
    flow: constant(flowOf(item.flow, `${path}.flow`, sign)),
  });
  return new StartingFlows({
    ...river,
    inflows: river.inflows.map((item) => set(item, `inflows.${item.id}`, 1)),
    withdrawals: river.withdrawals.map((item) => set(item, `withdrawals.${item.id}`, -1)),
    reaches: river.reaches.map(({ lateralInflow: gain, lateralOutflow: loss, ...reach }) => ({
      ...reach,
      lateralInflow: gain && set(gain, `reaches.${reach.id}.lateralInflow`, 1),
      lateralOutflow: loss && set(loss, `reaches.${reach.id}.lateralOutflow`, -1),
    })),
  });
}

/** The reaches whose water passes one of the places. */
export function reachesAbove({ reaches }: RiverScenario, spots: Spot[]): Set<Reach> {
  const own = reaches.filter(({ id }) => spots.some((spot) => 'reach' in spot && spot.reach === id));
  return new Set(own.flatMap((reach) => [reach, ...linksAbove(reaches, reach.from)]));
}

function riverVariation(river: RiverScenario, means: StartingFlows, hold: Hold, stations: Spot[]): number {
  const swings = flowsWith(river, (flow, path, sign) => sign * hold(flow, path).swing);
  const above = reachesAbove(river, stations);
  const variations = river.reaches.map((reach, i) => {
    const [mean, swing] = [means, swings].map((flows) => flows.flowAt(flows.scenario.reaches[i], Infinity));
    if (mean < -1e-9) refuse(`reaches.${reach.id}`, 'Its water runs upstream, and tracing needs it to run down.');
    if (!above.has(reach) || swing === 0) return 0;
    return checkVariation(swing / Math.abs(mean), `reaches.${reach.id}`, `the flow in ${quote(reach.id)}`);
  });
  return variations.reduce((a, b) => Math.max(a, b));
}

const valueOf = (signal?: Signal): number => (signal?.kind === 'constant' ? signal.value : 0);

/** Inflows become withdrawals, confluences become splits, and the other way about. */
function reversedRiver(bare: Loose, river: RiverScenario, hold: Hold, stations: Spot[]): Reversal {
  const flows = flowsWith(river, (flow, path) => hold(flow, path).mean);
  const variation = riverVariation(river, flows, hold, stations);
  const { reaches, inflows, withdrawals, outlets } = flows.scenario;
  const [arriving, leaving] = [groupBy(reaches, ({ to }) => to), groupBy(reaches, ({ from }) => from)];
  const lengths = new Map(reaches.map(({ id, length }) => [id, length]));
  const mirror = (spot: Spot): Spot =>
    'reach' in spot ? { reach: spot.reach, at: Math.max(0, lengths.get(spot.reach)! - spot.at) } : spot;
  const outflow = (reach: Reach): number => Math.max(0, flows.flowAt(reach, Infinity));
  const arrivingAt = (node: string): number => sum(arriving.get(node)!.map(outflow));
  const taken = (flow?: Signal): number => (1 - LEFT_IN) * valueOf(flow);
  const named = (items: Loose[]): Loose[] => items.map((item, index) => ({ id: String(index + 1), ...item }));

  const mouths = [...arriving.keys()].filter((node) => !leaving.has(node));
  const entering = [
    ...mouths.map((node) => ({
      node,
      flow: arrivingAt(node),
      boundary: outlets.find((end) => end.node === node)?.boundary,
    })),
    ...withdrawals.map(({ reach, at, flow }) => ({ ...mirror({ reach, at }), flow: valueOf(flow) })),
  ];
  const leavingWater = inflows.flatMap(({ node, reach, at, flow }) => {
    if (node === undefined) return { ...mirror({ reach: reach!, at: at! }), flow: taken(flow) };
    const ways = arriving.has(node) ? (leaving.get(node) ?? []) : [];
    const shares = sum(ways.map(({ share = 1 }) => share));
    return ways.map(({ id, length, share = 1 }) => ({ reach: id, at: length, flow: (taken(flow) * share) / shares }));
  });
  const document = {
    ...without(bare, 'nodes'),
    reaches: objectsIn(bare.reaches).map((written, i) => {
      const { from, to, lateralInflow, lateralOutflow } = reaches[i];
      return {
        ...without(written, 'weir', 'points', 'lateralInflow', 'lateralOutflow'),
        from: to,
        to: from,
        share: arrivingAt(to) > 0 ? outflow(reaches[i]) / arrivingAt(to) : 1 / arriving.get(to)!.length,
        ...(lateralInflow && { lateralOutflow: { flow: taken(lateralInflow.flow) } }),
        ...(lateralOutflow && { lateralInflow: { flow: valueOf(lateralOutflow.flow) } }),
      };
    }),
    inflows: named(entering),
    withdrawals: named(leavingWater),
    outlets: inflows.filter(({ boundary }) => boundary === 'fixed').map(({ node, boundary }) => ({ node, boundary })),
  };
  return { document, variation, mirror };
}

function reversedCurrents(written: Loose, { flow }: BasinScenario, hold: Hold): [currents: Loose, variation: number] {
  if (flow.type === 'computed') {
    if (!flow.wind) return [written, 0];
    const [speed, from] = [hold(flow.wind.speed, 'flow.wind.speed'), hold(flow.wind.from, 'flow.wind.from')];
    // Currents go with the square of the speed.
    const variation = speed.mean > 0 ? Math.max((2 * speed.swing) / speed.mean, (from.swing * Math.PI) / 180) : 0;
    const wind = { speed: speed.mean, from: (from.mean + 180) % 360, drag: flow.wind.drag };
    return [{ ...written, wind }, checkVariation(variation, 'flow.wind', "the wind's pull")];
  }
  const isSteady = flow.type === 'gridded' ? flow.frames.length === 1 : !dependsOn(flow, 't');
  if (!isSteady) checkVariation(Infinity, 'flow', 'the current');
  const [given, read] = flow.type === 'gridded' ? [objectsIn(written.frames)[0], flow.frames[0]] : [written, flow];
  const opposite = { u: scaled(given.u, read.u, -1), v: scaled(given.v, read.v, -1) };
  return [{ type: flow.type, ...(flow.type === 'gridded' ? { frames: [opposite] } : opposite) }, 0];
}

function reversedBasin(bare: Loose, basin: BasinScenario, hold: Hold): Reversal {
  const [flow, windVariation] = reversedCurrents(bare.flow as Loose, basin, hold);
  const [inflows, outflows] = (['inflows', 'outflows'] as const).map((list) =>
    basin[list].map(({ id, x, y, flow: signal }) => ({ id, x, y, ...hold(signal, `${list}.${id}.flow`) })),
  );
  const total = (key: keyof Held): number => sum([...inflows, ...outflows].map((port) => port[key]));
  const variation = checkVariation(total('swing') && total('swing') / total('mean'), 'inflows', 'the flow in and out');
  const ports = (held: typeof inflows): Loose[] => held.map(({ id, x, y, mean }) => ({ id, x, y, flow: mean }));
  return {
    document: { ...bare, flow, inflows: ports(outflows), outflows: ports(inflows) },
    variation: Math.max(variation, windVariation),
    mirror: (spot) => spot,
  };
}

/** `bare` and `scenario` have the same water. Its inputs are held at their means over `period`. */
export function reverseFlow(bare: Loose, scenario: WaterBody, stations: Spot[], [from, to]: Range): Reversal {
  const hold: Hold = (signal, path) => {
    const curve = curveOver(signal, path, Math.max(0, to), Math.max(0, from));
    return { mean: curve.mean(Math.max(0, from), Math.max(0, to)), swing: (curve.max - curve.min) / 2 };
  };
  const temperature = hold(scenario.environment.temperature, 'environment.temperature').mean;
  const held = { ...bare, environment: { ...(bare.environment as Loose), temperature } };
  return scenario.model === 'river'
    ? reversedRiver(held, scenario, hold, stations)
    : reversedBasin(held, scenario, hold);
}
