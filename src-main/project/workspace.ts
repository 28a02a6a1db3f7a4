import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { ProjectStatus, RunInfo } from '../../shared/contract.ts';
import { refuse } from '../../shared/problems.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StudyRecord } from '../../shared/studies/record.ts';
import { explainFileError } from '../workers/files.ts';
import { VERSION } from '../workers/installation.ts';
import type { Draft, DraftNotes } from './draft.ts';
import { fingerprint, signature } from './fingerprints.ts';
import { ProjectFile, writeProjectFile } from './project-file.ts';
import { deleteRun, readRuns, readScenarios, writeScenarios, type ScenarioRow } from './rows.ts';
import { StoredRun } from './stored-run.ts';
import { deleteStudy, isOutdated, readStudies, writeStudies } from './study-rows.ts';

export type Origin = Omit<DraftNotes, 'dirty' | 'editedAt'>;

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
    this.scenarios = readScenarios(draft.database);
    this.studies = readStudies(draft.database);
    const unsaved = readRuns(draft.database).map((row) => new StoredRun(draft.database, row));
    const leftOut = new Set([...origin.deletedRuns, ...unsaved.map(({ id }) => id)]);
    const saved = file?.runs.filter(({ id }) => !leftOut.has(id)).map((row) => new StoredRun(file.database, row));
    this.runs = [...(saved ?? []), ...unsaved];
    // A crash just after a save leaves a draft that does not know of it.
    if (file && signature(file) === signature(this.content())) origin.baseline = signature(file);
    this.writeNotes();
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
    this.storeScenarios(others.toSpliced(position ?? (present < 0 ? others.length : present), 0, row), [row]);
  }

  deleteScenario(id: string): void {
    const others = this.scenarios.filter((each) => each !== this.scenario(id));
    if (others.length === 0) refuse('', 'A project needs at least one scenario.');
    this.storeScenarios(others, []);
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
    deleteRun(this.draft.database, id);
    this.writeNotes();
  }

  /** Replaces the scenario's earlier study of the same kind. */
  putStudy(study: StudyRecord): void {
    const others = this.studies.filter(
      ({ scenarioId, kind }) => scenarioId !== study.scenarioId || kind !== study.kind,
    );
    this.studies = [...others, study];
    writeStudies(this.draft.database, [study]);
    this.writeNotes();
  }

  deleteStudy(id: string): void {
    const study = this.study(id);
    this.studies = this.studies.filter((each) => each !== study);
    deleteStudy(this.draft.database, id);
    this.writeNotes();
  }

  /** Refuses if the file at `location` is not the one that was last opened or saved. */
  checkUnchanged(location: string): void {
    const { base } = parse(location);
    if (!existsSync(location)) refuse(base, 'The file has been moved or deleted since it was opened. Use Save As.');
    const onDisk = new ProjectFile(location);
    onDisk.close();
    if (signature(onDisk) !== this.origin.baseline) {
      refuse(base, 'Another window or program has changed the file since it was opened. Use Save As.');
    }
  }

  /** `location` is on this computer, and `path` is how the host shows it. */
  async save(location: string, path: string): Promise<void> {
    try {
      if (existsSync(location)) accessSync(location, constants.W_OK);
    } catch (error) {
      throw explainFileError(error, `save ${location}`);
    }
    const content = this.content();
    await writeProjectFile(location, content, (rename) => this.replaceFile(location, rename));
    const orphans = this.runs.filter((run) => !this.visible(this.runs).includes(run));
    this.runs = this.visible(this.runs);
    this.useFile(new ProjectFile(location), content.runs);
    this.origin = { name: parse(location).name, path, baseline: signature(content), deletedRuns: [] };
    for (const { id } of [...content.runs, ...orphans]) deleteRun(this.draft.database, id);
    this.writeNotes();
  }

  writeNotes(): void {
    this.draft.writeNotes({ ...this.origin, dirty: this.dirty, editedAt: new Date().toISOString() });
  }

  /** A draft that is kept is offered for recovery at the next launch. */
  close(keepDraft: boolean): void {
    this.file?.close();
    if (keepDraft) this.draft.close();
    else this.draft.discard();
  }

  /** The results of a deleted scenario are hidden and not saved, so that undo can bring them back. */
  private visible<Result extends { scenarioId: string }>(results: Result[]): Result[] {
    return results.filter(({ scenarioId }) => this.scenarios.some(({ id }) => id === scenarioId));
  }

  private content(): { scenarios: ScenarioRow[]; runs: StoredRun[]; studies: StudyRecord[] } {
    const runs = this.visible(this.runs).filter(({ status }) => status === 'done');
    return { scenarios: this.scenarios, runs, studies: this.visible(this.studies) };
  }

  /** Memory comes first: if the draft's disk is full, the edit can still be saved to another. */
  private storeScenarios(scenarios: ScenarioRow[], changed: ScenarioRow[]): void {
    this.scenarios = scenarios;
    this.draft.database.transaction(() => {
      writeScenarios(this.draft.database, scenarios, changed);
      this.writeNotes();
    })();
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
