import { Refusal, type Problem } from '../../../shared/problems.ts';
import { isObject, objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import { constant, type Signal } from '../../../shared/scenario/read-values.ts';
import type { Allocation, AllowableLoadSettings, Emission } from '../../../shared/studies/allowable-load.ts';
import type { Spot, WaterBody } from '../../../shared/studies/water-body.ts';
import { sum } from '../../../shared/sums.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { curveOver, scaled } from '../varying-inputs.ts';

const DAY = 86_400;
/** Nothing holds more than its own weight, in kg/m3. For another kind of amount, this many is as far out of reach. */
const GREATEST = { kg: 1000, other: 1e18 };

/** `signal` is an inflow's concentration, or a load's rate. */
interface Discharge {
  id: string;
  kind: Allocation['kind'];
  list: string;
  signal: Signal;
  peak: number;
  varies: boolean;
  flow: number | null;
  /** The load, per day, of a signal that is held at 1. */
  unitLoad: number;
  presentLoad: number;
  spot?: Spot;
}

type Placed = { node?: string; reach?: string; at?: number; x?: number; y?: number };

function spotOf({ node, reach, at, x, y }: Placed, scenario: WaterBody): Spot | undefined {
  if (scenario.model === 'basin') return x === undefined ? undefined : { x, y: y! };
  if (reach !== undefined) return { reach, at: at! };
  const below = scenario.reaches.find(({ from }) => from === node);
  return below && { reach: below.id, at: 0 };
}

/**
 * The discharges under study, which move together with one number, their level. With equal sharing it is the value at
 * which each is held, and with proportional sharing it multiplies what each does now.
 */
export class Discharges {
  readonly all: Discharge[];
  readonly sharing: 'proportional' | 'equal';
  readonly #constituent: string;
  readonly #greatestConcentration: number;
  readonly #perCubicMetre: number;

  constructor(scenario: WaterBody, { constituent, inflows, loads, sharing }: AllowableLoadSettings) {
    const { unit } = scenario.constituents.find(({ id }) => id === constituent)!;
    const span = scenario.steady === 'only' ? 0 : scenario.time.duration;
    const describe = (list: string, item: Placed & { id: string }, signal: Signal, water?: Signal): Discharge => {
      const path = `${list}.${item.id}`;
      const [curve, flow] = [curveOver(signal, path, span), curveOver(water ?? constant(1), `${path}.flow`, span)];
      const perDay = DAY * (water ? unit.amountPerCubicMetre : 1);
      return {
        id: item.id,
        kind: water ? 'inflow' : 'load',
        list,
        signal,
        peak: curve.max,
        varies: curve.max > curve.min,
        flow: water ? flow.mean(0, span) : null,
        unitLoad: perDay * flow.mean(0, span),
        presentLoad: perDay * flow.meanProduct(curve, 0, span),
        spot: spotOf(item, scenario),
      };
    };
    const lists = { loads: scenario.loads, areaLoads: scenario.model === 'basin' ? scenario.areaLoads : [] };
    const chosenLoads = Object.entries(lists).flatMap(([list, items]) =>
      items.filter(({ id }) => loads.includes(id)).map((item) => ({ list, item })),
    );
    this.all = [
      ...scenario.inflows
        .filter(({ id }) => inflows.includes(id))
        .map((item) => describe('inflows', item, item.concentrations.get(constituent) ?? constant(0), item.flow)),
      ...chosenLoads.map(({ list, item }) => describe(list, item, item.rate)),
    ];
    this.sharing = sharing ?? (this.all.length > 1 ? 'proportional' : 'equal');
    this.#constituent = constituent;
    this.#perCubicMetre = unit.amountPerCubicMetre;
    this.#greatestConcentration = GREATEST[unit.amountUnit === 'kg' ? 'kg' : 'other'] / unit.amountPerCubicMetre;
    const strangers = chosenLoads.filter(({ item }) => item.constituent !== constituent).map(({ item }) => item.id);
    const problems = [...this.#problems(strangers)];
    if (problems.length > 0) throw new Refusal(problems);
  }

  *#problems(strangers: string[]): Generator<Problem> {
    const { all, sharing } = this;
    const problem = (key: string, message: string): Problem => ({ path: `studies.allowableLoad.${key}`, message });
    if (all.length === 0) yield problem('inflows', 'Choose one or more discharges: inflows or loads.');
    if (strangers.length > 0)
      yield problem('loads', `${listOf(strangers.map(quote), 'and')} must be a load of ${quote(this.#constituent)}.`);
    for (const { id } of all.filter(({ unitLoad }) => !(unitLoad > 0)))
      yield problem('inflows', `${quote(id)} brings no water on the whole, so it carries no load.`);
    if (sharing === 'equal' && new Set(all.map(({ kind }) => kind)).size > 1)
      yield problem('sharing', 'A load has no concentration to equal that of an inflow. Use "proportional".');
    if (sharing === 'proportional' && all.length > 0 && all.every(({ peak }) => peak === 0))
      yield problem(
        'sharing',
        `They carry no ${quote(this.#constituent)} now, so there is no proportion. Use "equal".`,
      );
  }

  /** Of those that are at a point. */
  get spots(): Spot[] {
    return this.all.flatMap(({ spot }) => spot ?? []);
  }

  /** Where a search may begin: today's level, if there is one. */
  get firstLevel(): number {
    if (this.sharing === 'proportional') return 1;
    return Math.max(...this.all.map(({ peak }) => peak)) || (this.all[0].kind === 'inflow' ? 1 : 1 / DAY);
  }

  /** For a load, that of a great river of the pure substance. */
  get greatestLevel(): number {
    const greatest = ({ kind, peak }: Discharge): number =>
      (this.#greatestConcentration * (kind === 'load' ? 1000 * this.#perCubicMetre : 1)) /
      (this.sharing === 'equal' ? 1 : peak);
    return Math.max(2 * this.firstLevel, Math.min(...this.all.map(greatest)));
  }

  loadAt(level: number): number {
    return level * sum(this.all.map((each) => (this.sharing === 'equal' ? each.unitLoad : each.presentLoad)));
  }

  concentrationAt(level: number): number | null {
    if (this.all.some(({ kind }) => kind === 'load')) return null;
    return this.sharing === 'equal' ? level : this.loadAt(level) / sum(this.all.map(({ unitLoad }) => unitLoad));
  }

  /** Without a level, nothing is allowed or nothing is limited. */
  allocations(level?: number): Allocation[] {
    return this.all.map(({ id, kind, flow, peak, varies, unitLoad, presentLoad }) => {
      const emission = (mean: number): Emission => ({
        concentration: kind === 'inflow' ? mean : null,
        load: mean * unitLoad,
      });
      const present = presentLoad / unitLoad;
      const [mean, top] = this.sharing === 'equal' ? [1, 1] : [present, peak];
      const allowed = level === undefined ? null : emission(level * mean);
      const cut = level === undefined || peak === 0 ? null : 1 - (level * top) / peak;
      return { id, kind, flow, present: emission(present), varies, allowed, cut };
    });
  }

  /** The scenario with the discharges at a level. */
  applied(document: Loose, level: number): Loose {
    const changed = { ...document };
    for (const { id, list, kind, signal } of this.all) {
      const value = (written: unknown): unknown => (this.sharing === 'equal' ? level : scaled(written, signal, level));
      changed[list] = objectsIn(changed[list]).map((item) => {
        if (item.id !== id) return item;
        if (kind === 'load') return { ...item, rate: value(item.rate) };
        const concentrations = isObject(item.concentrations) ? item.concentrations : {};
        const own = value(concentrations[this.#constituent]);
        return { ...item, concentrations: { ...concentrations, [this.#constituent]: own } };
      });
    }
    return changed;
  }
}
