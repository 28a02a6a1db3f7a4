import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RADIAL_SCHEMES } from '../../../shared/radial/schemes.ts';
import { gaussian, GAUSSIAN, nodes, run, squeezed, sum } from './run-radial.ts';

const STEP = 'if(r < 0.205, 1, 0)';
const PUBLISHED = ['lax-wendroff', 'roe-minmod', 'roe-superbee'];

const expectNear = (value, wanted, fraction) => expect(Math.abs(value / wanted - 1)).toBeLessThan(fraction);
const messages = ({ summary }) => summary.warnings.flatMap(({ path, message }) => (path === 'scheme' ? message : []));

// The set-up of James (2002), chapter 5. The thesis has no tables; the figures are from a separate implementation.
describe('a step with no diffusion', () => {
  const front = (scheme) => run({ scheme, initial: STEP, duration: 1, step: 5e-4, at: nodes(100) });

  test.each([
    ['lax-wendroff', 0.173, 1.567, -0.18, 1, 9.8],
    ['roe-minmod', 0.055, 1.041, 0, 1.648, 1.08],
    ['roe-superbee', 0.029, 1.083, 0, 0.999, 1.33],
  ])('%s', (scheme, l1, max, min, besideAxis, variation) => {
    const { points } = front(scheme);
    expectNear(sum(points.map((c, j) => Math.abs(c - (j / 100 < 0.205 * Math.E ? 1 : 0)))) / 100, l1, 0.02);
    expect(Math.max(...points.slice(11))).toBeCloseTo(max, 2);
    expect(Math.min(...points)).toBeCloseTo(min, 2);
    expect(points[1]).toBeCloseTo(besideAxis, 2);
    expectNear(sum(points.slice(11).map((c, j) => Math.abs(c - points[10 + j]))), variation, 0.01);
  });

  test.each([
    ['roe-minmod', 11],
    ['roe-superbee', 7],
  ])('%s spreads the front over %i nodes, keeps mass, and warns of its overshoot', (scheme, width) => {
    const result = front(scheme);
    expect(result.points.slice(11).filter((c) => c > 0.1 && c < 0.9)).toHaveLength(width);
    expect(result.dye.massBalance.relativeError).toBeLessThan(1e-12);
    expect(messages(result)).toEqual([expect.stringContaining('raised a peak')]);
  });

  test('Lax-Wendroff gains mass at the axis, goes negative, and says both', () => {
    const result = front('lax-wendroff');
    expectNear(result.dye.massBalance.relativeError, 5.1e-4, 0.1);
    expect(messages(result).join()).toMatch(/negative/);
    expect(messages(result).join()).toMatch(/conserve mass/);
  });
});

/** The disc's heat kernel, summed over directions from the point r. */
function diffusedDisc(r, t) {
  const [xi, variance, a] = [r * Math.exp(-t), -0.02 * Math.expm1(-2 * t), 0.205];
  const within = (distance) => -Math.expm1(-(Math.max(0, distance) ** 2) / (2 * variance));
  const rays = nodes(4000)
    .slice(1)
    .map((turn) => {
      const along = xi * Math.cos(2 * Math.PI * turn);
      const halfChord = Math.sqrt(Math.max(0, a * a - xi * xi + along * along));
      return within(along + halfChord) - within(along - halfChord);
    });
  return sum(rays) / rays.length;
}

test.each([
  ['lax-wendroff', 5.7e-4],
  ['roe-minmod', 2.6e-3],
  ['roe-superbee', 5.7e-3],
])('diffusion smooths the front and the axis for %s', (scheme, error) => {
  const result = run({ scheme, initial: STEP, diffusivity: 0.02, step: 5e-4, at: nodes(100) });
  expectNear(result.error(diffusedDisc, 1), error, 0.1);
});

test.each([
  ['lax-wendroff', [2.56e-4, 6.47e-5, 1.62e-5]],
  ['roe-minmod', [6.37e-4, 2.76e-4, 1.19e-4]],
])('%s converges on a Gaussian', (scheme, errors) => {
  [50, 100, 200].forEach((cells, level) => {
    const { points } = run({ scheme, cells, initial: GAUSSIAN, at: nodes(cells) });
    const error = sum(nodes(cells).map((r, j) => r * Math.abs(points[j] - squeezed(0)(r, 0.5)))) / cells;
    expectNear(error, errors[level], 0.02);
  });
});

test('the schemes follow plates that close at constant speed', () => {
  const flow = { type: 'constant-speed', gap: 2, speed: 2 };
  const { error } = run({ scheme: 'lax-wendroff', flow, initial: GAUSSIAN, at: [0.1, 0.2, 0.3] });
  expect(error((r, t) => gaussian(r, 0.1, 1 - t))).toBeLessThan(3e-3);
});

test.each(PUBLISHED)('%s refuses an unstable step, and runs at the step that it offers', (scheme) => {
  const attempt = (step) => run({ scheme, step, initial: STEP, diffusivity: 0.02 });
  let offered;
  try {
    attempt(0.01);
  } catch ({ message }) {
    offered = Number(/^time\.step: .*Use (\S+) s or less/.exec(message)[1]);
  }
  expect(attempt(offered).dye.max).toBeLessThan(1.1);
  expect(() => attempt(1.03 * offered)).toThrow(/unstable/);
});

test.each(PUBLISHED)('%s refuses wells and plates that open', (scheme) => {
  expect(() => run({ scheme, flow: { type: 'squeeze', gap: 1, rate: -1 } })).toThrow(/^scheme: /);
  expect(() => run({ scheme, flow: { type: 'well', gap: 1, wellRadius: 0.1, discharge: 1 } })).toThrow(/^scheme: /);
});

test.each(['roe-minmod', 'roe-superbee'])('%s keeps its descriptor’s promises up to its stability limit', (scheme) => {
  const { stability, nonNegative, conservative } = RADIAL_SCHEMES[scheme];
  const release = fc.record({ r: fc.nat(20).map((j) => j / 20), mass: fc.nat(100) });
  let [lowest, gap] = [0, 0];
  for (const spills of fc.sample(fc.array(release, { maxLength: 12 }), { seed: 4, numRuns: 40 })) {
    const releases = spills.map((spill, index) => ({ id: `r${index}`, constituent: 'dye', ...spill }));
    const loads = [{ id: 'leak', constituent: 'dye', r: 0.3, rate: 1 }];
    const { dye } = run({ scheme, cells: 20, duration: 1, step: stability.maxCourant / 20, releases, loads });
    [lowest, gap] = [Math.min(lowest, dye.min / dye.max), Math.max(gap, dye.massBalance.relativeError)];
  }
  expect({ nonNegative: lowest > -1e-12, conservative: gap < 1e-12 }).toEqual({ nonNegative, conservative });
});

test('a scheme warns once the fixed rim matters', () => {
  expect(messages(run({ scheme: 'roe-minmod', initial: 1 })).join()).toMatch(/holds the rim/);
});
