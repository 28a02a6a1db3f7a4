import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GRID_SCHEMES } from '../../shared/schemes/grid-catalogue.ts';
import { gridScheme } from '../../src-main/schemes/grid-schemes.ts';

const PUBLISHED = GRID_SCHEMES.filter(({ id }) => id !== 'default');
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** On a periodic unit square, with the faster Courant number 0.2. */
function square(id, { count, u, v, diffusion = 0, steps, initial }) {
  const [spacing, step] = [1 / count, 0.2 / count];
  const dispersion = (diffusion * spacing ** 2) / step;
  const solver = gridScheme(id).onGrid({
    ...{ origin: [0, 0], spacing: [spacing, spacing], nodes: [count, count], step, initial, edges: 'periodic' },
    velocity: [() => u, () => v],
    dispersion: [dispersion, dispersion],
  });
  const before = [...solver.values];
  for (let index = 0; index < steps; index++) solver.advance(index * step);
  return { before, after: [...solver.values] };
}

it('every scheme has an id of its own', () => {
  expect(new Set(GRID_SCHEMES.map(({ id }) => id)).size).toBe(GRID_SCHEMES.length);
});

describe.each(PUBLISHED)('$id', ({ id, order, conservative, nonNegative, linear }) => {
  it(`is of order ${order} in an oblique current`, () => {
    const wave = (x, y) => 2 + Math.sin(2 * Math.PI * (x + 0.03)) * Math.cos(2 * Math.PI * y);
    // Limiters and adaptive stencils need finer grids to settle to their order.
    const [counts, time] = linear ? [[24, 48], 0.1] : [[160, 320], 0.005];
    const [first, second] = counts.map((count) => {
      const { after } = square(id, { count, u: -1, v: 0.5, steps: Math.round(5 * time * count), initial: wave });
      const exact = (node) => wave((node % count) / count + time, Math.floor(node / count) / count - time / 2);
      return sum(after.map((value, node) => Math.abs(value - exact(node)))) / count ** 2;
    });
    expect(Math.log2(first / second)).toBeGreaterThan(order - 0.3);
  });

  const COUNT = 12;
  const wrap = (place) => ((Math.round(place * COUNT) % COUNT) + COUNT) % COUNT;
  const run = (levels, [u, v]) => {
    const initial = (x, y) => levels[wrap(x) + COUNT * wrap(y)];
    return square(id, { count: COUNT, u, v, diffusion: 0.02, steps: 6, initial });
  };
  const level = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 100 }));
  const rough = fc.array(level, { minLength: COUNT ** 2, maxLength: COUNT ** 2 });
  const flows = fc.constantFrom([1, 0.5], [-1, 0.3], [0.7, -1], [-1, -1], [0, 1]);
  const onRoughData = (check) =>
    fc.assert(
      fc.property(rough, rough, flows, (...drawn) => void check(...drawn)),
      { seed: 1, numRuns: 6 },
    );

  if (conservative)
    it('conserves mass', () =>
      onRoughData((levels, _, flow) => {
        const { before, after } = run(levels, flow);
        expect(sum(after)).toBeCloseTo(sum(before), 6);
      }));
  if (nonNegative)
    it('never goes negative', () =>
      onRoughData((levels, _, flow) => expect(Math.min(...run(levels, flow).after)).toBeGreaterThan(-1e-10)));
  if (linear)
    it('is linear', () =>
      onRoughData((one, other, flow) => {
        const both = one.map((value, node) => value + other[node]);
        const [a, b, together] = [one, other, both].map((levels) => run(levels, flow).after);
        expect(Math.max(...together.map((value, node) => Math.abs(value - a[node] - b[node])))).toBeLessThan(1e-4);
      }));
});
