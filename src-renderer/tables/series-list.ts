import { isObject, type Loose } from '../../shared/scenario/names.ts';
import type { Path } from '../../shared/scenario/path.ts';
import { walk, type SchemaNode } from '../../shared/scenario/schema-nodes.ts';
import type { Dimension } from '../../shared/units/dimensions.ts';
import { placeName } from '../document/elements.ts';
import { dimensionAt, keyedNode } from '../forms/field-props.ts';
import { formOf } from '../forms/value-forms.ts';

export interface FoundSeries {
  path: Path;
  label: string;
  dimension: Dimension;
}

/** Every value of a document that is written as a series. */
export function seriesIn(schema: SchemaNode, document: Loose): FoundSeries[] {
  const found: FoundSeries[] = [];
  function visit(node: SchemaNode, value: unknown, path: Path): void {
    if (node['x-each'] && isObject(value))
      for (const [key, each] of Object.entries(value)) visit(keyedNode(document, node, key), each, [...path, key]);
    else if (node['x-kind'] === 'signal' && formOf(value) === 'series')
      found.push({ path, label: placeName(schema, document, path), dimension: dimensionAt(document, node, path) });
  }
  walk(schema, document, visit);
  return found;
}
