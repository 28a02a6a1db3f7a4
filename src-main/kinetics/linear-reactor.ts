import { LIMITS } from '../../shared/limits.ts';
import { asLine, equals, scaled, sum, type Line } from './algebra.ts';
import { Block } from './block.ts';
import { refuseRate, refuseRunaway } from './faults.ts';
import type { Group } from './groups.ts';
import { speciesName, type Inputs } from './inputs.ts';
import { Program } from './program.ts';
import type { Kinetics, Water } from './water.ts';

/** dC/dt as a C + b, if the group has one species, is linear in it, and does not follow time. */
export function lineOf({ species, reactions, knotted }: Group): Line | undefined {
  if (species.length > 1 || knotted.length > 0) return undefined;
  const gain = sum(reactions.map(({ rate, changes }) => scaled(changes.get(species[0]) ?? 0, rate)));
  return asLine(gain, speciesName(species[0]));
}

/** (e^z − 1) / z. Near 0 its series is as exact, and much faster. */
function meanGrowth(z: number): number {
  if (!(Math.abs(z) < 0.01)) return Math.expm1(z) / z;
  return 1 + z * (1 / 2 + z * (1 / 6 + z * (1 / 24 + z * (1 / 120 + z * (1 / 720 + z * (1 / 5040))))));
}

/** Sums over short runs of cells round less, and V8 optimises a function sooner when it is called often. */
const CHUNK = 1024;

/** Multiplies the wet cells by `kept`, and returns the mass that they held before. */
function shrink(values: Float64Array, volume: Float64Array, from: number, to: number, kept: number): number {
  // This early use also keeps V8 from moving the caller's exponential into the loop.
  if (kept === 1) return 0;
  let mass = 0;
  for (let cell = from; cell < to; cell++) {
    if (values[cell] === 0 || !(volume[cell] > 0)) continue;
    mass += values[cell] * volume[cell];
    values[cell] *= kept;
  }
  return mass;
}

/** Solves dC/dt = a C + b exactly. */
export class LinearReactor implements Pick<Kinetics, 'react'> {
  private readonly group: Group;
  private readonly inputs: Inputs;
  private readonly water: Water;
  private readonly values: Float64Array;
  private readonly program: Program;
  private readonly block = new Block();
  /** −a, where it is the same everywhere and b is 0. */
  private readonly plainDecay: number | undefined;

  constructor(group: Group, { slope, offset }: Line, inputs: Inputs) {
    this.group = group;
    this.inputs = inputs;
    this.water = inputs.water;
    this.values = inputs.species[group.species[0]];
    this.program = new Program([slope, offset], inputs);
    const decays = slope.kind === 'number' && slope.value <= 0 && Number.isFinite(slope.value) && equals(offset, 0);
    this.plainDecay = decays ? -slope.value : undefined;
  }

  react(time: number, duration: number, reacted: Float64Array): void {
    const { block, group, plainDecay } = this;
    const [species] = group.species;
    if (plainDecay !== undefined) {
      for (const [from, to] of group.ranges) reacted[species] += this.decay(from, to, plainDecay * duration);
      return;
    }
    block.sweep(group.ranges, this.water.volume, () => {
      this.program.load(block);
      reacted[species] -= this.reactBlock(time, duration);
    });
  }

  /** Returns the mass lost. */
  private decay(from: number, to: number, exponent: number): number {
    let mass = 0;
    for (let start = from; start < to; start += CHUNK) {
      mass += shrink(this.values, this.water.volume, start, Math.min(to, start + CHUNK), Math.exp(-exponent));
    }
    return -Math.expm1(-exponent) * mass;
  }

  /** Returns the mass gained. */
  private reactBlock(time: number, duration: number): number {
    const { values } = this;
    const { cells, count } = this.block;
    const { volume } = this.water;
    const [slopes, offsets] = this.program.outputs;
    let slope = NaN;
    let grown = 0;
    let span = 0;
    let gain = 0;
    for (let i = 0; i < count; i++) {
      if (slopes[i] !== slope) {
        slope = slopes[i];
        span = duration * meanGrowth(slope * duration);
        grown = slope * span;
      }
      const cell = cells[i];
      const before = values[cell];
      // A sink that reaches 0 stays there, so it takes what there was.
      const added = Math.max(grown * before + span * offsets[i], before > 0 ? -before : 0);
      if (!(before + added <= LIMITS.magnitude && slope > -Infinity && offsets[i] > -Infinity))
        this.explainFailure(i, time);
      values[cell] = before + added;
      gain += added * volume[cell];
    }
    return gain;
  }

  private explainFailure(lane: number, time: number): never {
    const { reactions, species } = this.group;
    const program = new Program(
      reactions.map(({ rate }) => rate),
      this.inputs,
    );
    program.load(this.block);
    const gains = reactions.map(({ changes }, j) => (changes.get(species[0]) ?? 0) * program.outputs[j][lane]);
    const cell = this.block.cells[lane];
    const broken = gains.findIndex((gain) => !Number.isFinite(gain));
    if (broken >= 0) refuseRate(reactions[broken].path, program.outputs[broken][lane], this.water, cell, time);
    refuseRunaway(reactions[gains.indexOf(Math.max(...gains))].path, this.water, cell, time);
  }
}
