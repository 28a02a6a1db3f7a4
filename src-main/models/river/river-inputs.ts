import { Refusal, type Problem } from '../../../shared/problems.ts';
import type { Signal } from '../../../shared/scenario/read-values.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { constantCurve, ZERO, type Curve } from '../../numerics/curve.ts';
import { inputCurve, pulseCurve } from '../../numerics/input-curves.ts';
import type { Inflow, Load, Outflow } from './network.ts';

/** Turns a scenario's signals into curves, and gathers the faults of all of them. */
export class RiverInputs {
  readonly varyingFlows: Curve[] = [];
  readonly varyingSources: Curve[] = [];
  private readonly problems: Problem[] = [];
  private readonly scenario: RiverScenario;

  constructor(scenario: RiverScenario) {
    this.scenario = scenario;
  }

  private curve(signal: Signal, path: string, varying: Curve[], signed = false): Curve {
    try {
      const curve = inputCurve(signal, { path, variable: 't', from: 0, to: this.scenario.time.duration, signed });
      if (this.scenario.steady === 'only') return constantCurve(curve.at(0));
      if (!curve.isConstant) varying.push(curve);
      return curve;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.problems.push(...error.problems);
      return ZERO;
    }
  }

  concentrations(signals: Map<string, Signal>, path: string): Curve[] {
    return this.scenario.constituents.map(({ id }) => {
      const signal = signals.get(id);
      return signal ? this.curve(signal, `${path}.concentrations.${id}`, this.varyingSources) : ZERO;
    });
  }

  inflow(
    { flow, concentrations }: { flow: Signal; concentrations: Map<string, Signal> },
    path: string,
    signed = false,
  ): Inflow {
    return {
      path: `${path}.flow`,
      flow: this.curve(flow, `${path}.flow`, this.varyingFlows, signed),
      concentrations: this.concentrations(concentrations, path),
    };
  }

  outflow({ flow }: { flow: Signal }, path: string): Outflow {
    return { path: `${path}.flow`, flow: this.curve(flow, `${path}.flow`, this.varyingFlows) };
  }

  /** A constituent's index, and what turns its amount (kg) into concentration × m3. */
  measure(id: string): { constituent: number; scale: number } {
    const constituent = this.scenario.constituents.findIndex((candidate) => candidate.id === id);
    return { constituent, scale: 1 / this.scenario.constituents[constituent].unit.amountPerCubicMetre };
  }

  load({ id, constituent: name, rate }: RiverScenario['loads'][number]): Load {
    return { ...this.measure(name), rate: this.curve(rate, `loads.${id}.rate`, this.varyingSources) };
  }

  timedRelease({ constituent: name, mass, time, duration }: RiverScenario['releases'][number]): Load {
    const rate = pulseCurve(mass, time, duration);
    this.varyingSources.push(rate);
    return { ...this.measure(name), rate };
  }

  fault(path: string, message: string): void {
    this.problems.push({ path, message });
  }

  refuseIfFaulty(): void {
    if (this.problems.length > 0) throw new Refusal(this.problems);
  }
}
