import { dot } from '../../numerics/running-sum.ts';
import { Anderson } from './anderson.ts';
import { Elimination, type Fill } from './elimination.ts';
import { OUTSIDE, type Faces, type Terms } from './faces.ts';

export const MOST_CORRECTIONS = 2000;
const DEPTH = 20;
/** A limiter may chatter in a few cells for ever. After so many corrections, this tolerance is enough. */
const CHATTER = { after: 200, tolerance: 1e-6 };
/** The factors serve until some cell's loss has changed by this share. */
const STALE = 0.2;

/** A limited scheme is below zero only by its tolerance. That is dropped, and the rest scaled to lose the same mass. */
function dropNegatives(values: Float64Array, loss: Float64Array): void {
  const lost = dot(loss, values);
  values.forEach((value, cell) => (values[cell] = Math.max(0, value)));
  const lostNow = dot(loss, values);
  if (lost > 0 && lostNow > lost) values.forEach((value, cell) => (values[cell] = (value * lost) / lostNow));
}

/** Deferred correction for one constituent: upwinding and dispersion are solved directly, with the scheme's corrections as sources. */
export class SteadySolver {
  private readonly faces: Faces;
  private readonly fill: Fill;
  private readonly elimination: Elimination;
  private factoredLoss: Float64Array | undefined;
  private chatters = false;

  /** `fill` is that of the pairs of `faces`. */
  constructor(faces: Faces, fill: Fill) {
    this.faces = faces;
    this.fill = fill;
    this.elimination = new Elimination(fill);
  }

  /** Gives the loss that the factors hold, which is within the share `slack` of this one in every cell. */
  private factorFor(loss: Float64Array, slack = STALE): Float64Array {
    if (this.factoredLoss?.every((old, cell) => Math.abs(loss[cell] - old) <= slack * old)) return this.factoredLoss;
    const { weights } = this.elimination;
    const { arcs } = this.fill;
    weights.fill(0);
    this.faces.water.pairs.forEach(({ flow, exchange }, pair) => {
      weights[arcs[pair]] += flow + exchange;
      weights[arcs[pair] ^ 1] += exchange;
    });
    this.elimination.factor(loss);
    return (this.factoredLoss = loss);
  }

  /** A first guess, by upwinding. */
  estimate(terms: Terms): Float64Array {
    const { source, loss } = this.faces.withOpenings(terms);
    this.factorFor(loss);
    this.elimination.solve(source);
    return source;
  }

  /** Improves `values` until a correction would change none by `tolerance` of the greatest. False if that never happens. */
  settle(terms: Terms, values: Float64Array, tolerance: number): boolean {
    const { faces } = this;
    const { source, loss, outside } = faces.withOpenings(terms);
    const factored = this.factorFor(loss);
    const damping = 1 / (faces.scheme.steepness ?? 1);
    const anderson = new Anderson(DEPTH);
    const change = new Float64Array(values.length);
    for (let count = 0; count < MOST_CORRECTIONS; count++) {
      for (let i = 0; i < values.length; i++) change[i] = source[i] + (factored[i] - loss[i]) * values[i];
      faces.correct(values, outside);
      faces.addCorrections(change);
      this.elimination.solve(change);
      let largest = 0;
      let greatest = 0;
      for (let i = 0; i < values.length; i++) {
        greatest = Math.max(greatest, Math.abs(change[i]));
        change[i] -= values[i];
        largest = Math.max(largest, Math.abs(change[i]));
      }
      if (!Number.isFinite(largest)) return false;
      this.chatters ||= count > CHATTER.after;
      if (largest <= Math.max(tolerance, this.chatters ? CHATTER.tolerance : 0) * greatest) return true;
      for (let i = 0; i < values.length; i++) values[i] += damping * change[i];
      anderson.improve(values, change);
    }
    return false;
  }

  /**
   * Solves once more from settled `values`, so that mass balances to rounding. Returns the mass that the corrections
   * carry out through the openings each second.
   */
  close(terms: Terms, values: Float64Array): number {
    const { faces } = this;
    const { source, loss, outside } = faces.withOpenings(terms);
    this.factorFor(loss, 0);
    faces.correct(values, outside);
    faces.addCorrections(source);
    this.elimination.solve(source);
    values.set(source);
    if (faces.scheme.steepness) dropNegatives(values, loss);
    return faces.corrected.reduce((sum, { to }, face) => sum + (to === OUTSIDE ? faces.corrections[face] : 0), 0);
  }
}
