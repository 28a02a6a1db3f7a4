import { addScaled, blend, lanesFor, setScaled } from './block.ts';
import type { Group } from './groups.ts';

/** After this many rounds of sharing out, a cycle of exhausted species may no longer count on what the step produces. */
const SHARING_ROUNDS = 50;
const ROUNDING = 1 + 4 * Number.EPSILON;

interface Term {
  reaction: number;
  factor: number;
}

/**
 * Turns how far each reaction goes, its extent, into changes of the species. Concentrations change in no other way,
 * so every stoichiometric total is conserved to rounding.
 */
export class Stoichiometry {
  /** For each of the group's species, the reactions that change it. */
  readonly terms: Term[][];
  /** What the last `advance` added. */
  readonly added: Float64Array[];

  constructor({ species, reactions }: Group) {
    this.terms = species.map((one) =>
      reactions
        .map(({ changes }, reaction) => ({ reaction, factor: changes.get(one) ?? 0 }))
        .filter(({ factor }) => factor !== 0),
    );
    this.added = lanesFor(species);
  }

  /** One species' net gain from the reactions' extents, or from their rates. */
  net(count: number, species: number, extents: readonly Float64Array[], out: Float64Array): void {
    const terms = this.terms[species];
    const first = terms[0];
    if (terms.length === 1) setScaled(count, out, first.factor, extents[first.reaction]);
    else blend(count, out, first.factor, extents[first.reaction], terms[1].factor, extents[terms[1].reaction]);
    for (let k = 2; k < terms.length; k++) addScaled(count, out, terms[k].factor, extents[terms[k].reaction]);
  }

  /** How much of a species the reactions consume in one cell, gains aside. */
  demand(species: number, lane: number, extents: readonly Float64Array[]): number {
    let demand = 0;
    for (const { reaction, factor } of this.terms[species]) demand -= Math.min(0, factor * extents[reaction][lane]);
    return demand;
  }

  /**
   * to = from + the net gains. Where that would be negative, the extents that consume are cut back first.
   * Returns whether any were.
   */
  advance(
    count: number,
    from: readonly Float64Array[],
    extents: readonly Float64Array[],
    to: readonly Float64Array[],
  ): boolean {
    const { added } = this;
    for (let k = 0; k < added.length; k++) {
      this.net(count, k, extents, added[k]);
      blend(count, to[k], 1, from[k], 1, added[k]);
    }
    let limited = false;
    for (let k = 0; k < added.length; k++) {
      const end = to[k];
      for (let i = 0; i < count; i++) {
        if (!(end[i] < 0)) continue;
        this.limit(i, from, extents, to);
        limited = true;
      }
    }
    return limited;
  }

  private limit(
    lane: number,
    from: readonly Float64Array[],
    extents: readonly Float64Array[],
    to: readonly Float64Array[],
  ): void {
    const { terms, added } = this;
    for (let round = 0, cut = true; cut && round <= SHARING_ROUNDS + terms.length; round++) {
      cut = false;
      for (let k = 0; k < terms.length; k++) {
        if (this.cutBack(terms[k], lane, from[k][lane], extents, round < SHARING_ROUNDS)) cut = true;
      }
    }
    for (let k = 0; k < terms.length; k++) {
      let gain = 0;
      for (const { reaction, factor } of terms[k]) gain += factor * extents[reaction][lane];
      // What is left below 0 now is rounding.
      added[k][lane] = Math.max(gain, -from[k][lane]);
      to[k][lane] = from[k][lane] + added[k][lane];
    }
  }

  /** Shares what there is of one species among the reactions that consume it, in proportion to their demands. */
  private cutBack(
    terms: readonly Term[],
    lane: number,
    held: number,
    extents: readonly Float64Array[],
    countGains: boolean,
  ): boolean {
    let demand = 0;
    let gains = 0;
    for (const { reaction, factor } of terms) {
      const change = factor * extents[reaction][lane];
      if (change < 0) demand -= change;
      else gains += change;
    }
    if (!(demand > (held + gains) * ROUNDING)) return false;
    const share = (countGains ? held + gains : held) / demand;
    for (const { reaction, factor } of terms)
      if (factor * extents[reaction][lane] < 0) extents[reaction][lane] *= share;
    return true;
  }
}
