import type { ImportSettings, ModelImport, SettingName, Sketch } from '../../../shared/model-import.ts';
import { Refusal, refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { validateScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { Ambiguity } from '../../../shared/series/reading.ts';
import { controlFileAmong } from '../otis/control-file.ts';
import { importOtis } from '../otis/otis-scenario.ts';
import { addCurrents } from './currents.ts';
import { Interview, OpenQuestion } from './interview.ts';
import { importLake } from './lake.ts';
import { columnNamed, type FeatureLayer } from './layer.ts';
import { importNetwork } from './network.ts';
import { place } from './placement.ts';
import { readLayers } from './read-layers.ts';
import { isClosed } from './shorelines.ts';
import { unpacked, type SourceFile } from './source-file.ts';
import { depthColumns, holdsCurrents } from './table-kinds.ts';

const SKETCH_POINTS = 20_000;
const MOST_PROBLEMS = 10;

/** Open lines are a river, unless they have depths and no sign of being joined up. Lines that mostly close are a lake's. */
export function isNetwork(layer: FeatureLayer): boolean {
  const lines = layer.features.filter(({ shape }) => shape === 'line');
  if (2 * lines.length < layer.features.length) return false;
  if (columnNamed(layer.columns, ['comid', 'nhdplusid', 'fromnode', 'hydroseq', 'nextdown', 'toid']) >= 0) return true;
  const ends = lines.flatMap(({ parts }) =>
    parts.filter((part) => !isClosed(part)).flatMap((part) => [part[0].join(), part.at(-1)!.join()]),
  );
  const mostlyOpen = ends.length > lines.length;
  return mostlyOpen && (depthColumns(layer.columns).length === 0 || new Set(ends).size < 0.75 * ends.length);
}

async function scenarioFrom(files: SourceFile[], interview: Interview): Promise<ScenarioDocument> {
  const control = controlFileAmong(files);
  if (control) return importOtis(control, interview);
  const layers = await readLayers(files, interview);
  const currents = layers.find((layer) => layer.kind !== 'grid' && holdsCurrents(layer.columns));
  if (currents)
    refuse(currents.name, 'These are currents. Add them to a lake: with --into, or with Import currents in the app.');
  const placement = place(layers, interview);
  const [first] = placement.layers;
  const isRiver =
    layers.length === 1 && interview.given('depthColumn') === undefined && first.kind !== 'grid' && isNetwork(first);
  return isRiver ? importNetwork(first, placement, interview) : importLake(placement, interview);
}

/** An import that ends in a faulty scenario is refused, and says which of its values are at fault. */
function checked(document: ScenarioDocument, name: string): ScenarioDocument {
  const outcome = validateScenario(document);
  if (outcome.ok) return document;
  throw new Refusal(
    outcome.problems.slice(0, MOST_PROBLEMS).map(({ path, message }) => ({ path: `${name}, as ${path}`, message })),
  );
}

function thinnedSketch({ lines, points, strays, arrows }: Sketch): Sketch {
  const every = (all: Point[], count: number): Point[] =>
    all.filter((_, at) => at % Math.ceil(count / SKETCH_POINTS) === 0 || at === all.length - 1);
  const corners = lines.reduce((total, { length }) => total + length, 0);
  return {
    arrows,
    lines: lines.map((line) => every(line, corners)),
    points: every(points, 4 * points.length),
    strays: every(strays, 4 * strays.length),
  };
}

/** A coding or a decimal mark that is in doubt is one more question. */
function asQuestion({ question: { option, place: where, text, choices } }: Ambiguity, interview: Interview): void {
  interview.leaveOpen(option as SettingName, `${where}: ${text}`, choices);
}

/**
 * Makes a scenario from an OTIS model, a river network or a lake; or, given a `lake`, adds currents to it.
 * The result has no document while a question is open. Files that cannot be used are refused.
 */
export async function importModel(
  chosen: SourceFile[],
  settings: ImportSettings = {},
  lake?: ScenarioDocument,
): Promise<ModelImport> {
  const interview = new Interview(settings);
  const files = chosen.flatMap(unpacked);
  let document: ScenarioDocument | null = null;
  try {
    document = lake
      ? addCurrents(lake, await readLayers(files, interview), interview)
      : checked(await scenarioFrom(files, interview), chosen[0].name);
  } catch (error) {
    if (error instanceof Ambiguity) asQuestion(error, interview);
    else if (!(error instanceof OpenQuestion)) throw error;
  }
  const result = interview.result(document);
  return { ...result, sketch: thinnedSketch(result.sketch) };
}
