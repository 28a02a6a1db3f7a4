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

/** Over some cells: the greatest u / Δx, and the least and greatest D / Δx². */
interface Rates {
  fastest: number;
  least: number;
  most: number;
}

type FlushingRate = (segment: Segment, cell: number) => number;

function ratesOf(segment: Segment, dispersion: Float64Array, flushingRate: FlushingRate): Rates {
  const { firstCell, cellCount, cellLength } = segment;
  const rates = { fastest: 0, least: Infinity, most: 0 };
  for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
    rates.fastest = Math.max(rates.fastest, flushingRate(segment, cell));
    rates.least = Math.min(rates.least, dispersion[cell] / cellLength ** 2);
    rates.most = Math.max(rates.most, dispersion[cell] / cellLength ** 2);
  }
  return rates;
}

const together = (a: Rates, b: Rates): Rates => ({
  fastest: Math.max(a.fastest, b.fastest),
  least: Math.min(a.least, b.least),
  most: Math.max(a.most, b.most),
});

/**
 * The scheme's own limit on a line, applied to each segment's fastest cell with its least and greatest dispersion.
 * Segments are tried in groups, and a group is halved only if its worst rates together are unstable.
 */
export function stableStep(
  { network: { segments }, channel }: RiverState,
  isStable: LineScheme['isStable'],
  flushingRate: FlushingRate,
  wanted: number,
): StableStep {
  const rates = segments.map((segment) => ratesOf(segment, channel.dispersion, flushingRate));
  let limit: StableStep = { step: wanted };
  const restrict = (from: number, to: number): void => {
    const { fastest, least, most } = rates.slice(from, to).reduce(together);
    const holds = (step: number): boolean =>
      step === 0 ||
      (isStable(fastest * step, most * step) && (least === most || isStable(fastest * step, least * step)));
    if (holds(limit.step)) return;
    if (to - from > 1) {
      restrict(from, (from + to) >> 1);
      return restrict((from + to) >> 1, to);
    }
    let step = limit.step / 2;
    while (!holds(step)) step = step < HOPELESS * wanted ? 0 : step / 2;
    limit = { step: edgeOf(holds, step, 2 * step, 8), segment: segments[from] };
  };
  restrict(0, segments.length);
  return limit;
}

export const cellsOf = ({ cellLength, reach }: Segment): string =>
  `the ${rounded(cellLength)} m cells of reach ${quote(reach.id)}`;

export function refuseUnstable(scheme: string, tried: number, time: number, { step, segment }: StableStep): never {
  const place = `${cellsOf(segment!)} at ${moment(time)}`;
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
