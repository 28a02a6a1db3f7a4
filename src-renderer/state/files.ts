import type { Delivery, Project } from '../../shared/contract.ts';
import type { Outcome } from '../../shared/problems.ts';
import type { Loose } from '../../shared/scenario/names.ts';
import { dialogs } from './dialogs.svelte.ts';
import { editor, scenarioName } from './editor.svelte.ts';
import { call, host, reported } from './host.ts';
import { notices } from './notices.svelte.ts';
import { project } from './project.svelte.ts';

/** Reads well as a file's name. The host does not trust it, and applies `safeFileName`. */
const stemFromTitle = (name: string): string =>
  name
    .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, 120) || 'Untitled';

async function pickFile(purpose: 'open' | 'save', suggestedName?: string): Promise<string | undefined> {
  if (host.host === 'browser') return dialogs.show({ kind: 'file', purpose, suggestedName });
  return (await call('files:pick', { purpose, suggestedName }))?.path;
}

/** Resolves to whether the project was saved. */
export async function save({ elsewhere = false } = {}): Promise<boolean> {
  if (!project.status) return false;
  const needsPath = elsewhere || project.status.path === null;
  const path = needsPath ? await pickFile('save', stemFromTitle(project.status.name)) : undefined;
  if (needsPath && path === undefined) return false;
  // Both pickers have asked about replacing a name with the ending, but not one to which it is still to be added.
  const status = await call('project:save', path === undefined ? {} : { path, overwrite: path.endsWith('.thalweg') });
  if (!status) return false;
  notices.tell(`Saved ${status.name}`);
  void project.refresh();
  return true;
}

async function mayLeave(): Promise<boolean> {
  // Asked afresh, because the last edit may still be on its way.
  const open = (await call('app:state', {}))?.project ?? project.status;
  const isBusy = project.attempt?.progress || open?.runs.some(({ status }) => status === 'running');
  if (!open || !(open.dirty || isBusy)) return true;
  const answer = await dialogs.show({
    kind: 'question',
    title: `Save ${open.name}?`,
    text: 'Changes and results that are not saved will be lost.',
    answers: ['Don’t save', 'Save'],
  });
  return answer === 'Save' ? save() : answer !== undefined;
}

const DISCARD = { discard: true };

let replacing = Promise.resolve();

/** One at a time, so that the window ends on the project that the app has open. */
function replaceWith(open: () => Promise<Outcome<Project | null>>): Promise<void> {
  const next = (): Promise<void> => replaceNow(open);
  return (replacing = replacing.then(next, next));
}

async function replaceNow(open: () => Promise<Outcome<Project | null>>): Promise<void> {
  if (!(await mayLeave())) return;
  const opened = reported(await open());
  if (opened !== undefined) project.adopt(opened);
  await project.refresh();
}

export const create = (document: Loose): Promise<void> =>
  replaceWith(() => host.call('project:new', { document, ...DISCARD }));
export const openPath = (path: string): Promise<void> =>
  replaceWith(() => host.call('project:open', { path, ...DISCARD }));
export const openDropped = (file: File): Promise<void> => replaceWith(() => host.openDropped(file, DISCARD));
export const recover = (id: string): Promise<void> =>
  replaceWith(() => host.call('recovery:restore', { id, ...DISCARD }));
export const close = (): Promise<void> => replaceWith(() => host.call('project:close', DISCARD));

export async function quit(): Promise<void> {
  if (await mayLeave()) await call('app:quit', DISCARD);
}

export async function open(): Promise<void> {
  const path = await pickFile('open');
  if (path !== undefined) await openPath(path);
}

export async function discardRecovery(id: string, name: string): Promise<void> {
  const text = 'The work that was not saved cannot be brought back afterwards.';
  if (!(await dialogs.show({ kind: 'question', title: `Discard ${name}?`, text, answers: ['Discard'] }))) return;
  await call('recovery:discard', { id });
  await project.refresh();
}

export function announce(delivery: Delivery | undefined): void {
  if (delivery) notices.tell(`Exported to ${delivery.deliveredTo}`);
}

export async function exportFile(name: string, ending: 'csv' | 'json' | 'png', bytes: Uint8Array): Promise<void> {
  announce(await call('export:file', { name: `${stemFromTitle(name)}.${ending}`, bytes }));
}

export function exportScenario(): Promise<void> {
  const text = `${JSON.stringify(editor.document, null, 2)}\n`;
  return exportFile(scenarioName(editor.document), 'json', new TextEncoder().encode(text));
}
