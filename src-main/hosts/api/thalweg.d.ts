/**
 * Thalweg for scripts. These types are a public promise, and stand alone so that a user needs no other package's.
 * Times are in seconds from the start, and a concentration is in its constituent's unit.
 */

/** A scenario as it is written in a file. */
export type ScenarioDocument = Record<string, unknown>;

export interface Problem {
  /** Keys joined by dots, with ids for list items: `reaches.main.length`. Empty when it concerns the whole input. */
  path: string;
  message: string;
}

/** Input that cannot be used as it stands. Any other error is a fault in Thalweg or its installation. */
export class Refusal extends Error {
  readonly problems: Problem[];
  constructor(problems: Problem[]);
}

/** One variable at one station. */
export interface Series {
  station: string;
  variable: string;
  /** A constituent, or a property of the water such as its flow. The two kinds may share a name. */
  kind: 'constituent' | 'water';
  unit: string;
  /** One for each of the result's `times`. */
  values: Float64Array;
}

/** initial + in = out + reacted + final, to within `relativeError` of the largest term. */
export interface MassBalance extends Record<'initial' | 'in' | 'out' | 'reacted' | 'final' | 'relativeError', number> {
  unit: string;
}

/** One constituent at one station, followed at every step. */
export interface Passage {
  peak: number;
  peakTime: number;
  /** Null if the concentration never reached the threshold. */
  arrivalTime: number | null;
  arrivalThreshold: number | null;
}

export interface Judgement {
  verdict: 'pass' | 'fail' | 'not assessed';
  /** The standard's statistic at its worst. */
  value: number | null;
  firstExceedance: number | null;
  lastExceedance: number | null;
  /** The time beyond the limit. */
  duration: number;
}

export interface Compliance {
  id: string;
  constituent: string;
  bound: 'maximum' | 'minimum';
  limit: number;
  unit: string;
  /** Every cell and station together. */
  water: Judgement;
  stations: (Judgement & { station: string })[];
}

/** What summary.json holds for every model. */
export interface Summary {
  name: string;
  model: string;
  scheme: string;
  cells: number;
  steps: { count: number; shortest: number; longest: number; chosenBy: string };
  constituents: Record<string, { unit: string; min: number; max: number; massBalance: MassBalance }>;
  /** By station, then by constituent. */
  stations: Record<string, Record<string, Passage>>;
  standards?: Compliance[];
  warnings: Problem[];
}

export interface RunResult {
  summary: Summary;
  times: Float64Array;
  series: Series[];
}

export interface RunOptions {
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the fraction that is done, about ten times a second. */
  onProgress?: (fraction: number) => void;
}

/** Reads a scenario's JSON file, without validating the scenario. Throws a `Refusal`. */
export function readScenario(path: string): ScenarioDocument;

/** Finds every problem in a scenario, without running it. */
export function validateScenario(document: unknown): { ok: boolean; problems: Problem[] };

/** Rejects with a `Refusal` if the scenario cannot be run. Runs that are started together share the cores. */
export function runScenario(document: unknown, options?: RunOptions): Promise<RunResult>;
