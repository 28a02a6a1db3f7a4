import type { Outcome } from '../../shared/problems.ts';
import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import { getIn, type Path } from '../../shared/scenario/path.ts';
import type { SchemaNode } from '../../shared/scenario/schema-nodes.ts';
import { dimensionOf, parseConcentrationUnit, type ConstituentMeasure } from '../../shared/units/concentration.ts';
import { DIMENSIONS, type Dimension } from '../../shared/units/dimensions.ts';

/** Every field edits the value at `path` in the editor's document. */
export interface FieldProps {
  node: SchemaNode;
  path: Path;
  label: string;
  required?: boolean;
}

export function constituentDimension(document: Loose, id: unknown, measure: ConstituentMeasure): Dimension {
  const label = objectsIn(document.constituents).find((constituent) => constituent.id === id)?.unit;
  const unit = typeof label === 'string' ? parseConcentrationUnit(label) : undefined;
  return unit ? dimensionOf(unit, measure) : DIMENSIONS.number;
}

/** What an object with a value for each constituent, or for each name, holds under one of them. */
export function keyedNode(document: Loose, node: SchemaNode, key: string): SchemaNode {
  if (!node['x-each']) return { 'x-kind': 'quantity' };
  return {
    'x-kind': node['x-each'],
    'x-variables': node['x-variables'],
    'x-dimension': constituentDimension(document, key, 'concentration'),
    default: node['x-each'] === 'signal' ? 0 : undefined,
  };
}

export function dimensionAt(document: Loose, node: SchemaNode, path: Path): Dimension {
  const { 'x-measure': measure, 'x-of': of = 'constituent' } = node;
  if (!measure) return node['x-dimension'] ?? DIMENSIONS.number;
  const dimension = constituentDimension(document, getIn(document, [...path.slice(0, -1), of]), measure);
  if (!node['x-per']) return dimension;
  const { noun, base } = dimension;
  return { noun: `${noun} per time`, base: `${base}/${node['x-per']}`, si: `${base}/d`, us: `${base}/d` };
}

export const firstFault = (outcome: Outcome<unknown>): string | undefined =>
  outcome.ok ? undefined : outcome.problems[0].message;
