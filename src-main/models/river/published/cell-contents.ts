import { solveChain } from '../../../numerics/tridiagonal.ts';
import type { RiverState } from '../river-state.ts';

/**
 * The mass matrix: a cell holds V (C + mass × δ²C). The second term is an exchange between neighbours that stops at
 * the ends of a segment, so the contents add up to Σ V C.
 */
export class CellContents {
  /** Between each cell and the next: −mass × the lesser volume. */
  readonly link: Float64Array;
  private readonly river: RiverState;
  private readonly mass: number;
  private readonly scratch: Float64Array;

  constructor(river: RiverState, mass: number) {
    this.river = river;
    this.mass = mass;
    this.link = new Float64Array(river.network.cellCount);
    this.scratch = this.link.slice();
  }

  /** Takes up the volumes of the step just routed. */
  assemble(): void {
    const { volume, volumeBefore } = this.river.flow;
    for (const { firstCell, cellCount } of this.river.network.segments) {
      for (let i = firstCell; i < firstCell + cellCount - 1; i++)
        this.link[i] = -this.mass * Math.min(volume[i], volume[i + 1], volumeBefore[i], volumeBefore[i + 1]);
    }
  }

  /** Adds `sign` × mass × V δ² of `values` to `contents`. */
  addExchange(values: Float64Array, sign: number, contents: Float64Array): void {
    const { link } = this;
    for (let i = 0; i < link.length - 1; i++) {
      const moved = sign * link[i] * (values[i] - values[i + 1]);
      contents[i] += moved;
      contents[i + 1] -= moved;
    }
  }

  /** Replaces the contents of cells of these volumes by their concentrations. */
  toValues(volume: Float64Array, contents: Float64Array): void {
    solveChain(volume, this.link, contents, this.scratch);
  }
}
