import { compile } from '../../shared/formula/compile.ts';
import type { Expression } from '../../shared/formula/expression.ts';
import { LIMITS } from '../../shared/limits.ts';
import { refuse } from '../../shared/problems.ts';
import type { Bounds, Signal } from '../../shared/scenario/read-values.ts';
import { rounded } from '../../shared/wording.ts';
import { inputCurve } from '../numerics/input-curves.ts';
import { number, variable } from './algebra.ts';
import type { CellRange } from './block.ts';
import type { Water } from './water.ts';

/** Something that is smooth in time between its knots. */
export interface Knotted {
  knotAfter(time: number): number;
}

export interface TimeInput extends Knotted {
  at: (time: number) => number;
  /** What a steady state takes in place of a cycle. */
  steadyValue?: number;
}

export interface CellInput {
  values: Float64Array;
  least: number;
}

export const smooth = (at: TimeInput['at']): TimeInput => ({ at, knotAfter: () => Infinity });

/** The name by which rates read a species: a constituent or, after those, a bed. */
export const speciesName = (species: number): string => `species ${species}`;

/** All that rates can read in one body of water, by name. */
export class Inputs {
  readonly water: Water;
  readonly duration: number;
  /** Each species' concentrations. */
  readonly species: Float64Array[] = [];
  private readonly named = new Map<string, TimeInput | CellInput>();

  constructor(water: Water, duration: number) {
    this.water = water;
    this.duration = duration;
    for (const values of water.concentrations) this.addSpecies(values);
    for (const [name, values] of Object.entries({ depth: water.depth, speed: water.speed, ...water.coordinates })) {
      this.named.set(name, { values, least: -Infinity });
    }
    this.named.set(
      't',
      smooth((time) => time),
    );
  }

  get(name: string): TimeInput | CellInput {
    const input = this.named.get(name);
    if (!input) throw new RangeError(`A rate reads "${name}", which is not an input.`);
    return input;
  }

  add(input: TimeInput | CellInput): Expression {
    const name = `input ${this.named.size}`;
    this.named.set(name, input);
    return variable(name);
  }

  addSpecies(values: Float64Array): number {
    this.named.set(speciesName(this.species.length), { values, least: 0 });
    return this.species.push(values) - 1;
  }

  addSignal(signal: Signal, path: string, { min = -Infinity, max = Infinity }: Bounds): Expression {
    const curve = inputCurve(signal, { path, variable: 't', from: 0, to: this.duration, signed: min < 0 });
    if (curve.min < min) refuse(path, `The formula falls to ${rounded(curve.min)}. It must be at least ${min}.`);
    if (curve.max > max) refuse(path, `The formula rises to ${rounded(curve.max)}. It must be at most ${max}.`);
    return curve.isConstant ? number(curve.min) : this.add(curve);
  }

  /** A formula of position, taken once at the cells' centres. */
  addField(
    expression: Expression,
    ranges: readonly CellRange[],
    path: string,
    { min = -Infinity }: Bounds,
  ): Expression {
    const { coordinates, volume } = this.water;
    const axes = Object.values(coordinates);
    const at = compile(expression, Object.keys(coordinates));
    const values = new Float64Array(volume.length);
    const position = new Float64Array(axes.length);
    for (const [from, to] of ranges) {
      for (let cell = from; cell < to; cell++) {
        for (let axis = 0; axis < axes.length; axis++) position[axis] = axes[axis][cell];
        const value = (values[cell] = at(position));
        if (volume[cell] === 0 || (value >= min && Math.abs(value) <= LIMITS.magnitude)) continue;
        const rule = value < min ? `It must be at least ${min}.` : `It must give a number within ±${LIMITS.magnitude}.`;
        refuse(path, `The formula gives ${rounded(value)} in ${this.water.describeCell(cell)}. ${rule}`);
      }
    }
    return this.add({ values, least: -Infinity });
  }
}
