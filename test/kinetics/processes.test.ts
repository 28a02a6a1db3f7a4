import { describe, expect, test } from 'vitest';
import { beaker, DAY, relativeError } from './beaker.ts';

const reaeration = (keys) => [{ type: 'reaeration', oxygen: 'oxygen', ...keys }];

describe('oxygen', () => {
  test.each([
    [{ temperature: 0 }, 14.621],
    [{ temperature: 20 }, 9.092],
    [{ temperature: 30 }, 7.559],
    [{ temperature: 10, salinity: 35 }, 9.024],
    [{ temperature: 20, elevation: 1500 }, 7.554],
  ])('saturation at %o', (environment, table) => {
    const jar = beaker({ oxygen: [0, 'ug/L'] }, reaeration({ rate: 1 }), { environment });
    expect(jar.run(1000).oxygen / 1000).toBeCloseTo(table, 3);
  });

  test.each([
    [{ method: 'covar' }, 0.3, 0.4, 12.94],
    [{ method: 'covar' }, 0.3, 2, 0.761],
    [{ method: 'covar' }, 1.2, 1.5, 3.064],
    [{ method: 'owens-gibbs' }, 0.3, 0.4, 12.94],
    [{ method: 'oconnor-dobbins' }, 0.3, 2, 0.761],
    [{ method: 'churchill' }, 1.2, 1.5, 3.064],
    [{ windMethod: 'banks-herrera' }, 0, 2, 0.973 / 2],
    [{ windMethod: 'wanninkhof', rate: '1 /d' }, 0, 1, 2.381],
  ])('reaeration by %o at %d m/s and %d m', (keys, speed, depth, perDay) => {
    const jar = beaker({ oxygen: 0 }, reaeration({ ...keys, saturation: 1 }), {
      speed,
      depth,
      environment: { windSpeed: 5 },
    });
    expect(relativeError(jar.perDay('oxygen'), perDay)).toBeLessThan(5e-4);
  });

  test('the Streeter-Phelps sag', () => {
    const processes = [
      { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '0.3 /d' },
      ...reaeration({ rate: '0.6 /d', saturation: '9 mg/L' }),
    ];
    expect(9 - beaker({ bod: [20_000, 'ug/L'], oxygen: 8 }, processes).run(2.14 * DAY).oxygen).toBeCloseTo(5.263, 3);
  });

  test('a weir of 2 m divides the deficit by 2.28', () => {
    const { kinetics } = beaker({ bod: 1, oxygen: 4 }, reaeration({ rate: 0 }));
    const [{ constituent, kept, added }] = kinetics.overWeir({ drop: 2, qualityFactor: 1.25, shapeFactor: 0.9 }, 0, 0);
    expect(constituent).toBe(1);
    expect((9.0924 - 4) / (9.0924 - (kept * 4 + added))).toBeCloseTo(2.2804, 3);
  });

  test('sediment demand slows as oxygen runs out', () => {
    const { oxygen } = beaker({ oxygen: 2 }, [{ type: 'sediment-demand', oxygen: 'oxygen', demand: '4 g/m2/d' }], {
      depth: 2,
    }).run(DAY);
    // The integral of Monod's law: K ln(O0/O) + O0 − O = S t / H.
    expect(0.5 * Math.log(2 / oxygen) + 2 - oxygen).toBeCloseTo(2, 4);
  });
});

describe('nutrients and algae', () => {
  test('nitrification takes 4.57 g of oxygen, and denitrification 2.86 g of BOD, across units', () => {
    const nitrified = beaker({ n: [1000, 'ug/L'], nitrate: 0, o: 9 }, [
      { type: 'nitrification', ammonia: 'n', nitrate: 'nitrate', oxygen: 'o', rate: 1 },
    ]).run(100);
    expect(nitrified.nitrate).toBeCloseTo(1, 7);
    expect(nitrified.o).toBeCloseTo(9 - 4.57, 7);
    const jar = beaker({ n: 2, o: 1.5, bod: 9 }, [
      { type: 'denitrification', nitrate: 'n', oxygen: 'o', bod: 'bod', rate: '1 /d' },
    ]);
    const { n, bod } = jar.run(DAY);
    expect(n).toBeCloseTo(2 * Math.exp(-0.25), 5);
    expect(9 - bod).toBeCloseTo(2.86 * (2 - n), 12);
  });

  const growthOnly = {
    type: 'algae',
    algae: 'a',
    growthRate: '1 /d',
    respirationRate: 0,
    deathRate: 0,
    settlingVelocity: 0,
  };
  const lit = { depth: 2, environment: { sunlight: { type: 'given', radiation: 28 / 0.47 } } };

  test.each([
    ['half-saturation', 0.2831],
    ['smith', 0.3732],
    ['steele', 0.6871],
  ])('the %s light factor', (lightModel, factor) => {
    const jar = beaker({ a: [1, 'ug/L'] }, [{ ...growthOnly, lightModel, selfShading: 0 }], lit);
    expect(Math.log(jar.run(DAY).a)).toBeCloseTo(factor, 4);
  });

  test('the scarcer nutrient limits growth, algae shade themselves, and ammonia is preferred', () => {
    const roles = { ammonia: 'nh4', nitrate: 'no3', phosphate: 'p', oxygen: 'o' };
    const jar = beaker(
      { a: [27, 'ug/L'], nh4: 0.025, no3: 0.075, p: [2, 'ug/L'], o: 8 },
      [{ ...growthOnly, ...roles }],
      lit,
    );
    const x = 2 * (1 + 0.0088 * 27 + 0.054 * 9);
    const growth = (27 * 0.5 * Math.log(2 / (1 + Math.exp(-x)))) / x;
    const share = (25 * 75) / (50 * 100) + (25 * 25) / (100 * 100);
    expect(jar.perDay('a')).toBeCloseTo(growth, 9);
    expect(jar.perDay('nh4')).toBeCloseTo(-0.0072 * growth * share, 9);
    expect(jar.perDay('o')).toBeCloseTo(0.04 * 2.67 * growth * (share + ((1 - share) * 138) / 107), 9);
  });

  test('algae grow only between sunrise and sunset, on the clock of the start', () => {
    const time = { duration: '2 d', outputEvery: '1 h', start: '2024-06-01T18:00+09:00' };
    const jar = beaker({ a: [1, 'ug/L'] }, [growthOnly], { time });
    expect(jar.run(DAY / 2).a).toBe(1);
    expect(jar.run(DAY / 2).a).toBeGreaterThan(1.2);
  });
});

test('bacteria die by a day of sunlight as by its mean, and by salt, warmth and settling', () => {
  const environment = {
    temperature: 25,
    salinity: 17.5,
    sunlight: { type: 'daily', mean: '240 ly/d', dayLength: '14 h' },
  };
  const process = { type: 'bacteria', constituent: 'n', lightFactor: 0.5, settlingVelocity: '1 m/d' };
  const { n } = beaker({ n: [1e6, 'CFU/100mL'] }, [process], { depth: 2, environment }).run(DAY);
  expect(Math.log(1e6 / n)).toBeCloseTo(1.1 * 1.07 ** 5 + (5 * (1 - Math.exp(-2))) / 2 + 0.5, 3);
});

test('temperature tends to equilibrium, and other rates follow it', () => {
  const processes = [
    { type: 'heat-exchange', constituent: 'heat', equilibrium: '77 degF', coefficient: '41.8 W/m2/K' },
    { type: 'custom', rate: 'temperature', per: 'd', changes: { degreeDays: 1 } },
  ];
  const { heat, degreeDays } = beaker({ heat: [5, 'degC'], degreeDays: [0, '1'] }, processes, { depth: 2 }).run(2e5);
  expect(heat).toBeCloseTo(25 - 20 / Math.E, 3);
  expect((degreeDays * DAY) / 2e5).toBeCloseTo(25 - 20 * (1 - 1 / Math.E), 3);
});

test('age counts in its own unit, and volatilisation tends to its equilibrium', () => {
  const processes = [
    { type: 'age', constituent: 'age' },
    { type: 'volatilisation', constituent: 'gas', velocity: '1 m/d', saturation: '500 ug/L' },
  ];
  const { age, gas } = beaker({ age: [0, 'h'], gas: 3 }, processes, { depth: 2 }).run(DAY);
  expect(age).toBeCloseTo(24, 12);
  expect(gas).toBeCloseTo(0.5 + 2.5 * Math.exp(-0.5), 12);
});

test('a typed reaction converts between units only as told', () => {
  const run = (unit) =>
    beaker({ a: 1, b: [0, 'ug/L'] }, [{ type: 'custom', rate: 'a', changes: { a: -1, b: 1 }, unit }]).run(50).b;
  expect(run('mg/L')).toBeCloseTo(1000, 4);
  expect(run('own')).toBeCloseTo(1, 7);
});

describe('sorption', () => {
  const sorption = { type: 'sorption', constituent: 'c', rate: 1e-3, sediment: '3e4 mg/L', distribution: '100 L/kg' };

  test('the bed starts in equilibrium and takes up an addition', () => {
    const jar = beaker({ c: 1 }, [sorption]);
    expect(jar.run(1000).c).toBeCloseTo(1, 13);
    jar.water.concentrations[0].fill(5);
    expect(jar.run(250).c).toBeCloseTo(2 + 3 / Math.E, 4);
    expect(jar.reacted[0] / 2).toBeCloseTo(5 - jar.read().c, 12);
  });

  test('more water does not make more sediment or more sorbed mass', () => {
    const jar = beaker({ c: 1 }, [sorption]);
    jar.water.volume.fill(2);
    jar.water.concentrations[0].fill(0);
    // The 3 units on the bed are shared between 2 m3 of water and a bed that holds as much as 3 m3.
    expect(jar.run(DAY).c).toBeCloseTo(3 / 5, 5);
  });

  test('a storage zone tends to its background', () => {
    const jar = beaker({ c: 1 }, [{ ...sorption, storageRate: 1, background: 0.2 }], { compartment: 'storage' });
    expect(jar.run(2).c).toBeCloseTo(0.2 + 0.8 * Math.exp(-2), 13);
  });
});
