import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomRiver } from '../random-river.ts';
import { reach, refusal, river, run } from '../run-river.ts';

const CLOUD = [{ id: 'dye', unit: 'mg/L', initial: { formula: '10 * exp(-((x - 1400) / 264)^2 / 2)' } }];
const warnings = (document) => run(document).summary.warnings.map(({ path, message }) => `${path}: ${message}`);
const dispersive = (dispersion) => [reach('main', 'head', 'mouth', 2000, { dispersion })];

it('shows the mass that the improved six-point scheme creates, and its negative values', () => {
  const document = river({
    scheme: 'improved-six-point',
    time: { duration: 9600, outputEvery: 9600, step: 100 },
    constituents: CLOUD,
    reaches: [reach('main', 'head', 'mouth', 10_000, { cellSize: 200 })],
  });
  const balance = run(document).summary.constituents.dye.massBalance;
  expect(balance.final / balance.initial).toBeGreaterThan(1.05);
  expect(Math.abs(balance.in) + Math.abs(balance.out) + Math.abs(balance.reacted)).toBeLessThan(1e-3 * balance.initial);
  expect(warnings(document)).toEqual([
    expect.stringContaining('negative values'),
    expect.stringMatching(/constituents.dye: .*mass/),
  ]);
});

it('warns of growing waves on a long, slow run of the six-point scheme without dispersion', () => {
  const slow = (dispersion) =>
    warnings(
      river({
        scheme: 'six-point',
        time: { duration: 30_000, outputEvery: 30_000, step: 20 },
        reaches: [reach('main', 'head', 'mouth', 15_000, { dispersion })],
      }),
    );
  expect(slow(0)).toEqual([expect.stringContaining('scheme: With so little dispersion')]);
  expect(slow(0.5)).toEqual([]);
});

it.each([
  ['sowmac', 300, 'the Courant number is 1.5, and must not pass 1'],
  ['quintic-spline', 100, 'the diffusion number 0.1, which is unstable'],
])('refuses %s with a step of %d s, and names one that runs', (scheme, step, cause) => {
  const withStep = (given) =>
    river({ scheme, reaches: dispersive(10), time: { duration: 3600, outputEvery: 600, step: given } });
  const message = refusal(withStep(step));
  expect(message).toMatch(/^time.step: .*reach "main"/);
  expect(message).toContain(cause);
  expect(run(withStep(Number(/Use ([\d.]+) s/.exec(message)[1]))).summary.scheme).toBe(scheme);
});

it('refuses a hybrid scheme that no step would make stable, and names one that runs', () => {
  expect(refusal(river({ scheme: 'hybrid-quintic', reaches: dispersive(100) }))).toMatch(
    /^scheme: .*unstable at every step.*is 0.5\).*"hybrid-quintic-implicit"/,
  );
  expect(run(river({ scheme: 'hybrid-quintic-implicit', reaches: dispersive(100) })).summary.warnings).toEqual([]);
});

it('refuses to pass off the steady state as its own', () => {
  expect(refusal(river({ scheme: 'six-point', steady: 'only' }))).toMatch(/^scheme: .*steady/);
});

it('carries a cloud on when a gate opens on still water', () => {
  const { summary, last } = run(
    river({
      scheme: 'sowmac',
      time: { duration: 1200, outputEvery: 1200 },
      constituents: CLOUD,
      inflows: [
        {
          id: 'gate',
          node: 'head',
          flow: {
            series: [
              [0, 0],
              [600, 20],
            ],
            interpolation: 'step',
          },
        },
      ],
      stations: [{ id: 'centre', reach: 'main', at: 2600 }],
    }),
  );
  expect(last('centre')).toBeCloseTo(10, 1);
  expect(summary.constituents.dye.min).toBeGreaterThan(-0.01);
});

it.each(['split-quintic', 'improved-six-point', 'sowmac'])(
  '%s keeps a random network uniform, and its budget closed',
  (scheme) => {
    const uniform = randomRiver({ concentration: fc.constant(7), initial: fc.constant(7), pointSources: false });
    const holds = (document) => {
      const { summary } = run({ ...document, scheme, time: { duration: 1800, outputEvery: 1800 } });
      const { min, max, massBalance } = summary.constituents.dye;
      expect([min, max, massBalance.relativeError]).toEqual([7, 7, 0].map((value) => expect.closeTo(value, 8)));
    };
    fc.assert(fc.property(uniform, holds), { seed: 2, numRuns: 10, endOnFailure: true });
  },
);
