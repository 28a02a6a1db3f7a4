import { describe, expect, it } from 'vitest';
import { PassageTracker } from '../../src-main/models/passage-tracker.ts';

function follow(curve, step, threshold = undefined, end = 10_000) {
  const tracker = new PassageTracker(threshold);
  for (let time = 0; time <= end; time += step) tracker.add(time, curve(time));
  return tracker;
}
const cloud = (time) => 2 + 10 * Math.exp(-((time - 5070) ** 2) / (2 * 600 ** 2));

describe('the passage at a station', () => {
  it('finds the peak between steps, and the arrival at 1% of the rise', () => {
    const { peak, peakTime, arrivalTime } = follow(cloud, 200).passage();
    expect(peak).toBeCloseTo(12, 2);
    expect(Math.abs(peakTime - 5070)).toBeLessThan(3);
    expect(Math.abs(arrivalTime - (5070 - 600 * Math.sqrt(2 * Math.log(100))))).toBeLessThan(5);
  });

  it.each([200, 0.1])('uses a given threshold, with steps of %d s', (step) => {
    expect(
      Math.abs(follow(cloud, step, 7).passage().arrivalTime - (5070 - 600 * Math.sqrt(2 * Math.LN2))),
    ).toBeLessThan(8);
    expect(follow(cloud, step, 13).passage().arrivalTime).toBeNull();
    expect(follow(cloud, step, 1).passage().arrivalTime).toBe(0);
  });

  it('takes the first of two clouds as the arrival', () => {
    expect(follow((time) => cloud(time) + 5 * cloud(time - 4000), 50).passage().arrivalTime).toBeLessThan(4000);
  });

  it('adds nothing to the shoulder of a front, and does not call it sharp', () => {
    const tracker = follow((time) => (time > 3000 ? 10 : 0), 200);
    expect([tracker.passage().peak, tracker.peakIsSharp]).toEqual([10, false]);
  });

  it('sees no arrival in rounding noise, and calls a peak of two steps sharp', () => {
    expect(follow((time) => 7 + 1e-14 * Math.sin(time), 200).passage().arrivalTime).toBeNull();
    expect(follow(cloud, 1000).peakIsSharp).toBe(true);
  });
});
