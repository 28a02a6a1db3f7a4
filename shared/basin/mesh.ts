import type { BasinScenario, BasinShape, Side } from '../scenario/basin-schema.ts';
import type { Grid } from '../scenario/basin-values.ts';
import { rasteriseDepth } from './maps.ts';

/** An unbroken line of wet cells along x or y. Its `length` + 1 faces are numbered on from `firstFace`. */
export interface Run {
  first: number;
  stride: number;
  length: number;
  firstFace: number;
  /** The edges through which its two ends open, if they do. */
  before?: Side;
  after?: Side;
}

export interface EdgeFace {
  face: number;
  cell: number;
  side: Side;
  axis: number;
  /** 1 where a positive flow enters, −1 where it leaves. */
  inward: number;
}

/** Water that is joined through faces. */
export interface Pond {
  cells: Int32Array;
  open: boolean;
}

/** The water of a basin as cells and faces. Axis 0 is x, axis 1 is y, and flow is positive along the axis. */
export interface Mesh {
  grid: Grid;
  /** At the starting level, and 0 on land. */
  depth: Float64Array;
  runs: Run[][];
  /** By axis, each wet cell's west or south face. The next face is the opposite one. */
  lowFace: Int32Array[];
  /** 0 at a wall. */
  faceDepth: Float64Array;
  edgeFaces: EdgeFace[];
  ponds: Pond[];
  /** −1 on land. */
  pondOf: Int32Array;
}

/** Never more than twice the lesser, so a film of water beside a deep cell does not set the time step. */
export const harmonicMean = (a: number, b: number): number => (a === b ? a : (2 * a * b) / (a + b));

const ENDS = [
  ['west', 'east'],
  ['south', 'north'],
] as const;

function findRuns(grid: Grid, depth: Float64Array, edges: BasinScenario['edges']): Run[][] {
  let firstFace = 0;
  return ENDS.map((ends, axis) => {
    const [before, after] = ends.map((side) => (edges[side].type === 'wall' ? undefined : side));
    const [lines, count] = axis === 0 ? [grid.rows, grid.columns] : [grid.columns, grid.rows];
    const [stride, lineStride] = axis === 0 ? [1, grid.columns] : [grid.columns, 1];
    const runs: Run[] = [];
    for (let line = 0; line < lines; line++) {
      for (let start = 0, end = 0; start < count; start = ++end) {
        while (end < count && depth[line * lineStride + end * stride] > 0) end++;
        if (end === start) continue;
        runs.push({
          first: line * lineStride + start * stride,
          stride,
          length: end - start,
          firstFace,
          before: start === 0 ? before : undefined,
          after: end === count ? after : undefined,
        });
        firstFace += end - start + 1;
      }
    }
    return runs;
  });
}

function findFaces(depth: Float64Array, runs: Run[][]): Pick<Mesh, 'lowFace' | 'faceDepth' | 'edgeFaces'> {
  const faceDepth = new Float64Array(runs.flat().reduce((sum, { length }) => sum + length + 1, 0));
  const edgeFaces: EdgeFace[] = [];
  const lowFace = runs.map((alongAxis, axis) => {
    const faces = new Int32Array(depth.length);
    for (const { first, stride, length, firstFace, before, after } of alongAxis) {
      for (let i = 0, cell = first; i < length; i++, cell += stride) {
        faces[cell] = firstFace + i;
        if (i > 0) faceDepth[firstFace + i] = harmonicMean(depth[cell - stride], depth[cell]);
      }
      const open = (side: Side, face: number, cell: number, inward: number): void => {
        // The bed keeps its slope out to the edge.
        const ratio = length > 1 ? depth[cell] / faceDepth[face + inward] : 1;
        faceDepth[face] = depth[cell] * Math.min(2, ratio);
        edgeFaces.push({ face, cell, side, axis, inward });
      };
      if (before) open(before, firstFace, first, 1);
      if (after) open(after, firstFace + length, first + (length - 1) * stride, -1);
    }
    return faces;
  });
  return { lowFace, faceDepth, edgeFaces };
}

function findPonds({ columns }: Grid, depth: Float64Array): Pick<Mesh, 'ponds' | 'pondOf'> {
  const pondOf = new Int32Array(depth.length).fill(-1);
  const queue = new Int32Array(depth.length);
  const ponds: Pond[] = [];
  let end = 0;
  const visit = (cell: number): void => {
    if (!(depth[cell] > 0) || pondOf[cell] >= 0) return;
    pondOf[cell] = ponds.length;
    queue[end++] = cell;
  };
  for (let seed = 0; seed < depth.length; seed++) {
    const start = end;
    visit(seed);
    for (let next = start; next < end; next++) {
      const cell = queue[next];
      if (cell % columns > 0) visit(cell - 1);
      if (cell % columns < columns - 1) visit(cell + 1);
      visit(cell - columns);
      visit(cell + columns);
    }
    if (end > start) ponds.push({ cells: queue.subarray(start, end), open: false });
  }
  return { ponds, pondOf };
}

export function buildMesh(basin: BasinShape & Pick<BasinScenario, 'edges'>): Mesh {
  const { grid, edges } = basin;
  const depth = rasteriseDepth(basin);
  const runs = findRuns(grid, depth, edges);
  const mesh = { grid, depth, runs, ...findFaces(depth, runs), ...findPonds(grid, depth) };
  for (const { cell } of mesh.edgeFaces) mesh.ponds[mesh.pondOf[cell]].open = true;
  return mesh;
}

/** Writes each wet cell's velocity along one axis: the mean of those through its two faces. `depthNow` is for a changed level. */
export function writeVelocities(
  mesh: Mesh,
  flows: Float64Array,
  axis: number,
  into: Float64Array,
  depthNow = mesh.depth,
): void {
  const { faceDepth, depth, grid } = mesh;
  for (const { first, stride, length, firstFace } of mesh.runs[axis]) {
    let low = faceDepth[firstFace] > 0 ? flows[firstFace] / faceDepth[firstFace] : 0;
    for (let face = firstFace + 1, cell = first; face <= firstFace + length; face++, cell += stride) {
      const high = faceDepth[face] > 0 ? flows[face] / faceDepth[face] : 0;
      into[cell] = (0.5 * (low + high) * depth[cell]) / (grid.cellSize * depthNow[cell]);
      low = high;
    }
  }
}
