import type { BodyScenario } from '../../shared/scenario/validate-body.ts';
import { CHARACTERISTIC_SCHEMES } from '../schemes/characteristic.ts';
import { createBasinModel } from './basin/basin-model.ts';
import type { Model } from './model.ts';
import { createNodalRiverModel } from './nodal-river/nodal-river-model.ts';
import { createRadialModel } from './radial/radial-model.ts';
import { createRiverModel } from './river/river-model.ts';

export function createModel(scenario: BodyScenario): Model {
  switch (scenario.model) {
    case 'river': {
      const nodal = CHARACTERISTIC_SCHEMES.find(({ id }) => id === scenario.scheme);
      // The river model refuses a steady state with any published scheme.
      return nodal && scenario.steady !== 'only' ? createNodalRiverModel(scenario, nodal) : createRiverModel(scenario);
    }
    case 'basin':
      return createBasinModel(scenario);
    case 'radial':
      return createRadialModel(scenario);
  }
}
