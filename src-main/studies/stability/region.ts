import { contours } from 'd3-contour';
import { toDigits } from '../../../shared/digits.ts';
import type { Pair, Region } from '../../../shared/lab/stability.ts';
import { edgeOf } from '../../schemes/von-neumann.ts';

/** The map has this many cells a side. Every `STRIDE`-th node is tried, and then every node beside an edge. */
const CELLS = 48;
const STRIDE = 3;
const SIDE = CELLS + 1;
/** An edge is found to within 2⁻⁶ of a cell. */
const HALVINGS = 5;
/** Limits are listed for every so many columns. */
const LISTED = 4;

/** Whether a criterion holds at a position in cells. */
type Holds = (column: number, row: number) => boolean;

function neighbours(node: number): number[] {
  const around = (at: number): number[] => [at - 1, at, at + 1].filter((near) => near >= 0 && near < SIDE);
  return around(Math.floor(node / SIDE)).flatMap((row) => around(node % SIDE).map((column) => row * SIDE + column));
}

/** The verdict at each node. One that is not tried has that of the nearest coarse node, as do all its neighbours. */
function survey(holds: Holds): boolean[] {
  const tried = new Map<number, boolean>();
  const verdictAt = (node: number): boolean => {
    if (!tried.has(node)) tried.set(node, holds(node % SIDE, Math.floor(node / SIDE)));
    return tried.get(node)!;
  };
  const coarse = (at: number): number => STRIDE * Math.round(at / STRIDE);
  const verdicts = Array.from({ length: SIDE * SIDE }, (_, node) =>
    verdictAt(coarse(Math.floor(node / SIDE)) * SIDE + coarse(node % SIDE)),
  );
  for (const waiting = [...verdicts.keys()]; waiting.length > 0;) {
    const node = waiting.pop()!;
    if (tried.has(node) || neighbours(node).every((near) => verdicts[near] === verdicts[node])) continue;
    if (verdictAt(node) === verdicts[node]) continue;
    verdicts[node] = !verdicts[node];
    waiting.push(...neighbours(node));
  }
  return verdicts;
}

/** Where the verdict changes between a node and the next along an axis, in cells. Beyond the map it is the frame. */
function crossings(holds: Holds, verdicts: boolean[]): (column: number, row: number, axis: 0 | 1) => Pair {
  const found = new Map<string, number>();
  return (column, row, axis) => {
    const from = axis === 0 ? column : row;
    const at = (position: number): Pair => (axis === 0 ? [position, row] : [column, position]);
    if (from < 0 || from === CELLS) return at(Math.max(0, from));
    const key = `${column} ${row} ${axis}`;
    if (!found.has(key)) {
      const isAsFirst = (position: number): boolean => holds(...at(position)) === verdicts[row * SIDE + column];
      found.set(key, edgeOf(isAsFirst, from, from + 1, HALVINGS) + 0.5 ** (HALVINGS + 1));
    }
    return at(found.get(key)!);
  };
}

/** The part of the rectangle from the origin to `extent` in which something holds. */
export function regionOf(holdsAt: (point: Pair) => boolean, extent: Pair): Omit<Region, 'criterion'> {
  const scaled = (cells: Pair): Pair =>
    cells.map((position, axis) => toDigits((extent[axis] * position) / CELLS, 6)) as Pair;
  const holds: Holds = (column, row) => holdsAt(scaled([column, row]));
  const verdicts = survey(holds);
  const crossing = crossings(holds, verdicts);

  // Unsmoothed, an outline passes halfway between nodes, which are at the centres of unit squares.
  const rings = contours().size([SIDE, SIDE]).smooth(false).contour(verdicts.map(Number), 0.5).coordinates.flat();
  const outlines = rings.map((ring) =>
    ring.map(([x, y]) => scaled(Number.isInteger(x) ? crossing(x - 1, y - 0.5, 0) : crossing(x - 0.5, y - 1, 1))),
  );

  const limits = Array.from({ length: CELLS / LISTED + 1 }, (_, index) => {
    const column = index * LISTED;
    const isStable = (row: number): boolean => verdicts[row * SIDE + column] ?? false;
    const stable: Pair[] = [];
    for (let row = 0; row < SIDE; row++) {
      if (!isStable(row)) continue;
      if (!isStable(row - 1)) stable.push([scaled(crossing(column, row - 1, 1))[1], NaN]);
      if (!isStable(row + 1)) stable.at(-1)![1] = scaled(crossing(column, row, 1))[1];
    }
    return { x: scaled([column, 0])[0], stable };
  });
  return { outlines, limits };
}
