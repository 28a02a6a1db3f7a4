import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../../shared/problems.ts';
import { run } from '../../models/river/run-river.ts';
import { imported, openQuestion, otisModel } from './fixtures.ts';
import { damaged } from './damage.ts';

const scenarioOf = async (changes, settings?) => (await imported(otisModel(changes), settings)).document;
const lastAt = (document, solute = 'solute') => run(document).last(document.stations[0].id, solute);
const boundaryOf = (document) => document.inflows[0].concentrations.solute;

/** C/C0 at x in a long channel with a held inlet. */
const steadyDecay = (rate, x = 100, u = 0.25, D = 1) =>
  Math.exp(((u * x) / (2 * D)) * (1 - Math.sqrt(1 + (4 * rate * D) / u ** 2)));

describe('what OTIS models mean', () => {
  test('a change at TSTART comes after the steady start', async () => {
    const document = await scenarioOf();
    const curve = run(document).series(document.stations[0].id, 'solute');
    expect(curve).toHaveLength(21);
    expect(curve[0]).toBe(0);
    expect(curve.at(-1)).toBeCloseTo(10, 4);
  });

  test('mass flux is divided by the flow, in any unit of length', async () => {
    const boundary = [
      [2n, 2n],
      [0, 1],
      [1.5, 4],
    ];
    const document = await scenarioOf({ boundary }, { lengthUnit: 'ft' });
    expect(boundaryOf(document)).toEqual({
      series: [
        [0, 2],
        [1800, 8],
      ],
      interpolation: 'step',
    });
    expect(document.reaches[0]).toMatchObject({
      length: 121.92,
      dispersion: 0.09290304,
      hydraulics: { area: 0.18580608 },
    });
    expect(document.inflows[0].flow).toBeCloseTo(0.0141584233, 10);
  });

  test('a continuous boundary is interpolated, from a steady start at its first value', async () => {
    const document = await scenarioOf({
      boundary: [
        [2n, 3n],
        [0, 0],
        [2, 8],
      ],
    });
    expect(boundaryOf(document)).toEqual({
      series: [
        [0, 0],
        [0.001, 4],
        [3600, 8],
      ],
    });
  });

  test('each solute has its own decay or production, and lateral concentration', async () => {
    const document = await scenarioOf({
      times: [0, 0, 0, 0],
      solutes: [
        [2n, 1n, 0n],
        [1e-3, 0],
        [-5e-4, 0],
      ],
      boundary: [
        [1n, 1n],
        [0, 10, 20],
      ],
      flow: [0, 0.5, [0, 0, 2, 0, 0]],
    });
    expect(lastAt(document, 'solute1') / (10 * steadyDecay(1e-3))).toBeCloseTo(1, 2);
    expect(lastAt(document, 'solute2') / (20 * steadyDecay(-5e-4))).toBeCloseTo(1, 2);
  });

  test('lateral flows are per metre, and distances count from XSTART', async () => {
    const document = await scenarioOf({
      ends: [1000, 0],
      stations: [[1n, 1n], 1400],
      flow: [0, 0.5, [1e-3, 2.5e-4, 2, 7]],
    });
    expect(document.reaches[0]).toMatchObject({
      lateralInflow: { flow: 0.4, concentrations: { solute: 7 } },
      lateralOutflow: { flow: 0.1 },
    });
    expect(document.stations).toEqual([{ id: '1400 m', reach: 'Reach 1', at: 400 }]);
  });

  test('unsteady flow cuts reaches at its locations, and gives back the rating that made its areas', async () => {
    const record = (top) => {
      const flows = [top, top, top + 0.3];
      return [[9, 0, 1e-3], flows, flows.map(() => 3 * top ** 0.6), [0, 0, 5]];
    };
    const { document, notes } = await imported(
      otisModel({ flow: [0.5, 3n, 0, 100, 400, ...record(0.5), ...record(1)] }),
    );
    const [upper, lower] = document.reaches;
    expect([upper.length, lower.length]).toEqual([100, 300]);
    expect(upper.hydraulics.velocity).toEqual({
      coefficient: expect.closeTo(1 / 3, 5),
      exponent: expect.closeTo(0.4, 5),
    });
    expect(upper.lateralInflow).toBeUndefined();
    expect(lower.lateralInflow).toEqual({ flow: 0.3, concentrations: { solute: 5 } });
    expect(document.inflows[0].flow.series).toEqual([
      [0, 0.5],
      [1800, 0.5],
      [1800, 1],
      [3600, 1],
    ]);
    expect(notes.join()).toMatch(/routes the water itself/);
  });

  test('a dispersive flux at the outlet is said to be left out', async () => {
    expect((await imported(otisModel({ ends: [0, 0.2] }))).notes.join()).toMatch(/DSBOUND is 0.2, and was left out/);
  });
});

describe('how OTIS files are written', () => {
  test('fields may touch, and have D exponents', async () => {
    const document = await scenarioOf({
      reaches: [1n, [40n, '4.0000000D+02', '1.5000000d+00', '0.50000000000', '1.0-4']],
    });
    expect(document.reaches[0]).toMatchObject({ length: 400, dispersion: 1.5, storage: { area: 0.5, exchange: 1e-4 } });
  });

  test('a number without a point is asked about, since OTIS moves its point', async () => {
    const changes = { flow: [0, '50000', [0, 0, 2, 0]] };
    expect(openQuestion(await imported(otisModel(changes))).text).toBe(
      'q.inp, line 3: QSTART is 50000, with no decimal point, which OTIS reads as 0.5.',
    );
    expect((await scenarioOf(changes, { wholeNumbers: 'implied' })).inflows[0].flow).toBe(0.5);
    expect((await scenarioOf(changes, { wholeNumbers: 'written' })).inflows[0].flow).toBe(50_000);
  });

  test('tabs, Windows line ends, UTF-16 and capital names change nothing', async () => {
    const files = otisModel();
    const resaved = Buffer.from(
      `\ufeff${files['params.inp'].replace(/(?<=\d) +/g, '\t').replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    const { document } = await imported({
      'CONTROL.INP': files['control.inp'],
      'PARAMS.INP': resaved,
      'Q.INP': files['q.inp'],
    });
    expect(document).toEqual(await scenarioOf());
  });

  test.each([
    [{ reaches: [1n, [40n, 400, 'one', 0.5, 0]] }, 'params.inp, line 11: DISP must be a number, not "one".'],
    [
      { reaches: [1n, [40n, -4, -1, 0.5, 0]] },
      /line 11: RCHLEN must be more than 0, not -4\.\n.*line 11: DISP must be at least 0/,
    ],
    [{ times: ['0,05', 0.05, 1, 2] }, 'params.inp, line 4: PSTEP must be a number, not "0,05".'],
    [{ stations: [[1n, 1n], 401] }, 'params.inp, line 14: PRTLOC must be at most 400, not 401.'],
    [
      {
        boundary: [
          [1n, 3n],
          [0, 1],
        ],
      },
      /line 16: With IBOUND 3, the last USTIME must reach TFINAL/,
    ],
    [{ flow: [0, 0.5] }, 'q.inp, line 3: The file ends here, before QLATIN.'],
  ])('fault %# is refused with its line', async (changes, message) => {
    await expect(imported(otisModel(changes))).rejects.toThrow(message);
  });

  test('missing files are all named', async () => {
    await expect(imported({ 'control.inp': otisModel()['control.inp'] })).rejects.toThrow(
      /line 2: .*"params.inp".*\n.*line 3: .*"q.inp"/,
    );
  });

  test('damaged files give a scenario, a question or a refusal', async () => {
    const unsteady = otisModel({ flow: [1, 2n, 0, 400, [0, 0], [1, 1], [2, 2], [0, 0]] });
    const file = fc.constantFrom(
      ...[otisModel(), unsteady].flatMap((files) => Object.keys(files).map((name) => [files, name])),
    );
    const cases = file.chain(([files, name]) => damaged(files[name]).map((text) => ({ ...files, [name]: text })));
    await fc.assert(
      fc.asyncProperty(cases, async (files) => {
        const result = await imported(files).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(Refusal);
        else expect(result.document ?? openQuestion(result)).toBeTruthy();
      }),
      { seed: 5, numRuns: 150 },
    );
  });
});
