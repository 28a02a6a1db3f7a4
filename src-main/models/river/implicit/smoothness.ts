import { GAMMA } from '../dispersion-stage.ts';
import type { RiverState } from '../river-state.ts';
import { History, ORDERS, Peaks } from './history.ts';

/** Of a segment's scale: how far a curve may bend away from the straight line through one step. */
const BEND_TOLERANCE = 2e-3;
/** Of the same scale: the error that a cloud could gather on its whole way, from the steps and from the cells. */
const DRIFT_TOLERANCE = 5e-3;
const CELL_TOLERANCE = 1e-2;
/** Split steps too route a flood wave only to second order, so there is less to gain by turning to them. */
const WAVE_CELL_TOLERANCE = 5e-2;
/** No scale is less than this fraction of the river's range, nor that range less than this fraction of its values. */
const LEAST_SCALE = 1e-3;
/** What is left of a cloud counts no more below this fraction of the highest concentration so far. */
const GONE = 1e-12;
/** A travelling curve errs at the rate (STEP_ERROR Δt² + CELL_ERROR τ²) C‴, where τ is the time to cross a cell. */
const STEP_ERROR = 0.04;
const CELL_ERROR = 1 / 12;
/** A cloud or a front is at most about this many times C″³ / C‴² high. */
const HEIGHT = 4;

/** Stands for the time in which still water crosses a cell, in s. */
const FOREVER = 1e30;

/** Errors over what is allowed. That of the step goes about as its square; a shorter step does not help the other. */
export interface Errors {
  ofStep: number;
  ofCells: number;
}

const UNUSABLE: Errors = { ofStep: Infinity, ofCells: Infinity };

/** Judges from the last few states how much error an implicit step makes. */
export class Smoothness {
  private readonly river: RiverState;
  private readonly duration: number;
  /** The constituents, and then the flow if it changes. */
  private readonly variables: { history: History; peaks: Peaks; cellTolerance: number }[];
  /** Of the states that were kept, the latest first. */
  private times: number[] = [];
  private time = NaN;
  /** For each junction: the flow that leaves it, and how long that water stays, counted less as it is diluted. */
  private readonly onward: Float64Array;
  private readonly life: Float64Array;
  /** And that time weighted by the time to cross each cell, as the cells' error is. */
  private readonly weighted: Float64Array;
  /** For each segment: both times from its head, the time to cross a cell, and D / Δx². */
  private readonly lives: Float64Array;
  private readonly cellLives: Float64Array;
  private readonly crossings: Float64Array;
  private readonly spreadings: Float64Array;

  constructor(river: RiverState, duration: number) {
    const { flow, concentrations, network } = river;
    const { layout, junctions } = network;
    const perSegment = (): Float64Array => new Float64Array(layout.count);
    this.river = river;
    this.duration = duration;
    this.variables = [...concentrations, ...(flow.isSteady ? [] : [flow.cellFlow])].map((values) => ({
      history: new History(values, layout),
      peaks: new Peaks(layout.count),
      cellTolerance: values === flow.cellFlow ? WAVE_CELL_TOLERANCE : CELL_TOLERANCE,
    }));
    [this.lives, this.cellLives, this.crossings, this.spreadings] = [
      perSegment(),
      perSegment(),
      perSegment(),
      perSegment(),
    ];
    [this.onward, this.life, this.weighted] = [0, 1, 2].map(() => new Float64Array(junctions.length));
  }

  get lastTime(): number {
    return this.times[0] ?? -Infinity;
  }

  /** Whether enough states have been kept for `errors` to mean anything. */
  get isKnown(): boolean {
    return this.times.length === ORDERS;
  }

  forget(): void {
    this.times = [];
  }

  /** Looks at the river, which has reached `time`. */
  observe(time: number): void {
    const perSpan = Array.from({ length: ORDERS }, (_, n) => (n < this.times.length ? 1 / (time - this.times[n]) : 0));
    this.time = time;
    this.traceWater();
    for (const { history, peaks } of this.variables) history.differentiate(perSpan, peaks);
  }

  /** Keeps the state that was last observed. */
  keep(): void {
    this.times = [this.time, ...this.times.slice(0, ORDERS - 1)];
    for (const { history } of this.variables) history.keep();
  }

  /** Of the step from the state last kept to the one observed. `leniency` times the river's range adds to each scale. */
  errors(leniency = 0): Errors {
    const errors = { ofStep: 0, ofCells: 0 };
    for (const [index, { peaks, cellTolerance }] of this.variables.entries()) {
      const highest = this.river.bounds[index]?.ceiling ?? 0;
      const range = peaks.most - peaks.least + LEAST_SCALE * peaks.most + GONE * highest;
      if (Number.isNaN(range)) return UNUSABLE;
      if (range > 0) this.include(errors, peaks, range, (LEAST_SCALE + leniency) * range, cellTolerance);
    }
    return Number.isNaN(errors.ofStep + errors.ofCells) ? UNUSABLE : errors;
  }

  /** Each segment is held to its own values, so that a weak cloud is not lost beside a strong one elsewhere. */
  private include(errors: Errors, peaks: Peaks, range: number, leastScale: number, cellTolerance: number): void {
    const { lives, cellLives, crossings, spreadings } = this;
    const step = this.time - this.lastTime;
    const { isRouted } = this.river.network.layout;
    const timeLeft = this.duration - this.lastTime;
    for (let segment = 0; segment < lives.length; segment++) {
      const perScale = 1 / (Math.min(peaks.top[segment], range) + leastScale);
      const bend = peaks.bend[segment] * perScale;
      const twist = peaks.twist[segment] * perScale;
      const crossing = Math.min(crossings[segment], FOREVER);
      const spreading = spreadings[segment];
      // A routed section with no flow is a dry bed.
      if (!(bend > 0) || (crossing === FOREVER && isRouted[segment] === 1)) continue;
      // A cloud passes in about C″ / C‴. Dispersion flattens it at the rate D / σ², and it cannot err by more than its height.
      const passing = Math.min(bend / twist, 1 / Math.sqrt(bend));
      const lasting = Math.max(passing, (passing * passing) / (spreading * crossing * crossing));
      const life = Math.min(lives[segment], lasting, timeLeft);
      const height = HEIGHT * bend * passing * passing;
      const drift = Math.min(height, life * STEP_ERROR * step * step * twist);
      errors.ofStep = Math.max(errors.ofStep, (bend * step * step) / (8 * BEND_TOLERANCE), drift / DRIFT_TOLERANCE);
      if (crossing === FOREVER && spreading === 0) continue;
      // Steps that are short beside a cell carry too little of its source across the face, and so add dispersion.
      const added = Math.max(0, 0.5 - GAMMA * (step / crossing) - spreading * crossing);
      const curl = Math.min(crossing * crossing * twist, peaks.curl[segment] * perScale);
      const lean = Math.min(crossing * bend, peaks.lean[segment] * perScale);
      const rate = Math.min(CELL_ERROR * curl + added * lean, bend / (6 * spreading));
      errors.ofCells = Math.max(
        errors.ofCells,
        Math.min(height, Math.min(life, cellLives[segment]) * rate) / cellTolerance,
      );
    }
  }

  private traceWater(): void {
    const { network, flow, channel } = this.river;
    const { life, weighted, onward, lives, cellLives, crossings, spreadings } = this;
    const { endFlow, volume } = flow;
    const { count, firstCell, from, to, share, cellLength } = network.layout;
    for (const sums of [life, weighted, onward]) sums.fill(0);
    for (let segment = count - 1; segment >= 0; segment--) {
      const last = firstCell[segment + 1] - 1;
      const inflow = endFlow[2 * segment];
      const outflow = endFlow[2 * segment + 1];
      const kept = outflow < onward[to[segment]] ? outflow / onward[to[segment]] : 1;
      crossings[segment] = volume[last] / Math.max(inflow, outflow);
      spreadings[segment] = channel.dispersion[last] / (cellLength[segment] * cellLength[segment]);
      const within = (last + 1 - firstCell[segment]) * crossings[segment];
      lives[segment] = within + kept * life[to[segment]];
      cellLives[segment] = within + (kept * weighted[to[segment]]) / crossings[segment];
      if (!(inflow > 0 && outflow > 0)) continue;
      life[from[segment]] += share[segment] * lives[segment];
      weighted[from[segment]] += share[segment] * cellLives[segment] * crossings[segment];
      onward[from[segment]] += inflow;
    }
  }
}
