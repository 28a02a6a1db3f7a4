import { toDigits } from '../../shared/digits.ts';
import { SHARED_KEYS, type PART_MODELS } from '../../shared/scenario/linked-schema.ts';
import { objectsIn, textsAt, type Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, setIn } from '../../shared/scenario/path.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { riversAtStart } from '../../shared/river/starting-flows.ts';
import { unusedName } from './elements.ts';
import { entranceOf, freeOutlets } from './link-ends.ts';
import type { Change } from './operations.ts';
import { BODY_TEMPLATES } from './templates.ts';

type PartModel = (typeof PART_MODELS)[number];

const PART_NAMES: Record<PartModel, string> = { river: 'River', basin: 'Lake' };
/** Near the two ends of the template lake, in its water. */
const [LAKE_INLET, LAKE_OUTLET] = [
  { x: '200 m', y: '600 m' },
  { x: '1800 m', y: '600 m' },
];

/** One that names reaches or storage, or has a formula, means something only in its own water body. */
const isLocal = (process: Loose): boolean =>
  ['reaches', 'compartment'].some((key) => key in process) ||
  process.type === 'custom' ||
  Object.values(process).some((value) => getIn(value, ['formula']) !== undefined);

/** A river or a lake as the one part of a linked scenario, which gives the same results. */
export function asLinked(document: Loose): Loose {
  if (document.model === 'linked') return document;
  const keysWhere = (shared: boolean): Loose =>
    Object.fromEntries(Object.entries(document).filter(([key]) => SHARED_KEYS.includes(key) === shared));
  const processes = objectsIn(document.processes);
  const [common, own] = [processes.filter((process) => !isLocal(process)), processes.filter(isLocal)];
  const part = { id: PART_NAMES[document.model as PartModel], ...keysWhere(false) };
  const parts = [setIn(part, ['processes'], own.length > 0 ? own : undefined)];
  return { ...keysWhere(true), model: 'linked', ...(common.length > 0 && { processes: common }), parts };
}

/** What leaves by an outlet at time 0, if that can be known. */
function flowFrom(document: Loose, part: Loose, outlet: string): unknown {
  const port = objectsIn(part.outflows).find(({ id }) => id === outlet);
  const validation = validateScenario(document);
  const flow = validation.ok ? riversAtStart(validation.value).get(String(part.id))?.atNode(outlet) : undefined;
  return port?.flow ?? `${toDigits(Math.max(0, flow ?? 0), 6)} m3/s`;
}

/** Adds a river or a lake, fed by the last free outlet if there is one. A lake lets out what it first takes in. */
export function addDownstream(original: Loose, model: PartModel): Change {
  const document = asLinked(original);
  const parts = objectsIn(document.parts);
  const id = unusedName(PART_NAMES[model], textsAt(parts, 'id'));
  const label = `Add ${PART_NAMES[model].toLowerCase()}`;
  const path = ['parts', listAt(document, ['parts']).length];
  const added: Loose = { id, model, ...BODY_TEMPLATES[model] };
  const source = parts.findLast((part) => freeOutlets(document, part.id).length > 0);
  if (!source) return { label, document: setIn(document, path, added), select: path };

  const [outlet] = freeOutlets(document, source.id);
  const part =
    model === 'river'
      ? setIn(added, ['inflows'], undefined)
      : { ...added, outflows: [{ id: 'outlet', ...LAKE_OUTLET, flow: flowFrom(document, source, outlet) }] };
  const link = {
    id: unusedName(`${source.id} to ${id}`, textsAt(objectsIn(document.links), 'id')),
    ...{ from: source.id, outlet, to: id },
    ...(model === 'river' ? entranceOf(part) : LAKE_INLET),
  };
  const links = [...listAt(document, ['links']), link];
  return { label, document: { ...setIn(document, path, part), links }, select: path };
}
