/**
 * Solves capacity[i] x[i] + link[i − 1] (x[i] − x[i − 1]) + link[i] (x[i] − x[i + 1]) = b[i] in place: `x` holds b on
 * entry. The last link must be 0. The elimination never subtracts, so x keeps its sign and Σ capacity × x = Σ b to
 * rounding, however strong the links are.
 */
export function solveChain(capacity: Float64Array, link: Float64Array, x: Float64Array, scratch: Float64Array): void {
  for (let i = 0, heldBefore = 0, carried = 0; i < x.length; i++) {
    const held = capacity[i] + heldBefore;
    const inversePivot = 1 / (held + link[i]);
    x[i] = (x[i] + carried) * inversePivot;
    scratch[i] = link[i] * inversePivot;
    heldBefore = held * scratch[i];
    carried = link[i] * x[i];
  }
  for (let i = x.length - 2; i >= 0; i--) x[i] += scratch[i] * x[i + 1];
}
