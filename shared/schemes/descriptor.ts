/** What the picker, the validator, the Method Lab, the report and the manual say of one transport scheme. */
export interface SchemeDescriptor {
  id: string;
  label: string;
  /** The heading that it is listed under. */
  family: string;
  /** Author and year first. */
  citation: string;
  /** One sentence on how it works, or on what to expect of it. */
  summary: string;
  dimensions: number[];
  /** Of advection on smooth profiles, as the grid and the step are refined together. */
  order: number;
  /** The limit on the step in words, with ν = u Δt / Δx and μ = D Δt / Δx². */
  stability: string;
  conservative: boolean;
  nonNegative: boolean;
  /** The most general river that it can run: a chain has no junctions, and a tree has no splits. */
  river: 'network' | 'tree' | 'chain';
  /** Whether it solves Burgers' equation too. */
  burgers: boolean;
}
