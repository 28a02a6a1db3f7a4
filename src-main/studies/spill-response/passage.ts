import { simulatedAt, type Simulated } from '../../../shared/series/scores.ts';
import type { Judgement } from '../../../shared/standards/compliance.ts';
import type { Intake } from '../../../shared/studies/spill-response.ts';

/** A rise of less than this fraction of the threshold has no time of peak worth giving. */
const TRACE = 1e-6;

type Peak = { peak: number; peakTime: number };
type Point = [time: number, value: number];
type Passage = Omit<Intake, 'station' | 'status' | 'values'>;

/** The spans in which straight lines between the points lie above a level. */
function* spansAbove(points: Point[], level: number): Generator<[number, number]> {
  for (const [index, [end, last]] of points.slice(1).entries()) {
    const [start, first] = points[index];
    const crossing = start + ((end - start) * (level - first)) / (last - first);
    if (first > level || last > level) yield [first > level ? start : crossing, last > level ? end : crossing];
  }
}

/**
 * What a station sees from the release onward. `followed` is of every step of the whole run, so the outputs stand in
 * for it wherever it tells of an earlier time.
 */
export function passageSince(
  released: number,
  threshold: number,
  followed: Judgement & Peak,
  curve: Simulated,
): Passage {
  const outputs = Array.from(curve.times, (time, index): Point => [time, curve.values[index]]);
  const later = outputs.filter(([time]) => time > released);
  const [, before] = outputs.findLast(([time]) => time < released) ?? outputs[0];
  // An output after the release may hold the spill already.
  const points: Point[] = [[released, Math.min(before, simulatedAt(curve, released))], ...later];
  const highest = points.reduce((top, point) => (point[1] > top[1] ? point : top));
  const [peakTime, peak] = followed.peakTime >= released ? [followed.peakTime, followed.peak] : highest;
  const shared = { peak, peakTime: peak - points[0][1] > TRACE * threshold ? peakTime : null };
  const { firstExceedance, lastExceedance, duration } = followed;
  if (firstExceedance === null || firstExceedance >= released)
    return { arrival: firstExceedance, ...shared, allClear: lastExceedance, timeAbove: duration };
  if (lastExceedance! <= released) return { arrival: null, ...shared, allClear: null, timeAbove: 0, aboveBefore: true };
  const spans = [...spansAbove(points, threshold)];
  // A spike may pass between two outputs.
  if (spans.length === 0) spans.push([points.findLast(([time]) => time < lastExceedance!)![0], lastExceedance!]);
  const timeAbove = spans.reduce((total, [from, to]) => total + to - from, 0);
  return { arrival: spans[0][0], ...shared, allClear: lastExceedance, timeAbove, aboveBefore: true };
}
