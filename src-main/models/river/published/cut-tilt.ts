import type { Tilt } from '../../../schemes/profile/tilts.ts';
import type { Bounds } from '../profile.ts';

/** A published profile's tilt for a cut at `cut` from a cell's upstream end, with both parts within the bounds. */
export function cutTilt(
  tilt: Tilt,
  line: Float64Array,
  i: number,
  cut: number,
  downstream: number,
  { floor, ceiling }: Bounds,
): number {
  const own = downstream * tilt(line, i, downstream, downstream > 0 ? 1 - cut : cut);
  const rising = own > 0 ? cut : 1 - cut;
  const above = Math.max(0, ceiling - line[i]);
  const below = Math.max(0, line[i] - floor);
  let size = Math.abs(own);
  if (rising * size > above) size = above / rising;
  if ((1 - rising) * size > below) size = below / (1 - rising);
  return Math.sign(own) * size;
}
