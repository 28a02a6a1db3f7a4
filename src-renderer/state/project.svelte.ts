import type { AppState, Project, ProjectStatus, RunInfo, StoredScenario } from '../../shared/contract.ts';
import type { StudyAttempt } from '../../shared/studies/record.ts';
import { editor } from './editor.svelte.ts';
import { call } from './host.ts';
import { notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';

/** Hands the app every scenario that an edit, an undo or a redo has touched. */
function store(before: readonly StoredScenario[], after: readonly StoredScenario[]): void {
  for (const [position, scenario] of after.entries()) {
    if (!before.includes(scenario)) void call('scenario:put', { ...scenario, position });
  }
  for (const { id } of before) {
    if (!after.some((scenario) => scenario.id === id)) void call('scenario:delete', { id });
  }
}

/** What the app says of the open project, and of itself. */
class OpenProject {
  /** Null on the start screen. */
  status = $state.raw<ProjectStatus | null>(null);
  attempt = $state.raw<StudyAttempt | null>(null);
  app = $state.raw<AppState>();
  /** Counts the projects opened, so that each starts with fresh views. */
  opened = $state(0);
  connected = $state(true);

  async refresh(): Promise<void> {
    const app = await call('app:state', {});
    if (!app) return;
    if (!this.app) preferences.load(app.settings);
    if (!this.app || (this.status && !app.project)) this.adopt(app.project);
    this.app = app;
    this.attempt = app.attempt;
  }

  adopt(opened: Project | null): void {
    notices.forgetTold();
    editor.load(opened?.scenarios ?? [], store);
    this.status = opened;
    this.attempt = null;
    this.opened++;
  }

  updateRun(run: RunInfo): void {
    if (!this.status) return;
    const { runs } = this.status;
    const index = runs.findIndex(({ id }) => id === run.id);
    if (index >= 0) this.status = { ...this.status, runs: runs.with(index, run) };
    else if (run.status === 'running') this.status = { ...this.status, runs: [...runs, run] };
  }
}

export const project = new OpenProject();
