import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { DEFAULTS } from '../../shared/lab/stability-settings.ts';
import { isBounded } from '../../shared/lab/stability.ts';
import { SCHEMES } from '../../shared/schemes/catalogue.ts';
import { spectralRadius } from '../../src-main/numerics/matrix-norms.ts';
import { LINE_SCHEMES } from '../../src-main/schemes/line-schemes.ts';
import { unitLine } from '../../src-main/schemes/step-matrix.ts';
import { regionOf } from '../../src-main/studies/stability/region.ts';
import { analysisOf, mapStability, planStability, probeStability } from '../../src-main/studies/stability/stability.ts';

const line = (scheme) => ({ ...DEFAULTS, subject: { kind: 'line', scheme } });
const grid = (scheme, diffusion) => ({ ...DEFAULTS, subject: { kind: 'grid', scheme, diffusion } });
const vorticity = (scheme, wall) => ({ ...DEFAULTS, subject: { kind: 'vorticity', scheme, wall } });

/** The top of the map's first stable span at each x. */
function expectLimits(study, criterion, extent, expected, tolerance = 0.002) {
  const { limits } = mapStability({ study, criterion, extent });
  for (const [x, limit] of expected) {
    const found = limits.find((column) => column.x === x).stable[0][1];
    expect(Math.abs(found - limit), `${found} at ${x}`).toBeLessThan(tolerance);
  }
}

const along = (xs, limits) => xs.map((x, k) => [x, typeof limits === 'function' ? limits(x) : limits[k]]);
const ODD = [0.1, 0.3, 0.5, 0.7, 0.9];

describe('the maps give the published bounds', () => {
  it('Lax-Wendroff is stable where ν² + 2μ ≤ 1, by von Neumann and by the norm', () => {
    for (const criterion of ['von-neumann', 'norm'])
      expectLimits(
        line('lax-wendroff'),
        criterion,
        [1.2, 0.6],
        along(ODD, (nu) => (1 - nu * nu) / 2),
      );
  });

  it('Quickest reaches μ = 9/8, and its downwind closure loses much of that', () => {
    expectLimits(line('quickest'), 'von-neumann', [1.2, 1.5], along([0, 0.5, 1], [0.5, 9 / 8, 0.5]));
    expectLimits(
      line('quickest-downwind'),
      'spectral-radius',
      [1.2, 1.5],
      along(ODD, [0.579, 0.599, 0.499, 0.36, 0.205]),
    );
  });

  it('the quartic and the quintic', () => {
    expectLimits(line('quartic'), 'von-neumann', [1.2, 0.9], along([0.1, 0.5, 0.9], [0.662, 0.557, 0.398]));
    expectLimits(line('quintic'), 'von-neumann', [1.2, 1.5], along([0.1, 0.5, 0.9], [0.725, 1.139, 0.725]));
  });

  it('the vorticity with a second-order wall, which is unstable at small μ too', () => {
    const { limits } = mapStability({
      study: vorticity('lax-wendroff', 'second-order'),
      criterion: 'spectral-radius',
      extent: [1.2, 0.6],
    });
    const [[from, to]] = limits[3].stable.slice(-1);
    expect(from).toBeGreaterThan(0.02);
    expect(to).toBeCloseTo(0.288, 2);
  });

  it('in two dimensions, Polynomial Quickest reaches μ = 9/16 and Taylor Quickest 9/32', () => {
    expectLimits(grid('quickest'), 'von-neumann', [3, 0.6], [[0.25, 9 / 16]]);
    expectLimits(grid('taylor-quickest'), 'von-neumann', [3, 0.6], [[0.25, 9 / 32]]);
  });

  it('Taylor Lax-Wendroff without dispersion is stable inside an astroid', () => {
    expectLimits(
      grid('taylor-lax-wendroff', 0),
      'von-neumann',
      [1.2, 1.2],
      along(ODD, (nu) => (1 - nu ** (2 / 3)) ** 1.5),
      0.005,
    );
  });

  it('forward central differences need 2μ ≥ νx² + νy², which only the longest waves show', () => {
    expectLimits(
      grid('forward-central', 0.2),
      'von-neumann',
      [1.2, 1.2],
      along([0.1, 0.3, 0.5], (nu) => Math.sqrt(0.4 - nu * nu)),
    );
  });
});

it('a region may have a hole, and its outlines lie on the true edge', () => {
  const radius = ([x, y]) => Math.hypot(x - 0.6, y - 0.6);
  const { outlines, limits } = regionOf((point) => radius(point) > 0.21 && radius(point) < 0.51, [1.2, 1.2]);
  expect(outlines).toHaveLength(2);
  for (const point of outlines.flat()) expect(Math.abs(Math.abs(radius(point) - 0.36) - 0.15)).toBeLessThan(5e-4);
  expect(limits[6].stable.flat()).toEqual([0.09, 0.39, 0.81, 1.11].map((y) => expect.closeTo(y, 3)));
});

it('the spectral radius of a tridiagonal matrix is right, however lopsided it is', () => {
  const weight = fc.integer({ min: 0, max: 200 }).map((count) => count / 100);
  const property = fc.property(weight, weight, weight, (below, own, above) => {
    const matrix = new Matrix(
      Array.from({ length: 20 }, (_, i) =>
        Array.from({ length: 20 }, (_, j) => [below, -own, above / 50][j - i + 1] ?? 0),
      ),
    );
    expect(spectralRadius(matrix)).toBeCloseTo(own + 2 * Math.sqrt((below * above) / 50) * Math.cos(Math.PI / 21), 7);
  });
  fc.assert(property, { seed: 7, numRuns: 25 });
});

const NONLINEAR =
  /^(default|minmod|harmonic|superbee|s-con|ultra-b|ultimate-quickest|improved-six-point)$|limited|discriminated/;

describe.each(SCHEMES.map(({ id }) => id))('%s', (id) => {
  if (NONLINEAR.test(id)) return it('is refused', () => expect(() => analysisOf(line(id))).toThrow('is not linear'));

  // A run keeps whatever the scheme carries out of sight, so it would expose an analysis that missed it.
  it('grows in a run at the rate that von Neumann’s analysis gives', () => {
    const growth = analysisOf(line(id)).growth.get('von-neumann');
    const [courant, diffusion] = id === 'adams' ? [1.3, 0.02] : [0.7, 1.3];
    const solver = LINE_SCHEMES.get(id).onLine({ ...unitLine(courant, diffusion, 48), ends: 'periodic' });
    // A 1 in every field starts every mode alike. The fastest may be a uniform slope, which the values do not show.
    const fields = [solver.values, ...(solver.carried ?? [])].map((field) => field.fill(1, 0, 1));
    const size = () => Math.hypot(...fields.map((field) => Math.hypot(...field)));
    let rate = 1;
    for (let step = 0; step < 700; step++) {
      if (size() > 1e120) for (const field of fields) field.set(field.map((value) => value / 1e120));
      const before = size();
      solver.advance(step);
      // A complex pair makes the size swing from step to step, so the mean is a long one.
      if (step >= 200) rate *= (size() / before) ** (1 / 500);
    }
    expect(rate / growth({ courant: [courant], diffusion: [diffusion] })).toBeCloseTo(1, 2);
  });
});

it.each([
  ['hybrid-cubic', 'derivatives'],
  ['adams', 'three time levels'],
  ['six-point', 'earlier time levels'],
])('%s has no matrix, and says why', (id, reason) => {
  expect(planStability({ study: line(id) })).toMatchObject({
    criteria: ['von-neumann'],
    notes: expect.arrayContaining([expect.stringContaining(reason)]),
  });
});

it('the hybrid cubic is stable up to μ = ν (1 − ν)', () => {
  const holds = (at) => isBounded(probeStability({ study: line('hybrid-cubic'), at }).measures['von-neumann']);
  expect([holds([0.3, 0.208]), holds([0.3, 0.212])]).toEqual([true, false]);
});

it('two-dimensional schemes that cannot be mapped truly are refused', () => {
  expect(() => analysisOf(grid('holly-preissmann'))).toThrow('carries derivatives');
  expect(() => analysisOf(grid('utopia-limited'))).toThrow('is not linear');
  expect(() => analysisOf(grid('quikest'))).toThrow('Did you mean "quickest"?');
});

it('a point has the norms of powers, which bound a run', () => {
  const { powers, run } = probeStability({ study: line('quickest-downwind'), at: [0.1, 0.001] });
  expect(Math.max(...powers.y)).toBeCloseTo(1.544, 3);
  expect(run.size.y.filter((size, step) => size > powers.y[step] * (1 + 1e-9))).toEqual([]);
});

describe('a scenario is marked', () => {
  const common = {
    format: 1,
    time: { duration: 2000, outputEvery: 1000, step: 100 },
    constituents: [{ id: 'dye', unit: 'mg/L' }],
  };
  const reach = (id, from, to, cellSize) => ({
    id,
    from,
    to,
    cellSize,
    length: 1000,
    dispersion: 10,
    hydraulics: { type: 'fixed', area: 10, width: 10 },
  });
  const river = {
    ...common,
    model: 'river',
    reaches: [reach('upper', 'a', 'b', 100), reach('lower', 'b', 'c', 50)],
    inflows: [{ id: 'head', node: 'a', flow: 4 }],
  };
  const marked = (study, document) => planStability({ study, document }).scenario;
  const near = (...values) => values.map((value) => expect.closeTo(value, 6));

  it('by each reach’s numbers, the unstable first', () => {
    expect(marked(line('lax-wendroff'), { ...river, scheme: 'six-point' }).value.marks).toMatchObject([
      { place: expect.stringContaining('"lower"'), at: near(0.8, 0.4), stable: false },
      { place: expect.stringContaining('"upper"'), at: near(0.4, 0.1), stable: true },
    ]);
  });

  it('at the height of a flood', () => {
    const inflows = [{ id: 'head', node: 'a', flow: { formula: '4 + 8 * sin(pi * t / 2000)' } }];
    const [worst] = marked(line('lax-wendroff'), { ...river, inflows }).value.marks;
    expect(worst).toMatchObject({ place: expect.stringContaining('at 1000 s'), at: near(2.4, 0.4) });
  });

  it('at the step that a run would choose', () => {
    const time = { duration: 2000, outputEvery: 1000 };
    const { marks } = marked(line('quick-explicit'), { ...river, time, scheme: 'quick-explicit' }).value;
    expect(marks.map(({ stable }) => stable)).toEqual([true, true]);
  });

  const open = { type: 'open' };
  const basin = {
    ...{ ...common, model: 'basin', grid: { origin: [0, 0], cellSize: 100, columns: 6, rows: 6 }, depth: 2 },
    ...{
      dispersion: 5,
      flow: { type: 'prescribed', u: 0.3, v: -0.2 },
      edges: { west: open, east: open, south: open, north: open },
    },
  };

  it('in a basin, along both axes', () => {
    expect(marked(grid('quickest', 0), basin).value.marks).toMatchObject([
      { at: near(0.3, 0.2), diffusion: near(0.05, 0.05), stable: true },
    ]);
  });

  it('or else the map is still offered, with the reason', () => {
    expect(marked(grid('quickest'), river).problems[0].message).toContain('one dimension');
    expect(marked(line('quickest'), { ...river, reaches: [] }).ok).toBe(false);
  });
});
