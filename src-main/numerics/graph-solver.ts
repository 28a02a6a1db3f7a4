/**
 * Solves an exchange system on a graph: for every vertex j,
 *
 *     (excess_j + Σ_i w_ji) x_j − Σ_i w_ij x_i = b_j,
 *
 * where w_ji ≥ 0 carries x_j from j to i and excess_j ≥ 0 is what j keeps or loses. Elimination in this form
 * never subtracts (Grassmann, Taksar and Heyman 1985), so it conserves mass to rounding and keeps a non-negative
 * answer however stiff the system is.
 */

/** The order of elimination (least degree first) and its fill, which depend on the edges alone. */
export class GraphPattern {
  /** The vertices in order. Those that the pth still touches are `neighbours` from `first[p]` up to `first[p + 1]`. */
  readonly pivots: Int32Array;
  readonly first: Int32Array;
  readonly neighbours: number[] = [];
  /** The arc to each of those. The arc back is `arc ^ 1`. */
  readonly arcs: number[] = [];
  /** For each pivot in turn, the arc from its neighbour a to its neighbour b, for every a < b. */
  readonly fills: number[] = [];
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
    this.pivots = new Int32Array(vertices);
    this.first = new Int32Array(vertices + 1);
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
    for (let count = 0; count < vertices;) {
      const vertex = byDegree[least]?.pop();
      if (vertex === undefined) least++;
      if (vertex === undefined || eliminated[vertex] || adjacent[vertex].size !== least) continue;
      eliminated[vertex] = 1;
      const neighbours = [...adjacent[vertex].keys()];
      neighbours.forEach((a, index) => {
        this.neighbours.push(a);
        this.arcs.push(arcBetween(vertex, a));
        for (const b of neighbours.slice(index + 1)) this.fills.push(arcBetween(a, b));
      });
      this.pivots[count++] = vertex;
      this.first[count] = this.arcs.length;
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
  private readonly pattern: GraphPattern;

  constructor(pattern: GraphPattern) {
    this.pattern = pattern;
    this.weights = new Float64Array(pattern.arcCount);
    this.excess = new Float64Array(pattern.pivots.length);
    this.inverse = new Float64Array(pattern.pivots.length);
  }

  factor(): void {
    const { weights, excess } = this;
    const { pivots, first, neighbours, arcs, fills } = this.pattern;
    for (let p = 0, fill = 0; p < pivots.length; p++) {
      const vertex = pivots[p];
      const end = first[p + 1];
      let pivot = excess[vertex];
      for (let a = first[p]; a < end; a++) pivot += weights[arcs[a]];
      // A vertex that nothing reaches or leaves gets 0.
      const inverse = (this.inverse[vertex] = pivot > 0 ? 1 / pivot : 0);
      for (let a = first[p]; a < end; a++) {
        excess[neighbours[a]] += weights[arcs[a] ^ 1] * excess[vertex] * inverse;
        for (let b = a + 1; b < end; b++, fill++) {
          weights[fills[fill]] += weights[arcs[a] ^ 1] * weights[arcs[b]] * inverse;
          weights[fills[fill] ^ 1] += weights[arcs[b] ^ 1] * weights[arcs[a]] * inverse;
        }
      }
    }
  }

  /** Replaces b by x. */
  solve(values: Float64Array): void {
    const { weights, inverse } = this;
    const { pivots, first, neighbours, arcs } = this.pattern;
    for (let p = 0; p < pivots.length; p++) {
      const share = values[pivots[p]] * inverse[pivots[p]];
      for (let a = first[p]; a < first[p + 1]; a++) values[neighbours[a]] += weights[arcs[a]] * share;
    }
    for (let p = pivots.length - 1; p >= 0; p--) {
      let sum = values[pivots[p]];
      for (let a = first[p]; a < first[p + 1]; a++) sum += weights[arcs[a] ^ 1] * values[neighbours[a]];
      values[pivots[p]] = sum * inverse[pivots[p]];
    }
  }
}
