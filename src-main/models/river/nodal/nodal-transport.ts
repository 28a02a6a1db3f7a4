import type { Problem } from '../../../../shared/problems.ts';
import type { RiverScenario } from '../../../../shared/scenario/river-schema.ts';
import type { Kinetics } from '../../../kinetics/water.ts';
import type { NodalScheme } from '../../../schemes/nodal/nodal-scheme.ts';
import type { Discharge, StepLimit } from '../../model.ts';
import type { Junction } from '../network.ts';
import { inflowConcentration, PointSources } from '../point-sources.ts';
import { followFlow, type RiverState } from '../river-state.ts';
import type { Transport } from '../transport.ts';
import { growingWaves } from './growing-waves.ts';
import { NodalAdvection } from './nodal-advection.ts';
import { NodalDispersion } from './nodal-dispersion.ts';
import { StableStep } from './stable-step.ts';
import { StepNumbers } from './step-numbers.ts';

/** A chosen step is halved at most this many times when the flow rises within it. */
const MOST_HALVINGS = 12;

/** ∂C/∂t + u ∂C/∂x = ∂(AD ∂C/∂x)/∂x / A + q (C_lateral − C) / A: advection and then dispersion, as in the papers. */
export class NodalTransport implements Transport {
  readonly discharged: Map<Junction, Discharge>;
  private readonly scheme: NodalScheme;
  private readonly stableStep: StableStep;
  private readonly river: RiverState;
  private readonly numbers: StepNumbers;
  private readonly sources: PointSources;
  private readonly advection: NodalAdvection;
  private readonly dispersion: NodalDispersion;
  private readonly isStepGiven: boolean;
  private steps = 0;

  constructor(river: RiverState, scheme: NodalScheme, kinetics: Kinetics, time: RiverScenario['time']) {
    this.river = river;
    this.numbers = new StepNumbers(river);
    this.sources = new PointSources(river);
    this.advection = new NodalAdvection(river, scheme, this.numbers, this.sources, kinetics);
    this.dispersion = new NodalDispersion(river, scheme.weights, this.sources);
    this.stableStep = new StableStep(river, scheme, this.numbers, time.outputEvery);
    this.discharged = this.advection.mixer.discharged;
    this.scheme = scheme;
    this.isStepGiven = time.step !== undefined;
  }

  stepLimit(time: number): StepLimit {
    return { step: this.stableStep.at(time), reason: 'the stability of the scheme' };
  }

  warnings(): Problem[] {
    return growingWaves(this.scheme, this.river, this.steps);
  }

  advance(start: number, end: number, afterAdvection: () => void): void {
    this.takeStep(start, end, 0);
    this.steps++;
    afterAdvection();
  }

  private takeStep(start: number, end: number, halvings: number): void {
    const { flow } = this.river;
    flow.route(start, end - start, 1);
    this.numbers.update(start);
    const unstable = this.stableStep.unstableCell();
    if (unstable === undefined) return this.transport(start, end);
    if (this.isStepGiven) this.stableStep.refuseStep(unstable, start);
    if (halvings === MOST_HALVINGS) this.stableStep.refuseFlow(unstable, start);
    flow.undoRoute();
    this.takeStep(start, (start + end) / 2, halvings + 1);
    this.takeStep((start + end) / 2, end, halvings + 1);
  }

  private transport(start: number, end: number): void {
    const { flow, concentrations } = this.river;
    followFlow(this.river, end);
    this.sources.share(start, end);
    for (let constituent = 0; constituent < concentrations.length; constituent++) {
      this.exchangeLaterally(constituent, start, end, flow.volumeBefore);
      this.advection.carry(constituent, start, end);
      this.dispersion.advance(constituent, start, end);
      this.exchangeLaterally(constituent, start, end, flow.volume);
    }
  }

  /** Half of the step's lateral flows. An outflow changes no concentration, and is only booked. */
  private exchangeLaterally(constituent: number, start: number, end: number, volume: Float64Array): void {
    const { concentrations, ledger } = this.river;
    const values = concentrations[constituent];
    for (const { index, lateralInflow, firstCell, cellCount } of this.numbers.stretches) {
      const [gained, lost] = [this.numbers.gained[index] / 2, this.numbers.lost[index] / 2];
      if (gained + lost === 0) continue;
      const entering = lateralInflow ? inflowConcentration(lateralInflow, constituent, start, end) : 0;
      let sum = 0;
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        const change = (values[cell] - entering) * Math.expm1(-gained / cellCount / volume[cell]);
        sum += values[cell] + change / 2;
        values[cell] += change;
      }
      ledger.in[constituent].add(gained * entering);
      ledger.out[constituent].add((lost * sum) / cellCount);
    }
  }
}
