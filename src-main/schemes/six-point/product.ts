import type { GridProblem } from '../grid-scheme.ts';
import { crankNicolsonSweeps } from '../lattice/dispersion.ts';
import { ProblemWater, steppedOnGrid } from '../lattice/problem-water.ts';
import type { Stepping, Water } from '../lattice/water.ts';
import type { LineSolver } from '../line-scheme.ts';
import { GHOSTS } from '../nodal/nodal-scheme.ts';
import { EdgeGhosts } from './edge-ghosts.ts';
import { sixPoint } from './six-point.ts';

/** Eq. 17 of Komatsu et al. (1985): six points along x in each of six rows, and then along y. */
function productCarrier(water: Water): (values: Float64Array, nodes: Int32Array, step: number) => void {
  const { lattice } = water;
  const old = lattice.field();
  const [row, column] = [0, 1].map(() => new Float64Array(2 * GHOSTS + 1));
  return (values, nodes, step) => {
    const [east, north] = water.shifts(step);
    old.set(values);
    for (const at of nodes) {
      const across = -east[at] / lattice.gap(at, 0);
      const along = -north[at] / lattice.gap(at, 1);
      const lowest = along < 0 ? -2 : -3;
      for (let j = lowest; j < lowest + 6; j++) {
        const middle = lattice.walk(at, lattice.strides[1], j);
        for (let i = -GHOSTS; i <= GHOSTS; i++) row[GHOSTS + i] = old[lattice.walk(middle, 1, i)];
        column[GHOSTS + j] = sixPoint(row, GHOSTS, across);
      }
      values[at] = sixPoint(column, GHOSTS, along);
    }
  };
}

/** With ghosts that the edges supply. */
export const sixPointProduct: Stepping = (water, edges) => {
  const carry = productCarrier(water);
  const disperse = crankNicolsonSweeps(water, edges.entered);
  return (values, time, step) => {
    edges.surround(values, time);
    carry(values, water.lattice.free, step);
    edges.hold(values, time + step);
    disperse(values, step);
  };
};

/** As in the paper, only the edge nodes are given. Without dispersion, those where no water enters are computed. */
export function sixPointOnGrid(problem: GridProblem): LineSolver {
  const { edges, step } = problem;
  if (edges === 'periodic') return steppedOnGrid(sixPointProduct, GHOSTS, problem);
  const water = new ProblemWater(problem, GHOSTS + 1);
  const { lattice } = water;
  const values = water.initialValues();
  const ghosts = new EdgeGhosts(water, values, step);
  const given = ghosts.edgeNodes.filter(({ inward }) => water.isDispersive || inward > 0);
  const carry = productCarrier(water);
  const disperse = crankNicolsonSweeps(water);
  return water.solver(values, (time) => {
    ghosts.fill(values);
    carry(values, lattice.nodes, step);
    for (const { at } of given) values[at] = edges(...lattice.point(at), time + step);
    disperse(values, step);
    return values;
  });
}
