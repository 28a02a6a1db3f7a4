/** The outflow formula is unstable below a Courant number of about 0.135, and both divide by its square. */
export const LEAST_COURANT = 0.2;

/** The nodes beyond one end of a line, from the history of the end node: Eqs. 24 and 25 of Komatsu et al. (1985). */
export class GhostNodes {
  private readonly end: number;
  private readonly outward: number;
  private history: number[] = [];

  /** `outward` is −1 at the inflow and 1 at the outflow. */
  constructor(end: number, outward: number) {
    this.end = end;
    this.outward = outward;
  }

  /** Called once before each step. */
  fill(values: Float64Array, courant: number): void {
    const { end, outward } = this;
    const now = values[end];
    const [before = now, earlier = now] = this.history;
    this.history = [now, before];
    for (let k = 1; k <= 2; k++) {
      // The water at the ghost passes the end this many steps from now; a parabola in time gives its value.
      const steps = (-outward * k) / courant;
      values[end + outward * k] =
        courant < LEAST_COURANT
          ? now + k * (now - values[end - outward])
          : now + steps * (now - before + ((steps + 1) / 2) * (now - 2 * before + earlier));
    }
  }
}
