import { groupBy } from '../../shared/group-by.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, pathKey, type Path } from '../../shared/scenario/path.ts';
import {
  constantsOf,
  keyedBy,
  titleOf,
  variantFor,
  variantsOf,
  type SchemaNode,
} from '../../shared/scenario/schema-nodes.ts';
import { declared } from '../document/elements.ts';
import { keyedNode } from '../forms/field-props.ts';
import { FORMS_BY_KIND } from '../forms/value-forms.ts';

export const TABLED_LISTS = ['reaches', 'inflows', 'outflows', 'withdrawals', 'releases', 'loads', 'stations', 'nodes'];

/** One key of a list's items, however deep it lies in them. */
export interface ListColumn {
  title: string;
  keys: Path;
  node: SchemaNode;
  /** It belongs to a variant that no item has. */
  isUnused?: boolean;
}

export const isQuantity = (node: SchemaNode): boolean =>
  FORMS_BY_KIND.has(node['x-kind']) || node.type === 'number' || node.type === 'integer';

/** Groups whose keys read well without the group's name before them. */
const PLAIN_GROUPS: unknown[] = ['hydraulics', 'concentrations'];

/** Every single value that the items can hold. The variants of a union that are not in use come last. */
export function columnsOf(item: SchemaNode, document: Loose, list: Path): ListColumn[] {
  const items = listAt(document, list);

  function inVariants(node: SchemaNode, keys: Path, title: string, prefix: string): ListColumn[] {
    const variants = variantsOf(node);
    const used = new Set(items.map((value) => variantFor(node, getIn(value, keys))));
    const [[key] = []] = constantsOf(variants[0]);
    const kinds = variants.map((variant) => constantsOf(variant)[0]?.[1]);
    return [
      ...(key ? [{ title, keys: [...keys, key], node: { enum: kinds } }] : []),
      ...variants.flatMap((variant) =>
        within(variant, keys, prefix).map((column) => ({ ...column, isUnused: !used.has(variant) })),
      ),
    ];
  }

  function columnsAt(node: SchemaNode, keys: Path, title: string): ListColumn[] {
    if (isQuantity(node)) return [{ title, keys, node }];
    const prefix = PLAIN_GROUPS.includes(keys.at(-1)) ? '' : title;
    if (keyedBy(node) === 'constituent') {
      return declared(document, 'constituent', list).map((id) => ({
        title: prefix ? `${prefix}: ${id}` : id,
        keys: [...keys, id],
        node: keyedNode(document, node, id),
      }));
    }
    if (variantsOf(node).length > 0) return inVariants(node, keys, title, prefix);
    if (node.properties) return within(node, keys, prefix);
    return node.const === undefined && (node.enum || node.type === 'string') ? [{ title, keys, node }] : [];
  }

  function within({ properties = {} }: SchemaNode, keys: Path, prefix: string): ListColumn[] {
    return Object.entries(properties).flatMap(([key, node]) => {
      const title = titleOf(node, key);
      return columnsAt(node, [...keys, key], prefix ? `${prefix}: ${title.toLowerCase()}` : title);
    });
  }

  const all = within(item, [], '').sort((a, b) => Number(a.isUnused ?? false) - Number(b.isUnused ?? false));
  return [...groupBy(all, ({ keys, title }) => pathKey([...keys, title])).values()].map(([first]) => first);
}
