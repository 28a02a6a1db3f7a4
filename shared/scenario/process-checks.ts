import { parseFormula } from '../formula/parse.ts';
import { usesVariable } from '../formula/expression.ts';
import { scaleFor, SURROUNDINGS, type ProcessDescriptor, type UnitNeed } from '../kinetics/descriptor.ts';
import { OWN_UNITS } from '../kinetics/general-processes.ts';
import { PROCESSES } from '../kinetics/processes.ts';
import type { Problem } from '../problems.ts';
import { parseConcentrationUnit } from '../units/concentration.ts';
import { conversionFactor } from '../units/parse-unit.ts';
import { listOf, quote, suggestion } from '../wording.ts';
import { itemName } from './issues.ts';
import { isObject, readNames, type Loose, type Names } from './names.ts';

/** A key of the process, and what is wrong with it. */
type Fault = [key: string, message: string];

const COORDINATES: Record<string, string[]> = { river: ['x'], basin: ['x', 'y'], radial: ['r'] };

const UNITS_NEEDED: Record<UnitNeed, string> = {
  any: 'any unit',
  mass: 'a mass per volume, such as mg/L or ug/L',
  age: 's, h or d',
  temperature: 'degC',
  salinity: 'psu or g/kg',
};

const NO_WIND = 'It needs a wind. Give environment.windSpeed.';

const asObject = (value: unknown): Loose => (isObject(value) ? value : {});

function hasWind({ environment, flow }: Loose): boolean {
  return asObject(environment).windSpeed !== undefined || asObject(flow).wind !== undefined;
}

function* unitFaults(key: string, id: unknown, need: UnitNeed, names: Names): Generator<Fault> {
  const unit = typeof id === 'string' ? names.constituents.get(id) : undefined;
  if (!unit || scaleFor(need, unit) !== undefined) return;
  yield [key, `${quote(id)} is in ${unit.label}, and here it must be in ${UNITS_NEEDED[need]}.`];
}

function* roleFaults(process: Loose, { roles, parameters }: ProcessDescriptor, names: Names): Generator<Fault> {
  const taken = new Map<unknown, string>();
  for (const [key, { needs }] of Object.entries(roles)) {
    const id = process[key];
    if (typeof id !== 'string') continue;
    yield* unitFaults(key, id, needs, names);
    if (taken.has(id))
      yield [key, `${quote(id)} is already this process's ${taken.get(id)}. Name another constituent.`];
    taken.set(id, key);
  }
  for (const [key, parameter] of Object.entries(parameters)) {
    if (!('of' in parameter) || process[key] === undefined) continue;
    if (roles[parameter.of].optional && process[parameter.of] === undefined) {
      yield [
        key,
        `It is in the unit of ${quote(parameter.of)}, which this process does not name. Name it, or leave this out.`,
      ];
    }
  }
}

function* reaerationFaults({ method = 'fixed', windMethod = 'none', rate }: Loose, names: Names): Generator<Fault> {
  if (method === 'fixed' && windMethod === 'none' && rate === undefined) {
    yield ['rate', 'Give a rate, or a method such as "covar" that computes one.'];
  }
  if (method !== 'fixed' && rate !== undefined) {
    yield ['rate', `The method ${quote(method)} computes the rate. Leave out one of the two.`];
  }
  if (windMethod !== 'none' && !hasWind(names.document)) yield ['windMethod', NO_WIND];
}

function* algaeFaults({ ammonia, nitrate, phosphate, organicNitrogen, organicPhosphorus }: Loose): Generator<Fault> {
  const unfed = (source: string): string =>
    `Dead algae would add to it from nothing. Name ${source} too, or leave this out.`;
  if (organicNitrogen && !ammonia && !nitrate) yield ['organicNitrogen', unfed('ammonia or nitrate')];
  if (organicPhosphorus && !phosphate) yield ['organicPhosphorus', unfed('phosphate')];
}

const isFormulaName = (name: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);

function* formulaFaults({ rate, parameters }: Loose, { constituents, document }: Names): Generator<Fault> {
  const own = Object.keys(asObject(parameters));
  for (const name of own) {
    if (constituents.has(name)) yield [`parameters.${name}`, 'A constituent has this name. Rename the parameter.'];
    else if (!isFormulaName(name))
      yield [`parameters.${name}`, 'A name has letters, digits and _, and no digit first.'];
  }
  if (typeof rate !== 'string') return;
  const declared = [...constituents.keys(), ...own];
  const parsed = parseFormula(rate, [...declared, ...COORDINATES[String(document.model)], ...SURROUNDINGS]);
  const unusable = [...constituents.keys()].find((id) => !isFormulaName(id) && /\p{L}/u.test(id) && rate.includes(id));
  if (!parsed.ok) {
    const hint = unusable ? ` To use ${quote(unusable)} in a formula, rename it with only letters, digits and _.` : '';
    yield ['rate', parsed.problems[0].message + hint];
  } else if (usesVariable(parsed.value, 'wind') && !declared.includes('wind') && !hasWind(document)) {
    yield ['rate', NO_WIND];
  }
}

function* stoichiometryFaults({ changes, unit }: Loose, { constituents }: Names): Generator<Fault> {
  if (isObject(changes) && Object.keys(changes).length === 0) yield ['changes', 'Name at least one constituent.'];
  const units = Object.keys(asObject(changes)).flatMap((id) => constituents.get(id) ?? []);
  if (unit === undefined) {
    const mixed = units.filter((one) =>
      units.some(
        (other) =>
          other.amountUnit === one.amountUnit &&
          Math.abs(other.amountPerCubicMetre / one.amountPerCubicMetre - 1) > 1e-9,
      ),
    );
    if (mixed.length === 0) return;
    const labels = [...new Set(mixed.map(({ label }) => label))];
    yield [
      'unit',
      `The changes mix ${listOf(labels, 'and')}. Give the unit of the rate, such as ${quote(labels[0])}, to have them ` +
        `converted, or "${OWN_UNITS}" to apply each factor as it is written.`,
    ];
  } else if (typeof unit === 'string' && unit !== OWN_UNITS) {
    const stated = parseConcentrationUnit(unit);
    const misfit = units.find(({ amountUnit }) => amountUnit !== stated?.amountUnit);
    if (!stated)
      yield ['unit', `It must be a concentration unit such as "mg/L", or "${OWN_UNITS}", not ${quote(unit)}.`];
    else if (misfit)
      yield ['unit', `${unit} cannot be converted to ${misfit.label}. Use "${OWN_UNITS}", with factors to suit.`];
  }
}

function* customFaults(process: Loose, names: Names): Generator<Fault> {
  yield* formulaFaults(process, names);
  yield* stoichiometryFaults(process, names);
  if (typeof process.per === 'string' && conversionFactor(process.per, 's') === undefined) {
    yield ['per', `It must be a unit of time such as "s", "h" or "d", not ${quote(process.per)}.`];
  }
}

const FAULTS_BY_TYPE: Record<string, ((process: Loose, names: Names) => Iterable<Fault>) | undefined> = {
  reaeration: reaerationFaults,
  algae: algaeFaults,
  custom: customFaults,
};

function* environmentFaults(environment: Loose, names: Names): Generator<Fault> {
  for (const need of ['temperature', 'salinity'] as const) {
    const key = `${need}From`;
    const id = environment[key];
    if (typeof id !== 'string') continue;
    if (names.constituents.has(id)) yield* unitFaults(key, id, need, names);
    else yield [key, `There is no constituent ${quote(id)}. ${suggestion(id, [...names.constituents.keys()])}`];
  }
}

export function processChecks(document: Loose): Problem[] {
  const names = readNames(document);
  const under = (path: string, faults: Iterable<Fault>): Problem[] =>
    [...faults].map(([key, message]) => ({ path: `${path}.${key}`, message }));
  const processes: unknown[] = Array.isArray(document.processes) ? document.processes : [];
  return [
    ...under('environment', environmentFaults(asObject(document.environment), names)),
    ...processes.map(asObject).flatMap((process, index) => {
      const descriptor = typeof process.type === 'string' ? PROCESSES.get(process.type) : undefined;
      if (!descriptor) return [];
      const special = FAULTS_BY_TYPE[descriptor.id]?.(process, names) ?? [];
      return under(`processes.${itemName(process, index)}`, [...roleFaults(process, descriptor, names), ...special]);
    }),
  ];
}
