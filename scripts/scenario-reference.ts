// docs/scenario-reference.md, from the JSON Schema that the forms are built from.
import { groupBy } from '../shared/group-by.ts';
import { modelJsonSchema } from '../shared/scenario/json-schema.ts';
import { constantsOf, variantsOf, variantTitle, type SchemaNode } from '../shared/scenario/schema-nodes.ts';
import { MODEL_NAMES } from '../shared/scenario/validate.ts';
import { table } from '../src-main/studies/verification/markdown.ts';

const INTRODUCTION = `# Scenario reference

Every key of every model. \`npm run docs\` writes this page from the JSON Schema. [The scenario format](scenario-format.md)
explains quantities, signals and fields, and [basins](basin.md) explains maps.

\`list[].key\` is a key of each item of a list, and \`key(kind).other\` belongs to one form of \`key\`. The unit is that of a
bare number; text may give any other. A key marked "required" is needed wherever the object that holds it is given.`;

/** Keys whose own keys are listed elsewhere. */
const ELSEWHERE = new Map([
  ['processes', 'See [every process](kinetics.md#every-process).'],
  [
    'parts',
    'Each has an `id` and the keys of a river or a basin; see [linked models](scenario-format.md#linked-models).',
  ],
  [
    'studies',
    'See [calibration](calibration.md), [uncertainty](uncertainty.md), [allowable load](allowable-load.md) and [spills](spills.md).',
  ],
]);

const PLAIN_TYPES: Record<string, string> = { string: 'text', boolean: '`true` or `false`' };
const MEASURES = {
  concentration: 'as the constituent',
  amount: 'kg, or its amount',
  load: 'kg/s, or its amount per s',
};
const BOUNDS = { above: '>', min: '≥', max: '≤' };
const HEADER = ['Key', 'Type', 'Unit', 'Default', 'Meaning'];

type Row = [key: string, type: string, unit: string, byDefault: string, meaning: string];

const code = (value: unknown): string => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;

/** The forms of a key that have keys of their own. A map's are the same everywhere, so they are left out. */
const formsOf = (node: SchemaNode): SchemaNode[] =>
  node['x-kind'] === 'map' ? [] : variantsOf(node).filter(({ properties }) => properties);

function typeOf(node: SchemaNode): string {
  const kind = node['x-kind'];
  const values = node.const === undefined ? node.enum : [node.const];
  if (values) return values.map(code).join(', ');
  if (kind === 'reference') return `id of a ${node['x-refers-to']}`;
  if (kind === 'by-constituent') return `${node['x-each']} by constituent`;
  if (kind === 'river-dispersion') return 'quantity, or `{estimator, factor}`';
  const variants = variantsOf(node);
  if (variants.length > 0 && kind !== 'map') return [...new Set(variants.map(typeOf))].join(' or ');
  if (kind) return kind;
  if (node.prefixItems) return `[${node.prefixItems.map(typeOf).join(', ')}]`;
  if (node.items)
    return node.items.properties || formsOf(node.items).length > 0 ? 'list' : `list: ${typeOf(node.items)}`;
  const types = [node.type ?? 'any'].flat();
  return types.map((type) => PLAIN_TYPES[type] ?? type).join(' or ');
}

function boundsOf({ 'x-bounds': bounds = {} }: SchemaNode): string[] {
  const keys = Object.keys(BOUNDS) as (keyof typeof BOUNDS)[];
  return keys.flatMap((key) => (bounds[key] === undefined ? [] : `${BOUNDS[key]} ${bounds[key]}`));
}

function unitOf({ 'x-dimension': dimension, 'x-measure': measure }: SchemaNode): string {
  if (measure) return MEASURES[measure];
  return !dimension || dimension.base === '1' ? '' : dimension.base;
}

function defaultOf(node: SchemaNode): string {
  const value = node.default ?? node['x-default'];
  return value === undefined || ['[]', '{}'].includes(JSON.stringify(value)) ? '' : code(value);
}

const meaningOf = ({ title, description }: SchemaNode, more?: string): string =>
  [title && `${title}.`, description, more].filter(Boolean).join(' ').replace(/[*<]/g, '\\$&');

function rowOf(path: string, node: SchemaNode, isRequired: boolean, more?: string): Row {
  const type = [typeOf(node), ...boundsOf(node)].join(', ');
  return [code(path), type, unitOf(node), isRequired ? 'required' : defaultOf(node), meaningOf(node, more)];
}

function formRows(path: string, form: SchemaNode): Row[] {
  const [constant] = constantsOf(form);
  const name = `${path}(${constant?.[1] ?? variantTitle(form).toLowerCase()})`;
  // The key that names the form says what the form is.
  const naming = constant && code(`${name}.${constant[0]}`);
  return rowsWithin(name, form).map((row) => (row[0] === naming ? (row.with(4, meaningOf(form)) as Row) : row));
}

function rowsWithin(path: string, node: SchemaNode): Row[] {
  if (node.items) return rowsWithin(`${path}[]`, node.items);
  const firstOfShape = new Map<string, string>();
  const own = Object.entries(node.properties ?? {}).flatMap(([key, child]) => {
    const isRequired = node.required?.includes(key) ?? false;
    const shape = JSON.stringify(rowsWithin('', child));
    const twin = shape === '[]' ? undefined : firstOfShape.get(shape);
    if (twin) return [rowOf(`${path}.${key}`, child, isRequired, `With the keys of ${code(twin)}.`)];
    firstOfShape.set(shape, key);
    return [rowOf(`${path}.${key}`, child, isRequired), ...rowsWithin(`${path}.${key}`, child)];
  });
  return [...own, ...formsOf(node).flatMap((form) => formRows(path, form))];
}

interface Entry {
  model: string;
  section: string;
  row: Row;
}

function entriesOf(model: (typeof MODEL_NAMES)[number]): Entry[] {
  const { properties = {}, required = [] } = modelJsonSchema(model) as SchemaNode;
  return Object.entries(properties).flatMap(([key, node]) => {
    const within = ELSEWHERE.has(key) ? [] : rowsWithin(key, node);
    const section = within.length > 0 ? code(key) : 'Single keys';
    return [rowOf(key, node, required.includes(key), ELSEWHERE.get(key)), ...within].map((row) => ({
      model,
      section,
      row,
    }));
  });
}

/** A row that several models share is given once. */
function sectionText(title: string, entries: Entry[]): string {
  const modelsOf = (some: Entry[]): string => [...new Set(some.map(({ model }) => model))].join(', ');
  const all = modelsOf(entries);
  const byKey = [...groupBy(entries, ({ row }) => row[0]).values()];
  const alike = byKey.flatMap((some) => [...groupBy(some, ({ row }) => row.join('|')).values()]);
  const differs = alike.some((some) => modelsOf(some) !== all);
  const rows = alike.map((some) => [
    ...some[0].row,
    ...(differs ? [modelsOf(some) === all ? '' : modelsOf(some)] : []),
  ]);
  return `## ${title}\n\nModels: ${all}.\n\n${table(differs ? [...HEADER, 'Only in'] : HEADER, rows)}`;
}

export function scenarioReferencePage(): string {
  const sections = groupBy(MODEL_NAMES.flatMap(entriesOf), ({ section }) => section);
  return `${[INTRODUCTION, ...[...sections].map(([title, entries]) => sectionText(title, entries))].join('\n\n')}\n`;
}
