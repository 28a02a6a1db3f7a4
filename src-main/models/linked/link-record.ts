import { refuse } from '../../../shared/problems.ts';
import type { Series } from '../../../shared/scenario/read-values.ts';
import { moment } from '../../../shared/wording.ts';
import type { Discharge } from '../model.ts';

/** A step whose flow and concentrations are within this fraction of the previous interval's extends that interval. */
const ALIKE = 1e-5;

/** What leaves by one outlet, step by step, turned into the signals of an inflow that brings exactly the same. */
export class LinkRecord {
  private readonly path: string;
  private readonly times = [0];
  /** The totals at those times. */
  private readonly totals: Discharge[];

  constructor(path: string, constituents: number) {
    this.path = path;
    this.totals = [{ volume: 0, masses: new Array<number>(constituents).fill(0) }];
  }

  get total(): Discharge {
    return this.totals.at(-1)!;
  }

  add(time: number, { volume, masses }: Discharge): void {
    if (volume < this.total.volume * (1 - 1e-12)) {
      refuse(this.path, `The flow at its outlet reverses by ${moment(time)}. A link carries water one way only.`);
    }
    this.times.push(time);
    this.totals.push({ volume, masses: [...masses] });
    const last = this.times.length - 2;
    if (last < 1) return;
    const alike = (a: number, b: number): boolean => Math.abs(a - b) <= ALIKE * a;
    const sameMasses = masses.every((_, index) =>
      alike(this.concentration(last - 1, index), this.concentration(last, index)),
    );
    if (!sameMasses || !alike(this.flow(last - 1), this.flow(last))) return;
    this.times.splice(last, 1);
    this.totals.splice(last, 1);
  }

  private flow(interval: number): number {
    const { times, totals } = this;
    return Math.max(0, totals[interval + 1].volume - totals[interval].volume) / (times[interval + 1] - times[interval]);
  }

  private concentration(interval: number, constituent: number): number {
    const [from, to] = [this.totals[interval], this.totals[interval + 1]];
    const volume = to.volume - from.volume;
    return volume > 0 ? Math.max(0, to.masses[constituent] - from.masses[constituent]) / volume : 0;
  }

  flowSeries(): Series {
    const times = Float64Array.from(this.times.slice(0, -1));
    return {
      kind: 'series',
      times,
      values: times.map((_, interval) => this.flow(interval)),
      interpolation: 'step',
      isRecord: true,
    };
  }

  /** Each interval's mean with a limited slope, which keeps its mass and hides the steps of the part upstream. */
  concentrationSeries(constituent: number): Series {
    const { times } = this;
    const means = times.slice(1).map((_, interval) => this.concentration(interval, constituent));
    const values = means.flatMap((mean, i) => {
      const toward = (j: number): number =>
        ((means[j] - mean) * (j - i) * (times[i + 1] - times[i])) / (times[i + 1] - times[i] + times[j + 1] - times[j]);
      const [before, after] = i > 0 && i < means.length - 1 ? [toward(i - 1), toward(i + 1)] : [0, 0];
      const half =
        before * after > 0
          ? Math.sign(before) * Math.min(2 * Math.abs(before), 2 * Math.abs(after), Math.abs(before + after) / 2)
          : 0;
      const bounded = Math.max(-mean, Math.min(mean, half));
      return [mean - bounded, mean + bounded];
    });
    const doubled = Float64Array.from(values, (_, point) => times[(point + 1) >> 1]);
    return {
      kind: 'series',
      times: doubled,
      values: Float64Array.from(values),
      interpolation: 'linear',
      isRecord: true,
    };
  }
}
