import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { Refusal, refuse, type Problem } from '../../../shared/problems.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { readScenarioFile } from '../../importers/scenario-file.ts';
import { looksLikeProject, withProjectExtension } from '../../project/file-header.ts';
import { ProjectFile, writeProjectFile } from '../../project/project-file.ts';
import { jsonText } from '../../reports/json-text.ts';
import { writeWhole } from '../../workers/files.ts';

/** `choice` is a name, or else a number from 1. It may be left out only if there is no choice to make. */
export function readScenarioOf(path: string, choice?: string): ScenarioDocument {
  const file = new ProjectFile(path);
  file.close();
  const documents = file.scenarios.map(({ document }) => document);
  const named = choice === undefined ? documents : documents.filter(({ name }) => name === choice);
  const matches = named.length > 0 ? named : documents.filter((_, index) => String(index + 1) === choice);
  if (matches.length === 1) return matches[0];
  const choices = listOf(documents.map(({ name }, index) => `${index + 1} (${quote(name ?? 'Untitled')})`));
  if (choice === undefined) refuse('', `${path} has several scenarios. Add --scenario with ${choices}.`);
  refuse('--scenario', `${matches.length > 1 ? 'More than one' : 'No'} scenario is ${quote(choice)}. Use ${choices}.`);
}

export async function newProject(name: string, { from, force }: { from: string[]; force?: boolean }): Promise<void> {
  const path = withProjectExtension(name);
  if (existsSync(path) && !force) refuse('', `${path} already exists. Add --force to replace it.`);
  const { validateScenario } = await import('../../../shared/scenario/validate.ts');
  const scenarios = from.map((file) => ({ id: randomUUID(), document: readScenarioFile(file) }));
  const problems = scenarios.flatMap(({ document }, index): Problem[] => {
    const outcome = validateScenario(document);
    const inFile = (place: string): string => (place === '' ? from[index] : `${from[index]}, ${place}`);
    return outcome.ok ? [] : outcome.problems.map(({ path: place, message }) => ({ path: inFile(place), message }));
  });
  if (problems.length > 0) throw new Refusal(problems);
  await writeProjectFile(path, { scenarios, runs: [] });
  console.log(`Wrote ${path}`);
}

export async function exportScenario(path: string, options: { out: string; scenario?: string }): Promise<void> {
  const { out, scenario } = options;
  if (existsSync(out) && looksLikeProject(out)) refuse('--out', `${out} is a project. Name a .json file.`);
  await writeWhole(out, jsonText(readScenarioOf(path, scenario)));
  console.log(`Wrote ${out}`);
}
