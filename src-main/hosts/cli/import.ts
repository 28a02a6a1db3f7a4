import { existsSync, realpathSync } from 'node:fs';
import { SETTING_NAMES, settingOf } from '../../../shared/model-import.ts';
import type { ImportSettings, ModelImport, Question } from '../../../shared/model-import.ts';
import { refuse } from '../../../shared/problems.ts';
import { flagOf } from '../../../shared/series/reading.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { isModelFile } from '../../importers/geo/index.ts';
import { fileOnDisk } from '../../importers/geo/source-file.ts';
import { readScenarioFile } from '../../importers/scenario-file.ts';
import { looksLikeProject } from '../../project/file-header.ts';
import { printable } from '../../reports/summary-text.ts';
import { writeWhole } from '../../workers/files.ts';
import type { SeriesFlags } from './import-series.ts';

function howToAnswer({ setting, choices }: Question): string {
  const offered = choices?.map(({ value }) => (/^[\w./-]+$/.test(value) ? value : quote(value))) ?? [];
  return `${flagOf(setting)} ${offered.length > 0 ? `with ${listOf(offered)}` : `<${settingOf(setting).argument}>`}`;
}

function assumption({ setting, text, answer }: Question): string {
  return `${text} ${answer ? `${settingOf(setting).label}: ${answer}.` : ''} (${flagOf(setting)})`.replace('  ', ' ');
}

function importText({ facts, notes, guesses, questions }: ModelImport): string {
  const sections: [string, string[]][] = [
    ['Found', facts.map(([label, value]) => `${label}: ${value}`)],
    ['Notes', notes],
    ['Assumed, unless the flag is given', questions.filter(({ text }) => text !== '').map(assumption)],
    ['Guessed, and so marked until you change them', guesses],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [`${title}:`, ...lines.map(printable)].join('\n  '))
    .join('\n\n');
}

/** A point, or a row of a map, stays on one line. */
function scenarioText(document: unknown): string {
  const text = JSON.stringify(document, null, 2);
  return `${text.replace(/\[\n[^[\]{}"]*\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}

export async function importFiles(paths: string[], flags: SeriesFlags & ImportSettings): Promise<void> {
  const { out, into } = flags;
  const files = paths.map(fileOnDisk);
  const isSeries = paths.length === 1 && (flags.as !== undefined || (into !== undefined && !isModelFile(files[0])));
  if (isSeries) return (await import('./import-series.ts')).importSeries(paths[0], flags);
  if (existsSync(out) && (looksLikeProject(out) || paths.some((path) => realpathSync(path) === realpathSync(out)))) {
    refuse('--out', `${out} is a project, or a file that is being imported. Name another .json file.`);
  }
  const settings = Object.fromEntries(SETTING_NAMES.map((name) => [name, flags[name]]));
  const { importModel } = await import('../../importers/geo/import-model.ts');
  const result = await importModel(files, settings, into === undefined ? undefined : readScenarioFile(into));
  const open = result.questions.find(({ answer }) => answer === undefined);
  if (open) refuse('', `${open.text} Add ${howToAnswer(open)}.`);
  await writeWhole(out, scenarioText(result.document));
  console.log(`${importText(result)}\n\nWrote ${printable(out)}`);
}
