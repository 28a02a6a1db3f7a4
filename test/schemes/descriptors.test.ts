import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SCHEMES } from '../../shared/schemes/catalogue.ts';
import { LINE_SCHEMES } from '../../src-main/schemes/line-schemes.ts';

function ring(id, { intervals, courant, diffusion = 0, steps, initial }) {
  const [spacing, step] = [1 / intervals, courant / intervals];
  const dispersion = (diffusion * spacing ** 2) / step;
  const problem = {
    equation: 'advection-dispersion',
    origin: 0,
    spacing,
    intervals,
    step,
    speed: 1,
    dispersion,
    initial,
    ends: 'periodic',
  };
  const solver = LINE_SCHEMES.get(id).onLine(problem);
  const before = [...solver.values];
  for (let index = 0; index < steps; index++) solver.advance(index * step);
  return { before, after: [...solver.values] };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

it('every descriptor has a scheme, and an id of its own', () => {
  expect(SCHEMES.map(({ id }) => id).sort()).toEqual([...LINE_SCHEMES.keys()].sort());
});

describe.each(SCHEMES)('$id', ({ id, order, conservative, nonNegative, citation }) => {
  it('cites an author', () => expect(citation).toMatch(/\p{Lu}\p{Ll}+.* \((\d{4}|undated)/u));

  it(`is of order ${order}`, () => {
    // Coarser grids for the higher orders keep their errors above rounding.
    const wave = (x) => 2 + Math.sin(2 * Math.PI * x);
    const coarse = order > 4 ? 20 : 80;
    const [first, second] = [coarse, 2 * coarse].map((intervals) => {
      const { after } = ring(id, { intervals, courant: 0.3, steps: intervals, initial: wave });
      return sum(after.map((value, node) => Math.abs(value - wave(node / intervals - 0.3)))) / intervals;
    });
    expect(Math.log2(first / second)).toBeGreaterThan(order - 0.3);
  });

  const rough = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 100 })), { minLength: 24, maxLength: 24 });
  const onRoughData = (check) =>
    fc.assert(
      fc.property(rough, fc.integer({ min: 1, max: 9 }), (levels, twentieths) => {
        const initial = (x) => levels.at(Math.round(x * 24) % 24);
        check(ring(id, { intervals: 24, courant: twentieths / 20, diffusion: 0.02, steps: 6, initial }));
      }),
      { seed: 1, numRuns: 20 },
    );

  if (conservative)
    it('conserves mass', () => onRoughData(({ before, after }) => expect(sum(after)).toBeCloseTo(sum(before), 8)));
  if (nonNegative)
    it('never goes negative', () => onRoughData(({ after }) => expect(Math.min(...after)).toBeGreaterThan(-1e-12)));
});
