import { curvedFlux, faceStencils, lossSymbols, wholeTransfer, type LineFlux, type Transfer } from './line-fluxes.ts';
import { BAND, lineSystems, type LineSolve } from './line-systems.ts';
import { ROLE, type Link, type Sheet, type SheetScheme, type SheetStepper } from './sheet.ts';
import { largestPlaneGrowth, noneGrows, type Complex } from './waves.ts';

/** The implicit side of a half step: volume, plus half of what a change loses along one axis. */
interface Sweep {
  solve: LineSolve;
  /** The entries of the matrix that multiply given values. */
  given: { cell: number; node: number; weight: number }[];
  links: Link[];
}

function sweepAlong(sheet: Sheet, axis: number, flux: LineFlux): Sweep {
  const { roles } = sheet.raster;
  const { nodes, weights } = faceStencils(sheet, axis, flux);
  const band = new Float64Array(BAND * roles.length);
  const given: Sweep['given'] = [];
  for (const cell of sheet.cells) band[BAND * cell + 2] = sheet.volume[cell] + 0.5 * (axis + 1) * sheet.swell[cell];
  for (let at = 0; at < nodes.length; at += 4) {
    for (let k = 0; k < 4; k++) {
      const node = nodes[at + k];
      // Beside a shore, the outer node is the inner one again.
      const place = k === 0 && node === nodes[at + 1] ? 1 : k === 3 && node === nodes[at + 2] ? 2 : k;
      for (let side = 1; side <= 2; side++) {
        const cell = nodes[at + side];
        const weight = (side === 1 ? 0.5 : -0.5) * weights[at + k];
        if (roles[cell] !== ROLE.cell || weight === 0) continue;
        if (roles[node] === ROLE.cell) band[BAND * cell + 2 + place - side] += weight;
        else given.push({ cell, node, weight });
      }
    }
  }
  const links = sheet.links.filter((link) => link.axis === axis);
  for (const { from, forward } of links) band[BAND * from + 2] += 0.5 * forward;
  return { solve: lineSystems(sheet, axis, band), given, links };
}

/**
 * Half a step that is implicit along x, then half along y (Chen and Falconer 1992, eqs. 43-45). Each is a forward half
 * step, corrected by the implicit part of the change. Where volumes swell, it serves for the first step alone.
 */
class Alternating implements SheetStepper {
  private readonly sheet: Sheet;
  private readonly transfer: Transfer;
  private readonly sweeps: Sweep[];
  private readonly values: Float64Array;
  private readonly later: Float64Array;

  constructor(sheet: Sheet, whole: LineFlux, implicit: LineFlux) {
    this.sheet = sheet;
    this.transfer = wholeTransfer(sheet, whole);
    this.sweeps = [0, 1].map((axis) => sweepAlong(sheet, axis, implicit));
    [this.values, this.later] = [0, 1].map(() => new Float64Array(sheet.size));
  }

  advance(amounts: Float64Array, at: number): void {
    this.sheet.read(amounts, at, this.values);
    this.halfStep(this.sweeps[0], amounts, at + 0.5);
    this.halfStep(this.sweeps[1], amounts, at + 1);
  }

  private halfStep({ solve, given, links }: Sweep, amounts: Float64Array, end: number): void {
    const { sheet, values, later } = this;
    const { cells, volume, swell } = sheet;
    this.transfer(values, 0.5, amounts);
    sheet.hold(later, end);
    for (const { cell, node, weight } of given) amounts[cell] -= weight * (later[node] - values[node]);
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k];
      amounts[cell] -= (volume[cell] + end * swell[cell]) * values[cell];
    }
    solve(amounts);
    for (const { from, to, forward } of links) amounts[to] += 0.5 * forward * amounts[from];
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k];
      amounts[cell] = (volume[cell] + end * swell[cell]) * (values[cell] += amounts[cell]);
    }
    sheet.hold(values, end);
  }
}

function growth(whole: LineFlux, implicit: LineFlux, courant: number[], diffusion: number[]): number {
  const [x, y] = lossSymbols(whole, courant, diffusion);
  const [solvedX, solvedY] = lossSymbols(implicit, courant, diffusion);
  const half = (solved: Complex, i: number, j: number): number =>
    ((2 + solved[0] - x[i][0] - y[j][0]) ** 2 + (solved[1] - x[i][1] - y[j][1]) ** 2) /
    ((2 + solved[0]) ** 2 + solved[1] ** 2);
  return largestPlaneGrowth((i, j) => half(solvedX[i], i, j) * half(solvedY[j], i, j));
}

/** The face value is the mean of its cells less `curvature` × δ² upwind, which is `lagged` a half step or `centred`. */
export function alternating(curvature: number, timing: 'lagged' | 'centred'): SheetScheme {
  const whole = curvedFlux(curvature);
  const implicit = timing === 'lagged' ? curvedFlux(0) : whole;
  return {
    isStable: (courant, diffusion) => timing === 'centred' || noneGrows(growth(whole, implicit, courant, diffusion)),
    stepper: (sheet) => new Alternating(sheet, whole, implicit),
  };
}
