import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { Refusal } from '../../shared/problems.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import { readScenarioFile } from '../importers/scenario-file.ts';
import { Draft } from '../project/draft.ts';
import { looksLikeProject } from '../project/file-header.ts';
import { signature } from '../project/fingerprints.ts';
import { ProjectFile, type ProjectContent } from '../project/project-file.ts';
import { copyRun } from '../project/rows.ts';
import { Workspace } from '../project/workspace.ts';
import { safeFileName } from '../workers/files.ts';
import { removeLeftovers } from '../workers/leftovers.ts';
import type { Host } from './host.ts';

/** The ways in which a project comes to be open. One that fails leaves nothing behind. */

export const draftFolder = (host: Host): string => join(host.stateFolder, 'unsaved');

async function withDraft(
  host: Host,
  { scenarios, studies = [] }: Omit<ProjectContent, 'runs'>,
  build: (draft: Draft) => Workspace | Promise<Workspace>,
): Promise<Workspace> {
  const draft = Draft.create(draftFolder(host));
  try {
    draft.write({ scenarios, studies });
    return await build(draft);
  } catch (error) {
    draft.discard();
    throw error;
  }
}

/** A save that a crash cut short has left its copy beside the project. */
function openFile(location: string): ProjectFile {
  const file = new ProjectFile(location);
  removeLeftovers(dirname(location));
  return file;
}

export function newWorkspace(host: Host, document: ScenarioDocument, fallbackName = 'Untitled'): Promise<Workspace> {
  const scenarios = [{ id: randomUUID(), document }];
  const name = typeof document.name === 'string' && document.name.trim() !== '' ? document.name : fallbackName;
  const origin = { name, path: null, baseline: signature({ scenarios, runs: [] }), deletedRuns: [] };
  return withDraft(host, { scenarios }, (draft) => new Workspace(draft, origin));
}

export async function openWorkspace(host: Host, path: string): Promise<Workspace> {
  const location = host.locate(path);
  const { name } = parse(location);
  if (!looksLikeProject(location)) return newWorkspace(host, readScenarioFile(location), name);
  const file = openFile(location);
  const origin = { name, path, baseline: signature(file), deletedRuns: [] };
  try {
    return await withDraft(host, file, (draft) => new Workspace(draft, origin, file));
  } catch (error) {
    file.close();
    throw error;
  }
}

/** An unsaved copy of a file's content. */
export async function uploadWorkspace(host: Host, fileName: string, bytes: Uint8Array): Promise<Workspace> {
  const scratch = mkdtempSync(join(tmpdir(), 'thalweg-'));
  const location = join(scratch, safeFileName(fileName));
  const { name } = parse(location);
  let opened: ProjectFile | undefined;
  try {
    writeFileSync(location, bytes);
    if (!looksLikeProject(location)) return await newWorkspace(host, readScenarioFile(location), name);
    const file = (opened = new ProjectFile(location));
    return await withDraft(host, file, async (draft) => {
      for (const { id } of file.runs) await copyRun(id, file.database, draft.database);
      return new Workspace(draft, { name, path: null, baseline: signature(file), deletedRuns: [] });
    });
  } finally {
    opened?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** If the project's file is gone or unreadable, the edits still come back, as a project that has never been saved. */
export function recoverWorkspace(host: Host, id: string): Workspace {
  const { draft, notes } = Draft.reopen(draftFolder(host), id);
  let file: ProjectFile | undefined;
  try {
    if (notes.path !== null) file = openFile(host.locate(notes.path));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return new Workspace(draft, file ? notes : { ...notes, path: null }, file);
}
