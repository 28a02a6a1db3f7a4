import { itemName } from '../scenario/issues.ts';
import { modelJsonSchema, type JsonSchema } from '../scenario/json-schema.ts';
import { isObject, objectsIn, readNames, textsAt, type Loose, type Names } from '../scenario/names.ts';
import { WATER_DIMENSIONS } from '../scenario/observation-schema.ts';
import { MODEL_NAMES } from '../scenario/validate.ts';
import { dimensionOf, type ConstituentMeasure } from '../units/concentration.ts';
import type { Dimension } from '../units/dimensions.ts';

/** A place in a scenario that can take a series. */
export interface Target {
  /** Keys and ids joined by dots, as in messages: `inflows.Outfall.flow`, or `stations.Bridge.oxygen` to observe. */
  id: string;
  label: string;
  /** Of the signal, or of the list of observations. */
  path: (string | number)[];
  dimension: Dimension;
  observes?: { station: string } & ({ constituent: string } | { water: string });
}

type Place = Pick<Target, 'path'> & { ids: string[]; titles: string[] };

const OBSERVABLE = new Map([
  ['river', ['flow', 'depth', 'velocity'] as const],
  ['radial', ['velocity'] as const],
] as [unknown, readonly (keyof typeof WATER_DIMENSIONS)[]][]);

const below = ({ path, ids, titles }: Place, key: string | number, id: string, title = id): Place => ({
  path: [...path, key],
  ids: [...ids, id],
  titles: [...titles, title],
});

const targetAt = ({ path, ids, titles }: Place, dimension: Dimension): Target => ({
  id: ids.join('.'),
  label: titles.join(' › '),
  path,
  dimension,
});

function constituentDimension(names: Names, id: unknown, measure: ConstituentMeasure): Dimension | undefined {
  const unit = typeof id === 'string' ? names.constituents.get(id) : undefined;
  return unit && dimensionOf(unit, measure);
}

const concentrations = (names: Names): [string, Dimension][] =>
  [...names.constituents].flatMap(([id, unit]) => (unit ? [[id, dimensionOf(unit, 'concentration')]] : []));

const keysOf = (node: JsonSchema): [string, JsonSchema][] =>
  Object.entries(node.properties ?? {}).filter((entry): entry is [string, JsonSchema] => isObject(entry[1]));

/** The member of a union whose fixed keys the value has. */
function variantOf(node: JsonSchema, value: Loose): JsonSchema | undefined {
  const variants = (node.oneOf ?? node.anyOf)
    ?.map((variant) => variantOf(variant, value))
    .filter((variant) => variant !== undefined);
  if (variants) return variants.find(({ required = [] }) => required.every((key) => key in value)) ?? variants[0];
  return keysOf(node).every(([key, child]) => child.const === undefined || child.const === value[key])
    ? node
    : undefined;
}

function* signalsIn(node: JsonSchema, value: Loose, place: Place, names: Names): Generator<Target> {
  for (const [key, child] of keysOf(variantOf(node, value) ?? {})) {
    const here = below(place, key, key, child.title);
    const written = value[key];
    if (child['x-kind'] === 'signal') {
      const measure = child['x-measure'] as ConstituentMeasure | undefined;
      const dimension = measure
        ? constituentDimension(names, value[String(child['x-of'])], measure)
        : (child['x-dimension'] as Dimension | undefined);
      if (dimension) yield targetAt(here, dimension);
    } else if (child['x-each'] === 'signal') {
      for (const [id, dimension] of concentrations(names))
        yield targetAt(
          below({ ...here, titles: key === 'concentrations' ? place.titles : here.titles }, id, id),
          dimension,
        );
    } else if (Array.isArray(written) && isObject(child.items)) {
      for (const [index, item] of written.entries()) {
        if (isObject(item)) yield* signalsIn(child.items, item, below(here, index, itemName(item, index)), names);
      }
    } else if (!child['x-kind'] && (isObject(written) || ['environment', 'wind'].includes(key))) {
      yield* signalsIn(child, isObject(written) ? written : {}, here, names);
    }
  }
}

function* observablesIn(body: Loose, bodyPath: Target['path'], names: Names): Generator<Target> {
  const path = [...bodyPath, 'observations'];
  for (const station of textsAt(objectsIn(body.stations), 'id')) {
    const named = (id: string, name = id): Pick<Target, 'id' | 'label' | 'path'> => ({
      id: `stations.${station}.${id}`,
      label: `Observed at ${station} › ${name}`,
      path,
    });
    for (const [constituent, dimension] of concentrations(names)) {
      yield { ...named(constituent), dimension, observes: { station, constituent } };
    }
    for (const water of OBSERVABLE.get(body.model) ?? []) {
      const id = names.constituents.has(water) ? `water.${water}` : water;
      yield { ...named(id, water), dimension: WATER_DIMENSIONS[water], observes: { station, water } };
    }
  }
}

/** Every signal of a scenario, from its schema, and then all that can be observed at its stations. */
export function targetsOf(document: Loose): Target[] {
  const model = MODEL_NAMES.find((name) => name === document.model);
  if (!model) return [];
  const names = readNames(document);
  const parts = Array.isArray(document.parts) ? [...document.parts.entries()] : [];
  const signals = [...signalsIn(modelJsonSchema(model, document), document, { path: [], ids: [], titles: [] }, names)];
  // Reaches may be many, and are seldom what a series is for.
  const isOfReach = ({ path }: Target): number => Number(path.includes('reaches'));
  return [
    ...signals.sort((a, b) => isOfReach(a) - isOfReach(b)),
    ...observablesIn(document, [], names),
    ...parts.flatMap(([index, part]) => (isObject(part) ? [...observablesIn(part, ['parts', index], names)] : [])),
  ];
}
