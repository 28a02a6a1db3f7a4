import type { AppEvent, Command } from '../../shared/contract.ts';
import type { MenuItem } from '../controls/Menu.svelte';
import { openModelImport } from '../import-model/open.ts';
import { openSeriesImport } from '../import/open.ts';
import { lab } from '../lab/lab.svelte.ts';
import { dialogs } from './dialogs.svelte.ts';
import { editor } from './editor.svelte.ts';
import * as files from './files.ts';
import { host } from './host.ts';
import { notices } from './notices.svelte.ts';
import { project } from './project.svelte.ts';
import { results } from './results.svelte.ts';
import { view } from './view.svelte.ts';

interface Action {
  label: string;
  /** With Ctrl, or ⌘ on a Mac. */
  keys?: string[];
  enabled?: () => boolean;
  run: () => unknown;
}

const isOpen = (): boolean => project.status !== null;

const ACTIONS: Record<Command, Action> = {
  new: { label: 'New…', run: files.close },
  open: { label: 'Open…', keys: ['O'], run: files.open },
  save: { label: 'Save', keys: ['S'], enabled: isOpen, run: () => files.save() },
  'save-as': { label: 'Save as…', keys: ['Shift+S'], enabled: isOpen, run: () => files.save({ elsewhere: true }) },
  close: { label: 'Close project', enabled: isOpen, run: files.close },
  'import-model': { label: 'Import model…', keys: ['Shift+O'], run: () => openModelImport('model') },
  'import-currents': {
    label: 'Import currents…',
    enabled: () => editor.document.model === 'basin',
    run: () => openModelImport('currents'),
  },
  'import-series': { label: 'Import series…', keys: ['I'], enabled: isOpen, run: () => openSeriesImport() },
  'export-scenario': { label: 'Export scenario as JSON', enabled: isOpen, run: files.exportScenario },
  'export-results': {
    label: 'Export station series as CSV',
    keys: ['E'],
    enabled: () => results.info?.status === 'done',
    run: () => results.exportTable('stations'),
  },
  report: { label: 'Create report…', keys: ['P'], enabled: isOpen, run: () => dialogs.show({ kind: 'report' }) },
  undo: { label: 'Undo', keys: ['Z'], enabled: () => editor.undoLabel !== undefined, run: () => editor.undo() },
  redo: {
    label: 'Redo',
    keys: ['Shift+Z', 'Y'],
    enabled: () => editor.redoLabel !== undefined,
    run: () => editor.redo(),
  },
  run: {
    label: 'Run',
    keys: ['Enter'],
    enabled: () => isOpen() && !results.running,
    run: () => {
      if (view.mode === 'studies' || view.mode === 'live') view.mode = 'drawing';
      return results.start();
    },
  },
  'cancel-run': { label: 'Cancel run', keys: ['.'], enabled: () => results.running, run: () => results.cancel() },
  studies: { label: 'Studies', enabled: isOpen, run: () => (view.mode = 'studies') },
  'method-lab': { label: 'Method Lab', run: () => lab.open() },
  quit: { label: 'Quit', run: files.quit },
};

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';

export const shortcutOf = (command: Command): string | undefined =>
  ACTIONS[command].keys && MODIFIER + ACTIONS[command].keys[0];

const isTyping = (): boolean => document.activeElement?.hasAttribute('data-draft') ?? false;

/** Commits what is being typed. False if a field holds text that was refused, which must not pass for the value in use. */
export function settleFields(): boolean {
  document.activeElement?.dispatchEvent(new FocusEvent('blur'));
  const refused = document.querySelector<HTMLElement>('[data-draft="refused"]');
  refused?.focus();
  if (refused) notices.tell(`Correct ${refused.ariaLabel}, or press Escape to restore it.`);
  return !refused;
}

export function perform(command: Command): void {
  if (dialogs.current && command !== 'quit') return;
  // Every other command acts on the project, which must be in view.
  if (lab.isOpen && command !== 'method-lab') lab.close();
  if ((command === 'undo' || command === 'redo') && isTyping()) return void document.execCommand(command);
  if (command !== 'cancel-run' && command !== 'undo' && command !== 'redo' && !settleFields()) return;
  const { enabled, run } = ACTIONS[command];
  if (enabled?.() ?? true) run();
}

export function menuItem(command: Command, separated = false): MenuItem {
  const { label, enabled } = ACTIONS[command];
  return { label, separated, hint: shortcutOf(command), disabled: enabled && !enabled(), run: () => perform(command) };
}

/** A handled key is marked so, which keeps Electron's menu from acting on it too. */
export function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const pressed = (event.shiftKey ? 'Shift+' : '') + (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  const command = (Object.keys(ACTIONS) as Command[]).find((name) => ACTIONS[name].keys?.includes(pressed));
  if (!command) return;
  event.preventDefault();
  perform(command);
}

function onEvent(event: AppEvent): void {
  if (event.type === 'run') {
    project.updateRun(event.run);
    if (event.run.status === 'failed' && event.run.scenarioId === editor.scenarioId) results.tab = 'problems';
  } else if (event.type === 'project') {
    // A project is adopted from the reply that opens it, which also holds its scenarios.
    if (!event.project) void project.refresh();
    else if (project.status) project.status = event.project;
  } else if (event.type === 'study') project.attempt = event.attempt;
  else if (event.type === 'command') perform(event.command);
  else if (event.type === 'open-file') void files.openPath(event.path);
  else project.connected = event.connected;
}

export const listenToHost = (): (() => void) => host.onEvent(onEvent);
