/** Diffusion of `weight` along the lattice vector (east, north). */
export interface LatticeTerm {
  east: number;
  north: number;
  weight: number;
}

/**
 * Writes a positive definite tensor as Σ weight e eᵀ over three lattice vectors e, with no weight negative
 * (Selling's decomposition; Fehrenbach and Mirebeau 2014). Differences along them keep diffusion non-negative at any
 * angle to the grid. The vectors grow as the square root of the anisotropy.
 */
export function decomposeTensor(xx: number, xy: number, yy: number): LatticeTerm[] {
  const east = [1, 0, -1];
  const north = [0, 1, -1];
  const productWithout = (k: number): number => {
    const i = (k + 1) % 3;
    const j = (k + 2) % 3;
    return xx * east[i] * east[j] + xy * (east[i] * north[j] + north[i] * east[j]) + yy * north[i] * north[j];
  };
  const rounding = 1e-12 * (xx + yy);
  for (let k = 0, obtuse = 0; obtuse < 3; k = (k + 1) % 3) {
    if (productWithout(k) > rounding) {
      const i = (k + 1) % 3;
      const j = (k + 2) % 3;
      east[k] = east[i] - east[j];
      north[k] = north[i] - north[j];
      east[i] = -east[i];
      north[i] = -north[i];
      obtuse = 0;
    } else obtuse++;
  }
  return [0, 1, 2]
    .map((k) => ({ east: -north[k], north: east[k], weight: -productWithout(k) }))
    .filter(({ weight }) => weight > rounding);
}
