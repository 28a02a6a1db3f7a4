import { LEAST_FLOOR } from '../batch.ts';
import { Block } from '../block.ts';
import { knotAfter, type Group } from '../groups.ts';
import { speciesName, type Inputs } from '../inputs.ts';
import type { Rates } from '../water.ts';
import type { Value } from './vector-code.ts';
import { Instant, VectorFormulas } from './vector-formulas.ts';

/** The relative change of a concentration by which a slope is measured. Its square is the least change. */
const NUDGE = 1e-6;

/** One group's rates as production − loss × C, for each of its species. */
class GroupRates {
  readonly formulas: VectorFormulas;
  readonly instant = new Instant();
  readonly lanes: { species: number; production: Float64Array; loss: Float64Array | undefined }[];
  readonly fastest: Float64Array;
  readonly group: Group;

  constructor(group: Group, inputs: Inputs) {
    const { code } = (this.formulas = new VectorFormulas(inputs));
    this.group = group;
    const parts = group.species.map((species) => ({ species, ...this.divide(species) }));
    this.lanes = parts.map(({ species, production, loss }) => ({
      species,
      production: code.write(production),
      loss: loss === undefined ? undefined : code.write(loss),
    }));
    this.fastest = code.write(parts.map(({ pace }) => pace).reduce((a, b) => code.apply('max', a, b)));
  }

  /** `pace` is how fast the species would be used up by what is not in its loss, or NaN. */
  private divide(species: number): { production: Value; loss: Value | undefined; pace: Value } {
    const { formulas } = this;
    const { code } = formulas;
    const name = speciesName(species);
    const value = formulas.ofCell(name);
    const zero = code.constant(0);
    const gains = (isOwn: boolean, at: Value): Value[] =>
      this.group.reactions
        .filter(({ changes }) => changes.has(species) && (changes.size === 1) === isOwn)
        .map(({ rate, changes }) =>
          code.combine([[changes.get(species)!, formulas.value(rate, new Map([[name, at]]), this.instant)]]),
        );
    const sum = (values: Value[]): Value => code.combine(values.map((term) => [1, term]));
    const terms = gains(false, value);
    let loss: Value | undefined;
    if (gains(true, value).length > 0) {
      const own = sum(gains(true, value));
      const nudge = code.apply('+', code.combine([[NUDGE, value]]), code.constant(NUDGE ** 2));
      const fall = code.apply('-', own, sum(gains(true, code.apply('+', value, nudge))));
      loss = code.apply('greater', code.apply('/', fall, nudge), zero);
      terms.push(code.apply('+', own, code.apply('*', loss, value)));
    }
    const production = sum(terms);
    const demand = code.apply('abs', sum(terms.map((term) => code.apply('lesser', term, zero))));
    const relative = code.apply('/', demand, code.apply('+', value, code.constant(LEAST_FLOOR)));
    const zeroOrNaN = code.apply('-', production, production);
    return { production, loss, pace: code.apply('+', code.apply('-', relative, loss ?? zero), zeroOrNaN) };
  }
}

/** Undefined where the rates cannot be compiled, or where a bed holds mass. */
export function localRates(groups: readonly Group[], inputs: Inputs): Rates | undefined {
  const { concentrations, volume } = inputs.water;
  if (inputs.species.length > concentrations.length) return undefined;
  const parts = groups.map((group) => new GroupRates(group, inputs));
  if (!parts.every(({ formulas }) => formulas.finish())) return undefined;
  const all = parts.flatMap(({ lanes }) => lanes);
  const where = (isNeeded: (species: number) => boolean): (Float64Array | undefined)[] =>
    concentrations.map((_, species) => (isNeeded(species) ? new Float64Array(volume.length) : undefined));
  const production = where((wanted) => all.some(({ species }) => species === wanted));
  const loss = where((wanted) => all.some(({ species, loss }) => species === wanted && loss));
  const block = new Block();
  let most = 0;
  const visit = ({ formulas, lanes, fastest }: GroupRates): void => {
    formulas.load(block);
    formulas.code.run(block.count);
    for (const lane of lanes) {
      block.scatter(lane.production, production[lane.species]!);
      if (lane.loss) block.scatter(lane.loss, loss[lane.species]!);
    }
    for (let i = 0; i < block.count; i++) if (!(fastest[i] <= most)) most = Math.max(most, fastest[i]);
  };
  return {
    production,
    loss,
    evaluate(time, wetVolume) {
      most = 0;
      for (const part of parts) {
        part.formulas.code.prepare();
        part.instant.set(time);
        block.sweep(part.group.ranges, wetVolume, () => visit(part));
      }
      return most;
    },
    knotAfter: (time) => Math.min(...groups.map((group) => knotAfter(group, time))),
  };
}
