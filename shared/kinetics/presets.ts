import { isObject, objectsIn, textsAt, type Loose } from '../scenario/names.ts';
import { parseConcentrationUnit } from '../units/concentration.ts';
import { DIMENSIONS } from '../units/dimensions.ts';
import { parseQuantity } from '../units/quantity.ts';
import { PRESETS, type Ingredient, type Preset, type PresetId } from './preset-catalogue.ts';
import { PROCESSES } from './processes.ts';

export { PRESETS, type PresetId };

/** Sets up a whole problem in a scenario document. Nothing that the document already has is changed or lost. */

function length(written: unknown): number {
  const outcome = parseQuantity(written, DIMENSIONS.length);
  return outcome.ok ? outcome.value : 0;
}

function unusedId(wanted: string, taken: readonly string[]): string {
  let id = wanted;
  for (let n = 2; taken.includes(id); n++) id = `${wanted}${n}`;
  return id;
}

/** The reaches that nothing flows into. */
function headwaters(document: Loose): Loose[] {
  const reaches = objectsIn(document.reaches);
  const fed = new Set(textsAt(reaches, 'to'));
  return reaches.filter(({ from }) => !fed.has(String(from)));
}

/** Where to put a release or a load: near the top of a river, at a basin's inflow or its middle, or on the axis. */
function sourcePlace(document: Loose): Loose | undefined {
  if (document.model === 'radial') return { r: 0 };
  if (document.model === 'river') {
    const reach = headwaters(document).at(0);
    return reach && { reach: reach.id, at: length(reach.length) / 10 };
  }
  const inflow = objectsIn(document.inflows).find(({ x }) => x !== undefined);
  if (inflow) return { x: inflow.x, y: inflow.y };
  if (!isObject(document.grid)) return undefined;
  const { origin, cellSize, columns, rows } = document.grid;
  const [west, south] = Array.isArray(origin) ? origin.map(length) : [0, 0];
  return { x: west + (length(cellSize) * Number(columns)) / 2, y: south + (length(cellSize) * Number(rows)) / 2 };
}

/** Takes over a constituent with the same id and the same kind of unit, and otherwise finds a free id. */
function chooseId({ id, unit }: Ingredient, constituents: Loose[]): string {
  const existing = constituents.find((constituent) => constituent.id === id);
  const amountOf = (label: unknown): unknown => parseConcentrationUnit(String(label))?.amountUnit;
  return existing && amountOf(existing.unit) === amountOf(unit) ? id : unusedId(id, textsAt(constituents, 'id'));
}

/** Gives water that enters the new constituents: an inflow at a place along a river is taken for an effluent. */
function fillBoundaries(document: Loose, added: readonly Ingredient[]): void {
  const fill = (boundary: Loose, level: 'background' | 'effluent'): void => {
    const values = added.map((one) => [one.id, one[level] ?? one.background] as const).filter(([, value]) => value > 0);
    const given = isObject(boundary.concentrations) ? boundary.concentrations : {};
    if (values.length > 0) boundary.concentrations = { ...Object.fromEntries(values), ...given };
  };
  for (const inflow of objectsIn(document.inflows))
    fill(inflow, inflow.reach === undefined ? 'background' : 'effluent');
  const edges = objectsIn(isObject(document.edges) ? Object.values(document.edges) : []);
  const others = [
    ...objectsIn(objectsIn(document.reaches).map(({ lateralInflow }) => lateralInflow)),
    ...objectsIn(document.outlets),
    ...edges.filter(({ type }) => type !== undefined && type !== 'wall'),
  ];
  for (const boundary of others) fill(boundary, 'background');
}

function append(document: Loose, key: string, items: Loose[]): void {
  const present: unknown[] = Array.isArray(document[key]) ? document[key] : [];
  if (items.length > 0) document[key] = [...present, ...items];
}

function addProcesses(document: Loose, { processes }: Preset, ids: ReadonlyMap<unknown, string>): void {
  const present = objectsIn(document.processes);
  for (const written of processes(document.model === 'river')) {
    const roles = Object.keys(PROCESSES.get(written.type)?.roles ?? {}).filter((role) => role in written);
    const process: Loose = { ...written, ...Object.fromEntries(roles.map((role) => [role, ids.get(written[role])])) };
    const same = present.some((other) => other.type === process.type && other[roles[0]] === process[roles[0]]);
    if (!same) append(document, 'processes', [{ id: unusedId(written.type, textsAt(present, 'id')), ...process }]);
  }
}

/** A release always, and a load where there is no effluent to carry the pollutant. */
function addSource(document: Loose, { source }: Preset, ids: ReadonlyMap<unknown, string>): void {
  const place = sourcePlace(document);
  const { key, constituent, ...rest } = source;
  const present = objectsIn(document[key]);
  const hasEffluent = objectsIn(document.inflows).some(({ reach }) => reach !== undefined);
  if (!place || (key === 'loads' && hasEffluent)) return;
  if (present.some((other) => other.constituent === ids.get(constituent))) return;
  const id = unusedId(source.id, textsAt(present, 'id'));
  append(document, key, [{ ...rest, id, ...place, constituent: ids.get(constituent) }]);
}

/** A copy of the document with the preset's constituents, processes, boundary concentrations and source. */
export function applyPreset(original: Loose, presetId: PresetId): Loose {
  const document = structuredClone(original);
  const preset: Preset = PRESETS[presetId];
  const present = objectsIn(document.constituents);
  const ids = new Map(preset.constituents.map((one) => [one.id, chooseId(one, present)]));
  const added = preset.constituents
    .map((one) => ({ ...one, id: ids.get(one.id) ?? one.id }))
    .filter(({ id }) => !textsAt(present, 'id').includes(id));
  append(
    document,
    'constituents',
    added.map(({ id, unit, background }) => ({ id, unit, initial: background })),
  );
  fillBoundaries(document, added);
  addProcesses(document, preset, ids);
  addSource(document, preset, ids);
  return document;
}
