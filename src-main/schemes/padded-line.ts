import type { LineProblem } from './line-scheme.ts';

/** ν and μ, for a scheme that solves the linear equation only. */
export function linearNumbers({ equation, speed, dispersion, step, spacing }: LineProblem): [number, number] {
  if (equation === 'burgers') throw new Error("This scheme does not solve Burgers' equation.");
  return [(speed * step) / spacing, (dispersion * step) / spacing ** 2];
}

/** The nodes of a line, with `pad` ghost nodes beyond each end. */
export class PaddedLine {
  readonly line: Float64Array;
  /** The nodes themselves: a view of `line`. */
  readonly values: Float64Array;
  readonly pad: number;
  readonly isPeriodic: boolean;
  private readonly ends: LineProblem['ends'];

  constructor(problem: LineProblem, pad: number) {
    const { origin, spacing, intervals, ends } = problem;
    this.ends = ends;
    this.pad = pad;
    this.isPeriodic = ends === 'periodic';
    const count = this.isPeriodic ? intervals : intervals + 1;
    this.line = new Float64Array(count + 2 * pad);
    this.values = this.line.subarray(pad, pad + count);
    for (let j = 0; j < count; j++) this.values[j] = problem.initial(origin + j * spacing);
    this.holdEnds(0);
  }

  /** Sets the two end nodes of `values` to the boundary values at `time`. */
  holdEnds(time: number, values = this.values): void {
    if (this.ends === 'periodic') return;
    values[0] = this.ends.left(time);
    values[values.length - 1] = this.ends.right(time);
  }

  /** The ghosts wrap round, or else continue `slope` (0 or 1) times the last difference. */
  fillGhosts(slope = 0): void {
    const { line, values, pad, isPeriodic } = this;
    const count = values.length;
    const last = count - 1;
    for (let k = 1; k <= pad; k++) {
      line[pad - k] = isPeriodic ? values[last - ((k - 1) % count)] : values[0] + slope * k * (values[0] - values[1]);
      line[pad + last + k] = isPeriodic
        ? values[(k - 1) % count]
        : values[last] + slope * k * (values[last] - values[last - 1]);
    }
  }
}
