import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { EULERIAN_DESCRIPTORS } from '../../../shared/schemes/eulerian.ts';
import { BodyRun } from '../../../src-main/models/body-run.ts';
import { eulerianScheme } from '../../../src-main/schemes/eulerian.ts';
import { gaussian, meanOf } from './closed-forms.ts';
import { randomRiver } from './random-river.ts';
import { fixed, manning, reach, refusal, river, run } from './run-river.ts';

const PUBLISHED = EULERIAN_DESCRIPTORS.filter(({ id, family }) => id !== 'default' && family !== 'Inflow closures');
/** One of each way through the river model. */
const KINDS = [
  'superbee',
  'quartic',
  'quick-semi-centred',
  'integral-based',
  'quick-coupled',
  'quick-corrected',
  'adams',
];

const largestDifference = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));

describe.each(PUBLISHED)('$id', ({ id, order }) => {
  const form = eulerianScheme(id).inRiver;

  it.each([1, -1])('is its line form in a uniform channel, flowing in direction %d', (direction) => {
    const dispersion = form.kind === 'flux' ? 8 : 0;
    const parts = id === 'adams' ? 8 : 1;
    const { field } = run(
      river({
        scheme: id,
        time: { duration: 600, outputEvery: 600, step: 60 },
        constituents: [{ id: 'dye', unit: 'mg/L', initial: { formula: 'exp(-((x - 2520) / 200)^2 / 2)' } }],
        reaches: [reach('main', 'head', 'mouth', 5000, { dispersion })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5 * direction }],
      }),
    );
    const initial = (x) => meanOf((at) => gaussian(at - 20 * direction, 200), x - 50, x + 50);
    const grid = { equation: 'advection-dispersion', origin: -2450, spacing: 100, intervals: 50, ends: 'periodic' };
    const line = eulerianScheme(id).onLine({ ...grid, step: 60 / parts, speed: 0.5, dispersion, initial });
    for (let step = 0; step < 10 * parts; step++) line.advance(0);
    expect(largestDifference(field(), direction > 0 ? line.values : line.values.toReversed())).toBeLessThan(1e-6);
  });

  it('converges on a braided river', () => {
    const [coarse, fine] = [40, 20].map((size) => largestDifference(braided(id, size), converged));
    // The steepest slope squares a cloud off on any grid as coarse as these.
    expect(fine / coarse).toBeLessThan(id === 's-con' ? 1 : 0.7);
    expect(fine / Math.max(...converged)).toBeLessThan(order > 1 ? 0.04 : 0.3);
  });
});

function braided(scheme, cellSize) {
  const common = { cellSize, dispersion: 4 };
  const { series, summary } = run(
    river({
      scheme,
      time: { duration: 3200, outputEvery: 200, step: cellSize / 2 },
      reaches: [
        reach('top', 'head', 'split', 200, common),
        reach('left', 'split', 'join', 400, { ...common, share: 0.6, hydraulics: fixed(6) }),
        reach('right', 'split', 'join', 240, { ...common, share: 0.4, hydraulics: fixed(5) }),
        reach('foot', 'join', 'mouth', 400, common),
      ],
      inflows: [{ id: 'up', node: 'head', flow: 5, concentrations: { dye: { formula: 'exp(-((t - 900) / 400)^2)' } } }],
      stations: [{ id: 'gauge', reach: 'foot', at: 200 }],
    }),
  );
  expect(summary.constituents.dye.massBalance.relativeError).toBeLessThan(1e-12);
  return series('gauge');
}

const converged = braided('default', 5);

/** A flood or a tide, with an outfall, a pump, lateral flows, storage and held ends. All its water brings `dye`. */
function busy(scheme, isTidal, dye, more = {}) {
  const common = { dispersion: 10, cellSize: 50, hydraulics: isTidal ? fixed(10) : manning() };
  const flow = { formula: isTidal ? '1 + 5 * cos(t / 500)' : '5 - 3 * cos(t / 500)' };
  const lateral = { lateralInflow: { flow: 0.5, concentrations: { dye: dye(9) } }, lateralOutflow: { flow: 0.3 } };
  return river({
    scheme,
    time: { duration: 3000, outputEvery: 500 },
    constituents: [{ id: 'dye', unit: 'mg/L', initial: dye(2) }],
    reaches: [
      reach('top', 'head', 'split', 400, common),
      reach('left', 'split', 'join', 500, { ...common, share: 0.7, ...lateral }),
      reach('right', 'split', 'join', 300, { ...common, share: 0.3, storage: { area: 3, exchange: 1e-3 } }),
      reach('foot', 'join', 'mouth', 600, common),
    ],
    inflows: [
      { id: 'up', node: 'head', flow, concentrations: { dye: dye(6) }, boundary: isTidal ? 'flux' : 'fixed' },
      { id: 'works', reach: 'foot', at: 150, flow: 0.4, concentrations: { dye: dye(10) } },
    ],
    withdrawals: [{ id: 'pump', reach: 'top', at: 200, flow: 0.2 }],
    outlets: [
      { node: 'mouth', concentrations: { dye: dye(1) }, boundary: scheme.startsWith('quick') ? 'fixed' : 'flux' },
    ],
    stations: [{ id: 'gauge', reach: 'foot', at: 330 }],
    ...more,
  });
}

describe.each(KINDS)('%s', (scheme) => {
  it.each([true, false])('keeps a uniform river uniform, with tide %s', (isTidal) => {
    const { min, max } = run(busy(scheme, isTidal, () => 7)).summary.constituents.dye;
    expect([min, max]).toEqual([expect.closeTo(7, 9), expect.closeTo(7, 9)]);
  });

  it.each([true, false])('agrees with the default and closes its budget, with tide %s', (isTidal) => {
    const document = busy(scheme, isTidal, (value) => value, {
      loads: [{ id: 'leak', reach: 'left', at: 100, constituent: 'dye', rate: 0.002 }],
      processes: [{ type: 'decay', constituent: 'dye', rate: 1e-4 }],
    });
    const [own, usual] = [document, { ...document, scheme: 'default' }].map(run);
    expect(largestDifference(own.series('gauge'), usual.series('gauge'))).toBeLessThan(0.1);
    expect(own.summary.constituents.dye.massBalance.relativeError).toBeLessThan(1e-12);
  });

  it('aerates at a weir, and discharges what leaves', () => {
    const document = river({
      scheme,
      time: { duration: 6000, outputEvery: 6000 },
      constituents: [{ id: 'oxygen', unit: 'mg/L', initial: 2 }],
      processes: [{ type: 'reaeration', oxygen: 'oxygen', rate: 0, saturation: 9 }],
      reaches: [
        reach('above', 'head', 'weir', 400, { dispersion: 20, weir: { drop: 1.5 } }),
        reach('below', 'weir', 'mouth', 400, { dispersion: 20 }),
      ],
      inflows: [{ id: 'up', node: 'head', flow: 5, concentrations: { oxygen: 2 } }],
    });
    const [own, usual] = [document, { ...document, scheme: 'default' }].map((each) => run(each).field('oxygen'));
    expect(own.at(-1)).toBeGreaterThan(3);
    expect(largestDifference(own, usual)).toBeLessThan(1e-3);
    const body = new BodyRun(requireScenario(document));
    body.advanceTo(6000, () => {});
    const { out, relativeError } = body.summary().constituents.oxygen.massBalance;
    expect(body.model.discharged('mouth')).toEqual({
      volume: expect.closeTo(30000, 6),
      masses: [expect.closeTo(1000 * out, 6)],
    });
    expect(relativeError).toBeLessThan(1e-12);
  });
});

it.each(['ultimate-quickest', '8p5o', 'quick-centred'])('%s closes its budget on random networks', (scheme) => {
  const property = fc.property(randomRiver(), (document) => {
    const { massBalance, min } = run({ ...document, scheme, time: { ...document.time, step: 600 } }).summary
      .constituents.dye;
    expect(massBalance.relativeError).toBeLessThan(1e-9);
    if (scheme === 'ultimate-quickest') expect(min).toBeGreaterThanOrEqual(0);
  });
  fc.assert(property, { seed: 3, numRuns: 8, endOnFailure: true });
});

describe('a spill', () => {
  const spill = (scheme, dispersion, step, more = {}) =>
    river({
      scheme,
      time: { duration: 60000, outputEvery: 60000, step },
      reaches: [reach('main', 'head', 'mouth', 1000, { dispersion, storage: { area: 2, exchange: 1e-4 } })],
      releases: [{ id: 'spill', reach: 'main', at: 250, constituent: 'dye', mass: 1 }],
      ...more,
    });

  it.each(['lax-wendroff', 'crank-nicolson'])('keeps the negative values of %s, and warns of them', (scheme) => {
    const { constituents, warnings } = run(spill(scheme, 0.5, 100)).summary;
    expect(constituents.dye.min).toBeLessThan(-0.01);
    expect(constituents.dye.massBalance.relativeError).toBeLessThan(1e-12);
    expect(warnings).toEqual([{ path: 'constituents.dye', message: expect.stringContaining('gave negative values') }]);
  });

  it('warns of the dispersion that a backward step adds', () => {
    expect(run(spill('quick-backward', 30, 100)).summary.warnings).toContainEqual({
      path: 'scheme',
      message: expect.stringContaining('adds a dispersion of u² Δt / 2 = 12.5 m2/s'),
    });
  });

  it.each([
    ['quick-explicit', 10],
    ['quick-semi-centred', 0],
    ['quick-semi-backward', 0],
    ['quick-coupled', 0],
    ['quick-corrected', 50],
    ['kappa-zero', 0],
    ['quickest-lines', 10],
    ['adams', 50],
  ])('is refused an unstable step with %s, and washes out at the step that is offered', (scheme, dispersion) => {
    const [, offered] = /^time\.step: A step of 6000 s is unstable .* Use at most ([\d.]+) s/.exec(
      refusal(spill(scheme, dispersion, 6000)),
    );
    const { field, summary } = run(spill(scheme, dispersion, Number(offered)));
    expect(summary.constituents.dye.max).toBeLessThan(1.01);
    expect(Math.max(...field().map(Math.abs))).toBeLessThan(1e-3);
  });

  it('chooses a stable step, and says so', () => {
    const { steps } = run(spill('quick-explicit', 5, undefined)).summary;
    expect(steps.longest).toBeLessThan((2 * 5) / 0.5 ** 2);
    expect(steps.chosenBy).toBe('the scheme\'s stability in the 100 m cells of reach "main"');
  });

  it('takes a chosen step in parts when the flow outruns it', () => {
    const flow = {
      series: [
        [0, 0],
        [1000, 0],
        [1001, 5],
      ],
    };
    const time = { duration: 6000, outputEvery: 3000 };
    const { dye } = run(spill('quick-coupled', 0, undefined, { time, inflows: [{ id: 'up', node: 'head', flow }] }))
      .summary.constituents;
    expect(dye.max).toBeLessThan(1.01);
    expect(dye.massBalance.out).toBeGreaterThan(0.8);
    expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
  });

  it('is refused where the scheme cannot apply', () => {
    expect(refusal(spill('quick-explicit', 0, undefined))).toMatch(/^scheme: "quick-explicit" is unstable at any step/);
    expect(refusal(spill('fromm', 0, undefined, { steady: 'only', releases: [] }))).toMatch(
      /^scheme: The steady state is solved directly/,
    );
  });
});
