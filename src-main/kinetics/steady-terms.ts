import type { Expression } from '../../shared/formula/expression.ts';
import { apply, asLine, equals, number, replaced, scaled, substitute, variable } from './algebra.ts';
import { Block, largest } from './block.ts';
import type { Reaction } from './bound-process.ts';
import { refuseRate } from './faults.ts';
import type { Group } from './groups.ts';
import { speciesName, type Inputs } from './inputs.ts';
import { Program } from './program.ts';

/** A demand that does not fade by itself is throttled below this fraction of the most that a species has held. */
const EXHAUSTED = 1e-6;
const TINY = number(1e-100);
const NUDGE = 1e-4;

const positivePart = (value: Expression): Expression => apply('max', value, number(0));
const negativePart = (value: Expression): Expression => positivePart(scaled(-1, value));
const threshold = (species: number): Expression => variable(`threshold ${species}`);

/** Whether the rate vanishes with the species, as a first-order or a Monod rate does. */
const fadesWith = (rate: Expression, species: number): boolean =>
  equals(replaced(rate, speciesName(species), number(0)), 0);

/** The share of a reaction that the supplies of the species other than `own` allow. */
function supplied({ rate, changes }: Reaction, own: number): Expression {
  return [...changes]
    .filter(([species]) => species !== own && !fadesWith(rate, species))
    .map(([species, factor]) => {
      const share = apply('min', number(1), apply('/', variable(speciesName(species)), threshold(species)));
      return apply('if', apply('<', scaled(factor, rate), number(0)), share, number(1));
    })
    .reduce((product, share) => apply('*', product, share), number(1));
}

/** One reaction's gain of a species as production − loss × C − demand, where the demand does not fade with C. */
function split(gain: Expression, species: number): [production: Expression, loss: Expression, demand: Expression] {
  const name = speciesName(species);
  const value = variable(name);
  const line = asLine(gain, name);
  if (line) {
    const production = apply('+', positivePart(line.offset), apply('*', positivePart(line.slope), value));
    return [production, negativePart(line.slope), negativePart(line.offset)];
  }
  const at = apply('max', value, TINY);
  const here = replaced(gain, name, at);
  const fades = fadesWith(gain, species);
  const divisor = fades ? at : apply('max', value, threshold(species));
  const secant = apply('/', negativePart(here), divisor);
  // Where the loss steepens, as in second-order decay, its tangent keeps the iteration from swinging.
  const tangent = apply('/', apply('-', here, replaced(gain, name, scaled(1 + NUDGE, at))), scaled(NUDGE, divisor));
  const extra = positivePart(apply('-', tangent, secant));
  const production = apply('+', positivePart(here), apply('*', extra, value));
  return fades ? [production, apply('+', secant, extra), number(0)] : [production, extra, negativePart(here)];
}

/** The reactions as a steady solver needs them: dC/dt = production − loss × C. */
export class SteadyTerms {
  private readonly groups: readonly Group[];
  private readonly inputs: Inputs;
  private readonly block = new Block();
  private readonly mostHeld: Float64Array;
  private readonly compiled = new Map<number, { group: Group; reactions: Reaction[]; program: Program }[]>();

  constructor(groups: readonly Group[], inputs: Inputs) {
    this.groups = groups;
    this.inputs = inputs;
    this.mostHeld = new Float64Array(inputs.water.concentrations.length);
  }

  write(constituent: number, time: number, production: Float64Array, loss: Float64Array): void {
    const { block, mostHeld } = this;
    const { water } = this.inputs;
    water.concentrations.forEach((values, k) => (mostHeld[k] = Math.max(mostHeld[k], largest(values.length, values))));
    production.fill(0);
    loss.fill(0);
    const parts = this.compiled.get(constituent) ?? this.compile(constituent);
    for (const { group, reactions, program } of parts) {
      // Until a species has been seen, the demands on it wait, so that the iteration comes at it from above.
      program.states.forEach((state, k) => state.fill(EXHAUSTED * mostHeld[k] || Infinity));
      block.sweep(group.ranges, water.volume, () => {
        program.load(block);
        program.evaluate(time);
        const exhaustedBelow = program.states[constituent][0];
        for (let i = 0; i < block.count; i++) {
          const cell = block.cells[i];
          let demand = 0;
          for (let j = 0; j < reactions.length; j++) {
            production[cell] += program.outputs[3 * j][i];
            loss[cell] += program.outputs[3 * j + 1][i];
            demand += program.outputs[3 * j + 2][i];
            const all = production[cell] + loss[cell] + demand;
            if (!Number.isFinite(all)) refuseRate(reactions[j].path, all, water, cell, time);
          }
          // Production meets what it can of the demand. The rest becomes a loss by Patankar's (1980) division.
          const value = water.concentrations[constituent][cell];
          const met = value < exhaustedBelow ? 0 : Math.min(production[cell], demand);
          production[cell] -= met;
          loss[cell] += (demand - met) / Math.max(value, exhaustedBelow);
        }
      });
    }
  }

  private compile(constituent: number): { group: Group; reactions: Reaction[]; program: Program }[] {
    const thresholds = [...this.mostHeld.keys()].map((species) => `threshold ${species}`);
    // In a steady state a bed neither takes nor gives.
    const touchesBed = ({ changes }: Reaction): boolean => [...changes.keys()].some((one) => one >= thresholds.length);
    const parts = this.groups
      .filter(({ species }) => species.includes(constituent))
      .map((group) => {
        const reactions = group.reactions.filter((one) => one.changes.has(constituent) && !touchesBed(one));
        const terms = reactions.flatMap((reaction) => this.termsOf(reaction, constituent));
        return { group, reactions, program: new Program(terms, this.inputs, thresholds) };
      });
    this.compiled.set(constituent, parts);
    return parts;
  }

  private termsOf(reaction: Reaction, constituent: number): Expression[] {
    const rate = substitute(reaction.rate, (name) => {
      const input = this.inputs.get(name);
      return 'at' in input && input.steadyValue !== undefined ? number(input.steadyValue) : undefined;
    });
    const share = supplied({ ...reaction, rate }, constituent);
    const gain = scaled(reaction.changes.get(constituent) ?? 0, rate);
    return split(gain, constituent).map((term) => apply('*', share, term));
  }
}
