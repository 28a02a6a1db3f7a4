import { NetworkSolver } from '../network-solver.ts';
import type { Junction } from '../network.ts';
import type { RiverState } from '../river-state.ts';
import type { StageWater } from './stage-water.ts';
import type { Stage } from './stage.ts';

/**
 * The matrix of a stage: the steady complete-flux scheme (see steady-system.ts), in which the change of a cell's mass
 * is one more source. Constituents with no loss of their own share one.
 */
export class StageSystem {
  readonly solver: NetworkSolver;
  /** For each cell, the fraction of its source that the water takes across its lower face. */
  readonly pushed: Float64Array;
  private readonly river: RiverState;
  private readonly water: StageWater;
  private readonly outlets: Junction[];
  private version = -1;
  private span = NaN;

  constructor(river: RiverState, water: StageWater) {
    this.river = river;
    this.water = water;
    this.outlets = river.network.junctions.filter(({ beyond }) => beyond);
    this.solver = new NetworkSolver(river.network);
    this.pushed = new Float64Array(river.network.cellCount);
  }

  isReadyFor({ span }: Stage): boolean {
    return this.version === this.water.version && this.span === span;
  }

  /** `loss` is in m3/s for each cell. The solver is left to be factorised. */
  assemble(stage: Stage, loss?: Float64Array): void {
    const { network, flow } = this.river;
    const { base, faceFlow, against, carried, lateralIn, lateralOut, withdrawn, passing } = this.water;
    const { forward, backward, cellExcess, junctionExcess } = this.solver;
    const { pushed } = this;
    const { volume } = flow;
    const perSpan = 1 / stage.span;
    this.version = this.water.version;
    this.span = stage.span;
    backward.set(against);
    for (let index = 0; index < network.layout.count; index++) {
      const firstCell = network.layout.firstCell[index];
      const cellCount = network.layout.firstCell[index + 1] - firstCell;
      const firstFace = firstCell + index;
      const gained = lateralIn[index] / cellCount;
      const lost = lateralOut[index] / cellCount;
      forward[firstFace] = faceFlow[firstFace] + against[firstFace];
      for (let cell = firstCell, face = firstFace + 1; cell < firstCell + cellCount; cell++, face++) {
        const own = loss === undefined ? 0 : loss[cell];
        const through = faceFlow[face];
        const whole = through + against[face];
        const sink = own + gained;
        const total = sink + base[cell] * perSpan;
        let share = carried[face];
        if (sink > 0 && share > 0) {
          // The steady state's exponential fit to z = sink / flow, as (1 + z/3) / (1 + z/2 + z²/6).
          share *= (through * (6 * through + 2 * sink)) / (through * (6 * through + 3 * sink) + sink * sink);
        }
        const along = whole - share * total;
        pushed[cell] = along < 0 ? whole / total : share;
        forward[face] = along < 0 ? 0 : along;
        cellExcess[cell] = volume[cell] * perSpan + own + lost;
      }
    }
    junctionExcess.set(withdrawn);
    for (const { index } of this.outlets) junctionExcess[index] += passing[index];
  }
}
