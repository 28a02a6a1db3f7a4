/** Takes diffusion of `weight` along the lattice vector (east, north). */
export type LatticeTerm = (east: number, north: number, weight: number) => void;

/**
 * Writes a positive definite tensor as Σ weight e eᵀ over three lattice vectors e, with no weight negative
 * (Selling's decomposition; Fehrenbach and Mirebeau 2014). Differences along them keep diffusion non-negative at any
 * angle to the grid. The vectors grow as the square root of the anisotropy.
 */
export function decomposeTensor(xx: number, xy: number, yy: number, term: LatticeTerm): void {
  const rounding = 1e-12 * (xx + yy);
  // The vectors a, b and −a − b take turns, until all three pairs have been found obtuse.
  let ax = 0;
  let ay = 1;
  let bx = -1;
  let by = -1;
  for (let obtuse = 0; obtuse < 6;) {
    const product = xx * ax * bx + xy * (ax * by + ay * bx) + yy * ay * by;
    const isAcute = product > rounding;
    if (isAcute) {
      ax = 0 - ax;
      ay = 0 - ay;
    }
    const cx = 0 - ax - bx;
    const cy = 0 - ay - by;
    obtuse = isAcute ? 0 : obtuse + 1;
    // One more round gives the terms.
    if (obtuse > 3 && -product > rounding) term(0 - cy, cx, -product);
    ax = bx;
    ay = by;
    bx = cx;
    by = cy;
  }
}
