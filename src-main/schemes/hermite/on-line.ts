import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { LineGrid } from '../nodal/line-grid.ts';
import { fieldCount } from './basis.ts';
import { CENTRED, derivatives, difference, ONE_SIDED } from './differences.ts';
import { closeSpline, HermiteCarrier, type HermiteMethod } from './method.ts';

/** The faulty data with which Yang et al. (1991) test their scheme. */
export interface Disturbances {
  startsFlat?: boolean;
  /** C″ at the left end. */
  inletCurvature?(time: number): number;
}

export function hermiteOnLine(method: HermiteMethod, problem: LineProblem, faults: Disturbances = {}): LineSolver {
  const { spacing, speed, step, initial } = problem;
  const grid = new LineGrid(problem);
  const { ends, first, last, firstFree } = grid;
  const fields = Array.from({ length: fieldCount(method.degree) }, (_, order) =>
    grid.field((x) =>
      faults.startsFlat && order > 0 ? 0 : derivatives(CENTRED, (cells) => initial(x + cells * spacing))[order],
    ),
  );
  const [values] = fields;
  const carrier = new HermiteCarrier(method, fields);
  const spline = grid.innerSystem();
  const courant = new Float64Array(last + 1 - firstFree).fill(grid.courant);
  const diffusion = courant.map(() => grid.diffusion);
  // Below a cell Péclet number of 2, the history of an end says little of the profile beside it.
  const isAdvective = grid.courant > 2 * grid.diffusion;

  /** The water at or above the inlet is what passes it later: C(x, t) = left(t − x / u). */
  const feed = (at: number, time: number): void => {
    const passing = (cells: number): number => ends!.left(time + ((first - at - cells) * spacing) / speed);
    const fed = derivatives(ONE_SIDED, passing, -1);
    // C_t = −u C′ + D C″, so the history alone understates the slope.
    fed[1] += (grid.diffusion / grid.courant) * fed[2];
    if (faults.inletCurvature) fed[2] = faults.inletCurvature(time) * spacing ** 2;
    fields.forEach((field, order) => (field[at] = fed[order]));
  };

  const differenceEnd = (at: number, inward: number): void => {
    for (let order = 1; order < fields.length; order++)
      fields[order][at] = difference(ONE_SIDED, order, (k) => values[at + k], inward);
  };

  const advance = (time: number): void => {
    for (const field of fields) grid.wrap(field);
    if (method.isSpline) {
      closeSpline(spline, fields, firstFree);
      grid.wrap(fields[2]);
    }
    if (ends) for (let at = first - Math.floor(grid.courant); at < first; at++) feed(at, time);
    carrier.carry(firstFree, courant, diffusion);
    grid.hold(values, time + step);
    grid.diffuse(values, method.weights);
    if (ends && isAdvective) feed(first, time + step);
    else if (ends) differenceEnd(first, 1);
    if (ends && grid.diffusion > 0) differenceEnd(last, -1);
    for (const field of fields.slice(1)) grid.diffuse(field, method.weights);
  };
  return { values: grid.nodes(values), carried: fields.slice(1).map((field) => grid.nodes(field)), advance };
}
