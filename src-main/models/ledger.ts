import { RunningSum } from '../numerics/running-sum.ts';

/** The fluxes of the mass budget for each constituent, in concentration × m3. */
export class Ledger {
  readonly in: RunningSum[];
  readonly out: RunningSum[];
  readonly reacted: RunningSum[];

  constructor(constituents: number) {
    const sums = (): RunningSum[] => Array.from({ length: constituents }, () => new RunningSum());
    this.in = sums();
    this.out = sums();
    this.reacted = sums();
  }

  /** Books mass that crosses a boundary: positive inward. */
  cross(constituent: number, inward: number): void {
    if (inward > 0) this.in[constituent].add(inward);
    else this.out[constituent].add(-inward);
  }

  /** Books what `Kinetics.react` gathered, and clears it. */
  bookReacted(losses: Float64Array): void {
    losses.forEach((loss, constituent) => this.reacted[constituent].add(loss));
    losses.fill(0);
  }
}
