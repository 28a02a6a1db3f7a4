import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import { getIn, objectAt, type Path } from '../../shared/scenario/path.ts';
import { bodyOf } from './elements.ts';
import { entranceOf, freeOutlets, partNamed } from './link-ends.ts';

/** The keys beside `path` that must change when it is given a value, for the item to make sense. */
export function dependentKeys(document: Loose, path: Path, value: unknown): Loose {
  const item = objectAt(document, path.slice(0, -1));
  switch (value === undefined || value === getIn(document, path) ? '' : `${path.at(-3)}.${path.at(-1)}`) {
    case 'inflows.node':
      return { reach: undefined, at: undefined };
    case 'inflows.reach':
      return { node: undefined, at: item.at ?? 0 };
    case 'inflows.at': {
      const reaches = objectsIn(getIn(document, [...bodyOf(path), 'reaches']));
      return { node: undefined, reach: item.reach ?? reaches.find(({ from }) => from === item.node)?.id };
    }
    case 'links.from':
      return { outlet: freeOutlets(document, value, item)[0] };
    case 'links.to':
      return { node: undefined, x: undefined, y: undefined, ...entranceOf(partNamed(document, value)) };
    default:
      return {};
  }
}
