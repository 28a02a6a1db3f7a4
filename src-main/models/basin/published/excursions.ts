import { cellCentre, describePoint } from '../../../../shared/basin/grid.ts';
import { refuse, type Problem } from '../../../../shared/problems.ts';
import { moment, quote, rounded } from '../../../../shared/wording.ts';
import type { BasinParts } from './basin-scheme.ts';

/** A value below zero by less than this fraction of the greatest is rounding. */
const ROUNDING = 1e-9;
/** Multiples of the greatest value that the inputs can account for: one that draws a warning, and one that ends the run. */
const OVERSHOOT = 1.05;
const RUNAWAY = 5;

/** Follows one constituent for values that the water could not hold: below zero, or above all that has entered. */
export class Excursions {
  private readonly parts: BasinParts;
  private readonly constituent: number;
  /** The greatest concentration of any inflow or edge. */
  private readonly entering: number;
  /** No true concentration can be greater. */
  private bound = 0;
  private peak = 0;
  private most = 0;
  private lowest = { value: 0, cell: 0 };
  private highest = { ratio: 0, cell: 0 };

  constructor(parts: BasinParts, constituent: number) {
    const { inflows, edges } = parts.inputs;
    const entering = [...inflows.map(({ concentrations }) => concentrations), ...edges.values()];
    this.parts = parts;
    this.constituent = constituent;
    this.entering = entering.reduce((most, curves) => Math.max(most, curves[constituent].max), 0);
  }

  /** The cells of the least and the greatest value. */
  private extremeCells(): [low: number, high: number] {
    const { values } = this.parts.state.tracers[this.constituent];
    let [low, high] = [0, 0];
    for (let cell = 0; cell < values.length; cell++) {
      if (values[cell] < values[low]) low = cell;
      if (values[cell] > values[high]) high = cell;
    }
    return [low, high];
  }

  /** Raises the bound by what releases and reactions have added since the last step, and by what loads may in this. */
  beforeStep(from: number, to: number): void {
    const { inputs, state } = this.parts;
    const peak = state.tracers[this.constituent].values[this.extremeCells()[1]];
    this.bound = Math.max(this.bound + Math.max(0, peak - this.peak), this.entering);
    for (const { constituent, shares, rate } of inputs.loads) {
      if (constituent !== this.constituent) continue;
      const densest = shares.reduce((most, { cell, weight }) => Math.max(most, weight / state.volume[cell]), 0);
      this.bound += densest * rate.mean(from, to) * (to - from);
    }
  }

  afterStep(time: number): void {
    const { values } = this.parts.state.tracers[this.constituent];
    const [low, high] = this.extremeCells();
    this.peak = values[high];
    this.most = Math.max(this.most, this.peak);
    if (values[low] < this.lowest.value) this.lowest = { value: values[low], cell: low };
    if (this.bound === 0) return;
    if (this.peak > this.highest.ratio * this.bound) this.highest = { ratio: this.peak / this.bound, cell: high };
    const worst = this.peak > -values[low] ? high : low;
    if (Math.abs(values[worst]) <= RUNAWAY * this.bound) return;
    const { scheme, constituents } = this.parts.scenario;
    refuse(
      'scheme',
      `${quote(scheme)} is unstable in this basin: by ${moment(time)} its ripples in ` +
        `${quote(constituents[this.constituent].id)} ${this.at(worst)} were ${RUNAWAY} times anything that had entered. ` +
        'Use smaller cells, a shorter step, or "default".',
    );
  }

  private at(cell: number): string {
    return `at ${describePoint(cellCentre(this.parts.scenario.grid, cell))}`;
  }

  warnings(): Problem[] {
    const { scheme, constituents } = this.parts.scenario;
    const { id, unit } = constituents[this.constituent];
    const { lowest, highest } = this;
    const faults = [
      lowest.value < -ROUNDING * this.most &&
        `negative values, down to ${rounded(lowest.value, 3)} ${unit.label} ${this.at(lowest.cell)}`,
      highest.ratio > OVERSHOOT &&
        `values up to ${rounded(100 * (highest.ratio - 1), 2)}% above any that had entered, ${this.at(highest.cell)}`,
    ];
    return faults
      .filter((fault) => fault !== false)
      .map((fault) => ({
        path: `constituents.${id}`,
        message: `The scheme ${quote(scheme)} gave ${fault}. Use smaller cells, or "default", which never does.`,
      }));
  }
}
