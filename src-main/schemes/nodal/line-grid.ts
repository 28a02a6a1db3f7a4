import type { LineProblem } from '../line-scheme.ts';
import { GHOSTS, type DispersionWeights } from './nodal-scheme.ts';
import { diffuse, ThreePointSystem } from './three-point-system.ts';

/** The nodes of a line problem, in arrays that have ghosts at both ends. */
export class LineGrid {
  readonly ends: Exclude<LineProblem['ends'], 'periodic'> | undefined;
  readonly courant: number;
  readonly diffusion: number;
  /** The indices of the first and the last node. */
  readonly first: number;
  readonly last: number;
  /** The index of the first node that is not given. */
  readonly firstFree: number;

  private readonly problem: LineProblem;
  private readonly system: ThreePointSystem;
  private readonly diffusions: Float64Array;

  constructor(problem: LineProblem) {
    const { ends, speed, step, spacing, dispersion, intervals } = problem;
    this.problem = problem;
    this.ends = ends === 'periodic' ? undefined : ends;
    this.courant = (speed * step) / spacing;
    this.diffusion = (dispersion * step) / spacing ** 2;
    this.first = GHOSTS + Math.floor(this.courant);
    this.last = this.first + intervals - (this.ends ? 0 : 1);
    this.firstFree = this.first + (this.ends ? 1 : 0);
    this.system = this.innerSystem();
    this.diffusions = new Float64Array(this.system.count).fill(this.diffusion);
  }

  /** For the nodes between the two ends, or for all of a periodic line. */
  innerSystem(): ThreePointSystem {
    return new ThreePointSystem(this.problem.intervals - (this.ends ? 1 : 0), !this.ends);
  }

  field(valueAt: (x: number) => number): Float64Array {
    const { origin, spacing } = this.problem;
    const field = new Float64Array(this.last + 1 + GHOSTS);
    for (let at = this.first; at <= this.last; at++) field[at] = valueAt(origin + (at - this.first) * spacing);
    return field;
  }

  nodes(field: Float64Array): Float64Array {
    return field.subarray(this.first, this.last + 1);
  }

  /** Fills the ghosts of a periodic line. */
  wrap(field: Float64Array): void {
    if (this.ends) return;
    const { intervals } = this.problem;
    for (let at = this.first - 1; at >= 0; at--) field[at] = field[at + intervals];
    for (let at = this.last + 1; at < field.length; at++) field[at] = field[at - intervals];
  }

  /** Gives the end nodes their values at `time`. Without dispersion nothing comes back from the right, which is free. */
  hold(values: Float64Array, time: number): void {
    if (!this.ends) return;
    values[this.first] = this.ends.left(time);
    if (this.diffusion > 0) values[this.last] = this.ends.right(time);
  }

  /** The end nodes keep their values. */
  diffuse(field: Float64Array, weights: DispersionWeights): void {
    if (this.diffusion === 0) return;
    this.wrap(field);
    diffuse(this.system, field, this.firstFree, this.diffusions, weights);
  }
}
