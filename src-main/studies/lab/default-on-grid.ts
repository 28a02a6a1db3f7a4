import type { GridCase } from '../../../shared/lab/grid-cases.ts';
import { Refusal } from '../../../shared/problems.ts';
import { validateBody } from '../../../shared/scenario/validate-body.ts';
import { createModel } from '../../models/create-model.ts';
import type { LineSolver } from '../../schemes/line-scheme.ts';

/** The basin model itself on a plane case, with the nodes' values for its cells' and a cell centred on each node. */
export function defaultOnGrid(problem: GridCase, step: number, start: ArrayLike<number>): LineSolver {
  const { origin, spacing, nodes, velocity, dispersion, duration } = problem;
  const [columns, rows] = nodes;
  const grid = { origin: origin.map((first) => first - spacing / 2), cellSize: spacing };
  const [u, v] = velocity.map(([a, b, c]) => (b === 0 && c === 0 ? a : { formula: `${a} + (${b}) * x + (${c}) * y` }));
  const flat = Array.from(start);
  const values = Array.from({ length: rows }, (_, row) => flat.slice(row * columns, (row + 1) * columns));
  const open = { type: 'open' };
  const scenario = validateBody('basin', {
    ...{ format: 1, model: 'basin', depth: 1, dispersion },
    time: { duration, outputEvery: duration, step },
    grid: { ...grid, columns, rows },
    flow: { type: 'prescribed', u, v },
    edges: { west: open, east: open, south: open, north: open },
    constituents: [{ id: 'tracer', unit: 'mg/L' }],
    initialMaps: [{ constituent: 'tracer', map: { ...grid, values } }],
  });
  if (!scenario.ok) throw new Refusal(scenario.problems);
  const model = createModel(scenario.value);
  model.arrive(0);
  return {
    get values() {
      return Float64Array.from(model.field(0));
    },
    advance(time) {
      model.advance(time, step);
      model.arrive(time + step);
    },
  };
}
