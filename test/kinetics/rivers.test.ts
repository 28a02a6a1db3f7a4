import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyPreset, PRESETS } from '../../shared/kinetics/presets.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { run } from '../models/river/run-river.ts';
import { DAY, reach, river } from './beaker.ts';

function expectClosedBudgets({ constituents }) {
  for (const { massBalance: m, min } of Object.values(constituents)) {
    const scale = m.initial + m.in + Math.abs(m.reacted);
    expect(Math.abs(m.initial + m.in - m.out - m.reacted - m.final)).toBeLessThanOrEqual(1e-10 * scale);
    expect(min).toBeGreaterThanOrEqual(0);
  }
}

const flowing = (concentrations, extra = {}) => ({
  time: { duration: '3 d', outputEvery: '6 h' },
  reaches: [reach('main', 'head', 'mouth', { length: 20_000, cellSize: 100 })],
  inflows: [{ id: 'source', node: 'head', flow: 1, concentrations }],
  stations: [5000, 10_000, 17_000].map((at) => ({ id: `${at}`, reach: 'main', at })),
  ...extra,
});

test.each(['0 mg/L', '0.5 mg/L'])(
  'sediment demand takes no more than the oxygen there is (K = %s)',
  (oxygenHalfSaturation) => {
    const process = { type: 'sediment-demand', oxygen: 'oxygen', demand: '2 g/m2/d', oxygenHalfSaturation };
    const { summary } = run(river({ oxygen: 2 }, [process], { time: { duration: '3 d', outputEvery: '6 h' } }));
    const gramsPerSquareMetre = (1000 * summary.constituents.oxygen.massBalance.reacted) / 20_000;
    expect(gramsPerSquareMetre).toBeLessThanOrEqual(2 * (1 + 1e-14));
    expect(gramsPerSquareMetre).toBeGreaterThan(1.99);
    expectClosedBudgets(summary);
  },
);

test('total N and P are conserved where nothing settles or escapes', () => {
  const reaches = [
    reach('main', 'head', 'mouth', { length: 20_000, cellSize: 500, storage: { area: 2, exchange: 1e-4 } }),
  ];
  const document = applyPreset(river({}, [], flowing({}, { reaches })), 'eutrophication');
  document.processes = document.processes
    .filter(({ type }) => type !== 'denitrification')
    .map((process) => (process.type === 'algae' ? { ...process, settlingVelocity: 0 } : process));
  const { summary } = run(document);
  const lost = (id) => summary.constituents[id].massBalance.reacted;
  expect(lost('algae')).toBeLessThan(-1);
  expect(7.2 * lost('algae') + lost('organic_n') + lost('ammonia') + lost('nitrate')).toBeCloseTo(0, 10);
  expect(lost('algae') + lost('organic_p') + lost('phosphate')).toBeCloseTo(0, 10);
  expectClosedBudgets(summary);
});

describe.each(['off', 'only'])('along a river, with steady: %s', (steady) => {
  test('water is as old as its travel time', () => {
    const { series } = run(river({ age: [0, 'h'] }, [{ type: 'age', constituent: 'age' }], flowing({}, { steady })));
    expect(series('10000', 'age').at(-1) / (1e5 / 3600)).toBeCloseTo(1, 2);
  });

  test('second-order decay', () => {
    const process = { type: 'decay', constituent: 'c', rate: '1 /d', order: 2 };
    const { series } = run(river({ c: 0 }, [process], flowing({ c: 5 }, { steady })));
    expect(series('10000', 'c').at(-1) * (1 / 5 + 1e5 / DAY)).toBeCloseTo(1, 2);
  });

  test('an oxygen sag that runs out and recovers', () => {
    const processes = [
      { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '2 /d' },
      { type: 'reaeration', oxygen: 'oxygen', rate: '4 /d', saturation: 9 },
    ];
    const { series, summary } = run(
      river({ bod: 0, oxygen: 9 }, processes, flowing({ bod: 54, oxygen: 0 }, { steady })),
    );
    // BOD falls by the supply of 36 mg/L a day, until after a day its demand is no greater.
    expect(series('5000', 'bod').at(-1)).toBeCloseTo(54 - (36 * 5e4) / DAY, 1);
    expect(series('5000', 'oxygen').at(-1)).toBeLessThan(1e-3);
    const left = Math.exp(-2 * (1.7e5 / DAY - 1));
    expect(series('17000', 'bod').at(-1)).toBeCloseTo(18 * left, 1);
    expect(series('17000', 'oxygen').at(-1)).toBeCloseTo(9 * (1 - left) ** 2, 1);
    if (steady === 'off') expectClosedBudgets(summary);
  });
});

describe.each(Object.keys(PRESETS))('the %s preset', (id) => {
  const empty = river({}, [], flowing({}, { time: { duration: '12 h', outputEvery: '6 h' } }));

  test('runs in a river, leaves its argument alone, and adds nothing twice', () => {
    const before = structuredClone(empty);
    const document = applyPreset(empty, id);
    expect(empty).toEqual(before);
    expect(applyPreset(document, id)).toEqual(document);
    const { summary } = run(document);
    expect(summary.constituents[PRESETS[id].source.constituent].massBalance.in).toBeGreaterThan(0);
    expectClosedBudgets(summary);
  });

  test('has a steady state, in which a run stays', () => {
    const environment = { sunlight: { type: 'given', radiation: 200 } };
    const { series } = run({ ...applyPreset(empty, id), environment, releases: [], steady: 'start' });
    for (const constituent of PRESETS[id].constituents) {
      const values = series('10000', constituent.id);
      expect(Math.abs(values.at(-1) - values[0])).toBeLessThanOrEqual(0.01 * values[0]);
    }
  });

  test.each([
    { model: 'radial', radius: 1, cells: 10, diffusivity: 1e-6, flow: { type: 'squeeze', gap: 0.01, rate: 1e-5 } },
    {
      model: 'basin',
      grid: { origin: [0, 0], cellSize: 100, columns: 5, rows: 5 },
      depth: 3,
      flow: { type: 'prescribed', u: 0.01, v: 0 },
      dispersion: 1,
      edges: { west: { type: 'open' }, east: { type: 'open' } },
    },
  ])('is valid in a $model model', (model) => {
    expect(validateScenario(applyPreset({ format: 1, time: empty.time, ...model }, id)).problems).toBeUndefined();
  });
});

test('a preset keeps what the document has, and steps round an id that is taken', () => {
  const document = applyPreset(
    river({ oxygen: [90, '%'], bod: [7000, 'ug/L'] }, [], flowing({ bod: 3 })),
    'oxygen-sag',
  );
  expect(document.constituents.map(({ id }) => id)).toEqual(['oxygen', 'bod', 'oxygen2', 'ammonia', 'nitrate']);
  expect(document.inflows[0].concentrations).toMatchObject({ bod: 3, oxygen2: 8.5 });
  expect(validateScenario(document).problems).toBeUndefined();
});

test('the oxygen sag example falls below 5 mg/L and recovers', () => {
  const example = JSON.parse(
    readFileSync(new URL('../../resources/examples/oxygen-sag.json', import.meta.url), 'utf8'),
  );
  const oxygen = run(example).field('oxygen');
  expect(Math.min(...oxygen)).toBeLessThan(5);
  expect(Math.min(...oxygen)).toBeGreaterThan(2);
  expect(oxygen.at(-1)).toBeGreaterThan(6);
});
