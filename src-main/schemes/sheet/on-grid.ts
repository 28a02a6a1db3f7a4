import type { GridProblem } from '../grid-scheme.ts';
import type { LineSolver } from '../line-scheme.ts';
import { ROLE, Sheet, type Raster, type SheetScheme } from './sheet.ts';

/** Rings of given values beyond the edge nodes, for the widest stencil. */
const BEYOND = 3;
/** Three-point Gauss-Legendre along a face, so that the water of each cell balances. */
const ALONG_FACE = [
  [-Math.sqrt(0.15), 5 / 18],
  [0, 8 / 18],
  [Math.sqrt(0.15), 5 / 18],
];

type Place = (node: number) => [x: number, y: number];

/** The mean ν over the face that lies `offset` cells along the axis from a place. */
function faceCourant({ velocity, spacing, step }: GridProblem, axis: number, [x, y]: number[], offset: number): number {
  let mean = 0;
  for (const [across, weight] of ALONG_FACE) {
    const [east, north] = axis === 0 ? [offset, across] : [across, offset];
    mean += weight * velocity[axis](x + east * spacing[0], y + north * spacing[1], 0);
  }
  return (mean * step) / spacing[axis];
}

function setFlow(sheet: Sheet, problem: GridProblem, place: Place): void {
  const { velocity, dispersion, spacing, step } = problem;
  sheet.faces.forEach(({ low, water, exchange }, axis) => {
    const diffusion = (dispersion[axis] * step) / spacing[axis] ** 2;
    exchange.fill(diffusion);
    sheet.spread[axis].fill(diffusion);
    low.forEach((node, face) => (water[face] = faceCourant(problem, axis, place(node), 0.5)));
    const drift = sheet.drift[axis];
    drift.forEach((_, node) => (drift[node] = (velocity[axis](...place(node), 0) * step) / spacing[axis]));
  });
}

type Hold = Sheet['hold'];

function heldEdges({ edges, step }: GridProblem, given: number[], place: Place): Hold {
  if (edges === 'periodic') return () => undefined;
  const [x, y] = [0, 1].map((axis) => Float64Array.from(given, (node) => place(node)[axis]));
  return (values, at) => {
    for (let k = 0; k < given.length; k++) values[given[k]] = edges(x[k], y[k], 0, at * step);
  };
}

/** A node beyond an edge repeats the edge's value where water leaves, and is otherwise clean. */
function openEdges(problem: GridProblem, { columns, roles }: Raster, given: number[], place: Place): Hold {
  const sources = given.map((node) => {
    const [u, v] = problem.velocity.map((component) => Math.sign(component(...place(node), 0)));
    return [node - u, node - v * columns].find((upstream) => roles[upstream] === ROLE.cell) ?? -1;
  });
  return (values) => given.forEach((node, k) => (values[node] = sources[k] < 0 ? 0 : values[sources[k]]));
}

/** The problem's sheet, with `margin` rings of nodes beyond the problem's own. */
function sheetOf(problem: GridProblem, isOpen: boolean): { sheet: Sheet; margin: number; place: Place } {
  const { origin, spacing, nodes, edges } = problem;
  const isPeriodic = edges === 'periodic';
  const [margin, held] = isPeriodic ? [0, 0] : isOpen ? [1, 1] : [BEYOND, BEYOND + 1];
  const [columns, rows] = nodes.map((count) => count + 2 * margin);
  const place: Place = (node) => [
    origin[0] + ((node % columns) - margin) * spacing[0],
    origin[1] + (Math.floor(node / columns) - margin) * spacing[1],
  ];
  const roles = new Uint8Array(columns * rows).fill(ROLE.given);
  for (let row = held; row < rows - held; row++)
    roles.fill(ROLE.cell, row * columns + held, (row + 1) * columns - held);
  const raster = { columns, roles, isPeriodic, outside: 0 };
  const given = [...roles.keys()].filter((node) => roles[node] === ROLE.given);
  const sheet = new Sheet(raster, isOpen ? openEdges(problem, raster, given, place) : heldEdges(problem, given, place));
  setFlow(sheet, problem, place);
  return { sheet, margin, place };
}

/** Runs a scheme on a problem in two dimensions. `isOpen` asks for 0 where water enters, and no gradient where it leaves. */
export function solveOnGrid(scheme: SheetScheme, problem: GridProblem, isOpen = false): LineSolver {
  const { sheet, margin, place } = sheetOf(problem, isOpen);
  const [columns, count] = problem.nodes;
  const nodeOf = (k: number): number =>
    (Math.floor(k / columns) + margin) * sheet.raster.columns + (k % columns) + margin;
  const stepper = scheme.stepper(sheet);
  const values = Float64Array.from({ length: columns * count }, (_, k) => problem.initial(...place(nodeOf(k)), 0));
  // Volumes are 1, so amounts are values.
  const amounts = new Float64Array(sheet.size);
  const rows = Array.from({ length: count }, (_, row) => {
    const first = row * columns;
    return [values.subarray(first, first + columns), amounts.subarray(nodeOf(first), nodeOf(first) + columns)];
  });
  return {
    values,
    advance(time) {
      const at = time / problem.step;
      for (const [shown, kept] of rows) kept.set(shown);
      stepper.advance(amounts, at);
      sheet.hold(amounts, at + 1);
      for (const [shown, kept] of rows) shown.set(kept);
    },
  };
}
