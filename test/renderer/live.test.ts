import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import sag from '../../resources/examples/oxygen-sag.json' with { type: 'json' };
import { listParameters, readValueFor } from '../../shared/studies/parameters.ts';
import { Chaser, PATIENCE_MS } from '../../src-renderer/live/chaser.ts';
import { coefficientAt, startingPaths, withValue } from '../../src-renderer/live/coefficients.ts';
import { positionOf, scaleAbout, STEPS, valueAt } from '../../src-renderer/live/slider-scale.ts';

describe('following a drag', () => {
  async function chase(runMs, questions, everyMs) {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const seen = { started: [], answered: [], isSlow: false };
    const run = (question) => {
      seen.started.push(question);
      return new Promise((resolve) => setTimeout(resolve, runMs, -question));
    };
    const chaser = new Chaser(run, {
      answered: ({ question, result }) => seen.answered.push([question, result]),
      paced: (isSlow) => (seen.isSlow = isSlow),
    });
    for (const [index, question] of questions.entries()) {
      chaser.want(question);
      await vi.advanceTimersByTimeAsync(index === 0 ? runMs : everyMs);
    }
    await vi.runAllTimersAsync();
    return seen;
  }

  it('lets a quick run end, and drops the values that came meanwhile', async () => {
    const { started, answered, isSlow } = await chase(35, [1, 2, 3, 4, 5, 6, 7], 10);
    expect(started).toEqual([1, 2, 5, 7]);
    expect(answered).toEqual(started.map((question) => [question, -question]));
    expect(isSlow).toBe(false);
  });

  it('gives up a slow run for the latest value, and says that it is slow', async () => {
    const { started, answered, isSlow } = await chase(5 * PATIENCE_MS, [1, 2, 3, 4], 10);
    expect(started).toEqual([1, 2, 4]);
    expect(answered.map(([question]) => question)).toEqual([1, 4]);
    expect(isSlow).toBe(true);
  });
});

describe('coefficients', () => {
  it('are offered for reactions first, and keep the unit that is given', () => {
    const [first, second, third] = startingPaths(sag, []);
    expect(third).toBe('inflows.Sewage works.concentrations.bod.factor');
    expect([first, second]).toEqual(['processes.BOD oxidation.rate', 'processes.Nitrification.rate']);
    expect(withValue(sag, first, '0.8 /d').processes[0].rate).toBe('0.8 /d');
    expect(withValue(sag, first, '0.4 /d')).toBe(sag);
  });

  it('multiply the series that was there before any drag', () => {
    const path = 'inflows.Sewage works.concentrations.bod.factor';
    const twice = withValue(sag, path, 2);
    const thrice = withValue(twice, path, 3);
    expect(thrice.inflows[2].concentrations.bod.series.map(([, value]) => value)).toEqual([165, 390, 165]);
    expect([sag, twice, thrice].map((document) => coefficientAt(document, path).value)).toEqual([1, 2, 3]);
    expect(withValue(thrice, path, 1)).toEqual(sag);
  });
});

describe('a slider', () => {
  const scaleOf = (path, log?) => {
    const coefficient = coefficientAt(sag, path);
    return scaleAbout(sag, coefficient, coefficient.value, log);
  };

  it('goes by ratios about a coefficient, and along the whole reach for a place', () => {
    const dispersion = scaleOf('reaches.Upper river.dispersion');
    expect([0, 100, 101, 150, STEPS].map((at) => valueAt(dispersion, at))).toEqual([1, 10, 10.2, 31.6, 100]);
    expect(scaleOf('reaches.Upper river.dispersion', false)).toMatchObject({ min: 0, max: 20, isLog: false });
    expect(scaleOf('stations.Town bridge.at')).toMatchObject({ min: 0, max: 36_000, canBeLog: false });
  });

  it('gives only values that the input allows, each of which leads back to its own step', () => {
    const steps = fc.oneof(fc.constantFrom(0, STEPS), fc.integer({ min: 0, max: STEPS }));
    const logs = fc.constantFrom(undefined, true, false);
    const holds = (parameter, step, log) => {
      const scale = scaleOf(parameter.path, log);
      const value = valueAt(scale, step);
      expect(readValueFor(parameter, value).problems).toBeUndefined();
      expect(positionOf(scale, value)).toBe(step);
    };
    fc.assert(fc.property(fc.constantFrom(...listParameters(sag)), steps, logs, holds), { seed: 9, numRuns: 1000 });
  });
});
