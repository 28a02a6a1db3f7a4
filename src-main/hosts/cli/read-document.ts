import { refuse } from '../../../shared/problems.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { readScenarioFile } from '../../importers/scenario-file.ts';
import { looksLikeProject } from '../../project/file-header.ts';

/** From a scenario file, or the chosen scenario of a project. */
export async function readDocument(file: string, scenario?: string): Promise<ScenarioDocument> {
  if (looksLikeProject(file)) return (await import('./projects.ts')).readScenarioOf(file, scenario);
  if (scenario !== undefined) refuse('--scenario', `It chooses within a project, and ${file} is not one.`);
  return readScenarioFile(file);
}
