/** What a basin adds to the summary of a run, in SI units. Sizes are those at time 0. */
export interface BasinDetails {
  wetCells: number;
  area: number;
  volume: number;
  meanDepth: number;
  maxDepth: number;
  /** The volume over the run's mean rate of outflow, edges included. Null where no water leaves. */
  flushingTime: number | null;
  /** The lowest and highest level, from the starting one. */
  levelRange: [number, number];
  /** The greatest speed in any cell and step. */
  maxSpeed: number;
  /** The root-mean-square change that made given currents balance, as a fraction of them. Null for computed ones. */
  currentCorrection: number | null;
}
