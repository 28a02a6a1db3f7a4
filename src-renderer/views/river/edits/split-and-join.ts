import { toDigits } from '../../../../shared/digits.ts';
import { refuse } from '../../../../shared/problems.ts';
import { isObject, objectsIn, type Loose } from '../../../../shared/scenario/names.ts';
import { getIn, listAt, pathKey, type Path } from '../../../../shared/scenario/path.ts';
import { humanise } from '../../../../shared/scenario/schema-nodes.ts';
import { quote } from '../../../../shared/wording.ts';
import type { Change } from '../../../document/operations.ts';
import { metres } from '../../scene.ts';
import { cutAt } from '../courses.ts';
import { riverMap } from '../map.ts';
import { RiverDraft } from './draft.ts';
import { scaledLaterals, shiftedInitial, usesDistance } from './reach-values.ts';

/** Both leave every source and station at the same distance down the river. */

const CHANNEL_KEYS = ['cellSize', 'hydraulics', 'dispersion', 'storage'];

const isInList = (mention: Path): boolean => typeof mention.at(-1) === 'number';

function lengthOrRefuse({ id, length }: Loose): number {
  return metres(length) > 0 ? metres(length) : refuse('', `Give reach ${quote(id)} a length first.`);
}

/** x runs from a reach's upstream end, so a new start would move whatever a process does along it. */
function refuseDistanceFormulas({ document, body }: RiverDraft, reach: unknown): void {
  const processes = [...objectsIn(document.processes), ...objectsIn(getIn(document, [...body, 'processes']))];
  const isTied = (process: Loose): boolean =>
    (!Array.isArray(process.reaches) || process.reaches.includes(reach)) &&
    (usesDistance(process.rate) || Object.values(process).some((value) => usesDistance(getIn(value, ['formula']))));
  if (processes.some(isTied))
    refuse(
      '',
      `A process on reach ${quote(reach)} has a formula of x, the distance from its start, which would change.`,
    );
}

/** Cuts a reach of a pinned river in two, and gives the node between them. */
export function cut(draft: RiverDraft, id: unknown, fraction: number): string {
  const { path, item, course } = riverMap(draft.document, draft.body).reaches.find((reach) => reach.item.id === id)!;
  refuseDistanceFormulas(draft, id);
  const length = lengthOrRefuse(item);
  const roundAt = metres(draft.written(fraction * length, 4));
  const at = roundAt < length ? roundAt : fraction * length;
  const [upperCourse, lowerCourse] = cutAt(course, at / length);
  const node = draft.addNode('junction', lowerCourse[0]);
  const lower = draft.freeName('reaches', String(id).replace(/ \d+$/, ''));

  for (const mention of draft.mentions('reach', id)) {
    const holder = mention.slice(0, -1);
    const distance = metres(draft.object(holder).at);
    if (isInList(mention)) draft.set(holder, [...listAt(draft.document, holder), lower]);
    else if (distance > at) draft.update(holder, { reach: lower, at: draft.written(Math.min(distance, length) - at) });
  }
  const list = path.slice(0, -1);
  const lowerPath = [...list, Number(path.at(-1)) + 1];
  draft.set(list, listAt(draft.document, list).toSpliced(Number(path.at(-1)), 0, item));
  draft.update(path, { to: node, length: draft.written(at), weir: undefined, ...scaledLaterals(item, at / length) });
  draft.update(lowerPath, {
    ...{ id: lower, from: node, length: draft.written(length - at), share: undefined },
    ...scaledLaterals(item, 1 - at / length),
    initial: shiftedInitial(draft.document, item, at),
  });
  draft.setCourse(path, upperCourse);
  draft.setCourse(lowerPath, lowerCourse);
  return node;
}

export function splitReach(document: Loose, body: Path, id: unknown, fraction: number): Change {
  const draft = new RiverDraft(document, body).pin();
  const node = cut(draft, id, fraction);
  return draft.change(`Split ${id}`, draft.reachesWith('from', node)[0].path);
}

/** The two reaches that meet at a node, if they can become one. */
function pairAt(draft: RiverDraft, node: string): { path: Path; item: Loose }[] {
  const pair = [draft.reachesWith('to', node), draft.reachesWith('from', node)];
  if (pair.some(({ length }) => length !== 1))
    refuse('', 'Reaches can be joined only where one arrives and one leaves.');
  const [[upper], [lower]] = pair;
  if (upper.item.weir) refuse('', `Reach ${quote(upper.item.id)} ends in a weir. Remove that first.`);
  if (draft.mentions('node', node).some((mention) => mention.at(-3) !== 'inflows'))
    refuse('', `A link or an outlet is at node ${quote(node)}. Move that first.`);
  const [above, below] = [upper, lower].map(({ item }) =>
    draft
      .mentions('reach', item.id)
      .filter(isInList)
      .map((mention) => pathKey(mention.slice(0, -1)))
      .join(),
  );
  if (above !== below) refuse('', 'A process acts on only one of the two reaches. Give it both or neither first.');
  refuseDistanceFormulas(draft, lower.item.id);
  return [upper, lower];
}

const toSixDigits = (_: string, value: unknown): unknown => {
  if (isObject(value)) return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  if (typeof value === 'number') return toDigits(value, 6);
  return typeof value === 'string'
    ? value.replace(/\d+\.\d+/g, (digits) => `${+Number(digits).toPrecision(6)}`)
    : value;
};

export interface Mismatch {
  upper: string;
  lower: string;
  /** What one of the two would lose. */
  differences: string[];
}

export function mismatchAt(document: Loose, body: Path, node: string): Mismatch {
  const [{ item: upper }, { item: lower }] = pairAt(new RiverDraft(document, body), node);
  const carriedOn: Loose = {
    ...Object.fromEntries(CHANNEL_KEYS.map((key) => [key, upper[key]])),
    ...scaledLaterals(upper, lengthOrRefuse(lower) / lengthOrRefuse(upper)),
    initial: shiftedInitial(document, upper, lengthOrRefuse(upper)),
  };
  const differences = Object.keys(carriedOn)
    .filter((key) => JSON.stringify(carriedOn[key], toSixDigits) !== JSON.stringify(lower[key], toSixDigits))
    .map((key) => (key === 'initial' ? 'initial concentrations' : humanise(key).toLowerCase()));
  return { upper: String(upper.id), lower: String(lower.id), differences };
}

/** Makes one reach of the two at a node. It has the name of the upper, and the channel of the one that is kept. */
export function joinReaches(document: Loose, body: Path, node: string, kept: 'upper' | 'lower' = 'upper'): Change {
  const draft = new RiverDraft(document, body).pin();
  const [upper, lower] = pairAt(draft, node);
  const [above, below] = [lengthOrRefuse(upper.item), lengthOrRefuse(lower.item)];
  const { reaches } = riverMap(draft.document, body);
  const [first, second] = [upper, lower].map(({ item }) => reaches.find((reach) => reach.item === item)!.course);
  const reach = upper.item.id;

  for (const mention of draft.mentions('node', node))
    draft.update(mention.slice(0, -1), { node: undefined, reach, at: draft.written(above) });
  for (const mention of draft.mentions('reach', lower.item.id).toReversed()) {
    const holder = mention.slice(0, -1);
    if (isInList(mention)) draft.set(mention, undefined);
    else draft.update(holder, { reach, at: draft.written(above + (metres(draft.object(holder).at) || 0)) });
  }
  const channel = (kept === 'upper' ? upper : lower).item;
  draft.update(upper.path, {
    ...{ to: lower.item.to, length: draft.written(above + below), weir: lower.item.weir },
    ...Object.fromEntries(CHANNEL_KEYS.map((key) => [key, channel[key]])),
    ...scaledLaterals(channel, (above + below) / metres(channel.length)),
    ...(kept === 'lower' && { initial: shiftedInitial(document, channel, -above) }),
  });
  draft.setCourse(upper.path, [...first, ...second.slice(1)]);
  draft.set(lower.path, undefined);
  draft.placeNode(node, undefined);
  return draft.change(`Join ${reach} and ${lower.item.id}`, draft.reachesWith('id', reach)[0].path);
}
