import { HALO } from '../../numerics/reconstruction.ts';
import { CENTRAL } from '../face-flux/face-rule.ts';
import { TwoLevelSystem } from '../face-flux/two-level.ts';
import type { ProfileForm } from '../eulerian-scheme.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { linearNumbers, PaddedLine } from '../padded-line.ts';

/** Dispersion is taken in parts of at most this μ, which keeps it monotone. */
const MONOTONE_NUMBER = 0.5;

/**
 * Advection at any Courant number (Leonard 1993, eq. 73): whole cells are shifted, and the profile gives the fraction
 * that is left over. Half of the dispersion comes before it and half after.
 */
export class LongStepSolver implements LineSolver {
  readonly values: Float64Array;
  private readonly problem: LineProblem;
  private readonly form: ProfileForm;
  private readonly nodes: PaddedLine;
  /** The nodes as they are after the shift by whole cells, with one more upstream, and halos. */
  private readonly shifted: Float64Array;
  private readonly whole: number;
  private readonly swept: number;
  private readonly dispersion: TwoLevelSystem;
  private readonly dispersionParts: number;

  constructor(problem: LineProblem, form: ProfileForm) {
    const [courant, diffusion] = linearNumbers(problem);
    this.problem = problem;
    this.form = form;
    this.nodes = new PaddedLine(problem, 0);
    this.values = this.nodes.values;
    this.shifted = new Float64Array(this.values.length + 1 + 2 * HALO);
    this.whole = Math.floor(courant);
    this.swept = courant - this.whole;
    this.dispersionParts = Math.ceil(diffusion / 2 / MONOTONE_NUMBER);
    const part = diffusion / 2 / Math.max(1, this.dispersionParts);
    // This weight cancels the leading error in space (Crandall 1955).
    const weight = Math.max(0, 0.5 - 1 / (12 * part));
    this.dispersion = new TwoLevelSystem(this.nodes, CENTRAL, { central: weight, curvature: 0 }, 0, part);
  }

  advance(time: number): void {
    const end = time + this.problem.step;
    this.disperse(time);
    this.shift(time);
    this.sweep();
    this.nodes.holdEnds(end);
    this.disperse(end);
  }

  private disperse(boundaryTime: number): void {
    for (let part = 0; part < this.dispersionParts; part++) this.dispersion.advance(boundaryTime);
  }

  /** Upstream of the line lies the water that has yet to enter it. */
  private shift(time: number): void {
    const { values, shifted } = this;
    const { ends, spacing, speed } = this.problem;
    const count = values.length;
    for (let at = 0, j = -1 - HALO - this.whole; at < shifted.length; at++, j++) {
      if (j >= 0 && j < count) shifted[at] = values[j];
      else if (ends === 'periodic') shifted[at] = values[((j % count) + count) % count];
      else shifted[at] = j < 0 && speed > 0 ? ends.left(time - (j * spacing) / speed) : values[j < 0 ? 0 : count - 1];
    }
  }

  private sweep(): void {
    const { values, shifted, swept } = this;
    const { tilt, bounded } = this.form;
    const leaving = (i: number): number =>
      swept === 0 ? 0 : swept * (shifted[i] + (1 - swept) * tilt(shifted, i, 1, swept));
    for (let j = 0, i = HALO + 1, entering = leaving(HALO); j < values.length; j++, i++) {
      const left = leaving(i);
      const value = shifted[i] + (entering - left);
      // A cell that a limiter just empties may be left a rounding error below zero.
      values[j] = bounded && value < 0 && value > -1e-14 * (shifted[i] + shifted[i - 1]) ? 0 : value;
      entering = left;
    }
  }
}
