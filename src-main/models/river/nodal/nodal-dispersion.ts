import type { DispersionWeights } from '../../../schemes/nodal/nodal-scheme.ts';
import { NetworkSolver } from '../network-solver.ts';
import type { Junction } from '../network.ts';
import type { PointSources } from '../point-sources.ts';
import type { RiverState } from '../river-state.ts';

/** Dispersion with a scheme's own weights along segments. Across junctions it is implicit, for a sliver would ring. */
export class NodalDispersion {
  private readonly river: RiverState;
  private readonly weights: DispersionWeights;
  private readonly sources: PointSources;
  private readonly solver: NetworkSolver;
  private readonly held: Junction[];
  private readonly masses: Float64Array;
  private readonly atJunctions: Float64Array;
  private prepared = { step: NaN, version: -1 };

  constructor(river: RiverState, weights: DispersionWeights, sources: PointSources) {
    const { network } = river;
    this.river = river;
    this.weights = weights;
    this.sources = sources;
    this.solver = new NetworkSolver(network);
    this.held = network.junctions.filter(({ held }) => held);
    this.masses = new Float64Array(network.cellCount);
    this.atJunctions = new Float64Array(network.junctions.length);
  }

  advance(constituent: number, start: number, end: number): void {
    const { channel, concentrations, ledger } = this.river;
    if (channel.dispersionTime === Infinity) return;
    const { masses, atJunctions } = this;
    const step = this.prepare(end - start);
    this.exchangeExplicitly(concentrations[constituent], step);
    atJunctions.fill(0);
    for (const junction of this.sources.junctions) {
      atJunctions[junction.index] = this.sources.dispersed(junction, constituent, start, end);
      ledger.in[constituent].add(atJunctions[junction.index]);
    }
    const holds = this.held.flatMap(({ ends, held }) => {
      const value = held![constituent].mean(start, end);
      return ends.map((side) => ({ cell: side.cell, exchange: channel.endConductance(side) * step, value }));
    });
    for (const { cell, exchange, value } of holds) masses[cell] += exchange * value;
    this.solver.solve(masses, atJunctions);
    for (const { cell, exchange, value } of holds) ledger.cross(constituent, exchange * (value - masses[cell]));
    concentrations[constituent].set(masses);
  }

  private exchangeExplicitly(values: Float64Array, step: number): void {
    const { network, flow, channel } = this.river;
    const { masses, weights } = this;
    for (let cell = 0; cell < values.length; cell++) masses[cell] = values[cell] * flow.volume[cell];
    for (const { firstCell, cellCount } of weights.explicit > 0 ? network.segments : []) {
      for (let cell = firstCell; cell < firstCell + cellCount - 1; cell++) {
        const moved = weights.explicit * step * channel.faceConductance(cell) * (values[cell] - values[cell + 1]);
        masses[cell] -= moved;
        masses[cell + 1] += moved;
      }
    }
  }

  /** Returns the step for which the solver is factorised, which differs from `step` by rounding at most. */
  private prepare(step: number): number {
    const { network, flow, channel } = this.river;
    const { solver, prepared } = this;
    if (prepared.version === channel.version && Math.abs(prepared.step - step) <= 1e-9 * step) return prepared.step;
    this.prepared = { step, version: channel.version };
    solver.cellExcess.set(flow.volume);
    for (const { firstCell, cellCount, firstFace, ends } of network.segments) {
      for (let k = 1; k < cellCount; k++)
        solver.forward[firstFace + k] = this.weights.implicit * step * channel.faceConductance(firstCell + k - 1);
      for (const side of ends) {
        const exchange = channel.endConductance(side) * step;
        solver.forward[side.face] = side.junction.held ? 0 : exchange;
        if (side.junction.held) solver.cellExcess[side.cell] += exchange;
      }
    }
    solver.backward.set(solver.forward);
    solver.factor();
    return step;
  }
}
