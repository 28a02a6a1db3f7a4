import type { Problem } from '../../../shared/problems.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { quote, rounded } from '../../../shared/wording.ts';
import type { RiverState } from './river-state.ts';

/** A held headwater absorbs the fraction exp(−u x / D) of what is put in at distance x; this much is worth a word. */
const NOTABLE = 0.01;

export function sourcesBesideHeldEnds(scenario: RiverScenario, { network, flow, channel }: RiverState): Problem[] {
  return (['releases', 'loads', 'inflows'] as const).flatMap((key) =>
    scenario[key].flatMap(({ id, reach, at }) => {
      if (reach === undefined || at === undefined) return [];
      const [{ from, firstCell }] = network.segmentsOf.get(reach)!;
      const absorbed = Math.exp((-channel.speed[firstCell] * at) / channel.dispersion[firstCell]);
      if (!from.held || !(flow.cellFlow[firstCell] > 0 && absorbed > NOTABLE)) return [];
      const message =
        `About ${rounded(100 * absorbed, 2)}% of its mass will disperse out through node ${quote(from.node)}, where the ` +
        'concentration is fixed. Use a "flux" boundary there, or start the river further upstream.';
      return [{ path: `${key}.${id}`, message }];
    }),
  );
}
