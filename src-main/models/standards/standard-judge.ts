import type { Geometry, Passage } from '../../../shared/results.ts';
import type { Standard } from '../../../shared/scenario/standard-schema.ts';
import { allowedShare, isWorse } from '../../../shared/standards/compliance.ts';
import type { Compliance, Extent, Judgement, WaterJudgement } from '../../../shared/standards/compliance.ts';
import { cellCentre, cellSizes } from './cell-measures.ts';
import { Exceedances } from './exceedances.ts';
import { RollingMean } from './rolling-mean.ts';
import { TimeHistogram } from './time-histogram.ts';

/** Cells are read in single precision, so water at the limit may seem this fraction beyond it. */
const ROUNDING = 2e-7;

const NOT_ASSESSED: Judgement = {
  verdict: 'not assessed',
  value: null,
  firstExceedance: null,
  lastExceedance: null,
  duration: 0,
};

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Follows one standard through a run. Its places are the stations, and then the cells. */
export class StandardJudge {
  private readonly standard: Standard;
  private readonly stations: string[];
  private readonly exceedances: Exceedances;
  private readonly histograms: TimeHistogram[];
  private readonly rolling?: RollingMean;
  /** A rolling mean begins when its first window ends. */
  private readonly begins: number;
  private readonly previous: Float64Array;
  private time = 0;

  constructor(standard: Standard, stations: string[], initial: Float64Array, duration: number) {
    const { statistic, limit, bound } = standard;
    const sign = bound === 'maximum' ? 1 : -1;
    this.standard = standard;
    this.stations = stations;
    this.exceedances = new Exceedances(initial.length, limit * (1 + sign * ROUNDING), sign);
    this.histograms = statistic.type === 'percentile' ? stations.map(() => new TimeHistogram(limit)) : [];
    this.previous = initial.slice(0, stations.length);
    const window = statistic.type === 'rolling-mean' ? statistic.window : 0;
    // The same span in two units may differ by rounding.
    this.begins = Math.abs(window - duration) < 1e-12 * duration ? duration : window;
    if (window === 0) this.exceedances.add(0, initial);
    else if (this.begins <= duration) this.rolling = new RollingMean(this.begins, initial);
  }

  add(time: number, values: Float64Array): void {
    const { exceedances, rolling, begins, previous } = this;
    if (begins === 0) exceedances.add(time, values);
    if (rolling) {
      rolling.add(time, values);
      if (this.time < begins && begins < time) exceedances.add(begins, rolling.at(begins));
      if (time >= begins) exceedances.add(time, rolling.at(time));
    }
    if (time > this.time) this.histograms.forEach((each, i) => each.add(previous[i], values[i], time - this.time));
    previous.set(values.subarray(0, previous.length));
    this.time = time;
  }

  /** `passages` are by station: their peaks are fitted between steps, and must not pass a limit unnoticed. */
  compliance(unit: string, geometry: Geometry, passages: Passage[]): Compliance {
    const { standard, exceedances } = this;
    const isAssessed = this.time >= this.begins;
    if (standard.bound === 'maximum' && standard.statistic.type === 'instantaneous') {
      passages.forEach(({ peak, peakTime }, station) => exceedances.addPeak(station, peakTime, peak));
    }
    return {
      ...standard,
      unit,
      water: isAssessed
        ? this.judgeWater(geometry)
        : { ...NOT_ASSESSED, worstPlace: null, longestAtOnePlace: 0, periods: [] },
      stations: this.stations.map((station, i) => ({ station, ...(isAssessed ? this.judgeStation(i) : NOT_ASSESSED) })),
    };
  }

  private fails(place: number): boolean {
    const { first, durations } = this.exceedances;
    if (this.standard.statistic.type !== 'percentile') return !Number.isNaN(first[place]);
    return durations[place] > (allowedShare(this.standard) + 1e-12) * this.time;
  }

  private judgeStation(station: number): Judgement {
    const { exceedances, standard } = this;
    return {
      verdict: this.fails(station) ? 'fail' : 'pass',
      value:
        standard.statistic.type === 'percentile'
          ? this.histograms[station].percentile(standard.statistic.percentile)
          : exceedances.worst(station),
      firstExceedance: orNull(exceedances.first[station]),
      lastExceedance: orNull(exceedances.last[station]),
      duration: exceedances.durations[station],
    };
  }

  private judgeWater(geometry: Geometry): WaterJudgement {
    const { exceedances, standard, stations } = this;
    const { first, last, durations } = exceedances;
    let [worst, longest, earliest, latest, fails] = [0, 0, Infinity, -Infinity, false];
    for (let place = 0; place < durations.length; place++) {
      if (isWorse(standard, exceedances.worst(place), exceedances.worst(worst))) worst = place;
      if (durations[place] > durations[longest]) longest = place;
      if (first[place] < earliest) earliest = first[place];
      if (last[place] > latest) latest = last[place];
      fails ||= this.fails(place);
    }
    const isPercentile = standard.statistic.type === 'percentile';
    const place = isPercentile ? longest : worst;
    const named =
      place < stations.length ? { station: stations[place] } : cellCentre(geometry, place - stations.length);
    return {
      verdict: fails ? 'fail' : 'pass',
      value: isPercentile ? null : exceedances.worst(worst),
      firstExceedance: orNull(earliest),
      lastExceedance: orNull(latest),
      duration: exceedances.anywhere,
      worstPlace: isPercentile && durations[longest] === 0 ? null : named,
      longestAtOnePlace: durations[longest],
      periods: exceedances.periods,
      [geometry.kind === 'river' ? 'length' : 'area']: this.extent(geometry),
    };
  }

  private extent(geometry: Geometry): Extent {
    const extent = { affected: 0, total: 0 };
    cellSizes(geometry).forEach((size, cell) => {
      const place = this.stations.length + cell;
      const isLand = !Number.isFinite(this.exceedances.worst(place));
      if (!isLand) extent.total += size;
      if (this.fails(place)) extent.affected += size;
    });
    return extent;
  }
}
