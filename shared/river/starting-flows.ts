import { compile } from '../formula/compile.ts';
import { groupBy } from '../group-by.ts';
import type { Signal } from '../scenario/read-values.ts';
import type { Reach, RiverScenario } from '../scenario/river-schema.ts';
import type { Scenario } from '../scenario/validate.ts';
import type { SectionFlow } from './dispersion-estimators.ts';
import { inFlowOrder } from './flow-order.ts';
import { createSection, dispersionAt, sectionFlow } from './sections.ts';

/** The water at one place at time 0, in SI units. Downstream is positive for `flow`. */
export interface LocalFlow extends SectionFlow {
  flow: number;
  area: number;
  dispersion: number;
}

function atStart(signal: Signal | undefined): number {
  if (signal?.kind === 'formula') return compile(signal.expression, ['t'])([0]);
  if (signal?.kind !== 'series') return signal?.value ?? 0;
  const { times, values, interpolation } = signal;
  const row = times.findLastIndex((time) => time <= 0);
  if (row < 0 || row === times.length - 1 || interpolation === 'step') return values[Math.max(0, row)];
  return values[row] + ((values[row + 1] - values[row]) * times[row]) / (times[row] - times[row + 1]);
}

/** A river in balance with its flows at time 0, found without running it. */
export class StartingFlows {
  readonly scenario: RiverScenario;
  /** In flow order. */
  readonly reaches: Reach[];
  readonly #atNodes = new Map<string, number>();
  readonly #entering = new Map<Reach, number>();
  readonly #gains: Map<string, { at: number; flow: number }[]>;

  /** `linked` gives the flow of the inflows that are links, by id. */
  constructor(scenario: RiverScenario, linked = new Map<string, number>()) {
    this.scenario = scenario;
    this.reaches = inFlowOrder(scenario.reaches);
    const gains = scenario.withdrawals.map(({ reach, at, flow }) => ({ reach, at, flow: -atStart(flow) }));
    for (const { id, node, reach, at, flow } of scenario.inflows) {
      if (node === undefined) gains.push({ reach: reach!, at: at!, flow: atStart(flow) });
      else this.#add(node, linked.get(id) ?? atStart(flow));
    }
    this.#gains = groupBy(gains, ({ reach }) => reach);
    const leaving = groupBy(scenario.reaches, ({ from }) => from);
    for (const reach of this.reaches) {
      const shares = leaving.get(reach.from)!.reduce((sum, { share = 1 }) => sum + share, 0);
      this.#entering.set(reach, (this.atNode(reach.from) * (reach.share ?? 1)) / shares);
      this.#add(reach.to, this.flowAt(reach, Infinity));
    }
  }

  atNode(node: string): number {
    return this.#atNodes.get(node) ?? 0;
  }

  at(reach: Reach, distance: number): LocalFlow {
    const flow = this.flowAt(reach, distance);
    const section = createSection(reach.hydraulics);
    const area = section.areaAt(flow);
    const dispersion = dispersionAt(reach.dispersion, section, area, flow);
    return { ...sectionFlow(section, area, flow), flow, area, dispersion };
  }

  flowAt(reach: Reach, distance: number): number {
    const lateral = atStart(reach.lateralInflow?.flow) - atStart(reach.lateralOutflow?.flow);
    const above = (this.#gains.get(reach.id) ?? []).filter(({ at }) => at <= distance);
    const spread = lateral * Math.min(1, distance / reach.length);
    return above.reduce((sum, { flow }) => sum + flow, this.#entering.get(reach)! + spread);
  }

  #add(node: string, flow: number): void {
    this.#atNodes.set(node, this.atNode(node) + flow);
  }
}

/** Every river of a scenario, by the id of its part; a river on its own is under `undefined`. */
export function riversAtStart(scenario: Scenario): Map<string | undefined, StartingFlows> {
  const rivers = new Map<string | undefined, StartingFlows>();
  if (scenario.model === 'river') rivers.set(undefined, new StartingFlows(scenario));
  if (scenario.model !== 'linked') return rivers;
  const linked = new Map<string, number>();
  for (const { id, scenario: body } of scenario.parts) {
    if (body.model === 'river') rivers.set(id, new StartingFlows(body, linked));
    const outflows = body.model === 'basin' ? body.outflows : [];
    for (const { id: link, outlet } of scenario.links.filter(({ from }) => from === id))
      linked.set(link, rivers.get(id)?.atNode(outlet) ?? atStart(outflows.find((port) => port.id === outlet)?.flow));
  }
  return rivers;
}
