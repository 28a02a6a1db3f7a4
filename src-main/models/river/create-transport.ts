import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Kinetics } from '../../kinetics/water.ts';
import { CHARACTERISTIC_SCHEMES } from '../../schemes/characteristic.ts';
import { eulerianScheme } from '../../schemes/eulerian.ts';
import { NodalTransport } from './nodal/nodal-transport.ts';
import { FluxTransport } from './published/flux-transport.ts';
import type { RiverState } from './river-state.ts';
import { SplitTransport } from './split-transport.ts';
import type { Transport } from './transport.ts';

export function createTransport(scenario: RiverScenario, river: RiverState, kinetics: Kinetics): Transport {
  const nodal = CHARACTERISTIC_SCHEMES.find(({ id }) => id === scenario.scheme);
  if (nodal) return new NodalTransport(river, nodal, kinetics, scenario.time);
  const scheme = eulerianScheme(scenario.scheme);
  const form = scheme.inRiver;
  return form?.kind === 'flux'
    ? new FluxTransport(scenario, river, kinetics, scheme, form)
    : new SplitTransport(river, kinetics, form?.tilt);
}
