import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { LineGrid } from '../nodal/line-grid.ts';
import { CRANK_NICOLSON, GHOSTS, type Stepper } from '../nodal/nodal-scheme.ts';
import { GhostNodes } from './ghost-nodes.ts';
import { burgersSixPoint, sixPointFace, type Interpolation } from './six-point.ts';

export function sixPointOnLine(interpolate: Interpolation, problem: LineProblem): LineSolver {
  const grid = new LineGrid(problem);
  const values = grid.field(problem.initial);
  const old = values.slice();
  const ghosts = grid.ends ? [new GhostNodes(grid.first, -1), new GhostNodes(grid.last, 1)] : [];
  const isBurgers = problem.equation === 'burgers';
  const ratio = problem.step / problem.spacing;
  let count = 0;
  const advance = (time: number): void => {
    grid.wrap(values);
    // Burgers' equation has no one speed with which to turn time into distance.
    for (const end of ghosts) end.fill(values, isBurgers ? 0 : grid.courant);
    old.set(values);
    count++;
    for (let at = grid.firstFree; at <= grid.last; at++)
      values[at] = isBurgers ? burgersSixPoint(old, at, ratio) : interpolate(old, at, grid.courant, count);
    grid.hold(values, time + problem.step);
    if (isBurgers && grid.ends) values[grid.last] = grid.ends.right(time + problem.step);
    grid.diffuse(values, CRANK_NICOLSON);
  };
  return { values: grid.nodes(values), advance };
}

export function sixPointStepper(interpolate: Interpolation, nodes: number): Stepper {
  const old = new Float64Array(nodes + 2 * GHOSTS);
  let count = 0;
  return ({ values, courant }) => {
    old.set(values);
    count++;
    for (let node = 0; node < nodes; node++)
      values[GHOSTS + node] = interpolate(old, GHOSTS + node, courant[node], count);
    return [sixPointFace(old, GHOSTS - 1, courant[0]), sixPointFace(old, GHOSTS + nodes - 1, courant[nodes - 1])];
  };
}
