import type { BasinState } from './state.ts';

/** How fast (1/s) some currents act on the cells. A typical rate is the root mean square over the volume. */
export interface FlowRates {
  /** The greatest at which a cell is renewed, and at which the sweeps and the level change a cell's volume. */
  renewal: number;
  squeeze: number;
  level: number;
  typicalRenewal: number;
  /** Of √|∂u/∂y ∂v/∂x|. */
  typicalTurning: number;
  /** The greatest by which the order of the sweeps changes where water goes, in cells, over the square of the step. */
  skew: number;
}

const add = (a: number, b: number): number => a + b;

/** `sources` are what the ports add to each cell (m3/s). The state's velocities must be those of the flows. */
export function flowRates(state: BasinState, flows: Float64Array, sources: Float64Array): FlowRates {
  const { rows, mesh, volume, velocity, byPart } = state;
  rows.run('turning', mesh.grid.columns, volume, ...velocity, byPart);
  const [turning, innerWater, crossing] = state.gather(add, add, Math.max);
  rows.run('flowRates', flows, state.faces.south, volume, sources, byPart);
  const [renewal, squeeze, level, renewing, water] = state.gather(Math.max, Math.max, Math.max, add, add);
  return {
    renewal,
    squeeze,
    level,
    typicalRenewal: Math.sqrt(renewing / water),
    typicalTurning: innerWater > 0 ? Math.sqrt(turning / innerWater) / (2 * mesh.grid.cellSize) : 0,
    skew: Math.max(crossing / (2 * mesh.grid.cellSize ** 2), squeeze * renewal),
  };
}
