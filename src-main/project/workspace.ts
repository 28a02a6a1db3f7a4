import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import type { ProjectStatus, RunInfo } from '../../shared/contract.ts';
import { Refusal, refuse } from '../../shared/problems.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StudyRecord } from '../../shared/studies/record.ts';
import { explainFileError, flushFolder } from '../workers/files.ts';
import { VERSION } from '../workers/installation.ts';
import { ifDiskAllows, type Draft, type DraftNotes } from './draft.ts';
import { fingerprint, signature } from './fingerprints.ts';
import { ProjectFile, writeProjectFile } from './project-file.ts';
import { readRuns, type ScenarioRow } from './rows.ts';
import { StoredRun } from './stored-run.ts';
import { isOutdated } from './study-rows.ts';

export type Origin = Omit<DraftNotes, 'dirty' | 'editedAt'>;

/** Undefined if what is there is no longer a project that can be read. */
function signatureOnDisk(location: string): string | undefined {
  try {
    const file = new ProjectFile(location);
    file.close();
    return signature(file);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** An open project: its file as last saved, which is only read, and a draft that takes every change. */
export class Workspace {
  scenarios: ScenarioRow[];
  private runs: StoredRun[];
  private studies: StudyRecord[];
  private readonly draft: Draft;
  private file?: ProjectFile;
  private origin: Origin;

  constructor(draft: Draft, origin: Origin, file?: ProjectFile) {
    this.draft = draft;
    this.origin = origin;
    this.file = file;
    ({ scenarios: this.scenarios, studies: this.studies } = draft.read());
    const unsaved = readRuns(draft.database).map((row) => new StoredRun(draft.database, row));
    const leftOut = new Set([...origin.deletedRuns, ...unsaved.map(({ id }) => id)]);
    const saved = file?.runs.filter(({ id }) => !leftOut.has(id)).map((row) => new StoredRun(file.database, row));
    this.runs = [...(saved ?? []), ...unsaved];
    // A crash just after a save leaves a draft that does not know of it.
    if (file && [origin.saving, signature(this.content())].includes(signature(file))) origin.baseline = signature(file);
    ifDiskAllows(() => this.updateDraft());
  }

  get dirty(): boolean {
    return signature(this.content()) !== this.origin.baseline;
  }

  status(): ProjectStatus {
    const { path, name } = this.origin;
    const runs = this.visible(this.runs).map((run) => this.runInfo(run));
    const studies = this.visible(this.studies).map((study) => {
      const { id, scenarioId, kind, startedAt, elapsed, version } = study;
      const outdated = isOutdated(study, this.scenario(scenarioId).document);
      return { id, scenarioId, kind, startedAt, elapsed, version, outdated };
    });
    return { path, name, dirty: this.dirty, runs, studies };
  }

  runInfo(run: StoredRun): RunInfo {
    return run.info(this.scenario(run.scenarioId).document);
  }

  scenario(id: string): ScenarioRow {
    return this.scenarios.find((each) => each.id === id) ?? refuse('', 'That scenario is not in this project.');
  }

  run(id: string): StoredRun {
    return this.visible(this.runs).find((run) => run.id === id) ?? refuse('', 'That run is not in this project.');
  }

  study(id: string): StudyRecord {
    return (
      this.visible(this.studies).find((study) => study.id === id) ?? refuse('', 'That study is not in this project.')
    );
  }

  putScenario(id: string, document: ScenarioDocument, position?: number): void {
    const row = { id, document: JSON.parse(JSON.stringify(document)) as ScenarioDocument };
    const present = this.scenarios.findIndex((each) => each.id === id);
    const others = this.scenarios.filter((each) => each.id !== id);
    this.scenarios = others.toSpliced(position ?? (present < 0 ? others.length : present), 0, row);
    this.updateDraft();
  }

  deleteScenario(id: string): void {
    const others = this.scenarios.filter((each) => each !== this.scenario(id));
    if (others.length === 0) refuse('', 'A project needs at least one scenario.');
    this.scenarios = others;
    this.updateDraft();
  }

  addRun(scenarioId: string): StoredRun {
    const { document } = this.scenario(scenarioId);
    const row = { id: randomUUID(), scenarioId, startedAt: new Date().toISOString(), elapsed: 0, frames: 0 };
    const made = { version: VERSION, fingerprint: fingerprint(document) };
    const run = new StoredRun(this.draft.database, { ...row, ...made }, document);
    const superseded = (each: StoredRun): boolean =>
      each.scenarioId === scenarioId && (each.status === 'failed' || each.status === 'cancelled');
    this.runs = [...this.runs.filter((each) => !superseded(each)), run];
    return run;
  }

  deleteRun(id: string): void {
    const run = this.run(id);
    this.runs = this.runs.filter((each) => each !== run);
    this.origin.deletedRuns.push(id);
    this.draft.removeRuns([run]);
    this.updateDraft();
  }

  /** Replaces the scenario's earlier study of the same kind. */
  putStudy(study: StudyRecord): void {
    const others = this.studies.filter(
      ({ scenarioId, kind }) => scenarioId !== study.scenarioId || kind !== study.kind,
    );
    this.studies = [...others, study];
    this.updateDraft();
  }

  deleteStudy(id: string): void {
    const study = this.study(id);
    this.studies = this.studies.filter((each) => each !== study);
    this.updateDraft();
  }

  /** Refuses if the file at `location` is not the one that was last opened or saved. */
  checkUnchanged(location: string): void {
    const { base } = parse(location);
    if (!existsSync(location)) refuse(base, 'The file has been moved or deleted since it was opened. Use Save As.');
    if (signatureOnDisk(location) !== this.origin.baseline) {
      refuse(base, 'Another window or program has changed the file since it was opened. Use Save As.');
    }
  }

  /** `location` is on this computer, and `path` is how the host shows it. `check` may refuse to replace what is there. */
  async save(location: string, path: string, check: () => void): Promise<void> {
    check();
    try {
      if (existsSync(location)) accessSync(location, constants.W_OK);
    } catch (error) {
      throw explainFileError(error, `save ${location}`);
    }
    const content = this.content();
    const saving = (this.origin.saving = signature(content));
    ifDiskAllows(() => this.updateDraft());
    await writeProjectFile(location, content, (rename) => {
      // Another window may have saved while this copy was being written.
      check();
      this.replaceFile(location, rename);
    });
    const orphans = this.runs.filter((run) => !this.visible(this.runs).includes(run));
    this.runs = this.visible(this.runs);
    this.useFile(new ProjectFile(location), content.runs);
    this.origin = { name: parse(location).name, path, baseline: saving, deletedRuns: [] };
    // The draft lets go of the runs only once the file is safe, and its notes name that file.
    await flushFolder(dirname(location));
    ifDiskAllows(() => {
      this.updateDraft();
      this.draft.removeRuns([...content.runs, ...orphans]);
    });
  }

  /** Memory changes first: if the draft's disk is full, the work can still be saved to another. */
  updateDraft(): void {
    const notes = { ...this.origin, dirty: this.dirty, editedAt: new Date().toISOString() };
    this.draft.write({ scenarios: this.scenarios, studies: this.studies }, notes);
  }

  /** A draft that is kept is offered for recovery at the next launch. */
  close(keepDraft: boolean): void {
    this.file?.close();
    if (!keepDraft) return this.draft.discard();
    ifDiskAllows(() => this.updateDraft());
    this.draft.close();
  }

  /** The results of a deleted scenario are hidden and not saved, so that undo can bring them back. */
  private visible<Result extends { scenarioId: string }>(results: Result[]): Result[] {
    return results.filter(({ scenarioId }) => this.scenarios.some(({ id }) => id === scenarioId));
  }

  private content(): { scenarios: ScenarioRow[]; runs: StoredRun[]; studies: StudyRecord[] } {
    const runs = this.visible(this.runs).filter(({ status }) => status === 'done');
    return { scenarios: this.scenarios, runs, studies: this.visible(this.studies) };
  }

  private useFile(file: ProjectFile, runs: StoredRun[]): void {
    this.file?.close();
    this.file = file;
    for (const run of runs) run.database = file.database;
  }

  /** Windows cannot replace a file that is open. */
  private replaceFile(location: string, rename: () => void): void {
    const { file } = this;
    if (process.platform !== 'win32' || file?.database.name !== location) return rename();
    file.close();
    try {
      rename();
    } catch (error) {
      const saved = this.runs.filter(({ database }) => database === file.database);
      this.useFile(new ProjectFile(location), saved);
      throw error;
    }
  }
}
