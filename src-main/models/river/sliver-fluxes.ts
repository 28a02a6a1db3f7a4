import { isShort, type End, type Network } from './network.ts';
import { meetsNear } from './slivers.ts';

/**
 * What crossed the ends of short segments near a meeting of waters in the last split step. Advection and dispersion in
 * turn flush such a cell and level it, so neither leaves its true value, but together they pass the right mass.
 */
export class SliverFluxes {
  readonly ends: End[];
  /** For each segment, whether it is followed. */
  readonly follows: boolean[];
  /** What entered by each end: the water (NaN if it turned), and each constituent. */
  private readonly volumes: Float64Array;
  private readonly masses: Float64Array[];

  constructor({ segments }: Network, constituents: number) {
    this.follows = segments.map((segment) => isShort(segment) && segment.ends.some((end) => meetsNear(end)));
    this.ends = segments.filter(({ index }) => this.follows[index]).flatMap(({ ends }) => ends);
    this.volumes = new Float64Array(2 * segments.length);
    this.masses = Array.from({ length: constituents }, () => this.volumes.slice());
  }

  clear(): void {
    if (this.ends.length > 0) for (const values of [this.volumes, ...this.masses]) values.fill(0);
  }

  addWater({ index }: End, volume: number): void {
    this.volumes[index] += volume * this.volumes[index] < 0 ? NaN : volume;
  }

  addMass({ index }: End, constituent: number, mass: number): void {
    this.masses[constituent][index] += mass;
  }

  /** The whole flux over the flow, C − (D / u) ∂C/∂x, if a split step has just moved water one way here. */
  concentration({ index }: End, constituent: number): number | undefined {
    const value = this.masses[constituent][index] / this.volumes[index];
    return Number.isFinite(value) ? value : undefined;
  }
}
