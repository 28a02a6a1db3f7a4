import { refuse, type Problem } from '../../../shared/problems.ts';
import type { Geometry, ModelDetails } from '../../../shared/results.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { quote } from '../../../shared/wording.ts';
import { createKinetics } from '../../kinetics/kinetics.ts';
import type { Kinetics } from '../../kinetics/water.ts';
import { dot } from '../../numerics/running-sum.ts';
import type { NodalScheme } from '../../schemes/nodal/nodal-scheme.ts';
import type { Ledger } from '../ledger.ts';
import type { Discharge, Model, StepLimit } from '../model.ts';
import { sourcesBesideHeldEnds } from '../river/held-end-warnings.ts';
import { riverGeometry } from '../river/network.ts';
import { widen } from '../river/profile.ts';
import { Releases } from '../river/releases.ts';
import { RIVER_VARIABLES, RiverReadings } from '../river/river-readings.ts';
import { createRiverState, openWater, type RiverState } from '../river/river-state.ts';
import { SteadyState } from '../river/steady-state.ts';
import { StepChooser } from '../river/step-chooser.ts';
import { StorageZones } from '../river/storage-zones.ts';
import { NodalTransport } from './nodal-transport.ts';

class NodalRiverModel implements Model {
  readonly geometries: Geometry[];
  readonly cellCount: number;
  readonly waterVariables = RIVER_VARIABLES;
  readonly ledger: Ledger;
  readonly warnings: Problem[] = [];
  readonly stops: number[];
  readonly jumps: number[];
  private readonly river: RiverState;
  private readonly kinetics: Kinetics;
  private readonly storage: StorageZones | undefined;
  private readonly transport: NodalTransport;
  private readonly releases: Releases;
  private readonly readings: RiverReadings;
  private readonly chooser: StepChooser;
  private readonly reacted: Float64Array;

  constructor(scenario: RiverScenario, scheme: NodalScheme) {
    if (scenario.steady === 'only')
      refuse(
        'scheme',
        `Scheme ${quote(scheme.id)} steps through time, and has no part in a steady state. Set "steady" to "start" or "off", or use the default scheme.`,
      );
    const river = (this.river = createRiverState(scenario));
    const water = openWater(river);
    this.geometries = [riverGeometry(river.network)];
    this.cellCount = river.network.cellCount;
    this.ledger = river.ledger;
    this.kinetics = createKinetics(scenario, water);
    this.storage = scenario.reaches.some(({ storage }) => storage)
      ? new StorageZones(scenario, river, water)
      : undefined;
    this.transport = new NodalTransport(river, scheme, this.kinetics, scenario.time);
    this.releases = new Releases(scenario, river, this.warnings);
    this.readings = new RiverReadings(river, scenario.stations);
    this.chooser = new StepChooser(river, scenario.time.outputEvery);
    this.stops = this.releases.times;
    this.jumps = this.chooser.jumps;
    this.reacted = new Float64Array(scenario.constituents.length);
    this.warnings.push(...sourcesBesideHeldEnds(scenario, river));
    if (scenario.steady === 'start') new SteadyState(river, this.kinetics, this.storage).solve(scenario);
  }
  stepLimit(time: number, quietFor: number): StepLimit {
    const { storage } = this;
    const stored = storage ? Math.max(0.5 * storage.fastestRate(), storage.kinetics.splittingRate(time)) : 0;
    const accurate = this.chooser.choose(time, quietFor, Math.max(this.kinetics.splittingRate(time), stored));
    const step = this.transport.stableStep.at(time);
    return step < accurate.step ? { step, reason: 'the stability of the scheme' } : accurate;
  }
  arrive(time: number): void {
    this.releases.releaseDue(time);
  }
  advance(start: number, step: number): void {
    this.react(start, step / 2);
    this.storage?.advance(step / 2);
    this.transport.advance(start, start + step);
    this.releases.trickle(start, start + step);
    this.storage?.advance(step / 2);
    this.react(start + step / 2, step / 2);
  }
  private react(time: number, duration: number): void {
    this.kinetics.react(time, duration, this.reacted);
    this.storage?.kinetics.react(time, duration, this.reacted);
    this.ledger.bookReacted(this.reacted);
  }
  mass(constituent: number): number {
    const { storage, river } = this;
    return (
      dot(river.concentrations[constituent], river.flow.volume) +
      (storage ? dot(storage.concentrations[constituent], storage.volume) : 0)
    );
  }
  range(constituent: number): [number, number] {
    const now = { floor: Infinity, ceiling: -Infinity };
    for (const value of this.river.concentrations[constituent]) {
      now.floor = Math.min(now.floor, value);
      now.ceiling = Math.max(now.ceiling, value);
    }
    widen(this.river.bounds[constituent], now.floor);
    widen(this.river.bounds[constituent], now.ceiling);
    return [now.floor, now.ceiling];
  }
  sample(variable: number, time: number, values: Float64Array): void {
    this.readings.sample(variable, time, values);
  }
  field(variable: number): Float32Array {
    return this.readings.field(variable);
  }
  discharged(outlet: string): Discharge {
    const [, discharge] = [...this.transport.mixer.discharged].find(([{ node }]) => node === outlet)!;
    return structuredClone(discharge);
  }
  details(): ModelDetails {
    return { reaches: this.readings.reaches() };
  }
}

export function createNodalRiverModel(scenario: RiverScenario, scheme: NodalScheme): Model {
  return new NodalRiverModel(scenario, scheme);
}
