import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutRiver } from '../../shared/river/schematic.ts';

const length = fc.integer({ min: 2, max: 5000 });

/** Node n + 1 drains to an earlier one, so node 0 is the outlet. */
const trees = fc
  .array(fc.tuple(fc.nat(), length), { minLength: 1, maxLength: 40 })
  .map((links) =>
    links.map(([pick, length], index) => ({ from: `${index + 1}`, to: `${pick % (index + 1)}`, length })),
  );

const node = fc.nat(8).map(String);
const tangles = fc.array(fc.record({ from: node, to: node, length }), { maxLength: 20 });

test('a tree runs left to right, its reaches meet at their nodes, and no two nodes coincide', () => {
  fc.assert(
    fc.property(trees, (links) => {
      const courses = layOutRiver(links);
      const places = new Map();
      links.forEach(({ from, to }, index) => {
        const [start, end] = [courses[index][0], courses[index].at(-1)];
        expect(start[0]).toBeLessThan(end[0]);
        for (const [name, point] of [
          [from, start],
          [to, end],
        ]) {
          const [x, y] = places.get(name) ?? point;
          expect(Math.hypot(x - point[0], y - point[1])).toBeLessThan(1e-9);
          places.set(name, point);
        }
      });
      expect(new Set([...places.values()].map(String)).size).toBe(links.length + 1);
    }),
    { seed: 2 },
  );
});

test('any links can be drawn, loops included, as a river that is being edited needs', () => {
  fc.assert(
    fc.property(tangles, (links) => layOutRiver(links).flat(2).every(Number.isFinite)),
    { seed: 3, numRuns: 300 },
  );
});

test('the channels of a braid lie apart', () => {
  const courses = layOutRiver([1000, 900, 800].map((length) => ({ from: 'split', to: 'join', length })));
  const middles = courses.map((course) => course[course.length >> 1][1]).sort((a, b) => a - b);
  expect(Math.min(middles[1] - middles[0], middles[2] - middles[1])).toBeGreaterThan(20);
});
