import type { RiverScenario } from '../../../../shared/scenario/river-schema.ts';
import type { Kinetics } from '../../../kinetics/water.ts';
import type { FluxForm } from '../../../schemes/eulerian-scheme.ts';
import type { LineScheme } from '../../../schemes/line-scheme.ts';
import type { Discharge, StepLimit } from '../../model.ts';
import { noDischarges, sliceTime } from '../junction-mixer.ts';
import type { Junction, Segment } from '../network.ts';
import { inflowConcentration, loadMass } from '../point-sources.ts';
import { followFlow, type RiverState } from '../river-state.ts';
import type { Transport } from '../transport.ts';
import { CellContents } from './cell-contents.ts';
import { ExplicitStep, partsOfStep } from './explicit-step.ts';
import { FaceFluxes, leavingValue } from './face-fluxes.ts';
import type { FluxStep, FluxSystem, Supplies } from './flux-step.ts';
import { cellsOf, refuseUnstable, stableStep, type StableStep } from './stable-step.ts';
import { StepWater } from './step-water.ts';
import { WeightedStep } from './weighted-step.ts';

/** A chosen step has at most this Courant number, for accuracy, and is at most this fraction of the stable one. */
const CHOSEN_COURANT = 0.5;
const MARGIN = 0.8;
/** A chosen step that the flow outruns is taken in parts, but never in more than this many. */
const MOST_PARTS = 10_000;

/** Advection and dispersion together, by one of the published schemes that are fluxes at faces. */
export class FluxTransport implements Transport {
  readonly discharged: Map<Junction, Discharge>;
  private readonly scenario: RiverScenario;
  private readonly system: FluxSystem;
  private readonly kinetics: Kinetics;
  private readonly isStable: LineScheme['isStable'];
  private readonly stepper: FluxStep;
  private readonly supplies: Supplies;
  private known = { version: -1, limit: { step: NaN, reason: '' } };

  constructor(scenario: RiverScenario, river: RiverState, kinetics: Kinetics, scheme: LineScheme, form: FluxForm) {
    const { junctions, segments } = river.network;
    const { rule, stepping } = form;
    const water = new StepWater(river);
    const parts = partsOfStep(form);
    this.scenario = scenario;
    this.kinetics = kinetics;
    this.discharged = noDischarges(river.network);
    this.system = {
      river,
      water,
      fluxes: new FaceFluxes(river, water, rule),
      contents: new CellContents(river, rule.mass),
    };
    this.isStable = (courant, diffusion) => scheme.isStable(courant / parts, diffusion / parts);
    this.stepper =
      typeof stepping === 'string' ? new ExplicitStep(this.system, form) : new WeightedStep(this.system, stepping);
    this.supplies = { atJunctions: new Float64Array(junctions.length), lateral: new Float64Array(segments.length) };
  }

  /** For the flow as it is now. */
  stepLimit(time: number): StepLimit {
    const { river } = this.system;
    const { channel, flow } = river;
    if (this.known.version === channel.version) return this.known.limit;
    const wanted = Math.min(CHOSEN_COURANT * channel.transitTime, this.scenario.time.duration);
    const rate = (_: Segment, cell: number): number => Math.abs(flow.cellFlow[cell]) / flow.volume[cell];
    const stable = stableStep(river, this.isStable, rate, wanted / MARGIN);
    if (stable.step === 0) refuseUnstable(this.scenario.scheme, wanted, time, stable);
    const limit = stable.segment
      ? { step: MARGIN * stable.step, reason: `the scheme's stability in ${cellsOf(stable.segment)}` }
      : { step: wanted, reason: 'half the time that the water takes to cross a cell' };
    this.known = { version: channel.version, limit };
    return limit;
  }

  advance(start: number, end: number, afterAdvection: () => void): void {
    this.takeStep(start, end, MOST_PARTS);
    followFlow(this.system.river, end);
    afterAdvection();
  }

  private takeStep(start: number, end: number, mostParts: number): void {
    const { river, water, fluxes, contents } = this.system;
    const step = end - start;
    if (water.route(start, step)) {
      const stable = this.stableForWater(step);
      if (stable.segment) return this.advanceInParts(start, end, stable, mostParts);
      fluxes.assemble(step);
      contents.assemble();
      this.stepper.prepare?.();
    }
    river.concentrations.forEach((values, constituent) => {
      this.supply(constituent, start, end);
      this.book(constituent, this.stepper.advance(values, this.supplies), start, end);
    });
  }

  private stableForWater(step: number): StableStep {
    const { river, water } = this.system;
    const { volume, volumeBefore } = river.flow;
    const rate = ({ firstFace, firstCell }: Segment, cell: number): number => {
      const face = firstFace + cell - firstCell;
      const passed = Math.max(Math.abs(water.through[face]), Math.abs(water.through[face + 1]));
      return passed / step / Math.min(volume[cell], volumeBefore[cell]);
    };
    return stableStep(river, this.isStable, rate, step);
  }

  private advanceInParts(start: number, end: number, stable: StableStep, mostParts: number): void {
    const { scheme, time } = this.scenario;
    if (time.step !== undefined) refuseUnstable(scheme, end - start, start, stable);
    const parts = Math.ceil((end - start) / (MARGIN * stable.step));
    if (parts > mostParts) refuseUnstable(scheme, end - start, start, { ...stable, step: 0 });
    this.system.river.flow.undoRoute();
    for (let part = 0; part < parts; part++)
      this.takeStep(sliceTime(start, end, part, parts), sliceTime(start, end, part + 1, parts), mostParts / parts);
  }

  /** Gathers and books what enters from outside. What crosses a held junction is known only after the step. */
  private supply(constituent: number, start: number, end: number): void {
    const { river, water } = this.system;
    const { network, ledger, flow } = river;
    const { atJunctions, lateral } = this.supplies;
    for (const junction of network.junctions) {
      const { index, held, inflows } = junction;
      if (held) {
        atJunctions[index] = held[constituent].mean(start, end);
        continue;
      }
      let mass = loadMass(junction, constituent, start, end) + this.returned(junction, constituent, start, end);
      for (const inflow of inflows)
        mass += Math.max(0, flow.stepVolume(inflow.flow, start)) * inflowConcentration(inflow, constituent, start, end);
      ledger.in[constituent].add(mass);
      atJunctions[index] = mass + this.aerate(junction, constituent, start);
    }
    for (const { index, cellCount, lateralInflow } of network.segments) {
      if (!lateralInflow) continue;
      lateral[index] = water.gained[index] * inflowConcentration(lateralInflow, constituent, start, end);
      ledger.in[constituent].add(cellCount * lateral[index]);
    }
  }

  /** What comes back in by an outlet that is not held. */
  private returned({ index, beyond, held }: Junction, constituent: number, start: number, end: number): number {
    const surplus = this.system.water.surplus[index];
    return surplus < 0 && !held ? -surplus * beyond![constituent].mean(start, end) : 0;
  }

  /** Books and returns what the water gains as it falls over weirs into a junction. */
  private aerate({ ends }: Junction, constituent: number, time: number): number {
    const { river, water } = this.system;
    let gain = 0;
    for (const end of ends) {
      for (const effect of end.weir ? this.kinetics.overWeir(end.weir, end.cell, time) : []) {
        if (effect.constituent !== constituent) continue;
        const above = leavingValue(end, river.concentrations[constituent]);
        gain += Math.max(0, -water.intake(end)) * (effect.added - (1 - effect.kept) * above);
      }
    }
    river.ledger.reacted[constituent].add(-gain);
    return gain;
  }

  private book(constituent: number, left: Float64Array, start: number, end: number): void {
    const { river, water } = this.system;
    const { ledger, network } = river;
    ledger.out[constituent].add(left[network.junctions.length]);
    for (const { index, held } of network.junctions) {
      if (held) ledger.cross(constituent, -left[index]);
      else ledger.out[constituent].add(left[index]);
    }
    for (const [outlet, discharge] of this.discharged) {
      const { index, held } = outlet;
      const surplus = water.surplus[index];
      const share = held ? 1 : surplus > 0 ? surplus / water.removed[index] : 0;
      if (constituent === 0) discharge.volume += surplus;
      discharge.masses[constituent] += share * left[index] - this.returned(outlet, constituent, start, end);
    }
  }
}
