/** The largest inputs that Thalweg accepts. docs/limits.md lists them. */
export const LIMITS = {
  cells: 4_000_000,
  /** Cells times constituents, and cells times standards. */
  cellValues: 20_000_000,
  /** Cells times the frames of currents that repeat, which are all kept in memory. */
  cellFrames: 100_000_000,
  constituents: 100,
  reaches: 50_000,
  parts: 100,
  listItems: 100_000,
  steps: 50_000_000,
  /** Cells times constituents times steps: days of computing. */
  work: 1e13,
  outputTimes: 2_000_000,
  /** Stations times constituents, and stations times standards. */
  stationSeries: 1_000_000,
  /** Stations times constituents times output times: the rows of stations.csv. */
  stationValues: 50_000_000,
  /** Whole-model snapshots are thinned in time to stay under this many values. */
  fieldValues: 250_000_000,
  formulaLength: 4_000,
  formulaDepth: 100,
  /** Larger magnitudes are typing errors, and their products would overflow. */
  magnitude: 1e30,
  scenarioBytes: 200_000_000,
  jsonDepth: 64,
  /** The lists, objects and keys of a JSON file, each of which takes far more memory than text. */
  jsonItems: 10_000_000,
  /** Of a table, or of all the files of a model once unzipped. */
  importBytes: 100_000_000,
  unpackedWorkbookBytes: 300_000_000,
  /** As many as a sheet of Excel. */
  tableRows: 1_048_576,
  tableColumns: 2_000,
  tableCells: 10_000_000,
  /** Rows times the widest row, or features times all their attributes. */
  tableSpan: 50_000_000,
  /** No title, number or date is longer, so the rest of a cell is not read. */
  cellCharacters: 1_000,
  tableSeries: 20_000,
  /** Of an OTIS file or an ASCII grid. */
  textLines: 5_000_000,
  gridCells: 25_000_000,
  currentValues: 10_000_000,
  /** Of an uncertainty study. */
  members: 10_000,
  uncertainInputs: 100,
} as const;
