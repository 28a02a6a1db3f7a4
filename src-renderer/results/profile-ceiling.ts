import { scaleLinear } from 'd3-scale';

/** A spike this many times higher than nine tenths of a cloud's track would flatten every later profile. */
const SPIKE = 3;
const FAINT = 1e-6;

/**
 * A round top for a profile's axis that leaves out the spike where a spill began, given the greatest value in each
 * cell. There is none without such a spike, or while any of the `drawn` values would be cut off.
 */
export function profileCeiling(greatest: number[], drawn: number[]): number | undefined {
  const high = greatest.reduce((most, value) => (value > most ? value : most), 0);
  const reached = greatest.filter((value) => value > FAINT * high).sort((a, b) => a - b);
  const usual = reached[Math.floor(0.9 * reached.length)];
  if (!(high > SPIKE * usual)) return undefined;
  const [, ceiling] = scaleLinear([0, usual], [0, 1]).nice(4).domain();
  return drawn.some((value) => value > ceiling) ? undefined : ceiling;
}
