import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GRID_EULERIAN_DESCRIPTORS } from '../../shared/schemes/grid-eulerian.ts';
import { GRID_EULERIAN_SCHEMES } from '../../src-main/schemes/grid-eulerian.ts';

const SIZE = 10;
const rough = (x, y) => Math.sin(1.3 * x * x + 2.1 * y + 0.7 * x * y * y);

function stepped(scheme, steps, more) {
  const solver = scheme.onGrid({
    ...{ origin: [0, 0], spacing: [1, 1], nodes: [SIZE, SIZE], step: 1, edges: 'periodic', initial: rough },
    ...more,
    velocity: more.velocity.map((speed) => () => speed),
  });
  for (let count = 0; count < steps; count++) solver.advance(count * (more.step ?? 1));
  return solver.values;
}

it('every descriptor has its scheme', () => {
  const ids = (list) => list.map(({ id }) => id).sort();
  expect(ids(GRID_EULERIAN_SCHEMES)).toEqual(ids(GRID_EULERIAN_DESCRIPTORS));
});

describe.each(GRID_EULERIAN_SCHEMES)('$id', (scheme) => {
  it('gives the turned answer in a turned flow', () => {
    const speed = fc.integer({ min: -20, max: 20 }).map((n) => n / 100);
    const property = fc.property(speed, speed, (u, v) => {
      const plain = stepped(scheme, 4, { velocity: [u, v], dispersion: [0.05, 0.02] });
      const initial = (x, y) => rough(y, SIZE - 1 - x);
      const turned = stepped(scheme, 4, { velocity: [-v, u], dispersion: [0.02, 0.05], initial });
      const back = (node) => turned[(node % SIZE) * SIZE + SIZE - 1 - Math.floor(node / SIZE)];
      expect(Math.max(...plain.map((value, node) => Math.abs(value - back(node))))).toBeLessThan(1e-12);
    });
    fc.assert(property, { seed: 7, numRuns: 4 });
  });

  it('carries a plane exactly, between moving edge values on oblong cells', () => {
    const plane = (x, y, _z, time = 0) => 3 + (x + 0.4 * time) - 2 * (y - 0.1 * time);
    const grid = { spacing: [2, 0.5], nodes: [9, 7], step: 0.5, initial: plane, edges: plane };
    const values = stepped(scheme, 5, { ...grid, velocity: [-0.4, 0.1], dispersion: [0.3, 0.02] });
    const errors = values.map((value, node) =>
      Math.abs(value - plane(2 * (node % 9), 0.5 * Math.floor(node / 9), 0, 2.5)),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-11);
  });

  it('does not grow where it claims to be stable', () => {
    const cases = [0.1, 0.24, 0.45, 0.9].flatMap((u) =>
      [0.01, 0.11].map((mu) => [
        [u, -u],
        [mu, mu],
      ]),
    );
    const stable = cases.filter(([courant, diffusion]) => scheme.isStable(courant, diffusion));
    expect(stable.length).toBeGreaterThan(1);
    for (const [velocity, dispersion] of stable) {
      expect(Math.hypot(...stepped(scheme, 60, { velocity, dispersion }))).toBeLessThan(SIZE / Math.SQRT2);
    }
  });
});
