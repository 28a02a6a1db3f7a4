import type { Kinetics } from '../../../kinetics/water.ts';
import { dot } from '../../../numerics/running-sum.ts';
import type { Fill } from '../../../schemes/steady/elimination.ts';
import type { Faces, Terms } from '../../../schemes/steady/faces.ts';
import { SteadySolver } from '../../../schemes/steady/steady-solver.ts';
import type { Inputs } from '../inputs.ts';
import type { BasinState } from '../state.ts';

/** Water that nothing reaches keeps its initial value: every cell is tied to it on this time scale (s). */
const FOREVER = 1e20;
/** If that tie takes a greater share of what enters a pond, the mass has no way out. */
const TRAPPED = 1e-8;

/** Mass per second. */
export interface SteadyRates {
  in: number;
  /** By the edges. */
  out: number;
  reacted: number;
  /** By outflow. */
  drawn: number[];
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The steady balance of one constituent, with its reactions as they were last linearised. */
export class ConstituentBalance {
  /** The solution so far. */
  private values: Float64Array | undefined;
  private readonly state: BasinState;
  private readonly inputs: Inputs;
  private readonly constituent: number;
  private readonly faces: Faces;
  private readonly solver: SteadySolver;
  private readonly initial: Float64Array;
  /** What the ports and loads bring and take. */
  private readonly given: Terms;
  /** The reactions give production − loss × C, in mass per second. */
  private readonly production: Float64Array;
  private readonly loss: Float64Array;
  private terms: Terms;

  constructor(state: BasinState, inputs: Inputs, constituent: number, faces: Faces, fill: Fill) {
    const cells = (): Float64Array => new Float64Array(state.volume.length);
    this.state = state;
    this.inputs = inputs;
    this.constituent = constituent;
    this.faces = faces;
    this.solver = new SteadySolver(faces, fill);
    this.initial = state.tracers[constituent].values.slice();
    [this.production, this.loss] = [cells(), cells()];
    const [source, loss] = [cells(), cells()];
    for (const { shares, flow, concentrations } of inputs.inflows) {
      for (const { cell, weight } of shares) source[cell] += weight * flow.at(0) * concentrations[constituent].at(0);
    }
    for (const { shares, rate } of inputs.loads.filter((load) => load.constituent === constituent)) {
      for (const { cell, weight } of shares) source[cell] += weight * rate.at(0);
    }
    for (const { shares, flow } of inputs.outflows)
      for (const { cell, weight } of shares) loss[cell] += weight * flow.at(0);
    const outside = state.mesh.edgeFaces.map(({ side }) => inputs.edges.get(side)![constituent].at(0));
    this.terms = this.given = { source, loss, outside };
  }

  linearise(kinetics: Kinetics): void {
    const { production, loss, given, initial } = this;
    const { volume } = this.state;
    kinetics.linearise(this.constituent, 0, production, loss);
    volume.forEach((water, cell) => {
      production[cell] *= water;
      loss[cell] *= water;
    });
    this.terms = {
      source: given.source.map((rate, cell) => rate + production[cell] + (initial[cell] * volume[cell]) / FOREVER),
      loss: given.loss.map((rate, cell) => rate + loss[cell] + volume[cell] / FOREVER),
      outside: given.outside,
    };
  }

  /** A cell in which mass gathers with no way out, if there is one. */
  findTrap(): number | undefined {
    const { volume, mesh } = this.state;
    const values = this.solver.estimate(this.terms);
    const { source } = this.faces.withOpenings(this.terms);
    for (const { cells } of mesh.ponds) {
      let [entering, gathered, fullest] = [0, 0, cells[0]];
      for (const cell of cells) {
        entering += source[cell];
        gathered += ((values[cell] - this.initial[cell]) * volume[cell]) / FOREVER;
        if (values[cell] > values[fullest]) fullest = cell;
      }
      if (!(gathered <= TRAPPED * entering)) return fullest;
    }
    return undefined;
  }

  /** Lets mass gather for a time (s), by one implicit step. */
  gatherFor(time: number): Float64Array {
    const { volume, tracers } = this.state;
    const { values } = tracers[this.constituent];
    const { source, loss, outside } = this.terms;
    this.values = undefined;
    return this.solver.estimate({
      source: source.map((rate, cell) => rate + (values[cell] * volume[cell]) / time),
      loss: loss.map((rate, cell) => rate + volume[cell] / time),
      outside,
    });
  }

  /** Gives nothing if the scheme does not converge. */
  settle(tolerance: number): Float64Array | undefined {
    this.values ??= this.solver.estimate(this.terms);
    return this.solver.settle(this.terms, this.values, tolerance) ? this.values : undefined;
  }

  /** Puts the settled values in the basin, and gives their budget. */
  close(): SteadyRates {
    const { values } = this.state.tracers[this.constituent];
    const { source, outside } = this.given;
    values.set(this.values!);
    const rates = { in: total(source), out: this.solver.close(this.terms, values) };
    this.faces.water.openings.forEach(({ cell, flow, exchange }, index) => {
      const carried = flow * (flow > 0 ? outside[index] : values[cell]);
      for (const inward of [carried, exchange * (outside[index] - values[cell])]) {
        rates[inward > 0 ? 'in' : 'out'] += Math.abs(inward);
      }
    });
    const drawn = this.inputs.outflows.map(
      ({ flow, shares }) => flow.at(0) * shares.reduce((sum, { cell, weight }) => sum + weight * values[cell], 0),
    );
    return { ...rates, drawn, reacted: dot(this.loss, values) - total(this.production) };
  }
}
