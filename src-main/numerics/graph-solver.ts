/**
 * Solves an exchange system on a graph: for every vertex j,
 *
 *     (excess_j + Σ_i w_ji) x_j − Σ_i w_ij x_i = b_j,
 *
 * where w_ji ≥ 0 carries x_j from j to i and excess_j ≥ 0 is what j keeps or loses. Elimination in this form
 * never subtracts (Grassmann, Taksar and Heyman 1985), so it conserves mass to rounding and keeps a non-negative
 * answer however stiff the system is.
 */

interface Pivot {
  vertex: number;
  /** The vertices still to be eliminated that it touches, and the arc to each. The arc back is `arc ^ 1`. */
  neighbours: number[];
  arcs: number[];
  /** The arc from neighbour a to neighbour b, for every a < b. */
  fills: number[];
}

/** The order of elimination (least degree first) and its fill, which depend on the edges alone. */
export class GraphPattern {
  readonly pivots: Pivot[] = [];
  /** For each edge given, its arc in the direction given. */
  readonly edgeArcs: number[];
  arcCount = 0;

  constructor(vertices: number, edges: readonly (readonly [number, number])[]) {
    const adjacent = Array.from({ length: vertices }, () => new Map<number, number>());
    const arcBetween = (from: number, to: number): number => {
      if (!adjacent[from].has(to)) {
        adjacent[from].set(to, this.arcCount++);
        adjacent[to].set(from, this.arcCount++);
      }
      return adjacent[from].get(to)!;
    };
    this.edgeArcs = edges.map(([from, to]) => arcBetween(from, to));

    // A vertex is filed again whenever its degree changes, and stale entries are passed over.
    const byDegree: number[][] = [];
    const eliminated = new Uint8Array(vertices);
    let least = 0;
    const file = (vertex: number): void => {
      (byDegree[adjacent[vertex].size] ??= []).push(vertex);
      least = Math.min(least, adjacent[vertex].size);
    };
    for (let vertex = 0; vertex < vertices; vertex++) file(vertex);
    while (this.pivots.length < vertices) {
      const vertex = byDegree[least]?.pop();
      if (vertex === undefined) least++;
      if (vertex === undefined || eliminated[vertex] || adjacent[vertex].size !== least) continue;
      eliminated[vertex] = 1;
      const neighbours = [...adjacent[vertex].keys()];
      const fills = neighbours.flatMap((a, index) => neighbours.slice(index + 1).map((b) => arcBetween(a, b)));
      this.pivots.push({ vertex, neighbours, arcs: [...adjacent[vertex].values()], fills });
      for (const neighbour of neighbours) {
        adjacent[neighbour].delete(vertex);
        file(neighbour);
      }
    }
  }
}

export class GraphSolver {
  /** Set both before `factor`, which overwrites them. */
  readonly weights: Float64Array;
  readonly excess: Float64Array;
  private readonly inverse: Float64Array;
  private readonly pivots: Pivot[];

  constructor({ pivots, arcCount }: GraphPattern) {
    this.pivots = pivots;
    this.weights = new Float64Array(arcCount);
    this.excess = new Float64Array(pivots.length);
    this.inverse = new Float64Array(pivots.length);
  }

  factor(): void {
    const { weights, excess } = this;
    for (const { vertex, neighbours, arcs, fills } of this.pivots) {
      let pivot = excess[vertex];
      for (const arc of arcs) pivot += weights[arc];
      // A vertex that nothing reaches or leaves gets 0.
      const inverse = (this.inverse[vertex] = pivot > 0 ? 1 / pivot : 0);
      for (let a = 0, fill = 0; a < arcs.length; a++) {
        excess[neighbours[a]] += weights[arcs[a] ^ 1] * excess[vertex] * inverse;
        for (let b = a + 1; b < arcs.length; b++, fill++) {
          weights[fills[fill]] += weights[arcs[a] ^ 1] * weights[arcs[b]] * inverse;
          weights[fills[fill] ^ 1] += weights[arcs[b] ^ 1] * weights[arcs[a]] * inverse;
        }
      }
    }
  }

  /** Replaces b by x. */
  solve(values: Float64Array): void {
    const { weights, inverse, pivots } = this;
    for (const { vertex, neighbours, arcs } of pivots) {
      const share = values[vertex] * inverse[vertex];
      for (let a = 0; a < arcs.length; a++) values[neighbours[a]] += weights[arcs[a]] * share;
    }
    for (let index = pivots.length - 1; index >= 0; index--) {
      const { vertex, neighbours, arcs } = pivots[index];
      let sum = values[vertex];
      for (let a = 0; a < arcs.length; a++) sum += weights[arcs[a] ^ 1] * values[neighbours[a]];
      values[vertex] = sum * inverse[vertex];
    }
  }
}
