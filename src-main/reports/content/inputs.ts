import { modelJsonSchema } from '../../../shared/scenario/json-schema.ts';
import { NOT_INPUTS, objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import type { UnitSystem } from '../../../shared/units/format.ts';
import { heading, note, subheading, tableBlocks, type Block, type Cell, type Table } from '../report.ts';
import { branchOf, settingsOf, settingText, type InputNode, type InputUnits, type Setting } from './input-values.ts';
import type { RunView } from './run-view.ts';

/** Shown elsewhere in a report, or of no effect on the results. */
const ELSEWHERE = [...NOT_INPUTS, 'format', 'model', 'id', 'nodes', 'parts', 'scheme', 'standards'];
const MOST_COLUMNS = 9;

/** A list of the scenario, or all its single settings. */
interface Group {
  title: string;
  isList: boolean;
  items: { name: string; settings: Setting[] }[];
}

function groupsOf(node: InputNode, body: Loose, units: InputUnits, prefix = ''): Group[] {
  const general: Group = { title: `${prefix}${prefix ? 'Settings' : 'General'}`, isList: false, items: [] };
  const lists: Group[] = [];
  for (const [key, child] of Object.entries(node.properties ?? {})) {
    const title = child.title ?? key;
    if (ELSEWHERE.includes(key) || child.readOnly) continue;
    if (child.items) {
      const items = objectsIn(body[key]).map(({ id, ...item }, index) => ({
        name: String(id ?? `No. ${index + 1}`),
        settings: settingsOf(child.items!, { ...item, id }, units).filter(({ labels }) => labels.join() !== 'Name'),
      }));
      lists.push({ title: prefix + title, isList: true, items });
    } else {
      const value = body[key] ?? child.default ?? (key === 'environment' ? {} : undefined);
      const settings = value === undefined ? [] : settingsOf(child, value, units, body, key);
      if (settings.length > 0) general.items.push({ name: title, settings });
    }
  }
  const parts = objectsIn(body.parts).flatMap((part) =>
    groupsOf(branchOf(node.properties!.parts.items!, part), part, units, `${String(part.id)}: `),
  );
  return [general, ...lists, ...parts].filter(({ items }) => items.length > 0);
}

function inputGroups({ scenario, results: { document } }: RunView, system: UnitSystem): Group[] {
  const constituents = new Map(scenario.constituents.map(({ id, unit }) => [id, unit]));
  return groupsOf(modelJsonSchema(scenario.model, document) as InputNode, document, { system, constituents });
}

/** `depth` labels are already said by the row or the column. */
function phrase(settings: Setting[], depth: number): string {
  const phrases = settings.map((setting) => {
    const labels = setting.labels.slice(depth).filter((label) => label !== 'Type');
    return labels.length > 0 ? `${labels.join(' · ')}: ${settingText(setting)}` : settingText(setting);
  });
  return phrases.join('; ');
}

/** A column for each key where the items are alike, and otherwise their settings in a line. */
function groupTable({ title, isList, items }: Group): Table {
  const keys = [...new Set(items.flatMap(({ settings }) => settings.map(({ labels }) => labels[0])))];
  if (!isList || keys.length >= MOST_COLUMNS || (keys.includes('Type') && keys.length > 6)) {
    const rows = items.map(({ name, settings }) => [name, phrase(settings, 0)]);
    return { name: title, columns: [isList ? 'Name' : 'Setting', isList ? 'Settings' : 'Value'], rows };
  }
  const rows = items.map(({ name, settings }) => [
    name,
    ...keys.map(
      (key) =>
        phrase(
          settings.filter(({ labels }) => labels[0] === key),
          1,
        ) || '–',
    ),
  ]);
  return { name: title, columns: ['Name', ...keys], rows };
}

/** A key with several settings in every item, such as a reach's hydraulics, gets a table of its own. */
function splitGroup(group: Group): Group[] {
  const { title, isList, items } = group;
  const under = (settings: Setting[], key: string): Setting[] => settings.filter(({ labels }) => labels[0] === key);
  const key = items[0].settings
    .map(({ labels }) => labels[0])
    .find((each) => items.every(({ settings }) => under(settings, each).length >= 3));
  if (!isList || key === undefined) return [group];
  const rest = items.map(({ name, settings }) => ({
    name,
    settings: settings.filter(({ labels }) => labels[0] !== key),
  }));
  const own = items.map(({ name, settings }) => ({
    name,
    settings: under(settings, key).map((setting) => ({ ...setting, labels: setting.labels.slice(1) })),
  }));
  return [
    { ...group, items: rest },
    { title: `${title}: ${key.toLowerCase()}`, isList, items: own },
  ];
}

/** Each setting in words, by where it is. */
export function inputTexts(run: RunView, system: UnitSystem): Map<string, string> {
  const entries = inputGroups(run, system).flatMap(({ title, items }) =>
    items.flatMap(({ name, settings }) =>
      settings.map((setting) => [[title, name, ...setting.labels].join(' · '), settingText(setting)] as const),
    ),
  );
  return new Map(entries);
}

export function inputs(run: RunView): { blocks: Block[]; sheet: Table } {
  const groups = inputGroups(run, run.system);
  const rows = groups.flatMap(({ title, items }) =>
    items.flatMap(({ name, settings }) =>
      settings.map(({ labels, value, unit }): Cell[] => [title, name, labels.join(' · '), value, unit]),
    ),
  );
  const system = run.system === 'us' ? 'US customary' : 'SI';
  return {
    blocks: [
      heading('Inputs'),
      note(
        `In ${system} units, with the defaults that were used. Formulas take distances in metres and time in seconds.`,
      ),
      ...groups.flatMap(splitGroup).flatMap((group) => [subheading(group.title), ...tableBlocks(groupTable(group))]),
    ],
    sheet: { name: 'Inputs', columns: ['Section', 'Item', 'Setting', 'Value', 'Unit'], rows },
  };
}
