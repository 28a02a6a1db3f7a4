import { appendFileSync, existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { refuse } from '../../shared/problems.ts';
import type { Frame, RunLayout, RunSummary } from '../../shared/results.ts';
import { PendingFile } from '../workers/files.ts';
import { jsonText } from './json-text.ts';
import { profileTable } from './profile-table.ts';
import { stationTable, type StationTable } from './station-table.ts';

/** summary.json goes out first and comes in last, so it is never seen beside the tables of another run. */
const RESULT_FILES = ['summary.json', 'stations.csv', 'hydraulics.csv', 'profile.csv'] as const;

type ResultFile = (typeof RESULT_FILES)[number];

/** Writes a run's files as its frames arrive. None appears, and none is replaced, until `finish`. */
export class ResultFolder {
  private readonly folder: string;
  private readonly files = new Map<ResultFile, PendingFile>();
  private readonly tables = new Map<ResultFile, StationTable>();
  private layout?: RunLayout;
  private firstFolderMade?: string;

  constructor(folder: string) {
    this.folder = resolve(folder);
  }

  begin(layout: RunLayout): void {
    this.layout = layout;
    this.firstFolderMade = mkdirSync(this.folder, { recursive: true });
    for (const path of RESULT_FILES.map((name) => join(this.folder, name))) {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) refuse('', `Cannot write ${path}: it is a folder.`);
    }
    this.tables.set('stations.csv', stationTable(layout, 'constituent'));
    if (layout.variables.some(({ kind }) => kind === 'water')) {
      this.tables.set('hydraulics.csv', stationTable(layout, 'water'));
    }
    for (const [name, { header }] of this.tables) this.append(name, header);
  }

  add(frames: Frame[]): void {
    for (const [name, table] of this.tables) this.append(name, frames.map((frame) => table.rows(frame)).join(''));
    const last = frames.at(-1);
    if (!last?.fields || !this.layout || last.index < this.layout.frameCount - 1) return;
    for (const piece of profileTable(this.layout, last.fields)) this.append('profile.csv', piece);
  }

  /** Returns the names of the files. */
  async finish(summary: RunSummary, version: string): Promise<string[]> {
    this.append('summary.json', jsonText({ version, ...summary }));
    await Promise.all([...this.files.values()].map((file) => file.flush()));
    for (const name of RESULT_FILES) {
      if (name === 'summary.json' || !this.files.has(name)) rmSync(join(this.folder, name), { force: true });
    }
    for (const file of this.files.values()) file.commit();
    return [...this.files.keys()];
  }

  /** Leaves the disk as it was found. */
  abandon(): void {
    for (const file of this.files.values()) file.abandon();
    if (this.firstFolderMade === undefined) return;
    for (let folder = this.folder; folder.length >= this.firstFolderMade.length; folder = dirname(folder)) {
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    }
  }

  private append(name: ResultFile, text: string): void {
    const file = this.files.get(name) ?? new PendingFile(join(this.folder, name));
    this.files.set(name, file);
    appendFileSync(file.path, text);
  }
}
