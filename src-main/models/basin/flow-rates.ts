import type { Run } from '../../../shared/basin/mesh.ts';
import type { BasinState } from './state.ts';

/** How fast (1/s) some currents act on the cells. A typical rate is the root mean square over the volume. */
export class FlowRates {
  /** The greatest at which a cell is renewed, and at which the sweeps and the level change a cell's volume. */
  renewal = 0;
  squeeze = 0;
  level = 0;
  /** Volume × rate², and the volume that it is summed over. */
  private renewing = 0;
  private water = 0;
  private turning = 0;
  private innerWater = 0;
  private readonly state: BasinState;

  /** `sources` are what the ports add to each cell (m3/s). */
  constructor(state: BasinState, flows: Float64Array, sources: Float64Array) {
    this.state = state;
    for (const run of state.mesh.runs[0]) {
      this.addFlows(run, flows, sources);
      this.addTurning(run);
    }
  }

  get typicalRenewal(): number {
    return Math.sqrt(this.renewing / this.water);
  }

  /** Of √|∂u/∂y ∂v/∂x|. */
  get typicalTurning(): number {
    return this.innerWater > 0 ? Math.sqrt(this.turning / this.innerWater) / (2 * this.state.mesh.grid.cellSize) : 0;
  }

  private addFlows({ first, length, firstFace }: Run, flows: Float64Array, sources: Float64Array): void {
    const { mesh, volume } = this.state;
    const southFace = mesh.lowFace[1];
    for (let cell = first, face = firstFace; cell < first + length; cell++, face++) {
      const west = flows[face];
      const east = flows[face + 1];
      const south = flows[southFace[cell]];
      const north = flows[southFace[cell] + 1];
      const held = volume[cell];
      const through = Math.max(Math.abs(west), Math.abs(east), Math.abs(south), Math.abs(north));
      const gain = west - east + (south - north);
      const squeezed = Math.max(Math.abs(west - east), Math.abs(south - north), Math.abs(gain));
      const stored = Math.abs(gain + sources[cell]);
      if (through > this.renewal * held) this.renewal = through / held;
      if (squeezed > this.squeeze * held) this.squeeze = squeezed / held;
      if (stored > this.level * held) this.level = stored / held;
      this.renewing += (through * through) / held;
      this.water += held;
    }
  }

  /** Only cells with water on all four sides have both gradients. */
  private addTurning({ first, length }: Run): void {
    const { mesh, volume, velocity } = this.state;
    const { columns } = mesh.grid;
    if (first < columns || first + columns >= volume.length) return;
    const u = velocity[0];
    const v = velocity[1];
    for (let cell = first + 1; cell < first + length - 1; cell++) {
      if (volume[cell - columns] === 0 || volume[cell + columns] === 0) continue;
      this.turning += volume[cell] * Math.abs((u[cell + columns] - u[cell - columns]) * (v[cell + 1] - v[cell - 1]));
      this.innerWater += volume[cell];
    }
  }
}
