import { refuse, type Problem } from '../../../shared/problems.ts';
import type { Geometry, ModelDetails } from '../../../shared/results.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { quote } from '../../../shared/wording.ts';
import { createKinetics } from '../../kinetics/kinetics.ts';
import type { Kinetics } from '../../kinetics/water.ts';
import { extremes } from '../../numerics/extremes.ts';
import { dot } from '../../numerics/running-sum.ts';
import type { Ledger } from '../ledger.ts';
import { shortest, type Discharge, type Model, type StepLimit } from '../model.ts';
import { createTransport } from './create-transport.ts';
import { sourcesBesideHeldEnds } from './held-end-warnings.ts';
import { ImplicitStep } from './implicit/implicit-step.ts';
import { allowsLongSteps, LongSteps } from './implicit/long-steps.ts';
import { StationWatch } from './implicit/station-watch.ts';
import { riverGeometry } from './network.ts';
import { widen } from './profile.ts';
import { SchemeWarnings } from './published/scheme-warnings.ts';
import { Releases } from './releases.ts';
import { RIVER_VARIABLES, RiverReadings } from './river-readings.ts';
import { createRiverState, openWater, type RiverState } from './river-state.ts';
import { StationWarnings } from './station-warnings.ts';
import { SteadyState } from './steady-state.ts';
import type { SteadyFluxes } from './steady-system.ts';
import { StepChooser } from './step-chooser.ts';
import { StorageZones } from './storage-zones.ts';
import type { Transport } from './transport.ts';
import { cloudsOnlySpread, WideClouds } from './wide-clouds.ts';

/** ∂(AC)/∂t + ∂(QC)/∂x = ∂(AD ∂C/∂x)/∂x + sources, on a network, by symmetric (Strang) splitting. */
class RiverModel implements Model {
  readonly geometries: Geometry[];
  readonly cellCount: number;
  readonly waterVariables = RIVER_VARIABLES;
  readonly ledger: Ledger;
  readonly stops: number[];
  readonly jumps: number[];

  private readonly river: RiverState;
  private readonly kinetics: Kinetics;
  private readonly storage: StorageZones | undefined;
  private readonly transport: Transport;
  private readonly schemeWarnings: SchemeWarnings | undefined;
  private readonly inputWarnings: Problem[] = [];
  private readonly releases: Releases;
  private readonly readings: RiverReadings;
  private readonly chooser: StepChooser;
  private readonly reacted: Float64Array;
  /** Set when the steady state is the whole result. */
  private readonly steadyFluxes: SteadyFluxes[] | undefined;
  private readonly stationWarnings: StationWarnings;
  private readonly isDefault: boolean;
  private readonly longSteps: LongSteps | undefined;
  private readonly wideClouds: WideClouds | undefined;

  constructor(scenario: RiverScenario) {
    const river = (this.river = createRiverState(scenario));
    const water = openWater(river);
    this.geometries = [riverGeometry(river.network)];
    this.cellCount = river.network.cellCount;
    this.ledger = river.ledger;
    this.kinetics = createKinetics(scenario, water);
    this.storage = scenario.reaches.some(({ storage }) => storage)
      ? new StorageZones(scenario, river, water)
      : undefined;
    this.transport = createTransport(scenario, river, this.kinetics);
    this.schemeWarnings = scenario.scheme === 'default' ? undefined : new SchemeWarnings(scenario, river);
    this.releases = new Releases(scenario, river, this.inputWarnings);
    this.readings = new RiverReadings(river, scenario.stations);
    this.chooser = new StepChooser(river, scenario.time.outputEvery);
    this.stops = this.releases.times;
    this.jumps = this.chooser.jumps;
    this.reacted = new Float64Array(scenario.constituents.length);
    this.stationWarnings = new StationWarnings(scenario, river);
    this.isDefault = scenario.scheme === 'default';
    this.inputWarnings.push(...sourcesBesideHeldEnds(scenario, river));
    const fluxes =
      scenario.steady === 'off' ? undefined : new SteadyState(river, this.kinetics, this.storage).solve(scenario);
    this.steadyFluxes = scenario.steady === 'only' ? fluxes : undefined;
    // Stations show the overshoots of a scheme that has them.
    if (river.lowest < 0) for (const bounds of river.bounds) [bounds.floor, bounds.ceiling] = [-Infinity, Infinity];
    const implicit = (): ImplicitStep | undefined =>
      ImplicitStep.of(scenario, river, this.kinetics, this.storage, this.transport.discharged);
    const watch = new StationWatch(river, this.readings);
    this.longSteps = allowsLongSteps(scenario, river) ? new LongSteps(scenario, river, watch, implicit) : undefined;
    this.wideClouds = cloudsOnlySpread(scenario, river) ? new WideClouds(river) : undefined;
  }

  get warnings(): Problem[] {
    return [
      ...this.inputWarnings,
      ...this.stationWarnings.list(),
      ...(this.schemeWarnings?.list() ?? []),
      ...(this.transport.warnings?.() ?? []),
    ];
  }

  stepLimit(time: number, quietFor: number): StepLimit {
    if (this.steadyFluxes) return { step: Infinity, reason: 'the steady state' };
    const split = (): StepLimit => this.chooser.choose(time, quietFor, this.fastestRate(time));
    const accurate = this.longSteps?.limit(time, split) ?? split();
    if (this.wideClouds && !this.longSteps?.isActive) {
      return this.wideClouds.lengthen(accurate, quietFor, this.fastestRate(time));
    }
    const stable = this.transport.stepLimit?.(time);
    return stable ? shortest([accurate, stable]) : accurate;
  }

  /** A published scheme takes the step as given, since it is there to be seen as it is. */
  longestStep(time: number): StepLimit | undefined {
    return this.isDefault && !this.steadyFluxes ? this.chooser.longest(this.fastestRate(time)) : undefined;
  }

  accepts(time: number, step: number): boolean {
    return !this.longSteps?.isActive || this.longSteps.attempt(time, step);
  }

  private fastestRate(time: number): number {
    const { storage } = this;
    const stored = storage ? Math.max(0.5 * storage.fastestRate(), storage.kinetics.splittingRate(time)) : 0;
    return Math.max(this.kinetics.splittingRate(time), stored);
  }

  arrive(time: number): void {
    if (this.releases.releaseDue(time)) this.longSteps?.interrupt();
    if (time === 0 || !this.river.flow.isSteady) this.stationWarnings.noteDry(this.readings.dryStations(), time);
  }

  advance(start: number, step: number): void {
    if (this.steadyFluxes) return this.holdSteady(this.steadyFluxes, step);
    this.river.sliverFluxes.clear();
    if (this.longSteps?.hasTaken(start)) return;
    const [middle, end] = [start + step / 2, start + step];
    this.releases.trickle(start, middle);
    this.react(start, step / 2);
    this.storage?.advance(step / 2);
    this.transport.advance(start, end, () => this.releases.trickle(middle, end));
    this.storage?.advance(step / 2);
    this.react(middle, step / 2);
    this.schemeWarnings?.afterStep(step);
    this.stationWarnings.noteStep(step);
    this.longSteps?.afterSplitStep(end);
  }

  private react(time: number, duration: number): void {
    this.kinetics.react(time, duration, this.reacted);
    this.storage?.kinetics.react(time, duration, this.reacted);
    this.ledger.bookReacted(this.reacted);
  }

  private holdSteady(fluxes: SteadyFluxes[], step: number): void {
    fluxes.forEach((rates, constituent) => {
      for (const term of ['in', 'out', 'reacted'] as const) this.ledger[term][constituent].add(rates[term] * step);
      for (const [outlet, { flow, flux }] of rates.discharges) {
        const discharge = this.transport.discharged.get(outlet)!;
        if (constituent === 0) discharge.volume += flow * step;
        discharge.masses[constituent] += flux * step;
      }
    });
  }

  mass(constituent: number): number {
    const { storage, river } = this;
    return (
      dot(river.concentrations[constituent], river.flow.volume) +
      (storage ? dot(storage.concentrations[constituent], storage.volume) : 0)
    );
  }

  range(constituent: number): [number, number] {
    const [min, max] = extremes(this.river.concentrations[constituent]);
    widen(this.river.bounds[constituent], min);
    widen(this.river.bounds[constituent], max);
    this.river.highest[constituent] = max;
    return [min, max];
  }

  sample(variable: number, time: number, values: Float64Array): void {
    this.readings.sample(variable, time, values);
    if (variable < this.river.concentrations.length) this.stationWarnings.noteValues(variable, values);
  }

  field(variable: number, spare: Float32Array = new Float32Array(this.cellCount)): Float32Array {
    return this.readings.field(variable, spare);
  }

  discharged(outlet: string): Discharge {
    const [, discharge] = [...this.transport.discharged].find(([{ node }]) => node === outlet)!;
    return structuredClone(discharge);
  }

  details(): ModelDetails {
    return { reaches: this.readings.reaches() };
  }
}

export function createRiverModel(scenario: RiverScenario): Model {
  if (scenario.steady === 'only' && scenario.scheme !== 'default') {
    refuse(
      'scheme',
      `The steady state is solved directly, so ${quote(scenario.scheme)} would not be used. ` +
        'Use "default", or set "steady" to "start" and run until the values settle.',
    );
  }
  return new RiverModel(scenario);
}
