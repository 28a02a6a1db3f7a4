import { BAND, curvedFlux, lossBand, lossSymbols, wholeTransfer, type LineFlux, type Transfer } from './line-fluxes.ts';
import { lineSystems, type LineSolve } from './line-systems.ts';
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
  const band = lossBand(sheet, axis, flux).map((weight) => 0.5 * weight);
  const given: Sweep['given'] = [];
  const [behind, ahead] = [sheet.behind[axis], sheet.ahead[axis]];
  for (const cell of sheet.cells) {
    const nodes = [behind[behind[cell]], behind[cell], cell, ahead[cell], ahead[ahead[cell]]];
    for (let k = 0; k < BAND; k++) {
      if (roles[nodes[k]] !== ROLE.given) continue;
      given.push({ cell, node: nodes[k], weight: band[BAND * cell + k] });
      band[BAND * cell + k] = 0;
    }
    band[BAND * cell + 2] += sheet.volume[cell] + 0.5 * (axis + 1) * sheet.swell[cell];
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
    later.set(values);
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
