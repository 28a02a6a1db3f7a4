import { FaceView, UP, type FaceValues } from './face-values.ts';
import { ROLE, Sheet, type SheetScheme, type SheetStepper } from './sheet.ts';
import { noneGrows, STENCIL_WIDTH, stencilGrowth } from './waves.ts';

function rangeOf(cells: Int32Array, values: Float64Array): number {
  let least = Infinity;
  let most = -Infinity;
  for (let k = 0; k < cells.length; k++) {
    least = Math.min(least, values[cells[k]]);
    most = Math.max(most, values[cells[k]]);
  }
  return most - least;
}

/** Takes every face's flux from the values at the start of the step. */
class OneStep implements SheetStepper {
  private readonly sheet: Sheet;
  private readonly rule: FaceValues;
  private readonly values: Float64Array;
  /** By end and axis, each node's neighbour across the flow. At an edge where water enters, it is that water. */
  private readonly beside: Int32Array[][];
  private readonly view = new FaceView();

  constructor(sheet: Sheet, rule: FaceValues) {
    this.sheet = sheet;
    this.rule = rule;
    this.values = new Float64Array(sheet.size);
    this.beside = [sheet.behind, sheet.ahead].map((tables) => tables.map((table) => table.slice()));
    for (const { cell, outside, axis, end, leaving } of sheet.openings) {
      if (leaving < 0) this.beside[end][axis][cell] = outside;
    }
  }

  advance(amounts: Float64Array, at: number): void {
    const { sheet, values } = this;
    sheet.read(amounts, at, values);
    if (this.rule.wide) this.view.range = rangeOf(sheet.cells, values);
    this.passFaces(0, amounts);
    this.passFaces(1, amounts);
    sheet.passLinks(values, 1, amounts);
    this.passCorners(amounts);
  }

  /** Without a corner term in what leaves by an edge, its cells would give more than they hold once νx + νy > 1. */
  private passCorners(amounts: Float64Array): void {
    const { sheet, values } = this;
    for (const { cell, outside, axis, leaving } of sheet.openings) {
      const cross = sheet.drift[1 - axis][cell];
      const weather = this.beside[Number(cross < 0)][1 - axis][cell];
      const mass = 0.5 * Math.max(0, leaving) * Math.abs(cross) * (values[weather] - values[cell]);
      amounts[cell] -= mass;
      amounts[outside] += mass;
    }
  }

  private passFaces(axis: number, amounts: Float64Array): void {
    const { sheet, values, view } = this;
    const { find, wide } = this.rule;
    const { low, high, water, exchange } = sheet.faces[axis];
    const { volume } = sheet;
    const { line } = view;
    const [behind, ahead, spread] = [sheet.behind[axis], sheet.ahead[axis], sheet.spread[axis]];
    const [right, left, crossSpread] = [this.beside[0][1 - axis], this.beside[1][1 - axis], sheet.spread[1 - axis]];
    const crossDrift = sheet.drift[1 - axis];
    for (let face = 0; face < low.length; face++) {
      const isForward = water[face] >= 0;
      const up = isForward ? low[face] : high[face];
      const down = isForward ? high[face] : low[face];
      const upstream = isForward ? behind : ahead;
      // The mean of the four faces around this one (Balzano 1999, eq. 9).
      const cross = 0.5 * (crossDrift[up] + crossDrift[down]);
      const weather = cross >= 0 ? right : left;
      const lee = cross >= 0 ? left : right;
      const carried = Math.abs(water[face]);
      line[UP - 1] = values[upstream[up]];
      line[UP] = values[up];
      line[UP + 1] = values[down];
      if (wide) this.widen(upstream[up], upstream, down, isForward ? ahead : behind);
      view.weather = values[weather[up]];
      view.lee = values[lee[up]];
      view.weatherAhead = values[weather[down]];
      view.leeAhead = values[lee[down]];
      view.courant = carried / volume[up];
      view.crossCourant = Math.abs(cross);
      view.diffusion = spread[up];
      view.crossDiffusion = crossSpread[up];
      view.gradient = line[UP + 1] - line[UP];
      find(view);
      const mass = carried * view.value - exchange[face] * view.gradient;
      amounts[up] -= mass;
      amounts[down] += mass;
    }
  }

  private widen(before: number, upstream: Int32Array, after: number, downstream: Int32Array): void {
    const { values, view } = this;
    for (let k = 2; k <= UP; k++) {
      view.line[UP - k] = values[(before = upstream[before])];
      view.line[UP + k] = values[(after = downstream[after])];
    }
  }
}

const PATCH = new Sheet(
  { columns: STENCIL_WIDTH, roles: new Uint8Array(STENCIL_WIDTH ** 2).fill(ROLE.cell), isPeriodic: true, outside: 0 },
  () => undefined,
);

/** The largest |G| of a linear rule, from its own step on a single 1. */
export function oneStepGrowth(rule: FaceValues, courant: number[], diffusion: number[]): number {
  PATCH.faces.forEach(({ water, exchange }, axis) => {
    for (const field of [water, PATCH.drift[axis]]) field.fill(courant[axis]);
    for (const field of [exchange, PATCH.spread[axis]]) field.fill(diffusion[axis]);
  });
  const amounts = new Float64Array(PATCH.size);
  amounts[(PATCH.size - 1) / 2] = 1;
  new OneStep(PATCH, rule).advance(amounts, 0);
  return stencilGrowth(amounts);
}

/** A rule that is not linear must say where it is stable. */
export const oneStep = (
  rule: FaceValues,
  isStable: SheetScheme['isStable'] = (courant, diffusion) => noneGrows(oneStepGrowth(rule, courant, diffusion)),
): SheetScheme => ({ isStable, stepper: (sheet) => new OneStep(sheet, rule) });
