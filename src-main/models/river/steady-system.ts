import type { Kinetics } from '../../kinetics/water.ts';
import { NetworkSolver } from './network-solver.ts';
import type { End, Junction, Segment } from './network.ts';
import type { RiverState } from './river-state.ts';

/** Water that nothing reaches keeps its initial value: every cell is tied to it on this time scale (s). */
const FOREVER = 1e24;

/** Mass per second. */
export interface SteadyFluxes {
  in: number;
  out: number;
  reacted: number;
  /** Water (m3/s) and mass that leave by each outlet. */
  discharges: Map<Junction, { flow: number; flux: number }>;
  /** The greatest concentration at a junction, where a load or an outfall makes a peak between cells. */
  junctionPeak: number;
  /** A cell in which mass gathers with no way out. */
  growsIn?: number;
}

/** z / (e^z − 1). */
const bernoulli = (z: number): number => (z < 1e-8 ? 1 : z > 700 ? 0 : z / Math.expm1(z));
/** (1 − bernoulli(z)) / z, which falls from ½ to 0. */
const lag = (z: number): number => (z < 1e-4 ? 0.5 - z / 12 : (1 - bernoulli(z)) / z);

/**
 * Steady transport of one constituent with a linear source, by the complete-flux scheme (ten Thije Boonkkamp and
 * Anthonissen 2011): exponentially fitted, second order at any Péclet number, conservative and never negative.
 */
export class SteadySystem {
  private readonly river: RiverState;
  private readonly kinetics: Kinetics;
  private readonly solver: NetworkSolver;
  private readonly atJunctions: Float64Array;
  /** The terms of the budget that can be summed only once the concentrations are known. */
  private pending: (() => void)[] = [];
  private fluxes!: SteadyFluxes;

  constructor(river: RiverState, kinetics: Kinetics) {
    this.river = river;
    this.kinetics = kinetics;
    this.solver = new NetworkSolver(river.network);
    this.atJunctions = new Float64Array(river.network.junctions.length);
  }

  /** `production` and `loss` are per cell, in mass per second and m3/s. */
  solve(
    constituent: number,
    production: Float64Array,
    loss: Float64Array,
    initial: Float64Array,
    values: Float64Array,
  ): SteadyFluxes {
    const { network, flow } = this.river;
    const { solver, atJunctions } = this;
    const fluxes: SteadyFluxes = (this.fluxes = { in: 0, out: 0, reacted: 0, discharges: new Map(), junctionPeak: 0 });
    this.pending = [];
    atJunctions.fill(0);
    solver.junctionExcess.fill(0);
    for (let cell = 0; cell < values.length; cell++) {
      solver.cellExcess[cell] = loss[cell] + flow.volume[cell] / FOREVER;
      values[cell] = production[cell] + (initial[cell] * flow.volume[cell]) / FOREVER;
    }
    for (const segment of network.segments) this.addSegment(segment, constituent, production, loss, values);
    for (const junction of network.junctions) this.addJunction(junction, constituent, values);
    solver.factor();
    solver.solve(values, atJunctions);

    for (const book of this.pending) book();
    let [turnover, gathered, fullest] = [fluxes.in, 0, 0];
    for (let cell = 0; cell < values.length; cell++) {
      fluxes.reacted += loss[cell] * values[cell] - production[cell];
      turnover += production[cell];
      gathered += ((values[cell] - initial[cell]) * flow.volume[cell]) / FOREVER;
      if (!(values[cell] <= values[fullest])) fullest = cell;
    }
    return turnover > 0 && !(gathered <= 1e-11 * turnover) ? { ...fluxes, growsIn: fullest } : fluxes;
  }

  private addSegment(
    segment: Segment,
    constituent: number,
    production: Float64Array,
    loss: Float64Array,
    values: Float64Array,
  ): void {
    const { flow, channel } = this.river;
    const { solver, fluxes } = this;
    const { ends, firstCell, cellCount, firstFace, part, lateralInflow, lateralOutflow } = segment;
    const gained = ((lateralInflow?.flow.at(0) ?? 0) * part) / cellCount;
    const lost = ((lateralOutflow?.flow.at(0) ?? 0) * part) / cellCount;
    const brought = gained * (lateralInflow?.concentrations[constituent].at(0) ?? 0);
    for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
      solver.cellExcess[cell] += lost;
      values[cell] += brought;
    }
    fluxes.in += brought * cellCount;
    if (lost > 0)
      this.pending.push(() =>
        values.subarray(firstCell, firstCell + cellCount).forEach((value) => (fluxes.out += lost * value)),
      );

    const [head, tail] = ends.map(({ index }) => flow.endFlow[index]);
    for (let face = 0; face <= cellCount; face++) {
      const end = face === 0 ? ends[0] : face === cellCount ? ends[1] : undefined;
      const through = end ? flow.endFlow[end.index] : head + ((tail - head) * face) / cellCount;
      const speed = Math.abs(through);
      const conductance = end ? channel.endConductance(end) : channel.faceConductance(firstCell + face - 1);
      const peclet = speed === 0 ? 0 : speed / conductance;
      const against = conductance * bernoulli(peclet);
      let along = speed + against;
      // Part of the upwind cell's source crosses the face with the water.
      const upwind = firstCell + face - (through > 0 ? 1 : 0);
      let pushed = 0;
      if (speed > 0 && upwind >= firstCell && upwind < firstCell + cellCount) {
        const sink = loss[upwind] + gained;
        const share = (0.5 - lag(peclet)) * 2 * lag(sink / speed);
        along = Math.max(against, along - share * sink);
        pushed = share * (production[upwind] + brought);
        values[upwind] -= pushed;
        if (!end) values[upwind + Math.sign(through)] += pushed;
      }
      solver.forward[firstFace + face] = through > 0 ? along : against;
      solver.backward[firstFace + face] = through > 0 ? against : along;
      if (end?.junction.held && end.inward * through > 0) {
        // The cell's own sink steepens the profile at a held inlet, which draws in more by dispersion.
        const held = end.junction.held[constituent].at(0);
        pushed = 0.5 * lag(peclet) * (production[end.cell] + brought - Math.min(speed, loss[end.cell] + gained) * held);
        values[end.cell] -= pushed;
      }
      if (end) this.closeEnd(end, pushed, constituent, values);
    }
  }

  /** Hands the junction what an end pushes into it, or turns the face into a held boundary or a weir. */
  private closeEnd(end: End, pushed: number, constituent: number, values: Float64Array): void {
    const { solver, fluxes } = this;
    const { junction, cell, face, weir } = end;
    const [inward, outward] = end.inward > 0 ? [solver.forward, solver.backward] : [solver.backward, solver.forward];
    const leaving = outward[face];
    if (junction.held) {
      const entering = inward[face] * junction.held[constituent].at(0);
      values[cell] += entering;
      solver.cellExcess[cell] += leaving;
      inward[face] = outward[face] = 0;
      this.pending.push(() => {
        const net = entering - pushed - leaving * values[cell];
        fluxes[net > 0 ? 'in' : 'out'] += Math.abs(net);
      });
      return;
    }
    const fall = weir && this.kinetics.overWeir(weir, cell, 0).find((effect) => effect.constituent === constituent);
    const kept = fall?.kept ?? 1;
    const added = (fall?.added ?? 0) * this.river.flow.endFlow[end.index];
    this.atJunctions[junction.index] += kept * pushed + added;
    if (!fall) return;
    outward[face] = kept * leaving;
    solver.cellExcess[cell] += (1 - kept) * leaving;
    this.pending.push(() => (fluxes.reacted += (1 - kept) * (leaving * values[cell] + pushed) - added));
  }

  private addJunction(junction: Junction, constituent: number, values: Float64Array): void {
    const { index, ends, inflows, withdrawals, loads, held, beyond } = junction;
    if (held) return;
    const { fluxes, atJunctions } = this;
    let [brought, removed, surplus] = [0, 0, 0];
    for (const { flow, concentrations } of inflows) {
      brought += Math.max(0, flow.at(0)) * concentrations[constituent].at(0);
      removed += Math.max(0, -flow.at(0));
      surplus += flow.at(0);
    }
    for (const { flow } of withdrawals) removed += flow.at(0);
    for (const load of loads) if (load.constituent === constituent) brought += load.scale * load.rate.at(0);
    for (const end of ends) surplus -= end.inward * this.river.flow.endFlow[end.index];
    const returned = beyond ? Math.max(0, -surplus) * beyond[constituent].at(0) : 0;
    if (beyond) removed += Math.max(0, surplus);
    const { flow, channel } = this.river;
    const isCutOff =
      removed === 0 && ends.every((end) => flow.endFlow[end.index] === 0 && channel.endConductance(end) === 0);
    if (isCutOff) values[ends[0].cell] += brought;
    else atJunctions[index] += brought + returned;
    this.solver.junctionExcess[index] = removed;
    fluxes.in += brought + returned;
    this.pending.push(() => {
      this.river.lastMixed[constituent][index] = isCutOff ? NaN : atJunctions[index];
      fluxes.junctionPeak = Math.max(fluxes.junctionPeak, atJunctions[index]);
      fluxes.out += removed * atJunctions[index];
      if (beyond)
        fluxes.discharges.set(junction, { flow: surplus, flux: Math.max(0, surplus) * atJunctions[index] - returned });
    });
  }
}
