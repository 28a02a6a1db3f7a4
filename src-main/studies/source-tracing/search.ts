import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../../../shared/group-by.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Patch, Range, Ranges, SourceTracingResult, Stretch } from '../../../shared/studies/source-tracing.ts';
import type { WaterBody } from '../../../shared/studies/water-body.ts';
import { linksAbove } from '../../../shared/river/flow-order.ts';
import { sum } from '../../../shared/sums.ts';
import type { StudyContext } from '../study.ts';
import { ReleaseFit, type Fit, type Tracing } from './release-fit.ts';
import type { Candidate, Responses } from './responses.ts';
import { reachesAbove } from './reversed-flow.ts';

/** A release fits equally well within this of the least cost: the 95th percentile of χ² with two degrees of freedom. */
const EQUALLY_WELL = 6;
/** The durations that are tried, as fractions of the longest. */
const DURATIONS = [0, 0.3, 0.5, 0.7, 0.85, 1];
/** The cost of the longest duration. It only makes the shorter of two like fits the best. */
const PARSIMONY = 0.3;
/** A place is tried if it gives a station this fraction of the dose that the station's own place would. */
const LEAST_DOSE = { above: 1e-6, elsewhere: 1e-3, downstream: 0.3 };
const SLICE_MS = 30;

export interface Found extends Fit {
  index: number;
  candidate: Candidate;
}

/** The places from which a station that saw the cloud could be reached. */
function reachable(scenario: WaterBody, { readings }: Tracing, responses: Responses): number[] {
  const doses = responses.candidates.map((_, index) => responses.of(index).map(({ wholeDose }) => wholeDose));
  const tests = readings.map(({ cloud, spot }, station) => {
    const greatest = doses.reduce((most, dose) => Math.max(most, dose[station]), 0);
    const above = new Set(scenario.model === 'river' ? [...reachesAbove(scenario, [spot])].map(({ id }) => id) : []);
    return (candidate: Candidate, index: number): boolean => {
      if (!('reach' in candidate && 'reach' in spot))
        return !!cloud && doses[index][station] > LEAST_DOSE.elsewhere * greatest;
      const isAbove = candidate.reach === spot.reach ? candidate.at[0] <= spot.at : above.has(candidate.reach);
      return !!cloud && doses[index][station] > LEAST_DOSE[isAbove ? 'above' : 'downstream'] * greatest;
    };
  });
  return responses.candidates.flatMap((candidate, index) =>
    tests.some((test) => test(candidate, index)) ? index : [],
  );
}

export interface Search {
  best: Found;
  /** With the best among them. */
  alike: Found[];
  misfit: number;
  margin: number;
  longestDuration: number;
}

/** Fits a release at every place. A poor best fit widens the margin in proportion (Birge 1932). */
export async function searchReleases(
  scenario: WaterBody,
  tracing: Tracing,
  responses: Responses,
  longestDuration: number,
  context: StudyContext,
): Promise<Search> {
  const expected = sum(tracing.readings.map((reading) => reading.expected));
  const marginAt = (cost: number): number => EQUALLY_WELL * Math.max(1, cost / expected);
  const places = reachable(scenario, tracing, responses);
  const found: Found[] = [];
  let [least, yieldedAt] = [Infinity, 0];
  for (const [count, index] of places.entries()) {
    if (performance.now() - yieldedAt > SLICE_MS) {
      context.progress('Fitting a release at each place', count / places.length);
      await setImmediate(undefined, { signal: context.signal });
      yieldedAt = performance.now();
    }
    const own = responses.of(index);
    let previous = Infinity;
    for (const share of longestDuration > 0 ? DURATIONS : [0]) {
      const hopeless = least + marginAt(least);
      const fit = new ReleaseFit(tracing, own, share * longestDuration).solve(hopeless);
      const cost = fit.cost + PARSIMONY * share;
      least = Math.min(least, cost);
      if (cost <= hopeless && cost < Infinity)
        found.push({ ...fit, cost, index, candidate: responses.candidates[index] });
      // The cloud from here is too wide already, and a longer release would be wider.
      else if (cost > previous + EQUALLY_WELL && cost < 1.5 * previous) break;
      previous = cost;
    }
  }
  const best = found.find(({ cost }) => cost === least);
  if (!best) refuse('observations', 'In this scenario, no water reaches the stations that saw the cloud in time.');
  const margin = marginAt(least);
  return {
    best,
    alike: found.filter(({ cost }) => cost <= least + margin),
    misfit: least / expected,
    margin,
    longestDuration,
  };
}

const spanOf = (values: number[]): Range => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

/** Each fit may move in time and mass until it has used up the margin. */
function rangesOf(
  fits: Found[],
  { best, margin, longestDuration }: Search,
  { earliest, interval, readings }: Tracing,
): Ranges {
  const deviations = ({ cost }: Found): number => Math.sqrt(Math.max(0, best.cost + margin - cost));
  const slack = interval + (DURATIONS[1] * longestDuration) / 4;
  const latest = Math.min(...readings.map(({ cloud }) => cloud?.peakTime ?? Infinity));
  const either = (fit: Found, error: number): number[] => [-1, 1].map((side) => side * (deviations(fit) * error || 0));
  const times = fits.flatMap((fit) =>
    either(fit, fit.timeError).map((shift, side) => fit.time + shift + (side ? slack : -slack)),
  );
  const masses = fits.flatMap((fit) =>
    either(fit, fit.logMassError).map((shift) => fit.mass * Math.exp(Math.max(-20, Math.min(20, shift)))),
  );
  return { time: spanOf(times.map((time) => Math.max(earliest, Math.min(latest, time)))), mass: spanOf(masses) };
}

/** Joins patches that touch along a row. */
function joined(patches: Patch[]): Patch[] {
  const rows: Patch[] = [];
  for (const { x, y } of patches.toSorted((a, b) => a.y[0] - b.y[0] || a.x[0] - b.x[0])) {
    const last = rows.at(-1);
    if (last?.y[0] === y[0] && last.x[1] >= x[0]) last.x[1] = x[1];
    else rows.push({ x: [...x], y });
  }
  return rows;
}

export function rangeOf(
  scenario: WaterBody,
  search: Search,
  tracing: Tracing,
  mostLasting: number,
): SourceTracingResult['range'] {
  const { alike, longestDuration } = search;
  const tried = DURATIONS.map((share) => share * longestDuration);
  const [shortest, longest] = spanOf(alike.map(({ duration }) => duration));
  // The error of a cloud's width, at two standard deviations, may stretch the longest that was tried.
  const stretched = Math.min(mostLasting, longest * (1 + 4 * tracing.modelError));
  const duration: Range = [
    tried.findLast((each) => each < shortest) ?? 0,
    tried.find((each) => each > longest) ?? stretched,
  ];
  const whole = { ...rangesOf(alike, search, tracing), duration };
  if (scenario.model === 'basin')
    return {
      ...whole,
      patches: joined(alike.flatMap(({ candidate }) => ('patch' in candidate ? candidate.patch : []))),
    };
  const byReach = groupBy(
    alike.toSorted((a, b) => a.cost - b.cost),
    ({ candidate }) => ('reach' in candidate ? candidate.reach : ''),
  );
  const stretches = [...byReach].map(([reach, fits]): Stretch => ({
    reach,
    at: spanOf(fits.flatMap(({ candidate }) => ('reach' in candidate ? candidate.at : []))),
    ...rangesOf(fits, search, tracing),
  }));
  // The stub of a tributary below a station that stayed clean is no branch to go and sample.
  const sampled = new Set(tracing.readings.flatMap(({ cloud, spot }) => (!cloud && 'reach' in spot ? spot.reach : [])));
  const tips = scenario.reaches.filter(
    ({ id, from }) =>
      byReach.has(id) &&
      !sampled.has(id) &&
      ![...linksAbove(scenario.reaches, from)].some((above) => byReach.has(above.id)),
  );
  return { ...whole, stretches, branches: Math.max(1, tips.length) };
}
