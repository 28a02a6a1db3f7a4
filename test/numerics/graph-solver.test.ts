import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { GraphPattern, GraphSolver } from '../../src-main/numerics/graph-solver.ts';

function solved(excess, edges, sources) {
  const pattern = new GraphPattern(excess.length, edges);
  const solver = new GraphSolver(pattern);
  solver.excess.set(excess);
  edges.forEach(([, , forward, backward], edge) => {
    solver.weights[pattern.edgeArcs[edge]] += forward;
    solver.weights[pattern.edgeArcs[edge] ^ 1] += backward;
  });
  solver.factor();
  const values = Float64Array.from(sources);
  solver.solve(values);
  return [...values];
}

it('agrees with a dense solver on random graphs', () => {
  const eight = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 8, maxLength: 8 });
  const edge = fc.tuple(fc.nat(7), fc.nat(7), fc.nat(20), fc.nat(20)).filter(([from, to]) => from !== to);
  fc.assert(
    fc.property(eight, fc.array(edge, { maxLength: 20 }), eight, (excess, edges, sources) => {
      const matrix = Matrix.diag(excess).to2DArray();
      for (const [from, to, forward, backward] of edges) {
        matrix[from][from] += forward;
        matrix[to][from] -= forward;
        matrix[to][to] += backward;
        matrix[from][to] -= backward;
      }
      const expected = solve(matrix, Matrix.columnVector(sources)).to1DArray();
      expect(solved(excess, edges, sources)).toEqual(expected.map((value) => expect.closeTo(value, 10)));
    }),
    { seed: 1 },
  );
});

it('keeps the mass when the exchange is 1e20 times the storage', () => {
  const ring = [0, 1, 2].map((vertex) => [vertex, (vertex + 1) % 3, 1e20, 1e20]);
  expect(solved([1, 2, 3], ring, [12, 0, 0])).toEqual([0, 1, 2].map(() => expect.closeTo(2, 13)));
});
