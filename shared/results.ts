import type { BasinDetails } from './basin/details.ts';
import type { Extremes } from './extremes.ts';
import type { Problem } from './problems.ts';
import type { RadialDetails } from './radial/details.ts';
import type { Compliance } from './standards/compliance.ts';

/** What a run produces. Layouts and summaries are plain JSON; frames hold typed arrays. */

/** Something that is reported at stations and in every cell. */
export interface Variable {
  id: string;
  /** A constituent, or a property of the water such as its flow. The two kinds may share an id. */
  kind: 'constituent' | 'water';
  unit: string;
}

/** A run of cells in a field, with the geometry that places them. */
interface Cells {
  firstCell: number;
  cellCount: number;
}

export interface RiverGeometry extends Cells {
  kind: 'river';
  /** In flow order. `firstCell` counts from the geometry's own first cell; `edges` are distances along the reach, m. */
  reaches: (Cells & { id: string; from: string; to: string; edges: number[] })[];
}

/** Cells run west to east, then south to north. Land holds NaN. */
export interface BasinGeometry extends Cells {
  kind: 'basin';
  origin: [number, number];
  cellSize: number;
  columns: number;
  rows: number;
}

/** Rings of equal width, from the inside out. */
export interface RadialGeometry extends Cells {
  kind: 'radial';
  innerRadius: number;
  radius: number;
}

/** `part` names the water body in a scenario that links several. */
export type Geometry = (RiverGeometry | BasinGeometry | RadialGeometry) & { part?: string };

/** Known before the first frame. */
export interface RunLayout {
  /** Constituents first, in the scenario's order. */
  variables: Variable[];
  stations: string[];
  geometries: Geometry[];
  cellCount: number;
  /** Frames fall at multiples of `outputEvery`, and at `duration`. In seconds. */
  duration: number;
  outputEvery: number;
  frameCount: number;
  /** Every frame whose index is a multiple of this has fields, and so has the last. */
  fieldStride: number;
  start?: string;
}

export type FrameTimes = Pick<RunLayout, 'duration' | 'outputEvery' | 'frameCount'>;

export const frameCountOf = ({ duration, outputEvery }: Omit<FrameTimes, 'frameCount'>): number =>
  Math.max(1, Math.ceil(duration / outputEvery - 1e-9)) + 1;

export function frameTime({ duration, outputEvery, frameCount }: FrameTimes, index: number): number {
  return index >= frameCount - 1 ? duration : index * outputEvery;
}

/** The state at one output time. The arrays are new, so a receiver may keep or transfer them. */
export interface Frame {
  index: number;
  time: number;
  /** The value of variable v at station s is at v × stations + s; NaN for one that its part does not have. */
  stations: Float64Array;
  /** One array of cell averages for each variable. */
  fields?: Float32Array[];
  /** With the last fields: each constituent's extremes over every step, and not only over the frames. */
  extremes?: Extremes[];
}

/** initial + in = out + reacted + final. Each term is summed from its own fluxes. */
export interface MassBalance {
  initial: number;
  in: number;
  out: number;
  /** Net loss. */
  reacted: number;
  final: number;
  /** kg for a constituent measured by mass. */
  unit: string;
  /** What the five terms leave unexplained, as a fraction of the largest. */
  relativeError: number;
}

export interface ConstituentSummary {
  unit: string;
  /** Over all cells and steps. */
  min: number;
  max: number;
  massBalance: MassBalance;
}

/** One constituent at one station, followed at every step and not only at output times. */
export interface Passage {
  peak: number;
  peakTime: number;
  /** When the concentration first reached `arrivalThreshold`; null if it never did. */
  arrivalTime: number | null;
  arrivalThreshold: number | null;
}

/** A reach at time 0, in SI units. Flow is at its downstream end, and the rest are means along it. */
export interface ReachSummary {
  id: string;
  flow: number;
  depth: number;
  width: number;
  velocity: number;
  dispersion: number;
  /** Null where the water stands or flows upstream. */
  travelTime: number | null;
}

/** What only some models report. */
export interface ModelDetails {
  reaches?: ReachSummary[];
  basin?: BasinDetails;
  radial?: RadialDetails;
}

/** The content of summary.json. */
export interface RunSummary extends ModelDetails {
  name: string;
  model: string;
  scheme: string;
  cells: number;
  steps: { count: number; shortest: number; longest: number; chosenBy: string };
  constituents: Record<string, ConstituentSummary>;
  /** By station, then by constituent. */
  stations: Record<string, Record<string, Passage>>;
  /** In the scenario's order. Left out if it has none. */
  standards?: Compliance[];
  warnings: Problem[];
  /** In a linked scenario, by id. */
  parts?: Record<string, PartSummary>;
  links?: Record<string, LinkSummary>;
}

export type PartSummary = Pick<RunSummary, 'model' | 'scheme' | 'cells' | 'steps' | 'constituents'> & ModelDetails;

/** What passed through a link: water in m3, and each constituent in the unit of its budget. */
export interface LinkSummary {
  volume: number;
  amounts: Record<string, number>;
}
