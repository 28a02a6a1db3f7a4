import type { GridProblem } from '../grid-scheme.ts';
import { crankNicolsonSweeps } from '../lattice/dispersion.ts';
import { LAND, type Lattice, type Line } from '../lattice/lattice.ts';
import { lineBuffer, lineSystems } from '../lattice/line-systems.ts';
import type { Stepping } from '../lattice/water.ts';
import { cubicAt } from '../nodal/cubic.ts';
import { GHOSTS } from '../nodal/nodal-scheme.ts';
import type { Interpolation } from '../six-point/six-point.ts';
import { sowmacRow } from '../six-point/sowmac.ts';

/** One line's values and Courant numbers, with node i at i + GHOSTS. */
interface Sweep {
  old: Float64Array;
  courant: Float64Array;
  next: Float64Array;
  /** Of the step, from 1. */
  count: number;
}

/** Fills `next` for the line of that index along an axis. */
type LineRule = (sweep: Sweep, axis: number, index: number) => void;

function gather(
  lattice: Lattice,
  stride: number,
  line: Line,
  field: Float64Array,
  scale: number,
  into: Float64Array,
): void {
  const { first, length } = line;
  for (let i = 0; i < length; i++) into[GHOSTS + i] = scale * field[first + i * stride];
  for (let k = 1; k <= GHOSTS; k++) {
    into[GHOSTS - k] = scale * field[lattice.walk(first, stride, -k)];
    into[GHOSTS + length - 1 + k] = scale * field[lattice.walk(first + (length - 1) * stride, stride, k)];
  }
}

/** Eqs. 2.35 and 2.36 of Ohgushi (1992): a whole step along each axis in turn, and then dispersion. */
const bySweeps =
  (createRule: (lattice: Lattice) => LineRule): Stepping =>
  (water, edges) => {
    const { lattice, velocity } = water;
    const rule = createRule(lattice);
    const disperse = crankNicolsonSweeps(water, edges.entered);
    const [old, courant, next] = [0, 1, 2].map(() => lineBuffer(lattice, GHOSTS));
    const sweep = { old, courant, next, count: 0 };
    return (values, time, step) => {
      sweep.count++;
      lattice.strides.forEach((stride, axis) => {
        edges.surround(values, time, new Array<number>(axis).fill(step));
        lattice.lines[axis].forEach((line, index) => {
          gather(lattice, stride, line, values, 1, old);
          gather(lattice, stride, line, velocity[axis], step / lattice.gap(line.first, axis), courant);
          rule(sweep, axis, index);
          for (let i = 0; i < line.length; i++) values[line.first + i * stride] = next[GHOSTS + i];
        });
      });
      edges.hold(values, time + step);
      disperse(values, step);
    };
  };

export const explicitSweeps = (interpolate: Interpolation): Stepping =>
  bySweeps(({ lines }) => ({ old, courant, next, count }, axis, index) => {
    const end = GHOSTS + lines[axis][index].length;
    for (let at = GHOSTS; at < end; at++) next[at] = interpolate(old, at, courant[at], count);
  });

/** Eqs. 2.81 and 2.82. The thesis has no rows for the ends: a shore is a mirror, and an outer node follows its path. */
export const sowmacSweeps = bySweeps((lattice) => {
  const systems = lineSystems(lattice);
  return ({ old, courant, next }, axis, index) => {
    const { first, length } = lattice.lines[axis][index];
    const stride = lattice.strides[axis];
    const system = systems[axis][index];
    for (let row = 0, at = GHOSTS; row < length; row++, at++) {
      const p = sowmacRow(courant[at]);
      const left = row === 0 && lattice.kinds[first - stride] === LAND ? 0 : p[0];
      const right = row === length - 1 && lattice.kinds[first + length * stride] === LAND ? 0 : p[2];
      system.set(row, left, p[1] + (p[0] - left) + (p[2] - right), right);
      next[at] = p[3] * old[at - 1] + p[4] * old[at] + p[5] * old[at + 1];
    }
    for (const at of [GHOSTS - 1, GHOSTS + length]) next[at] = cubicAt(old, 0, length + 2 * GHOSTS, at - courant[at]);
    system.solve(next, GHOSTS);
  };
});

/** Eq. 2.83 weights the speeds of a node and its neighbours 1, 2, 1. A basin's mean of two faces is already that. */
export const withSmoothedSpeeds = (problem: GridProblem): GridProblem => ({
  ...problem,
  velocity: problem.velocity.map((speed, axis) => {
    const [dx, dy, dz] = [0, 1, 2].map((other) => (other === axis ? problem.spacing[axis] : 0));
    return (x, y, z) => (speed(x - dx, y - dy, z - dz) + 2 * speed(x, y, z) + speed(x + dx, y + dy, z + dz)) / 4;
  }),
});
