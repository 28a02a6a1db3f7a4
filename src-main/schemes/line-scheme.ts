/** C_t + u C_x = D C_xx on a uniform grid, or Burgers' equation C_t + (C²/2)_x = D C_xx. */
export interface LineProblem {
  equation: 'advection-dispersion' | 'burgers';
  /** Node j is at origin + j × spacing, for j from 0 to `intervals`; a periodic line leaves out the last. */
  origin: number;
  spacing: number;
  intervals: number;
  step: number;
  /** Not negative. Burgers' equation ignores it. */
  speed: number;
  dispersion: number;
  /** Defined beyond the ends too, so that a scheme may take its derivatives or its averages. */
  initial(x: number): number;
  ends: 'periodic' | { left(time: number): number; right(time: number): number };
}

export interface LineSolver {
  /** The value at each node now. */
  readonly values: Float64Array;
  /** The derivatives at each node, where the scheme carries them from step to step. */
  readonly carried?: Float64Array[];
  /** One step on from `time`. */
  advance(time: number): void;
}

export interface LineScheme {
  /** Of its descriptor. */
  id: string;
  /** Whether a step with ν = u Δt / Δx and μ = D Δt / Δx² is stable. */
  isStable(courant: number, diffusion: number): boolean;
  onLine(problem: LineProblem): LineSolver;
}
