import { RunningSum } from '../../numerics/running-sum.ts';
import type { Discharge } from '../model.ts';
import type { Inputs, Port } from './inputs.ts';
import type { BasinState } from './state.ts';

/** Adds the inflows' water to their cells, and takes the outflows' from theirs. */
export class PortExchange {
  private readonly state: BasinState;
  private readonly inflows: Port[];
  private readonly outlets: Map<string, { port: Port; volume: RunningSum; masses: RunningSum[] }>;

  constructor(state: BasinState, { inflows, outflows }: Inputs) {
    this.state = state;
    this.inflows = inflows;
    this.outlets = new Map(
      outflows.map((port) => [
        port.id,
        { port, volume: new RunningSum(), masses: state.tracers.map(() => new RunningSum()) },
      ]),
    );
  }

  /** Exchanges the water of an interval exactly, or a `part` of it. */
  exchange(from: number, to: number, part = 1): void {
    this.pourIn(from, to, part);
    this.drawOff(from, to, part);
  }

  private pourIn(from: number, to: number, part: number): void {
    const { tracers, volume, ledger } = this.state;
    for (const { flow, concentrations, shares } of this.inflows) {
      const meanFlow = flow.mean(from, to);
      const water = part * meanFlow * (to - from);
      if (!(water > 0)) continue;
      tracers.forEach((tracer, constituent) => {
        const curve = concentrations[constituent];
        const entering = curve.isConstant ? curve.min : flow.meanProduct(curve, from, to) / meanFlow;
        const { values } = tracer;
        for (const { cell, weight } of shares) {
          values[cell] += ((entering - values[cell]) * weight * water) / (volume[cell] + weight * water);
        }
        tracer.admit(entering);
        ledger.in[constituent].add(entering * water);
      });
      for (const { cell, weight } of shares) volume[cell] += weight * water;
    }
  }

  private drawOff(from: number, to: number, part: number): void {
    const { tracers, volume, ledger } = this.state;
    for (const outlet of this.outlets.values()) {
      const { flow, shares } = outlet.port;
      const water = part * flow.mean(from, to) * (to - from);
      tracers.forEach(({ values }, constituent) => {
        const mass = water * shares.reduce((sum, { cell, weight }) => sum + weight * values[cell], 0);
        ledger.out[constituent].add(mass);
        outlet.masses[constituent].add(mass);
      });
      for (const { cell, weight } of shares) volume[cell] -= weight * water;
      outlet.volume.add(water);
    }
  }

  /** For a scheme that draws off the outflows' water itself. */
  bookWater(id: string, water: number): void {
    this.outlets.get(id)!.volume.add(water);
  }

  bookMass(id: string, constituent: number, mass: number): void {
    this.state.ledger.out[constituent].add(mass);
    this.outlets.get(id)!.masses[constituent].add(mass);
  }

  discharged(id: string): Discharge {
    const outlet = this.outlets.get(id);
    if (!outlet) throw new RangeError(`There is no outflow "${id}".`);
    return { volume: outlet.volume.value, masses: outlet.masses.map(({ value }) => value) };
  }
}
