import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { beaker, DAY, relativeError } from './beaker.ts';

const typed = (rate, changes, extra = {}) => ({ type: 'custom', rate, changes, ...extra });

describe('against closed forms', () => {
  test('first-order decay is exact, and leaves dry cells alone', () => {
    const jar = beaker({ c: 10 }, [{ type: 'decay', constituent: 'c', rate: '2 /d', theta: 1.05 }], {
      environment: { temperature: 30 },
    });
    jar.water.volume[1] = 0;
    const exact = 10 * Math.exp(-2 * 1.05 ** 10);
    expect(relativeError(jar.run(DAY).c, exact)).toBeLessThan(1e-14);
    expect(jar.reacted[0]).toBeCloseTo(10 - exact, 13);
    expect(jar.read(1).c).toBe(10);
  });

  test.each([
    [0, 1, 4 - 1.5],
    [0, 5, 0],
    [0.5, 1, (2 - 0.75) ** 2],
    [0.5, 5, 0],
    [2, 3, 1 / (1 / 4 + 4.5)],
  ])('decay of order %d over %d days', (order, days, exact) => {
    for (const steps of [1, 7, 500]) {
      const jar = beaker({ c: 4 }, [{ type: 'decay', constituent: 'c', rate: '1.5 /d', order }]);
      expect(Math.abs(jar.run(days * DAY, steps).c - exact)).toBeLessThan(2e-5);
      expect(jar.reacted[0] / 2 + jar.read().c).toBeCloseTo(4, 12);
    }
  });

  test('a Bateman chain, for any stiffness and step', () => {
    const cases = [fc.double({ min: -2, max: 9, noNaN: true }), fc.integer({ min: 1, max: 40 })];
    const property = fc.property(...cases, (power, steps) => {
      const [fast, slow] = [2.001 * 10 ** power, 1];
      const chain = [typed('k * a', { a: -1, b: 1 }, { parameters: { k: fast } }), typed('b', { b: -1, c: 1 })];
      const { a, b, c } = beaker({ a: 1, b: 0, c: 0 }, chain).run(2, steps);
      expect(Math.abs(a - Math.exp(-2 * fast))).toBeLessThan(1e-5);
      expect(relativeError(b, (fast / (fast - slow)) * (Math.exp(-2 * slow) - Math.exp(-2 * fast)))).toBeLessThan(5e-5);
      expect(a + b + c).toBeCloseTo(1, 13);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test.each([1, 2, 3, 4, 30])('a step of %d lifetimes is not mistaken for exhaustion', (step) => {
    const { a } = beaker({ a: 1, b: 0 }, [typed('a', { a: -1, b: 1 })]).run(step);
    expect(Math.abs(a - Math.exp(-step))).toBeLessThan(1e-5);
  });

  test('logistic growth over many doublings in one step', () => {
    const { n } = beaker({ n: 1e-6 }, [typed('n * (1 - n)', { n: 1 })]).run(14);
    expect(relativeError(n, 1 / (1 + (1e6 - 1) * Math.exp(-14)))).toBeLessThan(1e-4);
  });

  test('a fast equilibrium that drains slowly', () => {
    const reactions = [
      typed('3e5 * a', { a: -1, b: 1 }),
      typed('1e5 * b', { a: 1, b: -1 }),
      typed('1e-4 * b', { b: -1 }),
    ];
    const { a, b } = beaker({ a: 4, b: 0 }, reactions).run(20_000, 3);
    expect(relativeError(a, Math.exp(-1.5))).toBeLessThan(3e-5);
    expect(relativeError(b, 3 * Math.exp(-1.5))).toBeLessThan(3e-5);
  });

  test("Robertson's problem at t = 40, as tabulated by Hairer and Wanner", () => {
    const reactions = [
      typed('0.04 * a', { a: -1, b: 1 }),
      typed('3e7 * b^2', { b: -1, c: 1 }),
      typed('1e4 * b * c', { b: -1, a: 1 }),
    ];
    const { a, b, c } = beaker({ a: 1, b: 0, c: 0 }, reactions).run(40);
    expect(relativeError(a, 0.7158270687)).toBeLessThan(2e-5);
    expect(relativeError(b, 9.185534765e-6)).toBeLessThan(1e-4);
    expect(a + b + c).toBeCloseTo(1, 13);
  });
});

describe('running out', () => {
  test.each([1, 24, 2000])('without oxygen, BOD goes as fast as reaeration supplies it (%d steps)', (steps) => {
    const jar = beaker({ bod: 200, oxygen: 0 }, [
      { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '1 /d' },
      { type: 'reaeration', oxygen: 'oxygen', rate: '2 /d', saturation: 9 },
    ]);
    const { bod, oxygen } = jar.run(3 * DAY, steps);
    expect(oxygen).toBeLessThan(1e-9);
    expect(bod).toBeCloseTo(200 - 3 * 18, 3);
    // Demand falls to the supply at 18 mg/L, after 182/18 days, and is first order from there.
    const later = jar.run(9 * DAY, steps);
    const since = 12 - 182 / 18;
    expect(relativeError(later.bod, 18 * Math.exp(-since))).toBeLessThan(2e-4);
    expect(relativeError(later.oxygen, 9 * (1 - Math.exp(-since)) ** 2)).toBeLessThan(2e-4);
  });

  test('a product goes on reacting at its own pace after its source has run out', () => {
    const { c } = beaker({ a: 0.3, b: 0, c: 0 }, [
      typed('100', { a: -1, b: 1 }),
      typed('0.1 * b', { b: -1, c: 1 }),
    ]).run(2);
    expect(c).toBeCloseTo(0.3 * (1 - Math.exp(-0.1 * (2 - 0.0015))), 5);
  });

  test.each([2, 0.005])('rivals share what runs out early in a step of %d s by their rates on the way', (step) => {
    const rivals = [typed('100 * a', { a: -1, b: 1 }), typed('100', { a: -1 })];
    expect(beaker({ a: 0.3, b: 0 }, rivals).run(step).b).toBeCloseTo(0.3 - Math.log(1.3), 5);
  });

  test('a fast autocatalysis without a seed does nothing', () => {
    const reactions = [typed('1e3 * a * b', { a: -1, b: 1 }), typed('100 * c', { c: -1, a: 1 })];
    expect(beaker({ a: 20, b: 0, c: 1 }, reactions).run(100).b).toBe(0);
  });

  test('any network keeps its total, budget, sign and uniformity, and does not depend on the step', () => {
    const ids = ['a', 'b', 'c', 'd'];
    const id = fc.constantFrom(...ids);
    const law = fc.tuple(id, id, id, fc.integer({ min: -3, max: 3 }), fc.integer({ min: 0, max: 3 }));
    const amounts = fc.array(fc.constantFrom(0, 1e-6, 0.3, 20), { minLength: 4, maxLength: 4 });
    const property = fc.property(fc.array(law, { minLength: 1, maxLength: 5 }), amounts, (laws, initial) => {
      const processes = laws
        .filter(([from, to]) => from !== to)
        .map(([from, to, other, power, form]) => {
          const shape = ['1', from, `${from} * ${other}`, `${from} / (0.1 + ${from})`][form];
          return typed(`10^${power} * ${shape}`, { [from]: -1, [to]: 1 });
        });
      const start = Object.fromEntries(ids.map((one, k) => [one, initial[k]]));
      const jar = beaker(start, processes, { cells: 130 });
      const after = Object.values(jar.run(2, 2));
      const total = initial.reduce((sum, value) => sum + value);
      expect(Math.min(...after)).toBeGreaterThanOrEqual(0);
      expect(Math.abs(after.reduce((sum, value) => sum + value) - total)).toBeLessThanOrEqual(1e-11 * total);
      after.forEach((value, k) =>
        expect(Math.abs(initial[k] - value - jar.reacted[k] / 130)).toBeLessThanOrEqual(1e-12 * total),
      );
      expect(jar.read(129)).toEqual(jar.read(0));
      const fine = Object.values(beaker(start, processes).run(2, 50));
      after.forEach((value, k) => expect(Math.abs(value - fine[k])).toBeLessThanOrEqual(1e-4 * total));
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });
});

describe('time and place', () => {
  test('aC + b with both varying in space and time', () => {
    const process = {
      type: 'linear',
      constituent: 'c',
      firstOrder: { formula: '-1 / (x + 100 + t)' },
      zeroOrder: { formula: '(1 + x / 100) * 60', unit: 'ug/L/min' },
    };
    const jar = beaker({ c: 2 }, [process]);
    jar.run(500, 2);
    for (const [cell, start, b] of [
      [0, 100, 1e-3],
      [1, 200, 2e-3],
    ]) {
      const end = start + 500;
      expect(relativeError(jar.read(cell).c, (2 * start + (b * (end ** 2 - start ** 2)) / 2) / end)).toBeLessThan(1e-5);
    }
  });

  test('a negative source stops at 0 and books what there was', () => {
    const jar = beaker({ c: 2 }, [{ type: 'linear', constituent: 'c', zeroOrder: '-1 mg/L/h' }]);
    expect(jar.run(DAY).c).toBe(0);
    expect(jar.reacted[0]).toBe(4);
  });

  test('a pulse far shorter than the step is not missed', () => {
    const zeroOrder = { formula: '(x >= 0) * (t > 40000) * (t < 40010)' };
    expect(beaker({ c: 0 }, [{ type: 'linear', constituent: 'c', zeroOrder }]).run(DAY).c).toBeCloseTo(10, 4);
    const temperature = {
      series: [
        [0, 20],
        [1000, 30],
        [1100, 20],
      ],
      interpolation: 'step',
    };
    const jar = beaker({ c: 1 }, [{ type: 'decay', constituent: 'c', rate: 1e-5, theta: 1.5 }], {
      environment: { temperature },
    });
    expect(relativeError(jar.run(DAY).c, Math.exp(-1e-5 * (DAY - 100 + 100 * 1.5 ** 10)))).toBeLessThan(1e-5);
  });

  test('rates differ by reach, by zone and by compartment', () => {
    const processes = [
      { type: 'decay', constituent: 'c', rate: 1, storageRate: 3, reaches: ['lower'] },
      { type: 'decay', constituent: 'c', rate: { formula: 'if(x < 50, 2, 0)' } },
      { type: 'linear', constituent: 'c', firstOrder: -4, compartment: 'storage' },
      { type: 'settling', constituent: 'c', velocity: 0.5 },
    ];
    const rates = (compartment) => {
      const jar = beaker({ c: 1 }, processes, { cells: 4, compartment });
      jar.run(0.1);
      return [...jar.water.concentrations[0]].map((c) => Number((-10 * Math.log(c)).toFixed(9)));
    };
    expect(rates('open')).toEqual([2.5, 0.5, 1.5, 1.5]);
    expect(rates('storage')).toEqual([6, 4, 7, 7]);
  });
});

describe('faults', () => {
  test.each([
    ['sqrt(c - 2)', /^processes\.odd: The rate is NaN in cell 0 at t = 0 s/],
    ['c / (x - 100)', /^processes\.odd: The rate is Infinity in cell 1 at t = 0 s/],
    ['1e-3 * sqrt(500 - t)', /^processes\.odd: The rate is NaN in cell 0 at t = 500 s/],
    ['if(log(0.5 - c) > 0, 1, 0)', /^processes\.odd: The rate is NaN/],
    ['c^2', /^processes\.odd: The reaction grows without bound.* in cell 0 at t = 1(\.00\d*)? s/],
    ['c', /^processes\.odd: The reaction grows without bound/],
  ])('%s stops the run and names the process, place and time', (rate, message) => {
    const processes = [{ type: 'decay', constituent: 'c', rate: 1e-9 }, typed(rate, { c: 1 }, { id: 'odd' })];
    expect(() => beaker({ c: 1 }, processes).run(1000)).toThrow(message);
  });

  test('a rate that is negative in some zone is refused', () => {
    const process = { type: 'decay', constituent: 'c', rate: { formula: '50 - x' } };
    expect(() => beaker({ c: 1 }, [process])).toThrow('processes.1.rate: The formula gives -50 in cell 1');
  });
});

test('the splitting rate follows slow reactions, and not those that no cell could resolve', () => {
  const rate = (k, speed) =>
    beaker({ a: 1, b: 1 }, [typed(`${k} * a`, { a: -1, b: 1 })], { speed }).kinetics.splittingRate(0);
  expect(rate(1e-5, 0.5)).toBeCloseTo(1e-5, 10);
  expect(rate(1000, 0.5)).toBe(0.5 / 100);
  expect(rate(1000, 0)).toBe(2 / 3600);
});
