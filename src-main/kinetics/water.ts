/** A body of cells as the kinetics see it. The model owns the arrays and keeps them current. */
export interface Water {
  /** Channel or open water, or a river's transient storage zone, which has no surface, bed or current of its own. */
  compartment: 'open' | 'storage';
  /** For each constituent, in the scenario's order and the constituent's unit. */
  concentrations: Float64Array[];
  /** m3. A cell of no volume is land, or has no storage zone, and is left alone. */
  volume: Float64Array;
  /** Mean depth (m) and speed (m/s). */
  depth: Float64Array;
  speed: Float64Array;
  /** The cell centres by the names that formulas use: `x`, `y` or `r`, in m. */
  coordinates: Record<string, Float64Array>;
  /** In a river, the cells of each reach. */
  reaches?: ReadonlyMap<string, { firstCell: number; cellCount: number }>;
  /** In a basin with wind, its speed at 10 m (m/s). */
  windSpeed?(time: number): number;
  /** For messages: "reach "main" at 250 m". */
  describeCell(cell: number): string;
}

/** The drop in m, and the water-quality and weir-type coefficients of Butts and Evans (1983). */
export interface Weir {
  drop: number;
  qualityFactor: number;
  shapeFactor: number;
}

/**
 * Each constituent's dC/dt in each cell as production − loss × C, for a solver that takes reactions and transport
 * together. Only a reaction that changes one constituent alone is in its loss. Undefined stands for none.
 */
export interface Rates {
  production: (Float64Array | undefined)[];
  loss: (Float64Array | undefined)[];
  /**
   * Writes both, at the present concentrations, in the cells that have `volume`. Returns the fastest relative rate
   * (1/s) at which the production uses a constituent up, or NaN if a rate is no number.
   */
  evaluate(time: number, volume: Float64Array): number;
  /** The rates are smooth until then. */
  knotAfter(time: number): number;
}

/** The processes of a scenario, bound to one body of water. */
export interface Kinetics {
  /**
   * Reacts every cell from `time` for `duration`, never below zero.
   * Adds each constituent's net loss (concentration × m3), summed from the processes' rates, to `reacted`.
   */
  react(time: number, duration: number, reacted: Float64Array): void;
  /** The fastest relative rate (1/s) that transport should resolve; a model keeps rate × step small. */
  splittingRate(time: number): number;
  /**
   * For a steady solver: writes each cell's dC/dt of one constituent as production − loss × C, with both parts
   * non-negative, at the present concentrations. A process that is linear in C puts its exact coefficient in `loss`.
   */
  linearise(constituent: number, time: number, production: Float64Array, loss: Float64Array): void;
  /** Undefined where the processes hold mass of their own, or their formulas need the plain integrator. */
  rates(): Rates | undefined;
  /** Puts any state of the processes' own, such as mass sorbed on the bed, in equilibrium with the water. */
  equilibrate(): void;
  /**
   * Water that falls `drop` metres over a weir at the downstream end of `cell` takes up oxygen: gives, for each
   * constituent affected, C below = kept × C above + added.
   */
  overWeir(weir: Weir, cell: number, time: number): { constituent: number; kept: number; added: number }[];
}
