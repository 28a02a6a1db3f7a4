import { z } from 'zod';
import { ESTIMATOR_IDS } from '../river/dispersion-estimators.ts';
import { linkedSchema, PART_MODELS, SHARED_KEYS } from './linked-schema.ts';
import { isObject, readNames, type Loose } from './names.ts';
import { BODY_FORMATS, type BodyName } from './validate-body.ts';
import { MODEL_NAMES, type ModelName } from './validate.ts';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

const definition = (name: string): JsonSchema => ({ $ref: `#/$defs/${name}` });

function objectOf(required: string, properties: Record<string, JsonSchema>): JsonSchema {
  return { type: 'object', properties, required: [required], additionalProperties: false };
}

/** The shapes that the validator's own readers accept, by `x-kind`. */
const DEFINITIONS: Record<string, JsonSchema> = {
  quantity: {
    description: 'A number in SI units, or text with a unit such as "35 cfs".',
    anyOf: [{ type: 'number' }, { type: 'string', pattern: '^\\s*[-+−]?\\.?\\d' }],
  },
  field: {
    anyOf: [definition('quantity'), objectOf('formula', { formula: { type: 'string' }, unit: { type: 'string' } })],
  },
  signal: {
    anyOf: [
      definition('field'),
      objectOf('series', {
        series: {
          type: 'array',
          minItems: 1,
          items: { type: 'array', items: definition('quantity'), minItems: 2, maxItems: 2 },
        },
        interpolation: { enum: ['linear', 'step'] },
        unit: { type: 'string' },
      }),
    ],
  },
  'river-dispersion': {
    anyOf: [
      definition('quantity'),
      objectOf('estimator', { estimator: { enum: ESTIMATOR_IDS }, factor: definition('quantity') }),
    ],
  },
};

function addShape(node: JsonSchema): void {
  const kind = node['x-kind'];
  if (kind === 'by-constituent') {
    Object.assign(node, { type: 'object', additionalProperties: definition(String(node['x-each'])) });
  } else if (typeof kind === 'string' && kind in DEFINITIONS) Object.assign(node, definition(kind));
}

/**
 * One model's keys with their titles, help, defaults and `x-` annotations, from which a form is built.
 * Give the document to have the parts that depend on it.
 */
export function modelJsonSchema(model: ModelName, document: Loose = {}): JsonSchema {
  const format = model === 'linked' ? linkedSchema : BODY_FORMATS[model].schema;
  const schema: JsonSchema = z.toJSONSchema(format(readNames(document)), {
    io: 'input',
    override: ({ zodSchema, jsonSchema }) => {
      addShape(jsonSchema);
      const { def } = zodSchema._zod;
      if (def.type === 'prefault' && typeof def.defaultValue !== 'object') jsonSchema.default = def.defaultValue;
    },
  });
  delete schema.$schema;
  const parts = schema.properties?.parts;
  if (typeof parts === 'object') parts.items = { oneOf: PART_MODELS.map((part) => partJsonSchema(part, document)) };
  return schema;
}

/** A model's own keys, with an id in place of those that linked parts share. */
function partJsonSchema(model: BodyName, document: Loose): JsonSchema {
  const { properties = {}, required = [], ...rest } = modelJsonSchema(model, document);
  const own = Object.entries(properties).filter(([key]) => !SHARED_KEYS.includes(key));
  return {
    ...rest,
    title: model === 'river' ? 'River' : 'Basin',
    properties: { id: { type: 'string', title: 'Name' }, ...Object.fromEntries(own) },
    required: ['id', ...required.filter((key) => !SHARED_KEYS.includes(key))],
  };
}

/** A property of the published schema that is longer than this is written once, in `$defs`. */
const WORTH_SHARING = 200;

/** Drops what only forms use, and moves each long property into `definitions`. */
function compact(
  node: unknown,
  definitions: Record<string, unknown>,
  seen: Map<string, Loose>,
  name?: string,
): unknown {
  if (Array.isArray(node)) return node.map((item) => compact(item, definitions, seen));
  if (!isObject(node)) return node;
  const entries = Object.entries(node).filter(([key]) => !key.startsWith('x-'));
  const result: Loose = Object.fromEntries(
    entries.map(([key, value]) => {
      if (key !== 'properties' || !isObject(value)) return [key, compact(value, definitions, seen)];
      return [
        key,
        Object.fromEntries(
          Object.entries(value).map(([property, schema]) => [property, compact(schema, definitions, seen, property)]),
        ),
      ];
    }),
  );
  const text = JSON.stringify(result);
  if (name === undefined || text.length < WORTH_SHARING) return result;
  if (!seen.has(text)) {
    let unique = name;
    for (let copy = 2; unique in definitions; copy++) unique = `${name}-${copy}`;
    definitions[unique] = result;
    seen.set(text, definition(unique));
  }
  return seen.get(text);
}

/** The published schema. It checks shape alone; units, names and the network are checked by `validateScenario`. */
export function scenarioJsonSchema(): JsonSchema {
  const $defs = { ...DEFINITIONS };
  const seen = new Map<string, Loose>();
  const oneOf = MODEL_NAMES.map((model) => compact(modelJsonSchema(model), $defs, seen) as JsonSchema);
  return { $schema: 'https://json-schema.org/draft/2020-12/schema', title: 'Thalweg scenario, format 1', oneOf, $defs };
}
