import type { Scenario } from '../../shared/scenario/validate.ts';
import type { Model } from './model.ts';
import { createRiverModel } from './river/river-model.ts';

export function createModel(scenario: Scenario): Model {
  switch (scenario.model) {
    case 'river':
      return createRiverModel(scenario);
  }
}
