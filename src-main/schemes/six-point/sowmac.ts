import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { cubicAt } from '../nodal/cubic.ts';
import { LineGrid } from '../nodal/line-grid.ts';
import { CRANK_NICOLSON, GHOSTS, type Stepper } from '../nodal/nodal-scheme.ts';
import { ThreePointSystem } from '../nodal/three-point-system.ts';

/** The weights of the left, own and right node at the new level, and then at the old. */
type Row = number[];

/** Eq. 2.73 of Ohgushi (1992). */
export function sowmacRow(courant: number): Row {
  const a = Math.abs(courant);
  const p1 = 0.3776 - 0.5467 * a + 0.1691 * a * a;
  const p3 = 0.3152 + 0.4843 * a + 0.1691 * a * a;
  const p4 = 0.3776 + 0.5157 * a + 0.1381 * a * a;
  const p6 = 0.3152 - 0.4533 * a + 0.1381 * a * a;
  const [p2, p5] = [2 - p1 - p3, 2 - p4 - p6];
  return courant < 0 ? [p3, p2, p1, p6, p5, p4] : [p1, p2, p3, p4, p5, p6];
}

/** The thesis has no row for an outflow; this is the box scheme. */
const outflowRow = (a: number): Row => [1 - a, 1 + a, 0, 1 + a, 1 - a, 0];

function solveRows(
  system: ThreePointSystem,
  rowAt: (row: number) => Row,
  old: Float64Array,
  values: Float64Array,
  first: number,
): void {
  for (let row = 0, at = first; row < system.count; row++, at++) {
    const p = rowAt(row);
    system.set(row, p[0], p[1], p[2]);
    values[at] = p[3] * old[at - 1] + p[4] * old[at] + p[5] * old[at + 1];
  }
  system.solve(values, first);
}

export function sowmacOnLine(problem: LineProblem): LineSolver {
  const grid = new LineGrid(problem);
  const values = grid.field(problem.initial);
  const old = values.slice();
  const system = new ThreePointSystem(problem.intervals, !grid.ends);
  const inner = sowmacRow(grid.courant);
  const rowAt = (row: number): Row => (grid.ends && row === system.count - 1 ? outflowRow(grid.courant) : inner);
  const advance = (time: number): void => {
    grid.wrap(values);
    old.set(values);
    grid.hold(values, time + problem.step);
    if (grid.courant > 0) solveRows(system, rowAt, old, values, grid.firstFree);
    grid.hold(values, time + problem.step);
    grid.diffuse(values, CRANK_NICOLSON);
  };
  return { values: grid.nodes(values), advance };
}

export function sowmacStepper(count: number): Stepper {
  const old = new Float64Array(count + 2 * GHOSTS);
  const system = new ThreePointSystem(count);
  const last = GHOSTS + count - 1;
  return ({ values, courant }) => {
    /** Summing the rows leaves this flux between node `at` and the next. */
    const carried = (at: number, a: number): number => {
      if (Math.abs(a) < 1e-9) return (old[at] + old[at + 1]) / 2;
      const p = sowmacRow(a);
      return (p[3] * old[at] - p[5] * old[at + 1] - p[0] * values[at] + p[2] * values[at + 1]) / (2 * a);
    };
    old.set(values);
    values[GHOSTS - 1] = cubicAt(old, 0, old.length, GHOSTS - 1 - courant[0]);
    values[last + 1] = cubicAt(old, 0, old.length, last + 1 - courant[count - 1]);
    solveRows(system, (row) => sowmacRow(courant[row]), old, values, GHOSTS);
    return [carried(GHOSTS - 1, courant[0]), carried(last, courant[count - 1])];
  };
}
