import type { Kinetics } from '../../kinetics/water.ts';
import type { Discharge } from '../model.ts';
import { Advection } from './advection.ts';
import { Dispersion } from './dispersion.ts';
import type { Junction } from './network.ts';
import { PointSources } from './point-sources.ts';
import { followFlow, type RiverState } from './river-state.ts';
import type { Transport } from './transport.ts';

/** A remap between two half steps of dispersion: the default, and any scheme that is a profile within a cell. */
export class SplitTransport implements Transport {
  readonly discharged: Map<Junction, Discharge>;
  private readonly river: RiverState;
  private readonly sources: PointSources;
  private readonly advection: Advection;
  private readonly dispersion: Dispersion;

  constructor(river: RiverState, kinetics: Kinetics, tilt?: ConstructorParameters<typeof Advection>[3]) {
    this.river = river;
    this.sources = new PointSources(river);
    this.advection = new Advection(river, this.sources, kinetics, tilt);
    this.dispersion = new Dispersion(river, this.sources);
    this.discharged = this.advection.mixer.discharged;
  }

  advance(start: number, end: number, afterAdvection: () => void): void {
    const middle = start + (end - start) / 2;
    this.sources.share(start, end);
    this.dispersion.advance(start, middle);
    this.advection.advance(start, end);
    followFlow(this.river, end);
    afterAdvection();
    this.dispersion.advance(middle, end);
  }
}
