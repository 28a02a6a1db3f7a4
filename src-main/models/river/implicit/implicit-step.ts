import type { RiverScenario } from '../../../../shared/scenario/river-schema.ts';
import type { Kinetics } from '../../../kinetics/water.ts';
import { extremes } from '../../../numerics/extremes.ts';
import type { Discharge } from '../../model.ts';
import type { Junction } from '../network.ts';
import { widen, type Bounds } from '../profile.ts';
import type { RiverState } from '../river-state.ts';
import type { StorageZones } from '../storage-zones.ts';
import { DryBeds } from './dry-beds.ts';
import { keepInRange } from './keep-in-range.ts';
import { StageTransport, type Reactions, type Tracer } from './stage-transport.ts';
import { StageWater } from './stage-water.ts';
import { REACH, Stage } from './stage.ts';

/** An array that a step changes: its values at the step's start, and how fast they last changed. */
interface Evolving {
  values: Float64Array;
  start: Float64Array;
  slope: Float64Array;
}

const evolving = (values: Float64Array): Evolving => ({ values, start: values.slice(), slope: values.map(() => 0) });

/**
 * One step of the water and all that it holds, with no splitting, by the L-stable method of Alexander (1977).
 * A reaction that changes several constituents goes at the rate of a forecast, so that they all see one rate and their
 * totals are conserved. One that changes a single constituent is implicit in it.
 */
export class ImplicitStep {
  /** The fastest relative rate (1/s) of the reactions that went by the forecast. NaN if a rate was no number. */
  explicitRate = 0;
  private readonly river: RiverState;
  private readonly water: StageWater;
  private readonly reactions: Reactions;
  private readonly transport: StageTransport;
  private readonly volume: Evolving;
  private readonly parts: { tracer: Tracer; open: Evolving; stored?: Evolving; given: Bounds }[];
  /** All that is forecast, and what else a step that is undone must put back. */
  private readonly forecast: Evolving[];
  private readonly kept: Evolving[];
  private readonly dischargedWater: Float64Array;
  private readonly discharged: Map<Junction, Discharge>;
  private readonly dryBeds: DryBeds;

  /** Undefined where the reactions do not allow it. What leaves by the outlets is added to `discharged`. */
  static of(
    scenario: RiverScenario,
    river: RiverState,
    kinetics: Kinetics,
    zones: StorageZones | undefined,
    discharged: Map<Junction, Discharge>,
  ): ImplicitStep | undefined {
    const [open, rates] = [kinetics.rates(), zones?.kinetics.rates()];
    if (!open || (zones && !rates)) return undefined;
    return new ImplicitStep(
      scenario,
      river,
      { kinetics, open, storage: zones && rates && { zones, rates } },
      discharged,
    );
  }

  private constructor(
    scenario: RiverScenario,
    river: RiverState,
    reactions: Reactions,
    discharged: Map<Junction, Discharge>,
  ) {
    const { network, flow, concentrations } = river;
    const zones = reactions.storage?.zones;
    const perJunction = (): Float64Array => new Float64Array(network.junctions.length);
    this.river = river;
    this.reactions = reactions;
    this.water = new StageWater(river);
    this.transport = new StageTransport(river, this.water, reactions);
    this.volume = evolving(flow.volume);
    this.parts = concentrations.map((values, index) => ({
      tracer: {
        index,
        base: values.slice(),
        storedBase: new Float64Array(zones ? values.length : 0),
        atJunctions: perJunction(),
        in: 0,
        out: 0,
        reacted: 0,
        discharged: perJunction(),
      },
      open: evolving(values),
      stored: zones && evolving(zones.concentrations[index]),
      given: this.givenRange(index),
    }));
    const held = this.parts.flatMap(({ open, stored }) => (stored ? [open, stored] : [open]));
    this.forecast = flow.isSteady ? held : [this.volume, ...held];
    this.kept = [...this.forecast, evolving(flow.cellFlow), evolving(flow.endFlow)];
    this.dischargedWater = perJunction();
    this.discharged = discharged;
    this.dryBeds = new DryBeds(scenario, river);
  }

  /** The range of what enters; from 0 up for a constituent that reacts, and with no top for one that has a load. */
  private givenRange(constituent: number): Bounds {
    const { junctions, segments } = this.river.network;
    const { kinetics, open, storage } = this.reactions;
    const isAerated = segments.some(
      ({ ends: [, { weir, cell }] }) =>
        weir && kinetics.overWeir(weir, cell, 0).some((effect) => effect.constituent === constituent),
    );
    if (open.production[constituent] || storage?.rates.production[constituent] || isAerated)
      return { floor: 0, ceiling: Infinity };
    const range = { floor: Infinity, ceiling: -Infinity };
    const inflows = [...junctions.flatMap(({ inflows }) => inflows), ...segments.flatMap((s) => s.lateralInflow ?? [])];
    for (const { concentrations } of inflows) {
      widen(range, concentrations[constituent].min);
      widen(range, concentrations[constituent].max);
    }
    const isLoaded = junctions.some(({ loads }) => loads.some((load) => load.constituent === constituent));
    return isLoaded ? { ...range, ceiling: Infinity } : range;
  }

  /** The reactions' rates are smooth until then. */
  knotAfter(time: number): number {
    const { open, storage } = this.reactions;
    return Math.min(open.knotAfter(time), storage?.rates.knotAfter(time) ?? Infinity);
  }

  /** Forgets how things were changing, after other steps have been taken. */
  restart(): void {
    for (const { slope } of this.forecast) slope.fill(0);
  }

  /** Leaves the river at the step's end, or returns false. Either way, `commit` or `undo` must follow. */
  attempt(start: number, step: number): boolean {
    this.explicitRate = 0;
    for (const { values, start: saved } of this.kept) saved.set(values);
    for (const { tracer } of this.parts) {
      tracer.in = tracer.out = tracer.reacted = 0;
      tracer.discharged.fill(0);
    }
    this.dischargedWater.fill(0);
    return this.solve(new Stage(start, step, false)) && this.solve(new Stage(start, step, true));
  }

  private solve(stage: Stage): boolean {
    const { water, volume } = this;
    const { open, storage } = this.reactions;
    const begin = (base: Float64Array, quantity: Evolving, before: Float64Array, now: Float64Array): void =>
      stage.isLast ? beginLastStage(base, quantity, before, now) : beginFirstStage(base, quantity, before, stage.span);
    for (const { tracer, open: channel, stored } of this.parts) {
      begin(tracer.base, channel, volume.start, volume.values);
      if (stored && storage) begin(tracer.storedBase, stored, storage.zones.volume, storage.zones.volume);
    }
    if (this.river.flow.isSteady) water.base.set(volume.start);
    else forecastWater(water.base, volume, stage);
    if (!water.solve(stage)) return false;
    const storedRate = storage ? storage.rates.evaluate(stage.time, storage.zones.volume) : 0;
    this.explicitRate = Math.max(this.explicitRate, open.evaluate(stage.time, water.wetVolume), storedRate);
    for (const { index } of this.discharged.keys()) this.dischargedWater[index] += stage.weight * water.passing[index];
    return this.explicitRate < Infinity && this.parts.every(({ tracer }) => this.transport.solve(stage, tracer));
  }

  undo(): void {
    for (const { values, start } of this.kept) values.set(start);
    if (!this.river.flow.isSteady) this.river.channel.update();
  }

  commit(time: number, step: number): void {
    const { flow, profile, ledger } = this.river;
    for (const { values, start, slope } of this.forecast) {
      const perStep = 1 / step;
      for (let cell = 0; cell < values.length; cell++) slope[cell] = (values[cell] - start[cell]) * perStep;
    }
    for (const { tracer, given } of this.parts) {
      this.settle(tracer, given);
      for (const term of ['in', 'out', 'reacted'] as const) ledger[term][tracer.index].add(tracer[term]);
    }
    for (const [{ index }, discharge] of this.discharged) {
      discharge.volume += this.dischargedWater[index];
      for (const { tracer } of this.parts) discharge.masses[tracer.index] += tracer.discharged[index];
    }
    this.dryBeds.react(time, step, this.water.wetVolume);
    if (flow.isSteady) return;
    flow.time = time + step;
    profile.followFlow();
  }

  /** Brings a constituent back within its range, and notes its value at each junction for the stations. */
  private settle(tracer: Tracer, given: Bounds): void {
    const { concentrations, bounds, lastMixed, flow } = this.river;
    const { index, atJunctions } = tracer;
    const [values, held] = [concentrations[index], bounds[index]];
    const range = { floor: Math.min(given.floor, held.floor), ceiling: Math.max(given.ceiling, held.ceiling) };
    const within = (value: number): number => Math.max(range.floor, Math.min(range.ceiling, value));
    const zones = this.reactions.storage?.zones;
    zones?.concentrations[index].forEach((value, cell, stored) => {
      stored[cell] = within(value);
      values[cell] += ((value - stored[cell]) * zones.volume[cell]) / flow.volume[cell];
    });
    const [least, most] = extremes(values);
    if (least < range.floor || most > range.ceiling) keepInRange(this.river, tracer, range);
    const { passing, withdrawn } = this.water;
    const mixed = lastMixed[index];
    for (let junction = 0; junction < mixed.length; junction++) {
      mixed[junction] = passing[junction] + withdrawn[junction] > 0 ? within(atJunctions[junction]) : NaN;
      widen(held, mixed[junction]);
    }
  }
}

/** Writes the masses that the first stage starts from, and carries the values on to it at their last slope. */
function beginFirstStage(base: Float64Array, { values, slope }: Evolving, volume: Float64Array, span: number): void {
  for (let cell = 0; cell < base.length; cell++) {
    const value = values[cell];
    base[cell] = value * volume[cell];
    values[cell] = value + slope[cell] * span;
  }
}

/** The same for the last stage, from the first one's values and the volumes at the step's start and at that stage. */
function beginLastStage(
  base: Float64Array,
  { values, start }: Evolving,
  before: Float64Array,
  now: Float64Array,
): void {
  for (let cell = 0; cell < base.length; cell++) {
    const first = start[cell];
    const value = values[cell];
    const mass = first * before[cell];
    base[cell] = mass + REACH * (value * now[cell] - mass);
    values[cell] = value + REACH * (value - first);
  }
}

/** The volumes that a stage starts from, and a guess at its own that keeps at least half of the water. */
function forecastWater(base: Float64Array, { values, start, slope }: Evolving, { isLast, span }: Stage): void {
  for (let cell = 0; cell < base.length; cell++) {
    const change = REACH * (values[cell] - start[cell]);
    const guess = values[cell] + (isLast ? change : slope[cell] * span);
    base[cell] = start[cell] + change;
    values[cell] = guess < 0.5 * start[cell] ? 0.5 * start[cell] : guess;
  }
}
