import type { RiverScenario } from '../../../../shared/scenario/river-schema.ts';
import { createKinetics } from '../../../kinetics/kinetics.ts';
import type { Kinetics } from '../../../kinetics/water.ts';
import { openWater, type RiverState } from '../river-state.ts';

/** The film on a dry bed reacts on its own. It is so shallow that its oxygen is soon gone, which no forecast could follow. */
export class DryBeds {
  private readonly scenario: RiverScenario;
  private readonly river: RiverState;
  /** 0 wherever there is water. */
  private readonly volume: Float64Array;
  private readonly reacted: Float64Array;
  private kinetics: Kinetics | undefined;

  constructor(scenario: RiverScenario, river: RiverState) {
    this.scenario = scenario;
    this.river = river;
    this.volume = new Float64Array(river.network.cellCount);
    this.reacted = new Float64Array(river.concentrations.length);
  }

  react(time: number, duration: number, wetVolume: Float64Array): void {
    const { river, volume, reacted } = this;
    if (!wetVolume.includes(0)) return;
    for (let cell = 0; cell < volume.length; cell++) volume[cell] = river.flow.volume[cell] - wetVolume[cell];
    this.kinetics ??= createKinetics(this.scenario, { ...openWater(river), volume });
    this.kinetics.react(time, duration, reacted);
    river.ledger.bookReacted(reacted);
  }
}
