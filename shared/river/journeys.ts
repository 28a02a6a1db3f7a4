import { groupBy } from '../group-by.ts';
import type { Reach, RiverPlace, RiverScenario } from '../scenario/river-schema.ts';
import type { LocalFlow, StartingFlows } from './starting-flows.ts';

/** What has become of a point of tracer on its way downstream. */
export interface Journey {
  distance: number;
  time: number;
  /** Of the time of passage, s²: 2 D x / u³, summed over the way. */
  variance: number;
  /** Since the source, or the last node at which it joined more water than it came with. */
  mixing: { confluence?: string; distance: number; fraction: number };
  /** The reaches passed, the last first. */
  trail?: { reach: Reach; before: Journey['trail'] };
}

/** Where a journey is seen: a station, or else an end node. */
export interface Arrival extends Journey {
  station?: string;
  /** The water there. */
  water: LocalFlow;
}

/** Where no slope is given, u* is taken as this fraction of the speed. */
const USUAL_SHEAR = 0.1;
const LEAST_SPEED = 1e-4;
const UNMIXED = { distance: 0, fraction: 0 };

/** From a bank: 0.4 U B² / Dy, with Dy = 0.6 H u* (Fischer et al. 1979). From mid-channel it is a quarter of that. */
function mixingLength({ width, depth, speed, shearVelocity }: LocalFlow): number {
  return (0.4 * speed * width ** 2) / (0.6 * depth * (shearVelocity || USUAL_SHEAR * speed));
}

/** Follows tracer down a river at its starting flows. Where channels meet again, the earliest arrival stands for all. */
export class Journeys {
  readonly #flows: StartingFlows;
  readonly #order: Map<string, number>;
  readonly #stations: Map<string, RiverScenario['stations']>;
  readonly #heads: Set<string>;
  readonly #wholeReaches: LocalFlow[];

  constructor(flows: StartingFlows) {
    this.#flows = flows;
    this.#order = new Map(flows.reaches.map(({ id }, index) => [id, index]));
    this.#stations = groupBy(flows.scenario.stations, ({ reach }) => reach);
    this.#heads = new Set(flows.reaches.map(({ from }) => from));
    this.#wholeReaches = flows.reaches.map((reach) => flows.at(reach, reach.length / 2));
  }

  /** Every arrival below a place, within a time. */
  *from(place: RiverPlace, within = Infinity): Generator<Arrival> {
    const { reaches } = this.#flows;
    const first = this.#order.get(place.reach)!;
    const atNodes = new Map<string, Journey>([
      [reaches[first].from, { distance: 0, time: 0, variance: 0, mixing: UNMIXED }],
    ]);
    for (let index = first; index < reaches.length; index++) {
      const reach = reaches[index];
      const before = atNodes.get(reach.from);
      if (!before) continue;
      if (index === first) atNodes.clear();
      const start = index === first ? place.at : 0;
      for (const { id, at } of this.#stations.get(reach.id) ?? []) {
        const arrival = at >= start && this.#carry(before, index, start, at);
        if (arrival) yield { ...arrival, station: id };
      }
      const end = this.#carry(before, index, start, reach.length);
      if (end && !this.#heads.has(reach.to)) yield end;
      else if (end && end.time < (atNodes.get(reach.to)?.time ?? within))
        atNodes.set(reach.to, this.#pastNode(end, reach));
    }
  }

  #pastNode(journey: Journey, reach: Reach): Journey {
    const isLesser = this.#flows.flowAt(reach, Infinity) <= this.#flows.atNode(reach.to) / 2;
    return isLesser ? { ...journey, mixing: { ...UNMIXED, confluence: reach.to } } : journey;
  }

  /** Undefined where the water stands or runs back. */
  #carry(before: Journey, index: number, from: number, to: number): Arrival | undefined {
    const reach = this.#flows.reaches[index];
    const length = to - from;
    const { mixing } = before;
    const water = length === reach.length ? this.#wholeReaches[index] : this.#flows.at(reach, (from + to) / 2);
    if (!(water.flow > 0 && water.speed > LEAST_SPEED)) return undefined;
    return {
      distance: before.distance + length,
      time: before.time + length / water.speed,
      variance: before.variance + (2 * water.dispersion * length) / water.speed ** 3,
      mixing: {
        confluence: mixing.confluence,
        distance: mixing.distance + length,
        fraction: mixing.fraction + length / mixingLength(water),
      },
      trail: { reach, before: before.trail },
      water,
    };
  }
}
