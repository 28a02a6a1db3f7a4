import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { createKinetics } from '../../kinetics/kinetics.ts';
import type { Kinetics, Water } from '../../kinetics/water.ts';
import type { Segment } from './network.ts';
import type { RiverState } from './river-state.ts';

/**
 * Transient storage (Bencala and Walters 1983): dC/dt = α (Cs − C) in the channel, and
 * dCs/dt = α (A / As) (C − Cs) in the pools and gravel beside it.
 */
export class StorageZones {
  readonly concentrations: Float64Array[];
  /** m3 for each cell; 0 where its reach has no storage. */
  readonly volume: Float64Array;
  /** α (1/s) for each cell. */
  readonly exchange: Float64Array;
  readonly kinetics: Kinetics;
  readonly segments: Segment[];

  private readonly river: RiverState;
  /** The fraction of the difference that a cell and its zone each give up in `step`, for the flow of `version`. */
  private readonly fromCell: Float64Array;
  private readonly fromZone: Float64Array;
  private fastest = { version: -1, rate: 0 };
  private step = NaN;
  private version = -1;

  constructor(scenario: RiverScenario, river: RiverState, open: Water) {
    const cells = (): Float64Array => new Float64Array(river.network.cellCount);
    this.river = river;
    this.segments = river.network.segments.filter(({ reach }) => reach.storage);
    [this.volume, this.exchange, this.fromCell, this.fromZone] = [cells(), cells(), cells(), cells()];
    for (const { reach, cellLength, firstCell, cellCount } of this.segments) {
      this.volume.fill(reach.storage!.area * cellLength, firstCell, firstCell + cellCount);
      this.exchange.fill(reach.storage!.exchange, firstCell, firstCell + cellCount);
    }
    const concentrations = (this.concentrations = river.concentrations.map((values) => values.slice()));
    this.kinetics = createKinetics(scenario, {
      ...open,
      compartment: 'storage',
      concentrations,
      volume: this.volume,
      describeCell: (cell) => `the storage zone of ${open.describeCell(cell)}`,
    });
  }

  /** The fastest rate (1/s) at which a cell and its zone approach each other. */
  fastestRate(): number {
    const { version } = this.river.channel;
    if (this.fastest.version === version) return this.fastest.rate;
    const { volume } = this.river.flow;
    let fastest = 0;
    for (const { firstCell, cellCount } of this.segments) {
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        fastest = Math.max(fastest, this.exchange[cell] * (1 + volume[cell] / this.volume[cell]));
      }
    }
    this.fastest = { version, rate: fastest };
    return fastest;
  }

  private prepare(step: number): void {
    const { flow, channel } = this.river;
    if (this.version === channel.version && Math.abs(step - this.step) <= 1e-9 * step) return;
    [this.step, this.version] = [step, channel.version];
    for (const { firstCell, cellCount } of this.segments) {
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        const ratio = 1 + flow.volume[cell] / this.volume[cell];
        this.fromCell[cell] = -Math.expm1(-this.exchange[cell] * ratio * step) / ratio;
        this.fromZone[cell] = (this.fromCell[cell] * flow.volume[cell]) / this.volume[cell];
      }
    }
  }

  /** The exact exchange over `step`. */
  advance(step: number): void {
    this.prepare(step);
    const { fromCell, fromZone } = this;
    const { lowest, concentrations } = this.river;
    for (let constituent = 0; constituent < concentrations.length; constituent++) {
      const values = concentrations[constituent];
      const stored = this.concentrations[constituent];
      for (const { firstCell, cellCount } of this.segments) {
        for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
          const difference = values[cell] - stored[cell];
          const value = values[cell] - fromCell[cell] * difference;
          const held = stored[cell] + fromZone[cell] * difference;
          values[cell] = value < lowest ? lowest : value;
          stored[cell] = held < lowest ? lowest : held;
        }
      }
    }
  }
}
