import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { applyPreset } from '../../shared/kinetics/presets.ts';
import { VectorStep } from '../../src-main/kinetics/vector/vector-step.ts';
import { beaker, DAY, relativeError } from './beaker.ts';

const reaction = (rate, changes) => ({ type: 'custom', rate: String(rate), per: 'd', changes });
const watch = () => vi.spyOn(VectorStep.prototype, 'tryBlock');
const fallbacks = (tried) => tried.mock.results.filter(({ value }) => !value).length;

describe('running out in WebAssembly', () => {
  afterEach(() => vi.restoreAllMocks());

  it('follows the closed form of a first-order and a zero-order sink that outrun their supply', () => {
    const tried = watch();
    const jar = beaker({ food: 1, burnt: 0, gas: 0 }, [
      reaction(0.2, { food: 1 }),
      reaction('0.5 * food', { food: -1, burnt: 1 }),
      reaction(0.7, { food: -1, gas: 1 }),
    ]);
    // food = 2 exp(−t / 2) − 1 until it is gone. After that all the supply becomes gas.
    const gone = 2 * Math.LN2;
    jar.run(1.5 * DAY, 36);
    tried.mockClear();
    const { food, burnt, gas } = jar.run(2.5 * DAY, 60);
    expect([tried.mock.calls.length, fallbacks(tried)]).toEqual([60, 0]);
    expect(food).toBeGreaterThanOrEqual(0);
    expect(food).toBeLessThan(1e-15);
    expect(relativeError(gas, 0.7 * gone + 0.2 * (4 - gone))).toBeLessThan(5e-6);
    expect(relativeError(burnt, 1 - 0.5 * gone)).toBeLessThan(2e-5);
    expect(food + burnt + gas).toBeCloseTo(1.8, 13);
  });

  it('shares a supply in proportion to the demands, down a chain of two that are used up', () => {
    const tried = watch();
    const jar = beaker({ second: 0, first: 0, aside: 0, end: 0 }, [
      reaction(1, { first: 1 }),
      reaction(3, { first: -1, second: 1 }),
      reaction(1, { first: -1, aside: 1 }),
      reaction(2, { second: -1, end: 1 }),
    ]);
    const { aside, end } = jar.run(DAY, 10);
    expect([tried.mock.calls.length, fallbacks(tried)]).toEqual([10, 0]);
    expect(aside).toBeCloseTo(0.25, 13);
    expect(end).toBeCloseTo(0.75, 13);
  });

  it('lets a species return once its supply passes the demand', () => {
    const jar = beaker({ food: 0, gas: 0 }, [reaction('t / 86400', { food: 1 }), reaction(1, { food: -1, gas: 1 })]);
    const { food, gas } = jar.run(3 * DAY, 100);
    expect(relativeError(food, 2)).toBeLessThan(5e-5);
    expect(relativeError(gas, 2.5)).toBeLessThan(5e-5);
  });

  it('keeps signs, totals and the budget in any cycle of steady demands', () => {
    const amount = fc.integer({ min: 0, max: 20 }).map((tenths) => tenths / 10);
    const three = fc.tuple(amount, amount, amount);
    const property = fc.property(three, three, ([a, b, c], [p, q, r]) => {
      const jar = beaker({ a, b, c }, [
        reaction(p + 0.1, { a: -1, b: 1 }),
        reaction(q + 0.1, { b: -1, c: 1 }),
        reaction(`${r} + 0.3 * c`, { c: -1, a: 1 }),
      ]);
      const found = Object.values(jar.run(3 * DAY, 30));
      expect(Math.min(...found)).toBeGreaterThanOrEqual(0);
      expect(found[0] + found[1] + found[2]).toBeCloseTo(a + b + c, 12);
      [a, b, c].forEach((initial, k) => expect(jar.reacted[k]).toBeCloseTo(2 * (initial - found[k]), 12));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('agrees with the plain integrator in a lake whose BOD denitrification uses up', () => {
    const lake = applyPreset({ model: 'basin' }, 'eutrophication');
    const water = Object.fromEntries(lake.constituents.map(({ id, unit, initial }) => [id, [initial, unit]]));
    const days = () => {
      const late = { ...water, algae: [0.5, 'ug/L'], bod: 0.002, nitrate: 0.7 };
      const jar = beaker(late, lake.processes, { cells: 16 });
      jar.water.depth.forEach((_, cell, depths) => (depths[cell] = 1 + cell));
      jar.run(2 * DAY, 108);
      expect(jar.read(15).bod).toBeLessThan(1e-15);
      return jar.water.concentrations.flatMap((values) => [...values]);
    };
    const tried = watch();
    const fast = days();
    expect([tried.mock.calls.length, fallbacks(tried)]).toEqual([108, 0]);
    expect(Math.min(...fast)).toBeGreaterThanOrEqual(0);
    tried.mockReturnValue(false);
    const departures = days().map((plain, index) => Math.abs(fast[index] - plain) / (plain + 1e-3));
    expect(Math.max(...departures)).toBeLessThan(5e-6);
  });
});
