import type { FluxForm } from '../../../schemes/eulerian-scheme.ts';
import { AdamsStepper, rungeKutta, type Rates, type Stepper } from '../../../schemes/face-flux/steppers.ts';
import { flushed } from '../network-solver.ts';
import { addGains, takenFrom } from './face-fluxes.ts';
import type { FluxStep, FluxSystem, Supplies } from './flux-step.ts';

/** Reactions between steps spoil the Adams history, so each step starts afresh and is taken in this many parts. */
const ADAMS_PARTS = 8;

export const partsOfStep = ({ stepping }: FluxForm): number => (stepping === 'adams' ? ADAMS_PARTS : 1);

/**
 * The method of lines, with time counted in steps. The state is the mass in each cell, then what has left at each
 * junction and by the lateral outflows, so that any stepper keeps the budget.
 */
export class ExplicitStep implements FluxStep {
  private readonly system: FluxSystem;
  private readonly parts: number;
  private readonly isCorrected: boolean;
  private readonly stepper: Stepper;
  private readonly state: Float64Array;
  private readonly values: Float64Array;
  private readonly volume: Float64Array;
  private readonly flux: Float64Array;
  private readonly levels: Float64Array;
  private supplies!: Supplies;

  constructor(system: FluxSystem, form: FluxForm) {
    const { cellCount, faceCount, junctions } = system.river.network;
    const size = cellCount + junctions.length + 1;
    const ratesOf: Rates = (state, time, rates) => this.writeRates(state, time, rates);
    this.system = system;
    this.parts = partsOfStep(form);
    this.isCorrected = form.stepping === 'corrected-runge-kutta';
    this.stepper = form.stepping === 'adams' ? new AdamsStepper(ratesOf, size) : rungeKutta(ratesOf, size);
    this.state = new Float64Array(size);
    [this.values, this.volume] = [new Float64Array(cellCount), new Float64Array(cellCount)];
    [this.flux, this.levels] = [new Float64Array(faceCount), new Float64Array(junctions.length)];
  }

  advance(values: Float64Array, supplies: Supplies): Float64Array {
    const { river, contents } = this.system;
    const { state, parts } = this;
    this.supplies = supplies;
    state.fill(0);
    for (let cell = 0; cell < values.length; cell++) state[cell] = values[cell] * river.flow.volumeBefore[cell];
    if (!this.isCorrected) contents.addExchange(values, 1, state);
    this.stepper.restart?.();
    for (let part = 0; part < parts; part++) this.stepper.advance(state, part / parts, 1 / parts);
    this.readValues(state, 1);
    for (let cell = 0; cell < values.length; cell++) values[cell] = flushed(this.values[cell]);
    return state.subarray(values.length);
  }

  private readValues(state: Float64Array, time: number): void {
    const { values, volume, isCorrected } = this;
    const { volumeBefore: before, volume: after } = this.system.river.flow;
    for (let cell = 0; cell < values.length; cell++) {
      volume[cell] = (1 - time) * before[cell] + time * after[cell];
      values[cell] = isCorrected ? state[cell] / volume[cell] : state[cell];
    }
    if (!isCorrected) this.system.contents.toValues(volume, values);
  }

  private writeRates(state: Float64Array, time: number, rates: Float64Array): void {
    const { river, water, fluxes } = this.system;
    const { segments, junctions, cellCount: cells } = river.network;
    const { values, flux, levels } = this;
    const { atJunctions, lateral } = this.supplies;
    this.readValues(state, time);
    fluxes.addFromCells(values, 1, 1, flux.fill(0));
    for (const junction of junctions) {
      const given = atJunctions[junction.index];
      levels[junction.index] = junction.held ? given : (given - takenFrom(junction, flux)) / fluxes.drawOn(junction);
    }
    fluxes.addFromJunctions(levels, flux);
    addGains(segments, flux, rates.fill(0));
    for (const junction of junctions) {
      const { index, held } = junction;
      rates[cells + index] = held ? -takenFrom(junction, flux) : water.removed[index] * levels[index];
    }
    for (const { index, firstCell, cellCount, lateralInflow, lateralOutflow } of segments) {
      for (let cell = firstCell; (lateralInflow ?? lateralOutflow) && cell < firstCell + cellCount; cell++) {
        rates[cell] += lateral[index] - water.lost[index] * values[cell];
        rates[rates.length - 1] += water.lost[index] * values[cell];
      }
    }
    if (this.isCorrected) this.correct(rates);
  }

  /** Van Leer's correction takes off the mass matrix's share of the rates of the concentrations. */
  private correct(rates: Float64Array): void {
    const { values, volume } = this;
    const { volumeBefore: before, volume: after } = this.system.river.flow;
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = (rates[cell] - values[cell] * (after[cell] - before[cell])) / volume[cell];
    this.system.contents.addExchange(values, -1, rates);
  }
}
