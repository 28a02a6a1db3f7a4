import type { GridProblem } from '../grid-scheme.ts';
import type { Disperse } from '../lattice/dispersion.ts';
import { ProblemWater } from '../lattice/problem-water.ts';
import type { LineSolver } from '../line-scheme.ts';
import { Feet } from './feet.ts';
import { GivenDerivatives } from './given-derivatives.ts';
import { differenceMixed, emptyFields, type BicubicMethod } from './method.ts';
import type { Fields } from './patch.ts';

/** The stages from which the Hermite schemes build a step of a test problem. */
export class BicubicStages {
  readonly water: ProblemWater;
  private readonly method: BicubicMethod;
  private readonly given: GivenDerivatives;
  private readonly feet = new Map<number, Feet>();
  private readonly disperseValues: Disperse;
  private readonly disperseSlopes: Disperse;

  constructor(method: BicubicMethod, problem: GridProblem) {
    this.method = method;
    this.water = new ProblemWater(problem, 1, method.path);
    this.given = new GivenDerivatives(this.water.lattice, method.mixed !== 'none', problem.negligible);
    this.disperseValues = method.dispersion(this.water);
    this.disperseSlopes = method.slopeDispersion?.(this.water) ?? this.disperseValues;
  }

  start(): Fields {
    const { lattice, problem } = this.water;
    const fields = emptyFields(lattice);
    this.given.set(fields, lattice.nodes, problem.initial);
    for (const field of fields) lattice.wrap(field);
    if (!this.method.startsFromDifferences) return fields;
    for (const axis of lattice.axes) {
      for (const at of lattice.free) fields[1 << axis][at] = lattice.slope(fields[0], at, axis);
      lattice.wrap(fields[1 << axis]);
    }
    return fields;
  }

  /** From `time` on. A foot beyond the edges takes the values that the problem gives there. */
  advect(from: Fields, into: Fields, time: number, duration: number): void {
    const { water, method, given } = this;
    const { lattice, problem } = water;
    const { edges } = problem;
    const feet =
      this.feet.get(duration) ?? new Feet(lattice, method.mixed === 'carried').follow(water.shifts(duration));
    this.feet.set(duration, feet);
    if (method.mixed === 'differenced') differenceMixed(lattice, from);
    if (edges === 'periodic') {
      feet.carry(from, into, undefined, problem.negligible);
      for (const field of into) lattice.wrap(field);
      return;
    }
    const beyond = (point: number[], result: Float64Array): void =>
      given.write((x, y, z) => edges(x, y, z, time), point, result);
    feet.carry(from, into, beyond, problem.negligible);
    given.set(into, lattice.outer, (x, y, z) => edges(x, y, z, time + duration));
  }

  disperse(fields: Fields, duration: number): void {
    const { lattice, isDispersive } = this.water;
    this.disperseValues(fields[0], duration);
    for (const axis of lattice.axes) this.disperseSlopes(fields[1 << axis], duration);
    if (isDispersive && this.method.mixed === 'carried') differenceMixed(lattice, fields);
  }
}

/** With a `reachBack` of m, each level comes from the one m steps before it (Eq. 24 of Yang, Chen and Lee 1991). */
export function bicubicOnGrid(method: BicubicMethod, problem: GridProblem, reachBack = 1): LineSolver {
  const stages = new BicubicStages(method, problem);
  const { water } = stages;
  // The newest first.
  const levels = [stages.start()];
  let spare = emptyFields(water.lattice);
  const halfway = method.isSymmetric ? emptyFields(water.lattice) : undefined;
  return water.solver(levels[0][0], (time) => {
    const back = levels.length < reachBack ? 1 : reachBack;
    const [start, duration] = [time - (back - 1) * problem.step, back * problem.step];
    stages.advect(levels[back - 1], halfway ?? spare, start, halfway ? duration / 2 : duration);
    stages.disperse(halfway ?? spare, duration);
    if (halfway) stages.advect(halfway, spare, start + duration / 2, duration / 2);
    levels.unshift(spare);
    spare = levels.length > reachBack ? levels.pop()! : emptyFields(water.lattice);
    return levels[0][0];
  });
}
