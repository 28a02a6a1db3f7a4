import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { AppEvent, Project, ProjectStatus, Request } from '../../shared/contract.ts';
import { refuse } from '../../shared/problems.ts';
import { withProjectExtension } from '../project/file-header.ts';
import type { Workspace } from '../project/workspace.ts';
import { LabThread } from '../studies/lab/lab-thread.ts';
import type { WorkerPool } from '../workers/pool.ts';
import type { Host } from './host.ts';
import { LiveRunner } from './live-runner.ts';
import { Preferences } from './preferences.ts';
import { Reporter } from './reporter.ts';
import { Runner } from './runner.ts';
import { StudyRunner } from './study-runner.ts';

/** The one project that is open, if any, and what must happen when it is replaced, saved or changed. */
export class Session {
  readonly host: Host;
  readonly preferences: Preferences;
  readonly runner: Runner;
  readonly studies = new StudyRunner(() => this.announceStudy());
  readonly reporter = new Reporter();
  readonly lab = new LabThread();
  readonly live = new LiveRunner();
  private readonly emit: (event: AppEvent) => void;
  private current?: Workspace;

  constructor(host: Host, pool: WorkerPool, emit: (event: AppEvent) => void) {
    this.host = host;
    this.emit = emit;
    this.preferences = new Preferences(host.stateFolder);
    this.runner = new Runner(pool, emit);
  }

  get workspace(): Workspace {
    return this.current ?? refuse('', 'No project is open.');
  }

  status(): ProjectStatus | null {
    return this.current?.status() ?? null;
  }

  project(): Project {
    return { ...this.workspace.status(), scenarios: this.workspace.scenarios };
  }

  /** The present project stays open if the next one cannot be opened. */
  async replace(discard: boolean | undefined, open: () => Workspace | Promise<Workspace>): Promise<Project> {
    this.checkSaved(discard);
    const next = await open();
    this.release(false);
    this.current = next;
    this.announce();
    return this.project();
  }

  close(discard: boolean | undefined): null {
    this.checkSaved(discard);
    this.release(false);
    this.announce();
    return null;
  }

  /** For when the program is stopped without asking: unsaved work is kept for recovery. */
  suspend(): void {
    this.lab.stop();
    this.release(this.current?.dirty ?? false);
  }

  change(edit: (workspace: Workspace) => void): ProjectStatus {
    try {
      edit(this.workspace);
    } finally {
      this.announce();
    }
    return this.workspace.status();
  }

  async save({ path: chosen, overwrite }: Request<'project:save'>): Promise<ProjectStatus> {
    const { workspace } = this;
    const own = workspace.status().path;
    const path = chosen === undefined ? own : withProjectExtension(chosen);
    if (path === null) refuse('', 'This project has no file yet. Use Save As.');
    const location = this.host.locate(path);
    await workspace.save(location, path, () => {
      if (overwrite || (chosen !== undefined && !existsSync(location))) return;
      if (path === own) workspace.checkUnchanged(location);
      else refuse(basename(path), 'A file of this name is already there. Choose another name, or replace it.');
    });
    await this.preferences.remember(path);
    this.announce();
    return workspace.status();
  }

  private checkSaved(discard: boolean | undefined): void {
    if (this.current?.dirty && !discard) refuse('', 'The project has unsaved changes. Save or discard them first.');
  }

  private release(keepDraft: boolean): void {
    this.runner.cancel();
    this.reporter.cancel();
    this.studies.abandon();
    this.live.close();
    this.current?.close(keepDraft);
    this.current = undefined;
  }

  private announceStudy(): void {
    const { attempt } = this.studies;
    if (!attempt?.progress) this.announce();
    this.emit({ type: 'study', attempt });
  }

  private announce(): void {
    this.emit({ type: 'project', project: this.status() });
  }
}
