/** The largest model that Thalweg accepts. The manual lists these. */
export const LIMITS = {
  cells: 4_000_000,
  /** Cells times constituents. */
  cellValues: 20_000_000,
  constituents: 100,
  reaches: 50_000,
  steps: 50_000_000,
  outputTimes: 2_000_000,
  /** Stations times constituents times output times: the rows of stations.csv. */
  stationValues: 50_000_000,
  /** Whole-model snapshots are thinned in time to stay under this many values. */
  fieldValues: 250_000_000,
  formulaLength: 4_000,
  formulaDepth: 100,
  /** Larger magnitudes are typing errors, and their products would overflow. */
  magnitude: 1e30,
  scenarioBytes: 200_000_000,
  /** Of an uncertainty study. */
  members: 10_000,
  uncertainInputs: 100,
} as const;
