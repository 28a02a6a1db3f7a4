import { ThreePointSystem } from '../nodal/three-point-system.ts';
import type { Lattice } from './lattice.ts';

/** By axis, a system for each line, so that steady flow factorises it only once. */
export const lineSystems = ({ lines, periods }: Lattice): ThreePointSystem[][] =>
  lines.map((along) => along.map(({ length }) => new ThreePointSystem(length, periods !== undefined)));

/** Room for the longest line with `ghosts` at each end. */
export const lineBuffer = ({ coordinates }: Lattice, ghosts: number): Float64Array =>
  new Float64Array(Math.max(...coordinates.map(({ length }) => length)) + 2 * ghosts);
