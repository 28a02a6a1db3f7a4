import type { Passage } from '../../shared/results.ts';

/** Arrival, unless the user sets a threshold, is at this fraction of the rise from the first value to the peak. */
const ARRIVAL_FRACTION = 0.01;
/** A smaller rise than this fraction of the value is rounding. */
const NOISE = 1e-9;
/** Record highs within this ratio of each other are merged, so memory does not grow with the run. */
const MERGE_RATIO = 1.001;

interface Sample {
  time: number;
  value: number;
}

/** Follows one constituent at one station through every step. */
export class PassageTracker {
  private readonly threshold: number | undefined;
  private first?: Sample;
  private last?: Sample;
  private peak!: Sample;
  private beforeLast?: Sample;
  /** The samples around the highest: two before it and one after. */
  private earlier?: Sample;
  private beforePeak?: Sample;
  private afterPeak?: Sample;
  /** The stretches in which the curve climbed to a new high. */
  private climbs: { from: Sample; to: Sample }[] = [];

  constructor(threshold?: number) {
    this.threshold = threshold;
  }

  add(time: number, value: number): void {
    const sample = { time, value };
    if (!this.first || !this.last) {
      this.first = this.peak = sample;
    } else if (value > this.peak.value * (1 + NOISE)) {
      this.recordClimb(this.last, sample, this.first.value);
      [this.earlier, this.beforePeak, this.peak, this.afterPeak] = [this.beforeLast, this.last, sample, undefined];
    } else if (this.last === this.peak) this.afterPeak = sample;
    this.beforeLast = this.last;
    this.last = sample;
  }

  private recordClimb(from: Sample, to: Sample, base: number): void {
    const latest = this.climbs.at(-1);
    if (latest?.to === from && to.value - base < MERGE_RATIO * (latest.from.value - base)) latest.to = to;
    else this.climbs.push({ from, to });
    if (this.climbs.length % 256 !== 0) return;
    const level = this.arrivalLevel(base, to.value);
    this.climbs = this.climbs.filter((climb) => climb.to.value >= level).slice(0, this.threshold ? 1 : undefined);
  }

  private arrivalLevel(base: number, peak: number): number {
    return this.threshold ?? base + ARRIVAL_FRACTION * (peak - base);
  }

  /** Whether the curve falls so steeply on both sides of the peak that the steps may have missed its top. */
  get peakIsSharp(): boolean {
    const { first, beforePeak, peak, afterPeak } = this;
    if (!first || !beforePeak || !afterPeak) return false;
    const rise = peak.value - first.value;
    const [climb, fall] = [peak.value - beforePeak.value, peak.value - afterPeak.value];
    // A rise of under 1% of the value is the settling of a steady start, not a cloud.
    const isStanding = rise < 0.01 * peak.value || fall < 1e-3 * rise || beforePeak.time === peak.time;
    return !isStanding && climb + fall > 0.5 * rise;
  }

  /** The vertex of the parabola through the highest sample and its neighbours, where the top is smooth. */
  private top(): Sample {
    const { earlier, beforePeak: before, peak, afterPeak: after } = this;
    if (!earlier || !before || !after) return peak;
    const curvature = bend(before, peak, after);
    // A smooth top bends about as much one step earlier; the shoulder of a front or the end of a plateau does not.
    const likeness = bend(earlier, before, peak) / curvature;
    if (!(curvature < 0 && likeness > 0.4 && likeness < 2.5)) return peak;
    const slope = (peak.value - before.value) / (peak.time - before.time) + curvature * (peak.time - before.time);
    const shift = -slope / (2 * curvature);
    return { time: peak.time + shift, value: peak.value + 0.5 * slope * shift };
  }

  passage(): Passage {
    const base = this.first!.value;
    const top = this.top();
    const result = { peak: top.value, peakTime: top.time };
    if (this.threshold === undefined && this.peak === this.first)
      return { ...result, arrivalTime: null, arrivalThreshold: null };
    const level = this.arrivalLevel(base, top.value);
    if (base >= level) return { ...result, arrivalTime: 0, arrivalThreshold: level };
    const climb = this.climbs.find(({ to }) => to.value >= level);
    if (climb) return { ...result, arrivalTime: crossing(climb.from, climb.to, base, level), arrivalThreshold: level };
    return { ...result, arrivalTime: top.value >= level ? top.time : null, arrivalThreshold: level };
  }
}

/** Half the second derivative through three samples. */
function bend(a: Sample, b: Sample, c: Sample): number {
  return ((c.value - b.value) / (c.time - b.time) - (b.value - a.value) / (b.time - a.time)) / (c.time - a.time);
}

/** A leading edge grows about exponentially, so the crossing is interpolated in the logarithm of the rise. */
function crossing(from: Sample, to: Sample, base: number, level: number): number {
  const [low, high, wanted] = [from.value - base, to.value - base, level - base];
  const fraction = low > 1e-3 * high ? Math.log(wanted / low) / Math.log(high / low) : (wanted - low) / (high - low);
  return from.time + Math.max(0, fraction) * (to.time - from.time);
}
