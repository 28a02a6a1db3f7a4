import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { STEADY_SCHEMES } from '../../../shared/schemes/steady.ts';
import { ALL_OPEN, basin, dye, formula, grid, integral, OPEN, prescribed, refusal, run } from './run-basin.ts';

const DAY = 86_400;
const steady = (more) => basin({ steady: 'only', ...more });
const load = (x, y, rate = '1 g/s', constituent = 'dye') => ({ id: `${constituent} load`, constituent, x, y, rate });
const decay = (rate) => ({ type: 'decay', constituent: 'dye', rate: `${rate} 1/s` });
const wet = (result, id) => result.field(id).filter((value) => !Number.isNaN(value));
const budget = (result, id = 'dye') => result.summary.constituents[id].massBalance;
const worstGap = (a, b) => Math.max(...a.map((value, cell) => Math.abs(value - b[cell]))) / Math.max(...b);
const through = (flow, concentrations = {}) => ({
  inflows: [{ id: 'in', x: 125, y: 225, flow, concentrations }],
  outflows: [{ id: 'out', x: 875, y: 275, flow }],
});

/** A windy bowl with an island, and so with eddies. */
const BOWL = {
  depth: formula('5 * (1 - ((x - 500) / 520)^2 - ((y - 250) / 270)^2) - 8 * exp(-((x - 550)^2 + (y - 250)^2) / 6000)'),
  flow: { type: 'computed', wind: { speed: 5, from: 240 } },
  dispersion: 1,
};

describe('against closed forms', () => {
  const besselK0 = (z) => integral((t) => Math.exp(-z * Math.cosh(t)), 0, 8, 400);

  /** 1 g/s into 2 m of water that moves at 0.1 m/s, in mg/L. */
  function plume(along, across, [lengthwise, sideways], rate) {
    const distance = Math.sqrt(along ** 2 / lengthwise + across ** 2 / sideways);
    const bessel = besselK0(distance * Math.sqrt(0.01 / (4 * lengthwise) + rate));
    return (Math.exp((0.1 * along) / (2 * lengthwise)) * bessel) / (4 * Math.PI * Math.sqrt(lengthwise * sideways));
  }

  test.each([
    [0, [0.5, 0.5], 0.005],
    [30, [0.5, 0.5], 0.005],
    [135, [0.5, 0.5], 0.005],
    [250, [2, 0.4], 0.005],
    [45, [0.1, 0.1], 0.03],
  ])('the K0 plume of a decaying load, heading %d° with dispersion %j', (degrees, [along, across], tolerance) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
    const place = (s, n) => ({ x: (s - 170) * cos - n * sin, y: (s - 170) * sin + n * cos });
    const offsets = [0, 20, -40];
    const result = run(
      steady({
        ...{ grid: grid(50, 50, 10, [-250, -250]), edges: ALL_OPEN, processes: [decay(1e-4)] },
        flow: prescribed(0.1 * cos, 0.1 * sin),
        dispersion: { along, across },
        loads: [{ ...load(), ...place(0, 0) }],
        stations: offsets.map((n) => ({ id: `${n}`, ...place(320, n) })),
      }),
    );
    const exact = offsets.map((n) => plume(320, n, [along, across], 1e-4));
    const computed = offsets.map((n) => result.last(`${n}`));
    expect(worstGap(computed, exact)).toBeLessThan(tolerance);
    expect(result.summary.constituents.dye.min).toBeGreaterThanOrEqual(0);
    expect(budget(result).relativeError).toBeLessThan(1e-12);
  });

  const VOLUME = 1e6;
  const MIXED = { dispersion: 1e6, stations: [{ id: 'middle', x: 500, y: 250 }] };

  test('a mixed lake holds (Q Cin + W) / (Q + k V), and books it for the duration', () => {
    const result = run(
      steady({ ...MIXED, ...through(2, { dye: 3 }), loads: [load(300, 300)], processes: [decay(5e-6)] }),
    );
    expect(result.last('middle')).toBeCloseTo(7 / (2 + 5e-6 * VOLUME), 5);
    expect(budget(result).in).toBeCloseTo(7 * 3.6, 9);
    expect(budget(result).out).toBeCloseTo(2 * 3.6, 3);
    expect(budget(result).reacted).toBeCloseTo(5 * 3.6, 3);
    expect(result.summary.basin.flushingTime).toBeCloseTo(VOLUME / 2, 3);
  });

  test('a closed lake with second-order decay holds √(W / k V)', () => {
    const processes = [{ type: 'custom', per: 'd', rate: '0.0216 * dye^2', changes: { dye: -1 } }];
    const result = run(steady({ ...MIXED, loads: [load(300, 300)], processes }));
    expect(result.last('middle')).toBeCloseTo(Math.sqrt(DAY / (0.0216 * VOLUME)), 5);
  });

  test('dispersion between fixed edges gives a straight line', () => {
    const edges = { west: { type: 'fixed', concentrations: { dye: 10 } }, east: { type: 'fixed' } };
    const result = run(steady({ edges, dispersion: 2 }));
    result.field().forEach((value, cell) => expect(value).toBeCloseTo(10 - ((cell % 20) + 0.5) / 2, 5));
    expect(budget(result).in).toBeCloseTo(2 * 1000 * 0.01 * 3.6, 8);
  });

  test('a closed lake with no load mixes what it starts with', () => {
    const result = run(steady({ dispersion: 1, constituents: dye(formula('x / 100')) }));
    for (const value of result.field()) expect(value).toBeCloseTo(5, 6);
  });
});

describe('against a long run', () => {
  const lake = {
    ...BOWL,
    ...through(2, { bod: 5, oxygen: 8 }),
    time: { duration: 20 * DAY, outputEvery: 10 * DAY },
    constituents: ['bod', 'oxygen'].map((id) => ({ id, unit: 'mg/L' })),
    processes: [
      { type: 'custom', per: 'd', rate: '0.5 * bod * oxygen / (1 + oxygen)', changes: { bod: -1, oxygen: -1 } },
      { type: 'custom', per: 'd', rate: '0.6 * (9 - oxygen)', changes: { oxygen: 1 } },
    ],
    areaLoads: [{ id: 'seepage', constituent: 'bod', rate: '20 g/s' }],
  };

  test('an oxygen sag with Monod kinetics, and a run that starts from it stays there', () => {
    const [solved, long] = ['only', 'off'].map((mode) => run(basin({ ...lake, steady: mode })));
    const started = run(basin({ ...lake, steady: 'start', time: { duration: DAY, outputEvery: DAY } }));
    for (const id of ['bod', 'oxygen']) {
      expect(worstGap(wet(solved, id), wet(long, id))).toBeLessThan(0.006);
      expect(started.field(id, 0)).toEqual(solved.field(id));
      expect(worstGap(wet(started, id), wet(solved, id))).toBeLessThan(0.006);
      expect(budget(solved, id).relativeError).toBeLessThan(1e-12);
    }
  });

  test('a run stays at a steady state in which part of the lake has no oxygen', () => {
    const processes = [
      { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '0.5 /d' },
      { type: 'reaeration', oxygen: 'oxygen', rate: '0.6 /d', saturation: 9 },
    ];
    const anoxic = { ...lake, processes, areaLoads: [], loads: [load(325, 375, '85 g/s', 'bod')] };
    const result = run(basin({ ...anoxic, steady: 'start', time: { duration: DAY, outputEvery: DAY, step: 300 } }));
    expect(result.field('oxygen', 0).filter((value) => value < 1e-4).length).toBeGreaterThan(20);
    for (const id of ['bod', 'oxygen']) {
      const start = result.field(id, 0).filter((value) => !Number.isNaN(value));
      expect(worstGap(wet(result, id), start)).toBeLessThan(0.015);
    }
  });

  test('a demand that uses up the oxygen leaves none, and no less', () => {
    const processes = [{ type: 'custom', per: 'd', rate: '3', changes: { dye: -1 } }];
    const channel = { flow: prescribed(0.003), edges: { west: { ...OPEN, concentrations: { dye: 6 } }, east: OPEN } };
    const result = run(steady({ ...channel, processes }));
    expect(result.field()[5]).toBeCloseTo(6 - (3 * 275) / 0.003 / DAY, 2);
    expect(result.field()[15]).toBeLessThan(1e-5);
    expect(result.summary.constituents.dye.min).toBeGreaterThanOrEqual(0);
    expect(budget(result).reacted / budget(result).in).toBeCloseTo(1, 5);
  });
});

test('on rough, windy lakes the budget closes, nothing passes what entered, and uniform stays uniform', () => {
  const depths = fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 50, maxLength: 50 });
  const dispersions = fc.constantFrom(0.05, 1, { along: 3, across: 0.1 }, { estimator: 'elder', background: 0.01 });
  const property = fc.property(depths, fc.integer({ min: 0, max: 359 }), dispersions, (flat, from, dispersion) => {
    const values = [0, 1, 2, 3, 4].map((row) => flat.slice(10 * row, 10 * row + 10));
    values[0][4] = values[4][6] = -5;
    const result = run(
      steady({
        ...{ dispersion, ...through(1, { dye: 10, even: 3 }), depth: { origin: [0, 0], cellSize: 100, values } },
        flow: { type: 'computed', wind: { speed: 6, from } },
        edges: { north: { type: 'open', concentrations: { even: 3 } } },
        constituents: ['dye', 'even'].map((id) => ({ id, unit: 'mg/L' })),
      }),
    );
    const { dye: plume, even } = result.summary.constituents;
    expect(plume.min).toBeGreaterThanOrEqual(0);
    expect(plume.max).toBeLessThan(10 + 1e-5);
    expect(plume.massBalance.relativeError).toBeLessThan(1e-11);
    expect(Math.max(3 - even.min, even.max - 3)).toBeLessThan(1e-8);
  });
  fc.assert(property, { seed: 19, numRuns: 12 });
});

describe('the published schemes', () => {
  const lake = { ...BOWL, ...through(1), loads: [load(325, 375)] };

  test.each(STEADY_SCHEMES)('$id keeps mass, and is near the default where dispersion is strong', ({ id }) => {
    const result = run(steady({ ...lake, scheme: id }));
    expect(budget(result).relativeError).toBeLessThan(1e-12);
    expect(worstGap(wet(result), wet(run(steady(lake))))).toBeLessThan(0.1);
  });

  test('only those that claim no sign go negative, and they say so', () => {
    const sharp = { flow: prescribed(0.1, 0.05), edges: ALL_OPEN, dispersion: 0.1, loads: [load(225, 125)] };
    for (const scheme of ['steady-ultra-quick', 'steady-hybrid']) {
      expect(run(steady({ ...sharp, scheme })).summary.warnings).toEqual([]);
    }
    const [{ message }] = run(steady({ ...sharp, scheme: 'steady-quick' })).summary.warnings;
    expect(message).toMatch(/"steady-quick" gave negative values/);
  });
});

test('only the inputs at time 0 count', () => {
  const rising = formula('1 + t / 10');
  const ports = through(1, { dye: rising });
  const result = run(steady({ ...BOWL, ...ports, inflows: [{ ...ports.inflows[0], flow: rising }] }));
  for (const value of wet(result)) expect(value).toBeCloseTo(1, 6);
  expect(budget(result).out).toBeCloseTo(3.6, 8);
});

test.each([
  ['a load in a closed lake', { loads: [load(325, 375)] }, /constituents\.dye.*builds up without end/],
  [
    'a load beyond what the reactions can take',
    {
      loads: [load(325, 375)],
      processes: [{ type: 'custom', per: 'd', rate: '0.01 * dye / (1 + dye)', changes: { dye: -1 } }],
    },
    /builds up without end/,
  ],
  [
    'water that does not balance',
    { inflows: through(2).inflows },
    /inflows\.in\.flow.*2 m3\/s enters this water and 0/,
  ],
  [
    'reactions that pass mass round',
    {
      constituents: [...dye(4), { id: 'bound', unit: 'mg/L', initial: 2 }],
      processes: [
        { type: 'custom', per: 'd', rate: 'dye', changes: { dye: -1, bound: 1 } },
        { type: 'custom', per: 'd', rate: 'bound', changes: { dye: 1, bound: -1 } },
      ],
    },
    /no single steady state/,
  ],
  [
    'a scheme that does not converge',
    { ...through(1), loads: [load(325, 375)], dispersion: 0, scheme: 'steady-central' },
    /No steady state was found.*"steady-central" does not settle/,
  ],
  ['a release', { releases: [{ id: 'spill', constituent: 'dye', x: 325, y: 375, mass: 1 }] }, /release has no steady/],
  ['a scheme that steps through time', { scheme: 'adi-quick' }, /scheme.*steps through time/],
  ['a steady scheme in a run', { scheme: 'steady-quick', steady: 'start' }, /scheme.*only for a steady state/],
])('refuses %s', (_, more, message) => {
  expect(refusal(steady({ ...BOWL, ...more }))).toMatch(message);
});
