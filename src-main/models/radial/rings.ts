/** Rings of equal width between the axis, or the well, and the rim. Lengths in m. */
export class Rings {
  readonly count: number;
  readonly inner: number;
  readonly radius: number;
  readonly width: number;
  readonly centres: Float64Array;
  readonly areas: Float64Array;

  constructor(inner: number, radius: number, count: number) {
    this.count = count;
    this.inner = inner;
    this.radius = radius;
    this.width = (radius - inner) / count;
    this.centres = Float64Array.from({ length: count }, (_, ring) => this.edge(ring + 0.5));
    this.areas = this.centres.map((r) => 2 * Math.PI * r * this.width);
  }

  /** The radius at the inner edge of a ring. */
  edge(ring: number): number {
    return this.inner + ring * this.width;
  }

  /** The area of all the rings inside that edge. */
  areaWithin(ring: number): number {
    return Math.PI * ring * this.width * (this.edge(ring) + this.inner);
  }

  ringAt(r: number): number {
    return Math.max(0, Math.min(this.count - 1, Math.floor((r - this.inner) / this.width)));
  }
}
