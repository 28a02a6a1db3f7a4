import type { Extremes } from '../../../shared/extremes.ts';
import type { BasinState } from './state.ts';

/** Each cell's least and greatest concentration, kept where the kernels can widen them without a copy of the field. */
export class CellExtremes {
  private readonly state: BasinState;
  private readonly kept: Extremes[];

  constructor(state: BasinState) {
    const { workspace, mesh } = state;
    const startingAt = (value: number): Float32Array => {
      const cells = workspace.singles(mesh.depth.length).fill(NaN);
      for (const { first, length } of mesh.runs[0]) cells.fill(value, first, first + length);
      return cells;
    };
    this.state = state;
    this.kept = state.tracers.map(() => ({ least: startingAt(Infinity), greatest: startingAt(-Infinity) }));
  }

  widen(): Extremes[] {
    const { rows, tracers } = this.state;
    this.kept.forEach(({ least, greatest }, k) => rows.run('widen', tracers[k].values, least, greatest));
    return this.kept;
  }
}
