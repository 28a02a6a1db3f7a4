import type { Problem } from '../../../shared/problems.ts';
import type { Geometry, ModelDetails } from '../../../shared/results.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { createKinetics } from '../../kinetics/kinetics.ts';
import type { Kinetics } from '../../kinetics/water.ts';
import { dot } from '../../numerics/running-sum.ts';
import { eulerianScheme } from '../../schemes/eulerian.ts';
import type { NodalScheme } from '../../schemes/nodal/nodal-scheme.ts';
import type { Ledger } from '../ledger.ts';
import type { Discharge, Model, StepLimit } from '../model.ts';
import { sourcesBesideHeldEnds } from '../river/held-end-warnings.ts';
import { riverGeometry } from '../river/network.ts';
import { SchemeWarnings } from '../river/published/scheme-warnings.ts';
import { Releases } from '../river/releases.ts';
import { RIVER_VARIABLES, RiverReadings } from '../river/river-readings.ts';
import { createRiverState, openWater, type RiverState } from '../river/river-state.ts';
import { SteadyState } from '../river/steady-state.ts';
import { StepChooser } from '../river/step-chooser.ts';
import { StorageZones } from '../river/storage-zones.ts';
import { growingWaves } from './growing-waves.ts';
import { NodalTransport } from './nodal-transport.ts';

/** A river whose transport is by a nodal scheme, split symmetrically from its storage and kinetics. */
class NodalRiverModel implements Model {
  readonly geometries: Geometry[];
  readonly cellCount: number;
  readonly waterVariables = RIVER_VARIABLES;
  readonly ledger: Ledger;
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
  private readonly scheme: NodalScheme;
  private readonly inputWarnings: Problem[];
  private readonly negatives: SchemeWarnings;
  private readonly stations: string[];
  private readonly dryStations = new Set<number>();
  private steps = 0;

  constructor(scenario: RiverScenario, scheme: NodalScheme) {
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
    this.scheme = scheme;
    this.stations = scenario.stations.map(({ id }) => id);
    this.inputWarnings = sourcesBesideHeldEnds(scenario, river);
    this.negatives = new SchemeWarnings(scenario, river, eulerianScheme('default'));
    this.releases = new Releases(scenario, river, this.inputWarnings);
    this.readings = new RiverReadings(river, scenario.stations);
    this.chooser = new StepChooser(river, scenario.time.outputEvery);
    this.stops = this.releases.times;
    this.jumps = this.chooser.jumps;
    this.reacted = new Float64Array(scenario.constituents.length);
    if (scenario.steady === 'start') new SteadyState(river, this.kinetics, this.storage).solve(scenario);
    // Stations show the scheme's overshoots.
    for (const bounds of river.bounds) [bounds.floor, bounds.ceiling] = [-Infinity, Infinity];
  }

  get warnings(): Problem[] {
    const dry = [...this.dryStations].map((station) => ({
      path: `stations.${this.stations[station]}`,
      message: 'The bed is dry here for a time. While it is, the station reports what a film of water would hold.',
    }));
    return [
      ...this.inputWarnings,
      ...dry,
      ...this.negatives.list(),
      ...growingWaves(this.scheme, this.river, this.steps),
    ];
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
    for (const station of this.readings.dryStations()) this.dryStations.add(station);
  }

  advance(start: number, step: number): void {
    this.react(start, step / 2);
    this.storage?.advance(step / 2);
    this.transport.advance(start, start + step);
    this.releases.trickle(start, start + step);
    this.storage?.advance(step / 2);
    this.react(start + step / 2, step / 2);
    this.negatives.afterStep(step);
    this.steps++;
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
    let [min, max] = [Infinity, -Infinity];
    for (const value of this.river.concentrations[constituent]) {
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    return [min, max];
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
