import { refuse } from '../../../../shared/problems.ts';
import type { Loose } from '../../../../shared/scenario/names.ts';
import type { Path } from '../../../../shared/scenario/path.ts';
import { nounOf } from '../../../../shared/scenario/schema-nodes.ts';
import type { Change } from '../../../document/operations.ts';
import { startingAmounts } from '../../../document/starting-amounts.ts';
import { metres } from '../../scene.ts';
import type { Spot } from '../map.ts';
import { RiverDraft } from './draft.ts';

export type PlacedList = 'inflows' | 'withdrawals' | 'releases' | 'loads' | 'stations';

/** The keys that put an item of a list at a spot. Only inflows and links stand on nodes themselves. */
function placeKeys(draft: RiverDraft, list: unknown, { node, reach, fraction = 0 }: Spot): Loose {
  if (node !== undefined && list === 'links') return { node };
  if (list === 'links') refuse('', 'A link enters at a node. Split the reach to make one.');
  if (node !== undefined && list === 'inflows') return { node, reach: undefined, at: undefined };
  if (reach) {
    const at = draft.written(fraction * reach.length, 4);
    return { node: undefined, reach: reach.item.id, at: metres(at) < reach.length ? at : reach.item.length };
  }
  const [leaving, arriving] = [draft.reachesWith('from', node), draft.reachesWith('to', node)];
  if (node === undefined) refuse('', 'Click on a reach.');
  if (leaving.length === 1 || arriving.length === 0) return { reach: leaving[0].item.id, at: 0 };
  return { reach: arriving[0].item.id, at: arriving[0].item.length };
}

export function placeElement(document: Loose, body: Path, list: PlacedList, spot: Spot): Change {
  const draft = new RiverDraft(document, body);
  const id = draft.freeName(list, nounOf(list));
  const path = draft.append(list, { id, ...placeKeys(draft, list, spot), ...startingAmounts(document, list) });
  return draft.change(`Add ${nounOf(list)}`, path);
}

export function moveElement(document: Loose, body: Path, element: Path, spot: Spot): Change {
  const draft = new RiverDraft(document, body);
  draft.update(element, placeKeys(draft, element.at(-2), spot));
  return draft.change(`Move ${draft.object(element).id}`, element);
}
