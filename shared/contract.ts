import type { z } from 'zod';
import type { REQUESTS } from './contract-requests.ts';
import type { Extremes } from './extremes.ts';
import type { GridTrial } from './lab/grid-trial.ts';
import type { Plan, Probe, Region } from './lab/stability.ts';
import type { Trial } from './lab/trial.ts';
import type { LiveRun } from './live.ts';
import type { ModelImport } from './model-import.ts';
import type { Outcome, Problem } from './problems.ts';
import type { RunLayout, RunSummary } from './results.ts';
import type { ScenarioDocument } from './scenario/validate.ts';
import type { TableReply } from './series/table.ts';
import type { StudyAttempt, StudyInfo, StudyRecord } from './studies/record.ts';

/** All that the renderer may ask of the app. Either host puts a `Bridge` at `window.thalweg` before the page's scripts run. */

export type CallName = keyof typeof REQUESTS;
export type Request<K extends CallName> = z.input<(typeof REQUESTS)[K]>;
export type Reply<K extends CallName> = Replies[K];
export type Settings = Required<Request<'settings:set'>>;
export type ResultTable = Request<'export:table'>['table'];

export interface Example {
  id: string;
  name: string;
  description: string;
  model: string;
  document: ScenarioDocument;
}

export interface StoredScenario {
  id: string;
  document: ScenarioDocument;
}

export interface RunInfo {
  id: string;
  scenarioId: string;
  /** A run that failed or was cancelled has no results, is not saved, and is dropped when its scenario runs again. */
  status: 'running' | 'done' | 'failed' | 'cancelled';
  /** ISO 8601. */
  startedAt: string;
  /** Wall-clock seconds, once it has ended. */
  elapsed: number | null;
  /** The version of Thalweg that made it. */
  version: string;
  /** The scenario now differs from the one that ran, in more than its title and how it is shown or drawn. */
  outdated: boolean;
  /** From 0 to 1. */
  progress: number;
  /** How many frames can be read so far. */
  frames: number;
  /** Why it failed. */
  problems: Problem[];
}

export interface RunDetails extends RunInfo {
  /** The scenario exactly as it ran. */
  document: ScenarioDocument;
  /** Null until there are frames. */
  layout: RunLayout | null;
  /** Null until it is done. */
  summary: RunSummary | null;
}

export interface ProjectStatus {
  /** Null until the first save. */
  path: string | null;
  /** For the title bar. */
  name: string;
  /** The scenarios, the finished runs or the studies differ from the file, or from how an unsaved project began. */
  dirty: boolean;
  /** Oldest first. */
  runs: RunInfo[];
  /** The latest of each kind for each scenario. */
  studies: StudyInfo[];
}

export interface Project extends ProjectStatus {
  scenarios: StoredScenario[];
}

export interface RecentFile {
  path: string;
  name: string;
  openedAt: string;
}

/** Unsaved work that an earlier launch left behind. */
export interface Recovery {
  id: string;
  name: string;
  path: string | null;
  editedAt: string;
}

export interface AppState {
  version: string;
  settings: Settings;
  recent: RecentFile[];
  recoveries: Recovery[];
  /** Still open after the page reloads. */
  project: Project | null;
  attempt: StudyAttempt | null;
}

export interface FolderListing {
  path: string;
  /** Null at the top of the served folder. */
  parent: string | null;
  /** Folders, then projects and scenarios. */
  entries: { name: string; path: string; kind: 'folder' | 'project' | 'scenario'; modifiedAt: string }[];
}

/** Times are in seconds and values in the variable's unit. */
export interface Series {
  times: Float64Array;
  values: Float64Array;
}

/** Where an export went, in words for the user; null if they cancelled. */
export type Delivery = { deliveredTo: string } | null;

export interface Replies {
  'app:state': AppState;
  'app:quit': null;
  'settings:set': Settings;
  'examples:list': Example[];
  'files:pick': { path: string } | null;
  'files:list': FolderListing;
  'project:new': Project;
  'project:open': Project;
  'project:upload': Project;
  'project:save': ProjectStatus;
  'project:close': null;
  'recovery:restore': Project;
  'recovery:discard': null;
  'scenario:put': ProjectStatus;
  'scenario:delete': ProjectStatus;
  'scenario:parse': ScenarioDocument;
  'model:import': ModelImport;
  'table:read': TableReply;
  'run:start': RunInfo;
  'run:cancel': null;
  'run:delete': ProjectStatus;
  'run:list': RunInfo[];
  'run:get': RunDetails;
  'study:start': null;
  'study:stop': null;
  'study:get': StudyRecord;
  'study:delete': ProjectStatus;
  'live:run': LiveRun;
  'live:stop': null;
  /** One array for each station asked for. */
  'result:stations': { times: Float64Array; values: Float64Array[] };
  /** `frame` is the latest one with fields at or before the one asked for. */
  'result:field': { frame: number; time: number; values: Float32Array };
  'result:cell': Series;
  /** The value at time t of the c-th cell asked for is at t × cells + c. */
  'result:cells': { times: Float64Array; values: Float32Array };
  'result:extremes': Extremes;
  'export:table': Delivery;
  'export:file': Delivery;
  'lab:trial': Trial;
  'lab:grid-trial': GridTrial;
  'lab:stability-plan': Plan;
  'lab:stability-region': Region;
  'lab:stability-probe': Probe;
  'lab:stop': null;
  'report:start': null;
  /** `fraction` is of the stage. `notes` are what the user should hear of a report that is ready. */
  'report:status': { stage: string; fraction: number; ready: boolean; notes: string[] };
  'report:cancel': null;
  'export:report': Delivery;
}

/** Native menu items. `quit` also comes when the window is closed with unsaved work: ask, then call `app:quit`. */
export type Command =
  | 'new'
  | 'open'
  | 'save'
  | 'save-as'
  | 'close'
  | 'import-model'
  | 'import-currents'
  | 'import-series'
  | 'export-scenario'
  | 'export-results'
  | 'report'
  | 'studies'
  | 'method-lab'
  | 'undo'
  | 'redo'
  | 'run'
  | 'cancel-run'
  | 'quit';

export type AppEvent =
  /** A run has new frames or progress (at most about ten times a second), or has ended. */
  | { type: 'run'; run: RunInfo }
  /** Anything in the status but a run's progress has changed. Null when the project has closed. */
  | { type: 'project'; project: ProjectStatus | null }
  /** A study has begun, moved on or ended. */
  | { type: 'study'; attempt: StudyAttempt | null }
  | { type: 'command'; command: Command }
  /** The user chose a file in the recent menu or the file manager, or dropped it: ask about unsaved work, then open it. */
  | { type: 'open-file'; path: string }
  /** The browser has lost, or found again, the program that serves it. */
  | { type: 'connection'; connected: boolean };

/** The part of the DOM's `File` that a drop needs. */
export interface DroppedFile {
  name: string;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export interface Bridge {
  /** Electron has native menus and `files:pick`. In a browser the renderer draws its own, over `files:list`. */
  host: 'electron' | 'browser';
  /** Never rejects. Calls take effect in the order made. Requests must be plain data, not proxies. */
  call<K extends CallName>(name: K, request: Request<K>): Promise<Outcome<Reply<K>>>;
  /** Returns a function that stops listening. */
  onEvent(listener: (event: AppEvent) => void): () => void;
  /** Opens a dropped scenario or project: in place in Electron, and as an unsaved copy in a browser. */
  openDropped(file: DroppedFile, options: { discard?: boolean }): Promise<Outcome<Project>>;
}
