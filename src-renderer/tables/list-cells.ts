import { failure, type Outcome } from '../../shared/problems.ts';
import { DISPERSION_ESTIMATORS, ESTIMATOR_IDS } from '../../shared/river/dispersion-estimators.ts';
import { isObject, type Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, type Path } from '../../shared/scenario/path.ts';
import { humanise, type SchemaNode } from '../../shared/scenario/schema-nodes.ts';
import { listOf, quote } from '../../shared/wording.ts';
import { declared, nounsNamedAt } from '../document/elements.ts';
import { dimensionAt } from '../forms/field-props.ts';
import { formOf } from '../forms/value-forms.ts';
import { readEntry, systemUnit } from '../units/entry.ts';
import { plural, unitLabel, type UnitSystem } from '../../shared/units/format.ts';
import { isQuantity } from './list-columns.ts';
import { cellNumber } from './quantities.ts';

/** One key of one item, between the document and a cell's text. */
export interface Slot {
  document: Loose;
  path: Path;
  node: SchemaNode;
  system: UnitSystem;
}

export const unitOf = ({ document, node, path, system }: Slot): string =>
  systemUnit(dimensionAt(document, node, path), system);

function describe(value: Loose): string {
  const form = formOf(value);
  if (form === 'series') return `Series, ${plural(listAt(value, ['series']).length, 'row')}`;
  if (form !== 'estimator') return humanise(form === 'constant' ? 'unreadable' : form);
  const name = getIn(DISPERSION_ESTIMATORS, [String(value.estimator), 'label']) ?? value.estimator;
  return value.factor === undefined ? String(name) : `${name} × ${value.factor}`;
}

/** A number carries its unit where that is not its column's. */
export function textOf(slot: Slot, value: unknown, columnUnit: string | undefined): string {
  if (value === undefined) return '';
  if (isObject(value)) return describe(value);
  if (!isQuantity(slot.node)) return String(value);
  const unit = unitOf(slot);
  const number = cellNumber(value, dimensionAt(slot.document, slot.node, slot.path), unit);
  return unit === columnUnit || Number.isNaN(Number(number)) ? number : `${number} ${unitLabel(unit)}`.trim();
}

export function choicesOf({ document, node, path }: Slot): string[] {
  if (node['x-kind'] === 'river-dispersion') return ESTIMATOR_IDS.map((id) => DISPERSION_ESTIMATORS[id].label);
  const nouns = node['x-refers-to'] ? [node['x-refers-to']] : nounsNamedAt(path);
  return node.enum?.map(String) ?? node.examples ?? nouns.flatMap((noun) => declared(document, noun, path));
}

function readEstimator(text: string): Loose | undefined {
  const [name, factor] = text.toLowerCase().split(/\s*[×*]\s*/);
  const estimator = ESTIMATOR_IDS.find((id) => [id, DISPERSION_ESTIMATORS[id].label.toLowerCase()].includes(name));
  if (factor === undefined) return estimator && { estimator };
  return estimator && Number(factor) >= 0 ? { estimator, factor: Number(factor) } : undefined;
}

/** What to write in the document for a cell's text. `unit` is that of a bare number. */
export function valueFor(slot: Slot, text: string, unit = unitOf(slot)): Outcome<unknown> {
  const { document, node, path } = slot;
  if (text === '') return { ok: true, value: undefined };
  const estimator = node['x-kind'] === 'river-dispersion' && readEstimator(text);
  if (estimator) return { ok: true, value: estimator };
  if (isQuantity(node)) return readEntry(text, dimensionAt(document, node, path), unit);
  if (!node.enum) return { ok: true, value: text };
  const value = node.enum.find((choice) => String(choice).toLowerCase() === text.toLowerCase());
  return value === undefined ? failure(`It must be ${listOf(node.enum.map(quote))}.`) : { ok: true, value };
}
