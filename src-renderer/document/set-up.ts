import { applyPreset, PRESETS, type PresetId } from '../../shared/kinetics/presets.ts';
import { objectsIn, type Loose } from '../../shared/scenario/names.ts';
import { listAt, objectAt, type Path } from '../../shared/scenario/path.ts';
import { nounOf } from '../../shared/scenario/schema-nodes.ts';
import { listOf, quote } from '../../shared/wording.ts';
import { bodiesIn } from './elements.ts';
import type { Change } from './operations.ts';

/** Each part gets the processes that suit its kind of water, and its inflows are filled. Only the first gets a source. */
function applyToParts(document: Loose, preset: PresetId): Loose {
  const common = listAt(document, ['processes']);
  const parts = objectsIn(document.parts).map((part, index) => {
    const alone = {
      ...part,
      constituents: document.constituents,
      processes: [...common, ...listAt(part, ['processes'])],
    };
    const filled = applyPreset(alone, preset);
    const processes = listAt(filled, ['processes']).slice(common.length);
    const sources = index > 0 && { releases: part.releases, loads: part.loads };
    const keys = Object.entries({ ...filled, constituents: undefined, processes, ...sources });
    return Object.fromEntries(keys.filter(([, value]) => value !== undefined));
  });
  return { ...document, constituents: applyPreset(document, preset).constituents, parts };
}

/** A preset as an edit. It brings numbers of its own, so the note says what came, and a new source is selected. */
export function setUp(before: Loose, preset: PresetId): Change & { note: string } {
  const document = (before.model === 'linked' ? applyToParts : applyPreset)(before, preset);
  const bodies = bodiesIn(document);
  const gained = (list: Path): number => listAt(document, list).length - listAt(before, list).length;
  const counts = {
    constituents: gained(['constituents']),
    processes: bodies.reduce((sum, body) => sum + gained([...body, 'processes']), 0),
  };
  const sources = ['releases', 'loads'].map((list) => [...(bodies[0] ?? []), list]).find((list) => gained(list) > 0);
  const select = sources && [...sources, listAt(before, sources).length];
  const added = [
    ...Object.entries(counts).flatMap(([list, count]) =>
      count > 0 ? `${count} ${count === 1 ? nounOf(list) : list}` : [],
    ),
    ...(select ? [`the ${nounOf(select.at(-2))} ${quote(String(objectAt(document, select).id))}`] : []),
  ];
  const label = `Set up ${PRESETS[preset].label.toLowerCase()}`;
  if (added.length === 0) return { label, document: before, note: 'The scenario has all of that already.' };
  const note = `Added ${listOf(added, 'and')}. The amounts and rates are examples: replace them with your own.`;
  return { label, document, select, note };
}
