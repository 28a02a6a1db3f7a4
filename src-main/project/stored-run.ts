import type { Database } from 'better-sqlite3';
import type { RunInfo } from '../../shared/contract.ts';
import type { Extremes } from '../../shared/extremes.ts';
import { refuse, type Problem } from '../../shared/problems.ts';
import type { Frame, RunLayout, RunSummary } from '../../shared/results.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import { checkRoom, removeRuns } from './draft-space.ts';
import { fingerprint } from './fingerprints.ts';
import { ResultReader } from './result-reader.ts';
import { ResultWriter } from './result-writer.ts';
import { insertRun, readRunJson, type RunRow } from './rows.ts';
import { checkedLayout, checkedSummary } from './run-shapes.ts';

/** One run, from its first frame onwards, wherever its results are kept. */
export class StoredRun {
  /** The draft until the run is saved, and then the project file. */
  database: Database;
  status: RunInfo['status'];
  private readonly row: RunRow;
  private progress: number;
  private problems: Problem[] = [];
  /** Held only until the run has a row to hold it. */
  private pendingDocument?: ScenarioDocument;
  private writer?: ResultWriter;
  private knownLayout?: RunLayout;

  /** With `document` it is a run that is about to start; without, one that is already in `database`. */
  constructor(database: Database, row: RunRow, document?: ScenarioDocument) {
    this.database = database;
    this.row = row;
    this.pendingDocument = document;
    this.status = document ? 'running' : 'done';
    this.progress = document ? 0 : 1;
  }

  get id(): string {
    return this.row.id;
  }

  get scenarioId(): string {
    return this.row.scenarioId;
  }

  get version(): string {
    return this.row.version;
  }

  info(current: ScenarioDocument): RunInfo {
    const { fingerprint: ranWith, elapsed, ...row } = this.row;
    const { status, progress, problems } = this;
    const outdated = ranWith !== fingerprint(current);
    return { ...row, status, progress, problems, outdated, elapsed: status === 'running' ? null : elapsed };
  }

  document(): ScenarioDocument {
    return this.pendingDocument ?? readRunJson(this.database, this.id, 'document');
  }

  layout(): RunLayout | null {
    if (this.row.frames === 0 && this.status !== 'done') return null;
    return (this.knownLayout ??=
      this.writer?.layout ?? checkedLayout(readRunJson(this.database, this.id, 'layout'), this.row));
  }

  summary(): RunSummary | null {
    return this.status === 'done' ? checkedSummary(readRunJson(this.database, this.id, 'summary')) : null;
  }

  reader(): ResultReader {
    const layout = this.layout() ?? refuse('', `This run has no results${this.status === 'running' ? ' yet' : ''}.`);
    return new ResultReader(this.database, this.id, layout, this.row.frames);
  }

  extremes(variable: number): Extremes {
    const reader = this.reader();
    return (
      structuredClone(this.writer?.extremes[variable]) ?? {
        least: reader.least(variable),
        greatest: reader.greatest(variable),
      }
    );
  }

  begin(layout: RunLayout): void {
    this.writer = new ResultWriter(this.database, this.id, layout);
  }

  add(frames: Frame[], progress: number): void {
    checkRoom(this.database, frames);
    this.writer?.add(frames);
    this.row.frames += frames.length;
    this.progress = progress;
  }

  finish(summary: RunSummary): void {
    this.writer?.finish();
    this.stopClock();
    insertRun(this.database, this.row, { layout: this.reader().layout, summary, document: this.document() });
    this.status = 'done';
    this.progress = 1;
    this.writer = this.pendingDocument = undefined;
  }

  /** Ends it without results: a part of a run must not pass for the whole. */
  abandon(status: 'failed' | 'cancelled', problems: Problem[] = []): void {
    this.stopClock();
    this.status = status;
    this.problems = problems;
    this.row.frames = 0;
    this.writer = undefined;
    removeRuns(this.database, [this]);
  }

  private stopClock(): void {
    this.row.elapsed = (Date.now() - Date.parse(this.row.startedAt)) / 1000;
  }
}
