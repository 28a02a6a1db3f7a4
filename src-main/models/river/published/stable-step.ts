import { refuse } from '../../../../shared/problems.ts';
import { moment, quote, rounded } from '../../../../shared/wording.ts';
import type { LineScheme } from '../../../schemes/line-scheme.ts';
import { edgeOf } from '../../../schemes/von-neumann.ts';
import type { Segment } from '../network.ts';
import type { RiverState } from '../river-state.ts';

/** A scheme that is unstable at this fraction of a step is taken to be so at any. */
const HOPELESS = 1e-9;

/** The step (s) that is stable, which is 0 if none is, and the segment that sets it. */
export interface StableStep {
  step: number;
  segment?: Segment;
}

/** The scheme's own limit on a line, applied to the fastest cell of each segment with its least and greatest dispersion. */
export function stableStep(
  { network, channel }: RiverState,
  isStable: LineScheme['isStable'],
  flushingRate: (segment: Segment, cell: number) => number,
  wanted: number,
): StableStep {
  let limit: StableStep = { step: wanted };
  for (const segment of network.segments) {
    const { firstCell, cellCount, cellLength } = segment;
    let [fastest, least, most] = [0, Infinity, 0];
    for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
      fastest = Math.max(fastest, flushingRate(segment, cell));
      least = Math.min(least, channel.dispersion[cell] / cellLength ** 2);
      most = Math.max(most, channel.dispersion[cell] / cellLength ** 2);
    }
    const holds = (step: number): boolean =>
      isStable(fastest * step, most * step) && (least === most || isStable(fastest * step, least * step));
    if (holds(limit.step)) continue;
    let step = limit.step / 2;
    for (; !holds(step); step /= 2) if (step < HOPELESS * wanted) return { step: 0, segment };
    limit = { step: edgeOf(holds, step, 2 * step, 8), segment };
  }
  return limit;
}

export function refuseUnstable(scheme: string, tried: number, time: number, { step, segment }: StableStep): never {
  const place = `the ${rounded(segment!.cellLength)} m cells of reach ${quote(segment!.reach.id)} at ${moment(time)}`;
  if (step === 0) {
    refuse(
      'scheme',
      `${quote(scheme)} is unstable at any step in ${place}, where there is too little dispersion or water. ` +
        'Use "quick-centred" or "default", which are stable at any step.',
    );
  }
  refuse(
    'time.step',
    `A step of ${rounded(tried)} s is unstable with ${quote(scheme)} in ${place}. ` +
      `Use at most ${rounded(0.99 * step, 3)} s, or leave the step out to have it chosen.`,
  );
}
