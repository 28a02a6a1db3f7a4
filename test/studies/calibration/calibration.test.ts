import { describe, expect, it } from 'vitest';
import { withFit } from '../../../shared/studies/calibration.ts';
import { readParameter } from '../../../shared/studies/parameters.ts';
import { fixed, reach, river } from '../../models/river/run-river.ts';
import {
  AREA,
  curve,
  DISPERSION,
  fit,
  MASS,
  noise,
  slug,
  timesEvery,
  tracerTest,
  TRUTH,
  withFitted,
} from './tracer.ts';

const OFF = { area: 30, dispersion: 6, mass: 150 };
const TIMES = timesEvery(200, 36);

function expectNear({ parameters }, truths, within = 0.02) {
  for (const [path, truth] of Object.entries(truths)) {
    expect(Math.abs(parameters[path].value / truth - 1), path).toBeLessThan(within);
    expect(parameters[path].status, path).toBe('identified');
  }
}

const noisy = (seed, size, write = (value) => value) => {
  const next = noise(seed);
  return { observations: [curve('bridge', TIMES, (time) => write(slug(1500, time) + size * next()))] };
};

describe('from closed-form curves', () => {
  it('recovers area, dispersion and mass from guesses whose cloud misses the samples, as do the moments', async () => {
    const result = await fit(tracerTest(OFF), [AREA, DISPERSION, MASS]);
    expectNear(result, { [AREA]: 10, [DISPERSION]: 20, [MASS]: 50 });
    // Without noise, all of the error is the grid's.
    for (const [path, truth] of [
      [AREA, 10],
      [DISPERSION, 20],
      [MASS, 50],
    ]) {
      const [low, high] = result.parameters[path].interval;
      expect([low < truth, truth < high, high / low < 1.01], `${path}: ${low} to ${high}`).not.toContain(false);
    }
    expect(result.starts[0].from).toBe('moments');
    expect(result.moments[0]).toMatchObject({ from: 'slug', to: 'bridge', distance: 1500 });
    expect(result.moments[0].velocity / 0.5).toBeCloseTo(1, 2);
    expect(result.moments[0].dispersion / 20).toBeCloseTo(1, 1);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('recovers a rate that starts at 0, and the place of the release', async () => {
    const observations = [curve('bridge', TIMES, (time) => slug(1300, time, { ...TRUTH, decay: 1e-4 }))];
    const document = tracerTest(TRUTH, { observations, processes: [{ type: 'decay', constituent: 'dye', rate: 0 }] });
    expectNear(await fit(document, ['processes.decay.rate', 'releases.slug.at']), {
      'processes.decay.rate': 1e-4,
      'releases.slug.at': 725,
    });
  });

  it('recovers dispersion and mass in a basin', async () => {
    const puff = (radius, time) => (1e5 / (2 * 4 * Math.PI * 5 * time)) * Math.exp(-(radius ** 2) / (20 * time));
    const document = {
      ...{
        format: 1,
        model: 'basin',
        time: { duration: 2400, outputEvery: 300 },
        constituents: [{ id: 'dye', unit: 'mg/L' }],
      },
      grid: { origin: [0, 0], cellSize: 20, columns: 25, rows: 25 },
      ...{ depth: 2, flow: { type: 'prescribed', u: 0, v: 0 }, dispersion: 15 },
      // In a corner, the walls mirror a quarter of the mass into the whole.
      releases: [{ id: 'slug', x: 10, y: 10, constituent: 'dye', mass: 10 }],
      stations: [{ id: 'buoy', x: 150, y: 110 }],
      observations: [
        curve('buoy', timesEvery(300, 8), (time) =>
          [140, 160].flatMap((x) => [100, 120].map((y) => puff(Math.hypot(x, y), time))).reduce((a, b) => a + b),
        ),
      ],
    };
    expectNear(await fit(document, ['dispersion', MASS]), { dispersion: 5, [MASS]: 100 });
  });

  it('lets a precise constituent outweigh a noisy one with larger numbers', async () => {
    const [precise, rough] = [noise(1), noise(2)];
    const document = tracerTest(
      { ...TRUTH, dispersion: 30 },
      {
        constituents: [
          { id: 'dye', unit: 'mg/L' },
          { id: 'salt', unit: 'ug/L' },
        ],
        releases: ['dye', 'salt'].map((id) => ({ id, reach: 'main', at: 525, constituent: id, mass: 50 })),
        observations: [
          curve('bridge', TIMES, (time) => slug(1500, time) + 0.01 * precise()),
          {
            ...curve('bridge', TIMES, (time) => 1000 * (slug(1500, time, { ...TRUTH, dispersion: 12 }) + rough())),
            id: 'salt',
            constituent: 'salt',
          },
        ],
      },
    );
    expectNear(await fit(document, [DISPERSION]), { [DISPERSION]: 20 });
  });

  it('reads the model at the samples, however far apart the outputs of the scenario are', async () => {
    for (const every of [300, 130]) {
      const observations = [curve('bridge', timesEvery(every, 24), (time) => slug(1500, time))];
      const time = { duration: 7200, outputEvery: 3600 };
      const result = await fit(tracerTest({ ...TRUTH, mass: 150 }, { observations, time }), [MASS]);
      expectNear(result, { [MASS]: 50 }, 0.002);
      expect(result.warnings.join()).not.toContain('outputEvery');
    }
  });

  it('is not ruled by a series of zeros, whose scatter the model could make vanish', async () => {
    const { stations } = tracerTest();
    const observations = [...noisy(1, 0.1).observations, curve('above', TIMES, () => 0)];
    const document = tracerTest(TRUTH, {
      observations,
      stations: [...stations, { id: 'above', reach: 'main', at: 150 }],
    });
    for (const weighting of ['series', 'constituent']) {
      const result = await fit(document, [DISPERSION], { starts: 1, weighting });
      expectNear(result, { [DISPERSION]: 20 }, 0.03);
      expect(result.warnings.join()).not.toContain('weighting by series');
    }
  });

  it('counts censored samples as censored', async () => {
    const written = (value) => (value < 2 ? '<2' : value > 4.5 ? '>4.5' : value);
    const result = await fit(tracerTest(OFF, noisy(3, 0.02, written)), [AREA, DISPERSION, MASS]);
    expectNear(result, { [AREA]: 10, [DISPERSION]: 20, [MASS]: 50 }, 0.03);
    expect(result.series[0].scores.censored.count).toBeGreaterThan(27);
  });
});

describe('doubts', () => {
  it('names what has no effect, and leaves it at its guess', async () => {
    const result = await fit(tracerTest(TRUTH, noisy(1, 0.1)), [DISPERSION, 'reaches.main.hydraulics.width'], {
      starts: 2,
    });
    expect(result.parameters['reaches.main.hydraulics.width']).toMatchObject({
      value: 10,
      standardError: null,
      status: 'no-effect',
    });
    expect(result.warnings).toEqual([expect.stringMatching(/^Width \(reach main\) cannot be identified/)]);
  });

  it.each([0, 0.1])('names parameters that undo each other, with noise of %f', async (size) => {
    const paths = [AREA, MASS, 'inflows.upstream.flow'];
    const result = await fit(tracerTest({ area: 13, dispersion: 30, mass: 40 }, noisy(1, size)), [
      ...paths,
      DISPERSION,
    ]);
    for (const path of paths)
      expect(result.parameters[path], path).toMatchObject({ status: 'confounded', standardError: null });
    expectNear(result, { [DISPERSION]: 20 }, 0.06);
  });

  it('stays within bounds, and tells of the bound and of the streaks that it leaves', async () => {
    const result = await fit(tracerTest(OFF), [AREA, MASS, { path: DISPERSION, min: 0, max: '100 ft2/s' }]);
    expect(result.parameters[DISPERSION]).toMatchObject({
      value: expect.closeTo(9.290304, 9),
      standardError: null,
      status: 'at-bound',
    });
    expect(result.warnings.join()).toMatch(/upper bound, 9.29 m²\/s.*standard errors flatter/);
  });

  it('tells of output times that are too coarse, and of samples that it left out', async () => {
    const { series, ...rest } = curve('bridge', timesEvery(130, 50), (time) => slug(1500, time));
    const observations = [{ ...rest, series: [...series, [100, 'ND'], [200_000, 0]] }];
    const { warnings } = await fit(tracerTest(TRUTH, { observations, time: { duration: 120_000, outputEvery: 600 } }), [
      DISPERSION,
    ]);
    expect(warnings.join()).toMatch(/Shorten time.outputEvery.*1 sample from before or after.*1 non-detect/);
  });

  it('tells when the fit makes up for a coarse grid, and by about how much', async () => {
    const narrow = { ...TRUTH, dispersion: 2 };
    const observations = [curve('bridge', TIMES, (time) => slug(1500, time, narrow))];
    const withCells = (cellSize) => {
      const document = tracerTest(narrow, { observations });
      return fit({ ...document, reaches: [{ ...document.reaches[0], cellSize }] }, [DISPERSION]);
    };
    const [coarse, fine] = [await withCells(50), await withCells(25)];
    const { value, gridShift } = coarse.parameters[DISPERSION];
    expect(coarse.warnings.join()).toMatch(/cells of half the size would move dispersion/);
    expect(Math.abs(gridShift / (fine.parameters[DISPERSION].value - value) - 1)).toBeLessThan(0.25);
  });

  it('goes round runs that fail, and refuses a guess that fails', async () => {
    const document = tracerTest(TRUTH, { withdrawals: [{ id: 'pump', reach: 'main', at: 2550, flow: 4 }] });
    const flow = { path: 'inflows.upstream.flow', min: 1, max: 8 };
    const result = await fit(document, [{ ...flow, guess: 6 }], { starts: 2 });
    expectNear(result, { [flow.path]: 5 });
    expect(result.warnings.join()).toMatch(/\d+ of \d+ runs failed.*withdrawals\.pump/);
    await expect(fit(document, [{ ...flow, guess: 2 }])).rejects.toThrow(
      /withdrawals\.pump.*The first run, at the guesses, failed/,
    );
  });

  it('refuses all that is wrong with its settings at once', async () => {
    const parameters = [
      { path: DISPERSION, min: 50, max: 5 },
      { path: AREA, min: -1, max: '3 kg' },
      { path: MASS, guess: 9, min: 10 },
      'reaches.main.dispersoin',
      MASS,
    ];
    const error = await fit(tracerTest(TRUTH, { observations: [curve('bridge', [3000], () => 5)] }), parameters).catch(
      (caught) => caught,
    );
    expect(error.message.split('\n')).toEqual([
      `${DISPERSION}: The lower bound, 50 m²/s, must be less than the upper, 5 m²/s.`,
      `${AREA}: Lower bound: It must be at least 0, not -1.`,
      expect.stringMatching(/Upper bound: "kg" measures a mass/),
      expect.stringMatching(/The guess, 9 kg, must lie within the bounds, 10 kg to/),
      expect.stringMatching(/dispersoin: .*Did you mean "dispersion"/),
      `${MASS}: It is given twice.`,
      expect.stringMatching(/^observations: Fitting 5 parameters needs at least 6 samples/),
    ]);
  });
});

it('adopts a factor on a series once, and starts from 1 again', async () => {
  const document = river({
    reaches: [reach('main', 'head', 'mouth', 300, { hydraulics: fixed(1) })],
    inflows: [{ id: 'up', node: 'head', flow: 5, concentrations: { dye: { series: [[0, '2000 ug/L']] } } }],
    stations: [{ id: 'bridge', reach: 'main', at: 150 }],
    observations: [curve('bridge', [1200, 1800, 2400], () => 6)],
  });
  const parameters = [{ path: 'inflows.up.concentrations.dye.factor', min: 2, max: 4, guess: 2.5 }];
  const adopted = withFit(withFitted(document, parameters), await fit(document, parameters));
  expect(adopted.inflows[0].concentrations.dye.series[0][1]).toBeCloseTo(6, 4);
  expect(adopted.studies.calibration.parameters).toEqual([{ path: parameters[0].path }]);
  expect(readParameter(adopted, parameters[0].path)).toBe(1);
});
