/** Bins are 0.5% wide, and reach a million times above and below the limit. The outermost hold all beyond. */
const LOG_WIDTH = Math.log(1.005);
const OUTERMOST = Math.ceil(Math.log(1e6) / LOG_WIDTH);

interface Bin {
  time: number;
  least: number;
  greatest: number;
}

/** How long one place spends at each concentration. The limit is an edge, so a percentile falls on the right side of it. */
export class TimeHistogram {
  private readonly limit: number;
  private readonly bins = new Map<number, Bin>();

  constructor(limit: number) {
    this.limit = limit;
  }

  /** The value runs straight from `from` to `to`. */
  add(from: number, to: number, duration: number): void {
    const [low, high] = from < to ? [from, to] : [to, from];
    const [first, last] = [this.binOf(low), this.binOf(high)];
    for (let index = first; index <= last; index++) {
      const least = index === first ? low : this.limit * Math.exp(index * LOG_WIDTH);
      const greatest = index === last ? high : this.limit * Math.exp((index + 1) * LOG_WIDTH);
      const bin = this.bins.get(index) ?? { time: 0, least, greatest };
      bin.time += first === last ? duration : (duration * (greatest - least)) / (high - low);
      bin.least = Math.min(bin.least, least);
      bin.greatest = Math.max(bin.greatest, greatest);
      this.bins.set(index, bin);
    }
  }

  percentile(percent: number): number {
    const bins = [...this.bins].sort(([a], [b]) => a - b).map(([, bin]) => bin);
    let left = (percent / 100) * bins.reduce((sum, { time }) => sum + time, 0);
    for (const { time, least, greatest } of bins) {
      if (left <= time) return least + ((greatest - least) * left) / time;
      left -= time;
    }
    return bins.at(-1)!.greatest;
  }

  private binOf(value: number): number {
    if (!(value > 0)) return -OUTERMOST;
    return Math.max(-OUTERMOST, Math.min(OUTERMOST, Math.floor(Math.log(value / this.limit) / LOG_WIDTH)));
  }
}
