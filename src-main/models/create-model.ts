import type { BodyScenario } from '../../shared/scenario/validate-body.ts';
import { createBasinModel } from './basin/basin-model.ts';
import type { Threads } from './basin/kernels/crew.ts';
import type { Model } from './model.ts';
import { createRadialModel } from './radial/radial-model.ts';
import { createRiverModel } from './river/river-model.ts';

export function createModel(scenario: BodyScenario, threads?: Threads): Model {
  switch (scenario.model) {
    case 'river':
      return createRiverModel(scenario);
    case 'basin':
      return createBasinModel(scenario, threads);
    case 'radial':
      return createRadialModel(scenario);
  }
}
