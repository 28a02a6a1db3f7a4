import { existsSync } from 'node:fs';
import { describeProblem, Refusal, refuse, type Problem } from '../../../shared/problems.ts';
import { validateScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { placeSeries } from '../../../shared/series/place.ts';
import type { PlacingOptions, ReadingOptions } from '../../../shared/series/reading.ts';
import type { TableSeries } from '../../../shared/series/table.ts';
import { targetsOf, type Target } from '../../../shared/series/targets.ts';
import { listOf, quote, suggestion } from '../../../shared/wording.ts';
import { readScenarioFile } from '../../importers/scenario-file.ts';
import { readTableFile } from '../../importers/tables/read-table.ts';
import { looksLikeProject } from '../../project/file-header.ts';
import { jsonText } from '../../reports/json-text.ts';
import { printable } from '../../reports/summary-text.ts';
import { writeWhole } from '../../workers/files.ts';

/** The flags are in table-flags.ts: give the command to `withSeriesFlags`. */
export interface SeriesFlags extends ReadingOptions, PlacingOptions {
  out: string;
  into?: string;
  as?: string;
  series?: string;
}

/** By its whole name, its number, or a part of its name that no other has. */
function chooseSeries(all: TableSeries[], wanted?: string): TableSeries {
  const tests: ((series: TableSeries, index: number) => boolean)[] = [
    ({ name }) => wanted === undefined || name === wanted,
    (_, index) => String(index + 1) === wanted,
    ({ name }) => name.toLowerCase().includes(String(wanted).toLowerCase()),
  ];
  const matches = tests.map((test) => all.filter(test)).find((found) => found.length > 0) ?? [];
  if (matches.length === 1) return matches[0];
  const choices = listOf(
    (matches.length > 0 ? matches : all).map((one) => `${all.indexOf(one) + 1} (${quote(one.name)})`),
  );
  if (wanted === undefined) refuse('', `The file has several series. Add --series with ${choices}.`);
  refuse(
    '--series',
    `${matches.length > 0 ? 'More than one' : 'No'} series is called ${quote(wanted)}. Use ${choices}.`,
  );
}

function chooseTarget(document: ScenarioDocument, wanted?: string): Target {
  const targets = targetsOf(document);
  const ids = targets.map(({ id }) => id);
  if (wanted === undefined) refuse('', `Add --as to say where the series goes. ${suggestion('', ids)}`);
  return (
    targets.find(({ id }) => id === wanted) ??
    refuse('--as', `Nothing at ${quote(wanted)} takes a series. ${suggestion(wanted, ids)}`)
  );
}

function problemsIn(document: ScenarioDocument): Problem[] {
  const outcome = validateScenario(document);
  return outcome.ok ? [] : outcome.problems;
}

/** Writes the scenario `into`, with one series of a table added, to `out`. */
export async function importSeries(file: string, flags: SeriesFlags): Promise<void> {
  const { into, out } = flags;
  if (into === undefined) refuse('', 'A series goes into a scenario. Add --into with the scenario file.');
  if (existsSync(out) && looksLikeProject(out)) refuse('--out', `${out} is a project. Name a .json file.`);
  const scenario = readScenarioFile(into);
  const table = await readTableFile(file, flags);
  const [series, target] = [chooseSeries(table.series, flags.series), chooseTarget(scenario, flags.as)];
  const { document, notes } = placeSeries(scenario, series, target, flags);
  // Other problems may be mended by the next import, as when a wind has a speed and no direction yet.
  const problems = problemsIn(document);
  const own = problems.filter(({ path }) => `${path}.`.startsWith(`${target.id}.`));
  if (own.length > 0) throw new Refusal(own);
  await writeWhole(out, jsonText(document));
  const remaining = problems.map((problem) => `Still to mend: ${describeProblem(problem)}`);
  for (const note of [...table.notes, ...notes, ...remaining]) console.error(printable(note));
  console.log(printable(`Wrote ${out}, with ${quote(series.name)} as ${target.id}`));
}
