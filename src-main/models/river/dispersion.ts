import { DispersionStage, GAMMA } from './dispersion-stage.ts';
import { sliceTime } from './junction-mixer.ts';
import type { End, Junction } from './network.ts';
import type { PointSources } from './point-sources.ts';
import type { RiverState } from './river-state.ts';

/** The weighted step is second order and does not ring up to this diffusion number, D Δt / Δx². */
const MONOTONE_NUMBER = 0.5;
/** With no more monotone steps than this to take, the two-stage method would save nothing. */
const FEW = 4;
/** The two stages may differ by this fraction of the range of concentrations, for an error near 0.1% of it. */
const STAGE_TOLERANCE = 0.02;
const STAGES_KEPT = 4;
/** A cloud's tails end at this fraction of the highest concentration, so that clean water costs next to nothing. */
const NEGLIGIBLE = 1e-20;

/**
 * Dispersion over the whole network. A long step is taken by an L-stable method, and halved wherever that would
 * ring or leave the range of the values, down to monotone steps if need be.
 */
export class Dispersion {
  private readonly river: RiverState;
  private readonly sources: PointSources;
  private readonly held: Junction[];
  private readonly stages: DispersionStage[] = [];
  private readonly heldValues: Float64Array;
  private readonly entered: Float64Array;
  /** What has entered by each of `SliverFluxes.ends` in the step being tried. */
  private readonly crossed: Float64Array;
  private trials?: Float64Array[];

  constructor(river: RiverState, sources: PointSources) {
    const { junctions } = river.network;
    this.river = river;
    this.sources = sources;
    this.held = junctions.filter(({ held }) => held);
    this.heldValues = new Float64Array(junctions.length);
    this.entered = new Float64Array(junctions.length);
    this.crossed = new Float64Array(river.sliverFluxes.ends.length);
  }

  advance(start: number, end: number): void {
    const { channel, concentrations } = this.river;
    const needed = (end - start) / (MONOTONE_NUMBER * channel.dispersionTime);
    if (needed === 0) return;
    for (let constituent = 0; constituent < concentrations.length; constituent++) {
      if (needed > FEW) {
        this.adaptiveSteps(constituent, start, end, 2 ** Math.min(48, Math.ceil(Math.log2(needed))));
        continue;
      }
      const steps = Math.max(1, Math.ceil(needed - 1e-9));
      for (let step = 0; step < steps; step++) {
        this.monotoneStep(constituent, sliceTime(start, end, step, steps), sliceTime(start, end, step + 1, steps));
      }
    }
  }

  /** `units` monotone steps would fill the interval; each step taken is a power of two of them. */
  private adaptiveSteps(constituent: number, start: number, end: number, units: number): void {
    for (let done = 0, size = units; done < units;) {
      const [from, to] = [sliceTime(start, end, done, units), sliceTime(start, end, done + size, units)];
      if (size === 1) this.monotoneStep(constituent, from, to);
      else if (!this.tryTwoStages(constituent, from, to)) {
        size /= 2;
        continue;
      }
      done += size;
      if (done % (2 * size) === 0) size *= 2;
    }
  }

  private stageFor(step: number, isMonotone: boolean): DispersionStage {
    const { version } = this.river.channel;
    const { stages } = this;
    for (const stage of stages) {
      if (stage.version === version && stage.isMonotone === isMonotone && Math.abs(stage.step - step) <= 1e-8 * step)
        return stage;
    }
    const stale = stages.findIndex((stage) => stage.version !== version);
    const [stage] =
      stale < 0 && stages.length < STAGES_KEPT
        ? [new DispersionStage(this.river)]
        : stages.splice(Math.max(0, stale), 1);
    stage.prepare(step, isMonotone);
    stages.push(stage);
    return stage;
  }

  private holdValues(constituent: number, from: number, to: number): void {
    this.crossed.fill(0);
    for (const { index, held } of this.held) {
      this.heldValues[index] = held![constituent].mean(from, to);
      this.entered[index] = 0;
    }
  }

  /** Adds `fraction` of the loads to the cells beside them, and returns the whole mass. */
  private addLoads(constituent: number, from: number, to: number, fraction: number, masses: Float64Array): number {
    let total = 0;
    for (const junction of this.sources.junctions) {
      const mass = this.sources.dispersed(junction, constituent, from, to);
      if (mass === 0) continue;
      for (const end of junction.ends) masses[end.cell] += fraction * mass * this.shareOfLoad(end);
      total += mass;
    }
    return total;
  }

  private shareOfLoad(end: End): number {
    const { channel } = this.river;
    const conductance = channel.junctionConductance(end.junction);
    return conductance > 0 ? channel.endConductance(end) / conductance : 1 / end.junction.ends.length;
  }

  private noteSolve(stage: DispersionStage, values: Float64Array, times: number): void {
    const { ends } = this.river.sliverFluxes;
    for (let n = 0; n < ends.length; n++)
      this.crossed[n] += times * stage.implicitGain(ends[n], values, this.heldValues);
  }

  private bookSlivers(constituent: number, from: number, to: number, stage: DispersionStage): void {
    const { sliverFluxes } = this.river;
    for (let n = 0; n < sliverFluxes.ends.length; n++) {
      const end = sliverFluxes.ends[n];
      const load = this.sources.dispersed(end.junction, constituent, from, to);
      const explicit = stage.isMonotone ? stage.explicitGain(end) : 0;
      sliverFluxes.addMass(
        end,
        constituent,
        this.crossed[n] + explicit + (load > 0 ? load * this.shareOfLoad(end) : 0),
      );
    }
  }

  private book(constituent: number, loaded: number): void {
    const { ledger } = this.river;
    ledger.in[constituent].add(loaded);
    for (const { index } of this.held) ledger.cross(constituent, this.entered[index]);
  }

  private negligible(constituent: number): number {
    return NEGLIGIBLE * this.river.highest[constituent];
  }

  private monotoneStep(constituent: number, from: number, to: number): void {
    const { heldValues, entered } = this;
    const values = this.river.concentrations[constituent];
    const stage = this.stageFor(to - from, true);
    this.holdValues(constituent, from, to);
    stage.exchangeExplicitly(values, heldValues, entered);
    const loaded = this.addLoads(constituent, from, to, 1, values);
    stage.solve(values, heldValues, entered, 1, this.negligible(constituent));
    this.noteSolve(stage, values, 1);
    this.bookSlivers(constituent, from, to, stage);
    this.book(constituent, loaded);
  }

  private tryTwoStages(constituent: number, from: number, to: number): boolean {
    const { heldValues, entered } = this;
    const { flow, lowest, concentrations } = this.river;
    const { volume } = flow;
    const values = concentrations[constituent];
    const [first, second] = (this.trials ??= [values.slice(), values.slice()]);
    const stage = this.stageFor(to - from, false);
    const reach = (1 - GAMMA) / GAMMA;
    this.holdValues(constituent, from, to);
    for (let cell = 0; cell < values.length; cell++) first[cell] = values[cell] * volume[cell];
    this.addLoads(constituent, from, to, GAMMA, first);
    stage.solve(first, heldValues, entered, reach, this.negligible(constituent));
    this.noteSolve(stage, first, reach);
    for (let cell = 0; cell < values.length; cell++)
      second[cell] = (values[cell] + reach * (first[cell] - values[cell])) * volume[cell];
    const loaded = this.addLoads(constituent, from, to, GAMMA, second);
    stage.solve(second, heldValues, entered, 1, this.negligible(constituent));
    if (!this.isSmooth(values, first, second, loaded > 0)) return false;
    this.noteSolve(stage, second, 1);
    this.bookSlivers(constituent, from, to, stage);
    for (let cell = 0; cell < values.length; cell++) values[cell] = second[cell] < lowest ? lowest : second[cell];
    this.book(constituent, loaded);
    return true;
  }

  /** Whether the result stays in the range of its inputs, and both stages changed the values at about the same rate. */
  private isSmooth(values: Float64Array, first: Float64Array, second: Float64Array, isLoaded: boolean): boolean {
    let [least, most, newLeast, newMost, difference] = [Infinity, 0, Infinity, 0, 0];
    for (const { index } of this.held) {
      least = Math.min(least, this.heldValues[index]);
      most = Math.max(most, this.heldValues[index]);
    }
    for (const { firstCell, cellCount, cellLength, reach } of this.river.network.segments) {
      // A very short cell settles at once, and holds too little for that to be an error.
      const weight = cellLength / reach.cellSize;
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        least = Math.min(least, values[cell]);
        most = Math.max(most, values[cell]);
        newLeast = Math.min(newLeast, second[cell]);
        newMost = Math.max(newMost, second[cell]);
        difference = Math.max(
          difference,
          weight * Math.abs(second[cell] - values[cell] - (first[cell] - values[cell]) / GAMMA),
        );
      }
    }
    const rounding = 1e-13 * most;
    if (newLeast < least - 1e-13 * Math.abs(least) - 1e-17 * most || (!isLoaded && newMost > most + rounding))
      return false;
    return difference <= STAGE_TOLERANCE * (Math.max(most, newMost) - least) + 10 * rounding;
  }
}
