import type { GridProblem } from '../grid-scheme.ts';
import { crankNicolsonSweeps, type Disperse } from '../lattice/dispersion.ts';
import type { ProblemWater } from '../lattice/problem-water.ts';
import type { LineSolver } from '../line-scheme.ts';
import { locate } from './feet.ts';
import { oneSidedSlope, PROBE } from './given-derivatives.ts';
import { emptyFields, HOLLY_PREISSMANN } from './method.ts';
import { BicubicStages } from './on-grid.ts';
import { ORDER, Patch, type Fields } from './patch.ts';

/** The most steps that a path may take to reach a grid line. Each needs a stored level. */
const MOST_STEPS = 10;
const PATH_PIECES = 4;

/** Where the path to a node last crossed a grid line. */
interface Crossing {
  at: number;
  /** The axis of the line, the lower of the two nodes on it, and the fraction of the way to the other. */
  along: number;
  low: number;
  fraction: number;
  /** How long ago, in steps. */
  age: number;
  /** The derivatives of the crossing's place and of its time as the node moves along that axis. */
  stretch: number;
  delay: number;
}

interface Level {
  fields: Fields;
  /** ∂C/∂t. */
  rate: Float64Array;
}

/** The time taken to come `distance` along an axis to a point, and the place on the other axis then: the midpoint rule. */
function traceBack(water: ProblemWater, point: number[], across: number, distance: number): [number, number] {
  let [place, duration] = [point, 0];
  const moved = (velocity: number[], piece: number): number[] =>
    place.map((value, axis) => value - ((velocity[axis] ?? 0) * piece) / velocity[across]);
  for (let count = 0; count < PATH_PIECES; count++) {
    const middle = water.velocityAt(moved(water.velocityAt(place), distance / (2 * PATH_PIECES)));
    duration += distance / (PATH_PIECES * middle[across]);
    place = moved(middle, distance / PATH_PIECES);
  }
  return [duration, place[1 - across]];
}

/** None where the water passes a cell in less than a step, or hardly moves. */
function findCrossing(water: ProblemWater, at: number): Crossing[] {
  const { lattice, velocity, problem } = water;
  const upstream = lattice.strides.map((stride, axis) => (velocity[axis][at] < 0 ? at + stride : at - stride));
  const distances = upstream.map((node, axis) => lattice.place(at, axis) - lattice.place(node, axis));
  const across = velocity[0][at] / distances[0] >= velocity[1][at] / distances[1] ? 0 : 1;
  const along = 1 - across;
  const h = PROBE * lattice.gap(at, along);
  const [before, [duration, place], after] = [-h, 0, h].map((offset) =>
    traceBack(water, lattice.point(at).with(along, lattice.place(at, along) + offset), across, distances[across]),
  );
  const steps = duration / problem.step;
  const age = Math.abs(steps - Math.round(steps)) < 1e-9 ? Math.round(steps) : steps;
  const found = age >= 1 && age <= MOST_STEPS ? locate(lattice, along, place) : undefined;
  if (!found) return [];
  const low = upstream[across] + (found[0] - lattice.indices[along][at]) * lattice.strides[along];
  const [delay, stretch] = [0, 1].map((part) => (after[part] - before[part]) / (2 * h));
  return [{ at, along, low, fraction: found[1], age, stretch, delay }];
}

/** Eqs. 14 to 23 of Yang, Chen and Lee (1991). A node with no crossing in the stored levels takes a plain step. */
class TimeLine {
  readonly water: ProblemWater;
  /** The newest first. */
  readonly levels: Level[];
  private readonly stages: BicubicStages;
  private readonly crossings: Crossing[];
  private readonly depth: number;
  private readonly patch = new Patch();
  /** Each node disperses for as long as its path took, which is a step with this much less volume. */
  private readonly volume: Float64Array;
  private readonly disperse: Disperse;

  constructor(problem: GridProblem) {
    this.stages = new BicubicStages(HOLLY_PREISSMANN, problem);
    const { water } = this.stages;
    const { lattice, velocity, faces, version, isDispersive } = water;
    this.water = water;
    this.crossings = [...lattice.free].flatMap((at) => findCrossing(water, at));
    this.depth = this.crossings.reduce((most, { age }) => Math.max(most, Math.floor(age) + 1), 1);
    this.volume = water.volume.slice();
    const shifts = (duration: number): Float64Array[] => water.shifts(duration);
    this.disperse = crankNicolsonSweeps({
      lattice,
      velocity,
      faces,
      version,
      isDispersive,
      shifts,
      volume: this.volume,
    });
    this.levels = [{ fields: this.stages.start(), rate: lattice.field() }];
    this.balance(this.levels[0], 0);
  }

  advance(time: number): Float64Array {
    const { levels, water, volume } = this;
    const { lattice, problem } = water;
    const next = { fields: emptyFields(lattice), rate: lattice.field() };
    const ready = this.crossings.filter(({ age }) => Math.floor(age) < levels.length);
    this.stages.advect(levels[0].fields, next.fields, time, problem.step);
    this.balance(next, time + problem.step);
    for (const crossing of ready) {
      this.interpolate(crossing, next);
      volume[crossing.at] = water.volume[crossing.at] / crossing.age;
    }
    for (const field of [...next.fields.slice(0, 3), next.rate]) {
      lattice.wrap(field);
      this.disperse(field, problem.step);
    }
    if (levels.unshift(next) > this.depth) levels.pop();
    return next.fields[0];
  }

  /** A bicubic in the place along the line and in time. The slope across the line stays that of the plain step. */
  private interpolate({ at, along, low, fraction, age, stretch, delay }: Crossing, into: Level): void {
    const { patch, levels } = this;
    const { lattice, problem } = this.water;
    const whole = Math.floor(age);
    for (let corner = 0; corner < 4; corner++) {
      const { fields, rate } = levels[whole - (corner >> 1)];
      const node = low + (corner & 1) * lattice.strides[along];
      patch.setCorner(corner, fields[0][node], fields[1 << along][node], rate[node], this.slope(rate, node, along));
    }
    patch.aim(0, fraction, lattice.gap(low, along));
    patch.aim(1, 1 - (age - whole), problem.step);
    patch.evaluatePlane();
    const { result } = patch;
    into.fields[0][at] = result[0];
    into.fields[1 << along][at] = stretch * result[ORDER[0]] - delay * result[ORDER[1]];
    into.rate[at] = result[ORDER[1]];
  }

  /** Centred, but for the two ends of an axis. */
  private slope(field: Float64Array, at: number, axis: number): number {
    const { lattice } = this.water;
    const { indices, coordinates, strides, periods } = lattice;
    const inward = indices[axis][at] === 0 ? 1 : indices[axis][at] === coordinates[axis].length - 1 ? -1 : 0;
    const steps = periods ? coordinates[axis].length - 2 : 1;
    return lattice.slope(field, at + inward * steps * strides[axis], axis);
  }

  /** The transport equation gives the rate wherever a plain step was taken. */
  private balance({ fields, rate }: Level, time: number): void {
    const { lattice, velocity, problem } = this.water;
    const { edges, step } = problem;
    for (const at of lattice.free)
      rate[at] = this.spreading(fields[0], at) - velocity[0][at] * fields[1][at] - velocity[1][at] * fields[2][at];
    if (edges === 'periodic') return lattice.wrap(rate);
    for (const at of lattice.outer) {
      const [own, near, far] = [0, 1, 2].map((k) => edges(...lattice.point(at), time + k * PROBE * step));
      rate[at] = oneSidedSlope(own, near, far, PROBE * step);
    }
  }

  /** ∇·(D ∇C), with the node's own value taken a step later, so that a large diffusion number stays stable. */
  private spreading(values: Float64Array, at: number): number {
    const { lattice, faces, volume, problem } = this.water;
    let [gain, exchanged] = [0, 0];
    for (const axis of lattice.axes) {
      const [{ exchange }, stride] = [faces[axis], lattice.strides[axis]];
      gain +=
        exchange[at] * (values[at + stride] - values[at]) + exchange[at - stride] * (values[at - stride] - values[at]);
      exchanged += exchange[at] + exchange[at - stride];
    }
    return gain / (volume[at] + exchanged * problem.step);
  }
}

export function timeLineOnGrid(problem: GridProblem): LineSolver {
  const scheme = new TimeLine(problem);
  return scheme.water.solver(scheme.levels[0].fields[0], (time) => scheme.advance(time));
}
