import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from './run-radial.ts';

const between = (low, high) => fc.nat(1000).map((n) => low + ((high - low) * n) / 1000);
const series = (low, high) =>
  fc
    .array(between(low, high), { minLength: 2, maxLength: 5 })
    .map((values) => ({ series: values.map((v, i) => [i / 4, v]) }));

const flows = (concentration) =>
  fc.oneof(
    fc.record({ type: fc.constant('squeeze'), gap: between(1e-3, 2), rate: between(-4, 4) }),
    fc.record({ type: fc.constant('constant-speed'), gap: fc.constant(1), speed: between(-5, 0.99) }),
    fc.record({ type: fc.constant('gap-history'), gap: series(0.1, 2) }),
    fc.record({
      type: fc.constant('well'),
      gap: between(0.5, 2),
      wellRadius: between(1e-3, 0.5),
      discharge: series(-20, 20),
      concentrations: fc.record({ dye: concentration }),
    }),
  );

const cases = (concentration, initial) =>
  fc.record({
    flow: flows(concentration),
    rim: fc.record({ concentrations: fc.record({ dye: concentration }) }),
    initial,
    cells: fc.integer({ min: 4, max: 30 }),
    step: fc.constantFrom(undefined, 0.02, 0.3, 1),
    diffusivity: fc.constantFrom(0, 0, 1e-4, 0.05, 100),
  });

const check = (arbitrary, assertion) =>
  fc.assert(
    fc.property(arbitrary, (options) => assertion(run({ ...options, duration: 1, outputs: 2, at: [0.5, 0.77, 1] }))),
    { seed: 7, numRuns: 60 },
  );

test('a uniform concentration stays uniform in any flow', () => {
  check(cases(fc.constant(3), fc.constant(3)), ({ dye, error }) => {
    expect(dye.max - dye.min).toBeLessThan(1e-12);
    expect(error(() => 3)).toBeLessThan(1e-12);
  });
});

test('any flow keeps mass, and keeps concentrations within those put in', () => {
  const rough = between(1, 60).map((k) => `if(sin(${k}*r) > 0, 5, 2)`);
  check(cases(fc.oneof(between(2, 5), series(2, 5)), rough), ({ dye, error }) => {
    expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
    expect(Math.max(dye.max - 5, 2 - dye.min, error(() => 3.5) - 1.5)).toBeLessThan(1e-11);
  });
});

test('a spike never goes negative', () => {
  const spike = between(0.5, 0.95).map((r) => `if(abs(r - ${r}) < 0.02, 1e6, 0)`);
  check(cases(fc.constant(0), spike), ({ dye }) => {
    expect(dye.min).toBeGreaterThanOrEqual(0);
    expect(dye.massBalance.relativeError).toBeLessThan(1e-12);
  });
});
