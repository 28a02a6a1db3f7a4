import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RADIAL_SCHEMES } from '../../../shared/radial/schemes.ts';
import { gaussian, GAUSSIAN, run } from './run-radial.ts';

const STEP = 'if(r < 0.205, 1, 0)';
const PUBLISHED = ['lax-wendroff', 'roe-minmod', 'roe-superbee'];

const messages = ({ summary }) => summary.warnings.flatMap(({ path, message }) => (path === 'scheme' ? message : []));

// The set-up of James (2002), chapter 5. Its numbers are checked by `verify`.
describe('a step with no diffusion', () => {
  const front = (scheme) => run({ scheme, initial: STEP, duration: 1, step: 5e-4 });

  test.each(['roe-minmod', 'roe-superbee'])('%s warns of its overshoot', (scheme) => {
    expect(messages(front(scheme))).toEqual([expect.stringContaining('raised a peak')]);
  });

  test('Lax-Wendroff gains mass at the axis, goes negative, and says both', () => {
    const result = front('lax-wendroff');
    expect(result.dye.massBalance.relativeError).toBeCloseTo(5.1e-4, 4);
    expect(messages(result).join()).toMatch(/negative/);
    expect(messages(result).join()).toMatch(/conserve mass/);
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
