import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../shared/sums.ts';
import { inReverseOrder, inUsUnits, RANDOM_WATERS, REACTING, withReactions } from './random-waters.ts';
import { run } from './river/run-river.ts';

const holds = (arbitrary, check, numRuns) =>
  fc.assert(fc.property(arbitrary, check), { seed: 6, numRuns, endOnFailure: true });

/** Both give the same dye at every station and time, within this fraction of the most that there is anywhere. */
function expectAlike(first, second, tolerance) {
  const [one, other] = [run(first), run(second)];
  for (const { id } of first.stations) {
    const again = other.series(id);
    const gap = Math.max(...one.series(id).map((value, frame) => Math.abs(value - again[frame])));
    expect(gap).toBeLessThanOrEqual(tolerance * one.summary.constituents.dye.max);
  }
}

describe.each(Object.entries(RANDOM_WATERS))('in a random %s', (_, waters) => {
  it('reactions close every budget, make no mass, and leave nothing negative', () => {
    holds(
      withReactions(waters),
      (document) => {
        const { summary, series } = run(document);
        const balances = REACTING.map((id) => summary.constituents[id].massBalance);
        for (const id of REACTING) {
          expect(summary.constituents[id].massBalance.relativeError).toBeLessThan(1e-10);
          expect(Math.min(summary.constituents[id].min, ...series(document.stations[0].id, id))).toBeGreaterThanOrEqual(
            0,
          );
        }
        const supplied = sum(balances.map((balance) => balance.initial + balance.in));
        expect(Math.abs(sum(balances.map(({ reacted }) => reacted)))).toBeLessThanOrEqual(1e-10 * supplied);
      },
      12,
    );
  });

  it('the order of constituents, processes and places changes nothing', () => {
    holds(withReactions(waters), (document) => expectAlike(document, inReverseOrder(document), 1e-8), 6);
  });

  it('the unit system changes nothing', () => {
    holds(waters, (document) => expectAlike(document, inUsUnits(document), 1e-8), 10);
  });
});
