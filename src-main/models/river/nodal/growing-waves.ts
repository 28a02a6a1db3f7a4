import type { Problem } from '../../../../shared/problems.ts';
import { quote, rounded } from '../../../../shared/wording.ts';
import type { NodalScheme } from '../../../schemes/nodal/nodal-scheme.ts';
import type { RiverState } from '../river-state.ts';

/** Growth by less than this factor is lost among the scheme's other errors. */
const NOTABLE = 1.5;

/** Warns if short waves can grow much on their way down the river, in `count` steps like the last one. */
export function growingWaves(
  { id, growth }: NodalScheme,
  { network, flow, channel }: RiverState,
  count: number,
): Problem[] {
  if (!growth) return [];
  // The logarithm of the growth on the worst way to each junction.
  const gained = new Float64Array(network.junctions.length);
  let [fastest, most] = [0, 0];
  for (const { from, to, firstCell, cellCount, cellLength } of network.segments) {
    const middle = firstCell + (cellCount >> 1);
    const courant = Math.min(1, (channel.speed[middle] * flow.duration) / cellLength);
    const rate = growth(courant, (channel.dispersion[middle] * flow.duration) / cellLength ** 2);
    gained[to.index] = Math.max(gained[to.index], gained[from.index] + (rate > 0 ? (rate * cellCount) / courant : 0));
    [fastest, most] = [Math.max(fastest, rate), Math.max(most, gained[to.index])];
  }
  const factor = Math.exp(Math.min(most, fastest * count));
  const message =
    `With so little dispersion, ${quote(id)} amplifies waves about six cells long, here by a factor of up to ` +
    `${rounded(factor, 2)}. Use cells shorter than 100 D / u, or "sowmac".`;
  return factor > NOTABLE ? [{ path: 'scheme', message }] : [];
}
