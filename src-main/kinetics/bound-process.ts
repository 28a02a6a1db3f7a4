import { usesVariable, type Expression } from '../../shared/formula/expression.ts';
import { parseFormula } from '../../shared/formula/parse.ts';
import { WARMING } from '../../shared/kinetics/common-keys.ts';
import { scaleFor, type Parameter, type Process, type ProcessDescriptor } from '../../shared/kinetics/descriptor.ts';
import { PROCESSES } from '../../shared/kinetics/processes.ts';
import { Refusal } from '../../shared/problems.ts';
import type { Constituent } from '../../shared/scenario/common-schema.ts';
import { itemName } from '../../shared/scenario/issues.ts';
import type { Signal } from '../../shared/scenario/read-values.ts';
import { parseConcentrationUnit } from '../../shared/units/concentration.ts';
import { conversionFactor } from '../../shared/units/parse-unit.ts';
import { apply, equals, number, scaled, substitute, variable } from './algebra.ts';
import { Bed } from './bed.ts';
import type { CellRange } from './block.ts';
import { speciesName, type Inputs } from './inputs.ts';

/** A rate per second in terms of the inputs, and what a unit of it adds to each species, in the species' own unit. */
export interface Reaction {
  /** The process's place in the scenario, for messages. */
  path: string;
  rate: Expression;
  changes: Map<number, number>;
}

export interface Setting {
  constituents: readonly Constituent[];
  inputs: Inputs;
  surroundings: ReadonlyMap<string, Expression>;
}

type Meanings = ReadonlyMap<string, Expression>;

function read(text: string, meanings: Meanings): Expression {
  const parsed = parseFormula(text, [...meanings.keys()]);
  if (!parsed.ok) throw new Refusal(parsed.problems);
  return substitute(parsed.value, (name) => meanings.get(name));
}

/** Descriptors give a default concentration as a mass per volume, or as 0. Rate laws see it in g/m3. */
function defaultConcentration(written: number | string): number {
  const [value, unit = 'mg/L'] = String(written).split(' ');
  return Number(value) * (conversionFactor(unit, 'mg/L') ?? NaN);
}

/** One process of a scenario, with its names tied to the species and inputs of a body of water. */
export class BoundProcess {
  readonly process: Process;
  readonly path: string;
  readonly ranges: CellRange[];
  readonly bed: Bed | undefined;
  /** Each filled role's species, and what turns its concentration into the unit of the rate laws. */
  readonly roles = new Map<string, { species: number; scale: number }>();
  private readonly descriptor: ProcessDescriptor;
  private readonly setting: Setting;
  private readonly meanings: Map<string, Expression>;

  constructor(process: Process, index: number, setting: Setting) {
    const { constituents, inputs } = setting;
    this.process = process;
    this.setting = setting;
    this.descriptor = PROCESSES.get(process.type)!;
    this.path = `processes.${itemName(process, index)}`;
    this.ranges = this.cellRanges();
    this.meanings = new Map(setting.surroundings);
    for (const [key, { needs }] of Object.entries(this.descriptor.roles)) {
      const species = constituents.findIndex(({ id }) => id === process[key]);
      if (species >= 0) this.roles.set(key, { species, scale: scaleFor(needs, constituents[species].unit) ?? NaN });
    }
    if (process.type === 'sorption' && inputs.water.compartment === 'open') {
      this.bed = new Bed(inputs, this.ranges);
      this.roles.set('bed', { species: this.bed.species, scale: 1 });
      this.meanings.set('bedShare', this.bed.share);
    }
    for (const [key, { species, scale }] of this.roles)
      this.meanings.set(key, scaled(scale, variable(speciesName(species))));
    for (const [key, parameter] of Object.entries(this.descriptor.parameters)) {
      const meaning = this.parameter(key, parameter);
      if (meaning) this.meanings.set(key, meaning);
    }
  }

  /** A formula of the descriptor's, in terms of the inputs. */
  formula(text: string): Expression {
    return read(text, this.meanings);
  }

  reactions(): Reaction[] {
    const { compartment } = this.setting.inputs.water;
    if (![undefined, 'all', compartment].includes(this.process.compartment)) return [];
    const all =
      this.process.type === 'custom'
        ? [this.typedReaction()]
        : this.descriptor
            .laws(this.process)
            .filter(({ only = compartment }) => only === compartment)
            .map(({ rate, changes }) => ({ rate: this.formula(rate), changes: this.stoichiometry(changes) }));
    return all
      .map(({ rate, changes }) => ({ path: this.path, rate, changes: new Map(changes.filter(([, by]) => by !== 0)) }))
      .filter(({ rate, changes }) => changes.size > 0 && !equals(rate, 0));
  }

  private cellRanges(): CellRange[] {
    const { reaches, volume } = this.setting.inputs.water;
    if (!this.process.reaches) return [[0, volume.length]];
    return [...new Set(this.process.reaches)]
      .flatMap((id) => reaches?.get(id) ?? [])
      .map(({ firstCell, cellCount }) => [firstCell, firstCell + cellCount]);
  }

  private parameter(key: string, parameter: Parameter): Expression | undefined {
    const value = this.process[key];
    if (value === undefined) {
      return parameter.default === undefined ? undefined : number(defaultConcentration(parameter.default));
    }
    const scale = 'of' in parameter ? (this.roles.get(parameter.of)?.scale ?? NaN) : 1;
    if (typeof value === 'number') return number(scale * value);
    return typeof value === 'object' && 'kind' in value
      ? scaled(scale, this.varying(value, key, parameter))
      : undefined;
  }

  private varying(value: Signal, key: string, parameter: Parameter): Expression {
    const { inputs } = this.setting;
    const path = `${this.path}.${key}`;
    if (value.kind === 'constant') return number(value.value);
    if (value.kind === 'series' || parameter.kind === 'signal') return inputs.addSignal(value, path, parameter);
    if (usesVariable(value.expression, 't')) return value.expression;
    return inputs.addField(value.expression, this.ranges, path, parameter);
  }

  private stoichiometry(changes: Record<string, string>): [number, number][] {
    return Object.entries(changes).flatMap(([key, text]) => {
      const role = this.roles.get(key);
      const factor = this.formula(text);
      if (factor.kind !== 'number')
        throw new TypeError(`${this.descriptor.id} changes ${key} by a factor that varies.`);
      return role ? [[role.species, factor.value / role.scale]] : [];
    });
  }

  private typedReaction(): { rate: Expression; changes: [number, number][] } {
    const { constituents, surroundings } = this.setting;
    const { rate, per, unit } = this.process;
    const { parameters = [], changes = [] } = this.process as Partial<Record<string, Map<string, number>>>;
    const meanings = new Map([
      ...surroundings,
      ...constituents.map(({ id }, species) => [id, variable(speciesName(species))] as const),
      ...[...parameters].map(([name, value]) => [name, number(value)] as const),
    ]);
    const perSecond = scaled(1 / (conversionFactor(String(per), 's') ?? NaN), this.formula(WARMING));
    const stated = typeof unit === 'string' ? parseConcentrationUnit(unit) : undefined;
    return {
      rate: apply('*', perSecond, read(String(rate), meanings)),
      changes: [...changes].map(([id, factor]) => {
        const species = constituents.findIndex((constituent) => constituent.id === id);
        const own = constituents[species].unit;
        return [species, factor * ((stated ?? own).amountPerCubicMetre / own.amountPerCubicMetre)];
      }),
    };
  }
}
