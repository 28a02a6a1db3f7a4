import { cellCentre, describePoint } from '../../../../shared/basin/grid.ts';
import { refuse } from '../../../../shared/problems.ts';
import { moment, quote, rounded } from '../../../../shared/wording.ts';
import { SHEET_SCHEMES } from '../../../schemes/grid-eulerian.ts';
import type { SheetScheme, SheetStepper } from '../../../schemes/sheet/sheet.ts';
import { shortest, type StepLimit } from '../../model.ts';
import type { BasinParts, BasinScheme, BasinSchemeMaker } from './basin-scheme.ts';
import { BasinSheet } from './basin-sheet.ts';
import { CellRates } from './cell-rates.ts';
import { StepStability } from './stable-step.ts';

/** Reactions and releases spoil earlier time levels, so a scheme that keeps them restarts each step, in this many parts. */
const PARTS = 8;
/** Smaller concentrations are dropped, as subnormal numbers are slow. */
const NEGLIGIBLE = 1e-200;

/** A scheme in flux form in a basin, with its advection, dispersion, ports, edges and loads in one step. */
class FluxScheme implements BasinScheme {
  private readonly parts: BasinParts;
  private readonly scheme: SheetScheme;
  private readonly basin: BasinSheet;
  private readonly stability: StepStability;
  private readonly count: number;
  private readonly amounts: Float64Array;
  private rates: CellRates;
  private prepared: { step: number; stepper: SheetStepper } | undefined;

  constructor(parts: BasinParts, scheme: SheetScheme) {
    this.parts = parts;
    this.scheme = scheme;
    this.basin = new BasinSheet(parts);
    this.stability = new StepStability(scheme.isStable);
    this.count = scheme.keepsLevels ? PARTS : 1;
    this.amounts = new Float64Array(this.basin.sheet.size);
    this.rates = new CellRates(parts);
  }

  /** By the currents of the last step. Where the next has faster ones, `move` divides it. */
  stepLimit(time: number): StepLimit {
    return shortest([
      { step: this.safeStep(time), reason: "the scheme's stability" },
      { step: 1 / this.rates.fastest, reason: 'the speed of the currents' },
    ]);
  }

  move(from: number, to: number): void {
    if (!this.parts.isSteady) this.rates = new CellRates(this.parts);
    const isAllowed = this.stability.allows(this.rates, (to - from) / this.count);
    if (!isAllowed && this.parts.scenario.time.step !== undefined) this.refuseStep(from, to);
    const pieces = isAllowed ? 1 : Math.ceil((to - from) / this.safeStep(from));
    for (let piece = 0; piece < pieces; piece++)
      this.takeStep(this.prepare(from, to, (to - from) / (pieces * this.count)));
  }

  private placeOf(cell: number, time: number): string {
    const place = `at ${describePoint(cellCentre(this.parts.scenario.grid, cell))}`;
    return this.parts.isSteady ? place : `${place}, at ${moment(time)}`;
  }

  private safeStep(time: number): number {
    const { step, cell } = this.stability.safeStep(this.rates);
    if (step > 0) return this.count * step;
    return refuse(
      'scheme',
      `${quote(this.parts.scenario.scheme)} is unstable at any useful step ${this.placeOf(cell, time)}, where there ` +
        'is too little dispersion for it. Use "utopia", "mosquito" or "default", which need none.',
    );
  }

  private refuseStep(from: number, to: number): never {
    const safe = this.safeStep(from);
    const { cell } = this.stability.safeStep(this.rates);
    refuse(
      'time.step',
      `A step of ${rounded(to - from)} s is too long for ${quote(this.parts.scenario.scheme)} to be stable ` +
        `${this.placeOf(cell, from)}. Use ${rounded(safe, 2)} s or less, or leave the step out to have it chosen.`,
    );
  }

  /** In steady water, steps that differ by no more than their rounding share one set of coefficients. */
  private prepare(from: number, to: number, step: number): SheetStepper {
    const { basin, prepared } = this;
    const isSame = this.parts.isSteady && prepared && Math.abs(step - prepared.step) <= 1e-11 * step;
    basin.span(from, to, step);
    if (isSame) return prepared.stepper;
    basin.fill();
    this.prepared = { step, stepper: this.scheme.stepper(basin.sheet) };
    return this.prepared.stepper;
  }

  private takeStep(stepper: SheetStepper): void {
    const { basin, amounts, count } = this;
    const { tracers, volume } = this.parts.state;
    basin.bookWater(count);
    tracers.forEach(({ values }, constituent) => {
      basin.load(constituent, amounts);
      stepper.restart?.();
      for (let at = 0; at < count; at++) stepper.advance(amounts, at);
      basin.book(constituent, amounts);
      for (const cell of basin.sheet.cells) {
        const value = amounts[cell] / volume[cell];
        values[cell] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
      }
    });
  }
}

export const fluxScheme: BasinSchemeMaker = (parts) => {
  const scheme = SHEET_SCHEMES.get(parts.scenario.scheme);
  return scheme && new FluxScheme(parts, scheme);
};
