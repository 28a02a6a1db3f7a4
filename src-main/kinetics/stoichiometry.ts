import { addScaled, lanesFor } from './block.ts';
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
    const { factor } = terms[0];
    const first = extents[terms[0].reaction];
    for (let i = 0; i < count; i++) out[i] = factor * first[i];
    for (let k = 1; k < terms.length; k++) addScaled(count, out, terms[k].factor, extents[terms[k].reaction]);
  }

  /** to = from + the net gains. Where that would be negative, the extents that consume are cut back first. */
  advance(
    count: number,
    from: readonly Float64Array[],
    extents: readonly Float64Array[],
    to: readonly Float64Array[],
  ): void {
    const { added } = this;
    for (let k = 0; k < added.length; k++) this.net(count, k, extents, added[k]);
    for (let k = 0; k < added.length; k++) {
      const start = from[k];
      const gain = added[k];
      const end = to[k];
      for (let i = 0; i < count; i++) {
        const value = start[i] + gain[i];
        if (value < 0) this.limit(i, from, extents, to);
        else end[i] = value;
      }
    }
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
