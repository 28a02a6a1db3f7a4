import { refuse } from '../../../shared/problems.ts';
import type { Series } from '../../../shared/scenario/read-values.ts';
import { moment } from '../../../shared/wording.ts';
import { centralLimited } from '../../numerics/central-limited.ts';
import type { Discharge } from '../model.ts';

/** A step whose flow and concentrations are within this fraction of the previous interval's extends that interval. */
const ALIKE = 1e-5;
/** A fall of less than this fraction in a running total is rounding. */
const NEGLIGIBLE = 1e-12;

/** The slope in interval i, from the slopes between intervals: central on a smooth crest, else monotonised. */
function limitedSlope(slopes: number[], i: number): number {
  if (i < 1 || i >= slopes.length) return 0;
  const [before, after] = [slopes[i - 1], slopes[i]];
  const bends = [before - slopes[i - 2], after - before, slopes[i + 1] - after];
  if (bends.every((bend) => bend < 0.25 * Math.min(...bends))) return 0.5 * (before + after);
  return centralLimited(before, after);
}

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
    if (volume < this.total.volume * (1 - NEGLIGIBLE)) {
      refuse(this.path, `The flow at its outlet reverses by ${moment(time)}. A link carries water one way only.`);
    }
    if (masses.some((mass, index) => mass < this.total.masses[index] - NEGLIGIBLE * Math.abs(mass))) {
      refuse(
        this.path,
        `Its part's scheme gives negative values at the outlet by ${moment(time)}, which no inflow can carry. Use a scheme that never does, such as "default".`,
      );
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
    const slopes = means.slice(1).map((mean, i) => (2 * (mean - means[i])) / (times[i + 2] - times[i]));
    const values = means.flatMap((mean, i) => {
      const half = Math.max(-mean, Math.min(mean, 0.5 * limitedSlope(slopes, i) * (times[i + 1] - times[i])));
      return [mean - half, mean + half];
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
