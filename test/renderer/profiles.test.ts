import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellOf } from '../../src-renderer/results/places.ts';
import { profileCeiling } from '../../src-renderer/results/profile-ceiling.ts';
import { profileStarts, thinned, traceRoute } from '../../src-renderer/results/profiles.ts';

const reach = (id, from, to, firstCell, edges) => ({ id, from, to, firstCell, cellCount: edges.length - 1, edges });
const river = {
  kind: 'river',
  firstCell: 10,
  cellCount: 7,
  reaches: [
    reach('brook', 'b', 'split', 0, [0, 10]),
    reach('upper', 'a', 'split', 1, [0, 100, 200]),
    reach('side', 'split', 'foot', 3, [0, 30]),
    reach('main', 'split', 'foot', 4, [0, 20, 60]),
    reach('tail', 'foot', 'sea', 6, [0, 8]),
  ],
};
const route = (...stops) =>
  traceRoute(
    river,
    stops.map(([id, at]) => ({ reach: id, at })),
    '',
  );

test('a profile on offer follows the most water downstream, and the longest comes first', () => {
  const starts = profileStarts([river], {
    reaches: [
      { id: 'side', flow: 1 },
      { id: 'main', flow: 9 },
    ],
  });
  expect(starts.map(({ name }) => name)).toEqual(['down from upper', 'down from brook', 'down from side']);
  expect(starts[0].trace()).toMatchObject({ cells: [11, 12, 14, 15, 16], distances: [50, 150, 210, 240, 264] });
});

test('a route runs down, up, or from one tributary into another', () => {
  expect(route(['upper', 120], ['main', 30])).toMatchObject({
    cells: [12, 14, 15],
    distances: [30, 90, 120],
    edges: [0, 80, 100, 110],
  });
  expect(route(['main', 30], ['upper', 120])).toMatchObject({ cells: [15, 14, 12], distances: [-10, 20, 80] });
  expect(route(['brook', 0], ['upper', 0])).toMatchObject({ cells: [10, 12, 11], edges: [0, 10, 110, 210] });
});

test('a route keeps to the flow though a way against it is shorter, and passes through each stop', () => {
  expect(route(['main', 1], ['tail', 8]).cells).toEqual([14, 15, 16]);
  expect(route(['brook', 0], ['tail', 8]).cells).toEqual([10, 13, 16]);
  expect(route(['brook', 0], ['main', 30], ['tail', 8]).cells).toEqual([10, 14, 15, 16]);
});

test('there is no route to a place that the run lacks, or of no length', () => {
  expect(route(['brook', 0], ['gone', 1])).toBeUndefined();
  expect(route(['brook', 0], ['brook', 11])).toBeUndefined();
  expect(route(['brook', 5], ['brook', 5])).toBeUndefined();
  expect(cellOf({ geometries: [river] }, { reach: 'main', at: 60 })).toBe(15);
  expect(cellOf({ geometries: [river] }, { reach: 'main', at: 61 })).toBeUndefined();
});

test('a line across a basin passes through the cell that holds each of its points', () => {
  const grid = { kind: 'basin', firstCell: 5, cellCount: 63, origin: [-20, 40], cellSize: 10, columns: 9, rows: 7 };
  const place = fc.record({ x: fc.integer({ min: -20, max: 69 }), y: fc.integer({ min: 40, max: 109 }) });
  fc.assert(
    fc.property(place, place, (a, b) => {
      const length = Math.hypot(b.x - a.x, b.y - a.y);
      fc.pre(length > 0);
      const { cells, edges, distances } = traceRoute(grid, [a, b], '');
      expect(edges.at(-1)).toBeCloseTo(length, 9);
      expect(distances).toEqual(distances.toSorted((p, q) => p - q));
      cells.forEach((cell, index) => {
        const t = (0.9 * edges[index] + 0.1 * edges[index + 1]) / length;
        const [x, y] = [a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)];
        expect(cell).toBe(5 + 9 * Math.floor((y - 40) / 10) + Math.floor((x + 20) / 10));
      });
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('a radial profile starts at the well, and thinning keeps its span', () => {
  const profile = profileStarts(
    [{ kind: 'radial', firstCell: 0, cellCount: 7, innerRadius: 1, radius: 15 }],
    null,
  )[0].trace();
  expect(profile.distances).toEqual([2, 4, 6, 8, 10, 12, 14]);
  expect(thinned(profile, 3)).toMatchObject({ cells: [1, 4, 6], edges: [1, 7, 13, 15] });
});

test("a profile's axis leaves out the spike of a spill, but never what is drawn", () => {
  const track = [0, NaN, 80, ...Array.from({ length: 30 }, () => 7.3)];
  expect(profileCeiling(track, [0, NaN, 5])).toBe(8);
  expect(profileCeiling(track, [9])).toBeUndefined();
  expect(profileCeiling(track.with(2, 20), [5])).toBeUndefined();
  expect(profileCeiling([0, 0], [0])).toBeUndefined();
});
