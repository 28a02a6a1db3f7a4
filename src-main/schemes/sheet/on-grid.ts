import type { GridProblem } from '../grid-scheme.ts';
import type { LineSolver } from '../line-scheme.ts';
import { ROLE, Sheet, type SheetScheme } from './sheet.ts';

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

/** Water leaves each edge cell with the cell's value, and enters it clean. */
function openEdges(sheet: Sheet, problem: GridProblem, place: Place): void {
  for (const axis of [0, 1]) {
    for (const side of [-1, 1]) {
      const next = (side < 0 ? sheet.behind : sheet.ahead)[axis];
      for (const from of sheet.cells.filter((cell) => next[cell] === cell)) {
        const leaving = side * faceCourant(problem, axis, place(from), side / 2);
        if (leaving > 0) sheet.links.push({ from, to: sheet.size - 1, forward: leaving, backward: 0, axis });
      }
    }
  }
}

/** The problem's sheet, and the node of the sheet that each of its nodes is. */
function sheetOf(problem: GridProblem, isOpen: boolean): { sheet: Sheet; nodeOf: Int32Array; place: Place } {
  const { origin, spacing, nodes, step, edges } = problem;
  const isHeld = edges !== 'periodic' && !isOpen;
  const [margin, held] = isHeld ? [BEYOND, BEYOND + 1] : [0, 0];
  const [columns, rows] = nodes.map((count) => count + 2 * margin);
  const place: Place = (node) => [
    origin[0] + ((node % columns) - margin) * spacing[0],
    origin[1] + (Math.floor(node / columns) - margin) * spacing[1],
  ];
  const roles = new Uint8Array(columns * rows).fill(ROLE.given);
  for (let row = held; row < rows - held; row++)
    roles.fill(ROLE.cell, row * columns + held, (row + 1) * columns - held);
  const given = [...roles.keys()].filter((node) => roles[node] === ROLE.given).map((node) => [node, ...place(node)]);
  const sheet = new Sheet(
    { columns, roles, isPeriodic: edges === 'periodic', outside: Number(isOpen) },
    (values, at) => {
      if (isHeld) for (const point of given) values[point[0]] = edges(point[1], point[2], 0, at * step);
    },
  );
  setFlow(sheet, problem, place);
  if (isOpen) openEdges(sheet, problem, place);
  const nodeOf = Int32Array.from(
    { length: nodes[0] * nodes[1] },
    (_, k) => (Math.floor(k / nodes[0]) + margin) * columns + (k % nodes[0]) + margin,
  );
  return { sheet, nodeOf, place };
}

/** Runs a scheme on a problem in two dimensions. `isOpen` gives it a basin's open edges, with clean water beyond. */
export function solveOnGrid(scheme: SheetScheme, problem: GridProblem, isOpen = false): LineSolver {
  const { sheet, nodeOf, place } = sheetOf(problem, isOpen);
  const stepper = scheme.stepper(sheet);
  const values = Float64Array.from(nodeOf, (node) => problem.initial(...place(node), 0));
  const amounts = new Float64Array(sheet.size);
  return {
    values,
    advance(time) {
      const at = time / problem.step;
      if (sheet.cells.length === values.length) {
        amounts.set(values);
        stepper.advance(amounts, at);
        return values.set(amounts.subarray(0, values.length));
      }
      for (let k = 0; k < values.length; k++) amounts[nodeOf[k]] = values[k];
      stepper.advance(amounts, at);
      sheet.read(amounts, at + 1, amounts);
      for (let k = 0; k < values.length; k++) values[k] = amounts[nodeOf[k]];
    },
  };
}
