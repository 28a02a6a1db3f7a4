import type { Curve } from '../../../numerics/curve.ts';
import { GAMMA } from '../dispersion-stage.ts';

/** The second stage starts from the step's start plus this many times the first stage's change. */
export const REACH = (1 - GAMMA) / GAMMA;

/** One of the two stages of Alexander's method. Each solves y = base + `span` × (the rates at y). */
export class Stage {
  readonly isLast: boolean;
  readonly span: number;
  /** The time for which its rates count in the budget. */
  readonly weight: number;
  /** The last stage ends just before the step does, so that a jump there is not seen. */
  readonly time: number;
  readonly start: number;
  private readonly end: number;
  readonly lastTime: number;

  constructor(start: number, step: number, isLast: boolean) {
    this.isLast = isLast;
    this.start = start;
    this.end = start + step;
    this.span = GAMMA * step;
    this.weight = isLast ? this.span : step - this.span;
    this.lastTime = this.end - (1e-10 * step + 4 * Number.EPSILON * this.end);
    this.time = isLast ? this.lastTime : start + this.span;
  }

  /** An input's value. The first stage makes up the difference from its exact integral over the step. */
  read(curve: Curve): number {
    if (curve.isConstant) return curve.min;
    const last = curve.at(this.lastTime);
    return this.isLast ? last : last + (curve.mean(this.start, this.end) - last) / (1 - GAMMA);
  }

  /** As `read`, for a flow times its concentration. */
  readFlux(flow: Curve, concentration: Curve): number {
    if (concentration.isConstant) return this.read(flow) * concentration.min;
    const last = flow.at(this.lastTime) * concentration.at(this.lastTime);
    return this.isLast ? last : last + (flow.meanProduct(concentration, this.start, this.end) - last) / (1 - GAMMA);
  }
}
