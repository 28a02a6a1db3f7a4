import { frameCountOf, frameTime } from '../../../shared/results.ts';
import { inFlowOrder } from '../../../shared/river/flow-order.ts';
import { bodiesOf, isSteady } from '../../../shared/scenario/bodies.ts';
import type { Reach, RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { BodyScenario } from '../../../shared/scenario/validate-body.ts';
import type { Scenario } from '../../../shared/scenario/validate.ts';
import type { Output } from '../../../shared/studies/uncertainty.ts';
import { sum } from '../../../shared/sums.ts';
import { formatTime } from '../../../shared/units/format.ts';
import { counted } from '../../../shared/wording.ts';

/** Points on the bands: as many as a project file should hold, or as fit in 160 MB for all members together. */
const MOST_POINTS = 24_000;
const MOST_VALUES = 20_000_000;
const FEWEST_TIMES = 100;
const MOST_SERIES = 500;
const PROFILE_POINTS = 200;

interface Measured {
  constituent: string;
  unit: string;
}

/** The few numbers that are kept of each member. How many there are does not depend on the number of cells. */
export interface WatchList {
  constituents: Measured[];
  stations: string[];
  /** The series that get a band, and the frames and times of its points. */
  series: (Measured & { station: string })[];
  frames: number[];
  times: number[];
  profile?: { from: string; to: string; points: { reach: string; fraction: number; distance: number }[] };
  outputs: Output[];
  warnings: string[];
}

function longestWay({ reaches }: RiverScenario): Reach[] {
  const best = new Map<string, { length: number; reach: Reach }>();
  for (const reach of inFlowOrder(reaches).reverse()) {
    const length = reach.length + (best.get(reach.to)?.length ?? 0);
    if (length > (best.get(reach.from)?.length ?? 0)) best.set(reach.from, { length, reach });
  }
  const way = [[...best.values()].reduce((a, b) => (b.length > a.length ? b : a)).reach];
  while (best.has(way.at(-1)!.to)) way.push(best.get(way.at(-1)!.to)!.reach);
  return way;
}

function profileOf(scenario: RiverScenario, count: number): WatchList['profile'] {
  const way = longestWay(scenario);
  const total = sum(way.map(({ length }) => length));
  let [index, start] = [0, 0];
  const points = Array.from({ length: count }, (_, point) => {
    const distance = ((point + 0.5) * total) / count;
    while (distance > start + way[index].length) start += way[index++].length;
    return { reach: way[index].id, fraction: (distance - start) / way[index].length, distance };
  });
  return { from: way[0].from, to: way.at(-1)!.to, points };
}

/** What is asked of a constituent at a station: lows for oxygen or under a minimum, and an arrival for a spill. */
function measuresOf(scenario: Scenario, bodies: BodyScenario[], id: string): ('peak' | 'lowest' | 'arrival')[] {
  const bounds = scenario.standards.filter(({ constituent }) => constituent === id).map(({ bound }) => bound);
  const isOxygen = bodies.some(({ processes }) => processes.some(({ oxygen }) => oxygen === id));
  const hasLows = isOxygen || bounds.includes('minimum');
  const arrives =
    scenario.constituents.some((each) => each.id === id && each.arrivalThreshold !== undefined) ||
    bodies.some(({ releases }) => releases.some(({ constituent }) => constituent === id));
  return [
    ...(!hasLows || bounds.includes('maximum') ? (['peak'] as const) : []),
    ...(hasLows ? (['lowest'] as const) : []),
    ...(arrives && !isSteady(scenario) ? (['arrival'] as const) : []),
  ];
}

function outputsOf(scenario: Scenario, bodies: BodyScenario[], series: WatchList['series']): Output[] {
  const ofStandards = scenario.standards.flatMap(({ id, constituent, statistic }): Output[] => {
    if (statistic.type === 'percentile' && !isSteady(scenario))
      return [{ measure: 'timeBeyond', standard: id, constituent, unit: 's' }];
    const unit = scenario.constituents.find((each) => each.id === constituent)!.unit.label;
    return [{ measure: 'worst', standard: id, constituent, unit }];
  });
  const atStations = series.flatMap((each) =>
    measuresOf(scenario, bodies, each.constituent).map((measure) => ({
      measure,
      ...each,
      ...(measure === 'arrival' && { unit: 's' }),
    })),
  );
  return [...ofStandards, ...atStations];
}

export function watchList(scenario: Scenario, members: number): WatchList {
  const bodies = bodiesOf(scenario);
  const stations = bodies.flatMap((body) => body.stations.map(({ id }) => id));
  const constituents = scenario.constituents.map(({ id, unit }) => ({ constituent: id, unit: unit.label }));
  const all = stations.flatMap((station) => constituents.map((each) => ({ station, ...each })));
  const clock = { ...scenario.time, frameCount: frameCountOf(scenario.time) };
  const last = clock.frameCount - 1;
  const steady = isSteady(scenario);
  const room = Math.min(MOST_POINTS, Math.floor(MOST_VALUES / members));
  const fewest = steady ? 2 : Math.min(clock.frameCount, FEWEST_TIMES);
  const series = all.slice(0, Math.min(MOST_SERIES, Math.floor(room / fewest)));
  const stride = steady || series.length === 0 ? last : Math.ceil(last / (Math.floor(room / series.length) - 1));
  const frames = Array.from({ length: Math.ceil(last / stride) + 1 }, (_, point) => Math.min(last, point * stride));
  const warnings: string[] = [];
  if (stride > 1 && !steady && series.length > 0) {
    warnings.push(
      `The bands have a point every ${formatTime(stride * clock.outputEvery)}, to save memory, and may miss a short peak. Peaks and chances are followed at every step.`,
    );
  }
  if (series.length < all.length) {
    const tabled = all.length > MOST_SERIES ? `, and the first ${MOST_SERIES} are in the table of results` : '';
    warnings.push(
      `Of ${counted(all.length)} series at stations, the first ${series.length} have bands${tabled}. Chances cover every station.`,
    );
  }
  const profilePoints = Math.min(PROFILE_POINTS, Math.ceil(room / 4 / constituents.length));
  return {
    constituents,
    stations,
    series,
    frames,
    times: frames.map((frame) => frameTime(clock, frame)),
    profile: scenario.model === 'river' ? profileOf(scenario, profilePoints) : undefined,
    outputs: outputsOf(scenario, bodies, all.slice(0, MOST_SERIES)),
    warnings,
  };
}
