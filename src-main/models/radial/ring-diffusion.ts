import { extremes } from '../../numerics/extremes.ts';
import { solveChain } from '../../numerics/tridiagonal.ts';
import type { Diffusivity } from './inputs.ts';
import type { Rings } from './rings.ts';

/** One whole and two half steps may differ by this fraction of the range of concentrations. */
const TOLERANCE = 3e-4;
/** A smaller range than this fraction of the largest concentration is not worth resolving. */
const NEGLIGIBLE = 1e-6;
/** The shortest piece of a step, as a fraction of it. */
const SHORTEST = 1e-12;

/**
 * ∂C/∂t = (1/r) ∂(r D ∂C/∂r)/∂r + source, with no flux through either end. Backward Euler never rings or goes negative;
 * extrapolating from one whole and two half steps makes it second order, and their difference sets the sub-steps.
 */
export class RingDiffusion {
  private readonly rings: Rings;
  private readonly whole: Float64Array;
  private readonly halves: Float64Array;
  private readonly links: Float64Array;
  private readonly scratch: Float64Array;

  constructor(rings: Rings) {
    this.rings = rings;
    [this.whole, this.halves, this.links, this.scratch] = Array.from(
      { length: 4 },
      () => new Float64Array(rings.count),
    );
  }

  /** `source` is in concentration per second. */
  diffuse(values: Float64Array, diffusivity: Diffusivity, source: Float64Array, duration: number): void {
    const { whole, halves } = this;
    for (let left = duration, step = duration; left > 0;) {
      step = Math.min(step, left);
      this.eulerStep(values, whole, diffusivity, source, step);
      this.eulerStep(values, halves, diffusivity, source, step / 2);
      this.eulerStep(halves, halves, diffusivity, source, step / 2);
      const [oldMin, oldMax] = extremes(values);
      const [min, max] = extremes(halves);
      let difference = 0;
      for (let i = 0; i < values.length; i++) difference = Math.max(difference, Math.abs(halves[i] - whole[i]));
      const allowed = TOLERANCE * Math.max(max - min, NEGLIGIBLE * max, 1e-290);
      if (!(difference > allowed) || step <= SHORTEST * duration) {
        this.extrapolate(values, Math.min(min, oldMin), Math.max(max, oldMax));
        left -= step;
      }
      step *= difference > 0 ? Math.max(0.1, Math.min(4, 0.9 * Math.sqrt(allowed / difference))) : 4;
      step = Math.max(step, SHORTEST * duration);
    }
  }

  private eulerStep(from: Float64Array, to: Float64Array, law: Diffusivity, source: Float64Array, step: number): void {
    const { rings, links } = this;
    const conductance = (2 * Math.PI * step) / rings.width;
    for (let i = 1; i < rings.count; i++) links[i - 1] = conductance * rings.edge(i) * law(from[i - 1], from[i]);
    // Solving for the excess over the least value keeps a uniform concentration exact.
    const [base] = extremes(from);
    for (let i = 0; i < rings.count; i++) to[i] = rings.areas[i] * (from[i] - base + step * source[i]);
    solveChain(rings.areas, links, to, this.scratch);
    for (let i = 0; i < rings.count; i++) to[i] += base;
  }

  /** The correction holds no mass. Where a bound trims it, its other sign is scaled down to match. */
  private extrapolate(values: Float64Array, floor: number, ceiling: number): void {
    const { halves, whole, scratch: correction } = this;
    let [gained, lost] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      correction[i] = Math.max(floor - halves[i], Math.min(ceiling - halves[i], halves[i] - whole[i]));
      if (correction[i] > 0) gained += correction[i] * this.rings.areas[i];
      else lost -= correction[i] * this.rings.areas[i];
    }
    const [up, down] = [gained > lost ? lost / gained : 1, lost > gained ? gained / lost : 1];
    for (let i = 0; i < values.length; i++) values[i] = halves[i] + correction[i] * (correction[i] > 0 ? up : down);
  }
}
