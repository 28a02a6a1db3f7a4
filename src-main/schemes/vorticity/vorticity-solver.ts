import type { VorticitySchemeId, WallId } from '../../../shared/lab/stability-vorticity.ts';
import { solveChain } from '../../numerics/tridiagonal.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { transportOnLine } from './transport.ts';

/** The vorticity at a wall with no slip, from ψ / h² at the two nodes beside it and ω at the nearer. */
const WALL_FORMULAS: Record<WallId, (near: number, far: number, vorticity: number) => number> = {
  'first-order': (near) => -2 * near,
  'second-order': (near, far) => -4 * near + far / 2,
  woods: (near, _, vorticity) => -3 * near - vorticity / 2,
};

/** ψ / h² at every node, from ψ_xx = −ω with ψ = 0 at both walls. */
export function streamFunction(vorticity: Float64Array): Float64Array {
  const stream = vorticity.slice().fill(0, 0, 1).fill(0, -1);
  const inner = stream.subarray(1, -1);
  const toWalls = new Float64Array(inner.length).fill(1, 0, 1).fill(1, -1);
  const links = new Float64Array(inner.length).fill(1, 0, -1);
  solveChain(toWalls, links, inner, new Float64Array(inner.length));
  return stream;
}

function wallValues(wall: WallId, vorticity: Float64Array): [left: number, right: number] {
  const stream = streamFunction(vorticity);
  const last = stream.length - 1;
  const formula = WALL_FORMULAS[wall];
  return [
    formula(stream[1], stream[2], vorticity[1]),
    formula(stream[last - 1], stream[last - 2], vorticity[last - 1]),
  ];
}

/**
 * Sousa and Sobey (2003), eqs. 4-6: carry the vorticity, solve for the stream function, and renew the walls.
 * `values` is the vorticity, walls included, so the matrix of this step is the paper's K.
 */
export function vorticityOnLine(
  scheme: VorticitySchemeId,
  wall: WallId,
  problem: Omit<LineProblem, 'ends'>,
): LineSolver {
  const { origin, spacing, intervals, initial } = problem;
  const between = (left: number): LineSolver =>
    transportOnLine(scheme, {
      ...problem,
      initial: () => 0,
      ends: { left: (time) => (time > 0 ? left : 0), right: () => 0 },
    });
  const transport = between(0);
  const { values } = transport;
  values.forEach((_, node) => (values[node] = initial(origin + node * spacing)));

  // A fictitious point makes the first node depend on the wall's new value, which is not known until later.
  const raisedWall = between(1);
  raisedWall.advance(0);
  const response = raisedWall.values.fill(0, 0, 1);
  // As the paper prints it (eqs. 33-34), the walls do not see that part of the first node.
  const [feedback, across] = scheme === 'quickest-fictitious-coupled' ? wallValues(wall, response) : [0, 0];

  const advance = (time: number): void => {
    transport.advance(time);
    const [uncoupled, right] = wallValues(wall, values);
    const left = uncoupled / (1 - feedback);
    response.forEach((weight, node) => (values[node] += weight * left));
    values[0] = left;
    values[intervals] = right + across * left;
  };
  return { values, advance };
}
