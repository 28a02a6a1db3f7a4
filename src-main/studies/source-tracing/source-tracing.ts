import { toDigits } from '../../../shared/digits.ts';
import { describeProblem, refuse } from '../../../shared/problems.ts';
import { objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { brief } from '../../../shared/studies/answer.ts';
import { readSourceTracing, type SourceTracingResult } from '../../../shared/studies/source-tracing.ts';
import { requireWaterBody, type WaterBody } from '../../../shared/studies/water-body.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { evaluate, withTimes, type StudyContext } from '../study.ts';
import { bareScenario, mayHaveBackground } from './bare-scenario.ts';
import { observedOf, readingsOf, type Reading } from './readings.ts';
import { ReleaseFit, type Tracing } from './release-fit.ts';
import { responsesAt, type Response } from './responses.ts';
import { checkVariation, reverseFlow } from './reversed-flow.ts';
import { rangeOf, searchReleases, type Search } from './search.ts';

/** Responses are kept at this many intervals in the narrowest cloud's width, within bounds on their number. */
const INTERVALS = { inCloud: 12, least: 100, most: 3000 };
const OUTPUTS = 400;
const MOST_KEPT_SAMPLES = 600;
/** A best fit this many times worse than the errors explain is a sign of something else. */
const POOR_FIT = 3;

type Background = (station: string, time: number) => number;

/** What the stations read without any release of the constituent. */
async function backgroundOf(
  document: Loose,
  scenario: WaterBody,
  constituent: string,
  end: number,
  context: StudyContext,
): Promise<Background> {
  if (!mayHaveBackground(scenario, constituent)) return () => 0;
  const duration = Math.max(end, scenario.time.outputEvery);
  const timed = withTimes(document, { duration, outputEvery: duration / OUTPUTS });
  const releases = objectsIn(document.releases).filter((release) => release.constituent !== constituent);
  const { layout, series } = await evaluate({ ...timed, releases, standards: [] }, context, {
    fields: 'none',
    batch: (_frames, _layout, progress) => context.progress('Running without a release', progress),
  });
  const variable = scenario.constituents.findIndex(({ id }) => id === constituent);
  return (station, moment) => {
    const values = series(variable, layout.stations.indexOf(station));
    const position = Math.max(0, (OUTPUTS * moment) / duration);
    const index = Math.min(OUTPUTS - 1, Math.floor(position));
    return values[index] + (position - index) * (values[index + 1] - values[index]);
  };
}

/** Runs the best release forward, with the flows as they are, against what the reversed runs said of it. */
async function confirm(
  bare: Loose,
  constituent: string,
  { best }: Search,
  tracing: Tracing,
  responses: Response[],
  end: number,
  context: StudyContext,
): Promise<string[]> {
  const { readings, interval, modelError } = tracing;
  const [time, window] = [Math.max(0, best.time), Math.max(best.duration, interval)];
  const span = Math.max(end - best.time, window);
  const document = {
    ...bare,
    time: { duration: time + span, outputEvery: (time + span) / OUTPUTS },
    stations: readings.map(({ station, spot }) => ({ id: station, ...spot })),
    releases: [{ id: 'Traced', ...best.candidate.place, constituent, mass: 1, time, duration: window }],
  };
  const { summary } = await evaluate(document, context, {
    fields: 'none',
    batch: (_frames, _layout, progress) => context.progress('Confirming the best fit', progress),
  });
  const astray = readings.filter(({ station, cloud }, index) => {
    const { peak, peakTime } = summary.stations[station][constituent];
    const expected = responses[index].mean(peakTime - time - window / 2, window);
    return cloud && Math.abs(expected - peak) > Math.max(0.1, 2 * modelError) * peak;
  });
  const coarse = summary.warnings.filter(({ path }) =>
    readings.some(({ station, cloud }) => cloud && path === `stations.${station}`),
  );
  const names = listOf(
    astray.map(({ station }) => quote(station)),
    'and',
  );
  return [
    ...(names
      ? [
          `A forward run of the best release gives another peak at ${names} than the search took it to. Use smaller cells, or a larger model error.`,
        ]
      : []),
    ...coarse.map(describeProblem),
  ];
}

function* doubts(
  { misfit }: Search,
  { earliest, readings }: Tracing,
  range: SourceTracingResult['range'],
): Generator<string> {
  if (misfit > POOR_FIT) {
    yield (
      'No single release fits the curves well, so the truth may lie outside the range. There may have been ' +
      "several, or the scenario's flows or background may be wrong."
    );
  }
  if (range.time[0] <= earliest)
    yield 'The range reaches back to the earliest time allowed. If the release could have been earlier, allow that: it may then be further away.';
  if (!readings.some(({ cloud }) => cloud?.hasPassed))
    yield 'The samples end before the cloud has passed any station. The release may have gone on, and been larger.';
  const isCut = ({ cloud, samples }: Reading): boolean =>
    cloud !== undefined && (cloud.front === samples[0].time || cloud.peakTime === samples.at(-1)!.time);
  const cut = readings.filter(isCut).map(({ station }) => quote(station));
  if (cut.length > 0) yield `The samples at ${listOf(cut, 'and')} miss the cloud's rise or its peak, so they say less.`;
}

function plugFlowWarnings(scenario: WaterBody, { stretches = [] }: SourceTracingResult['range']): string[] {
  const reaches = scenario.model === 'river' ? scenario.reaches : [];
  const plug = reaches.find(
    ({ id, dispersion, storage }) => dispersion === 0 && !storage && stretches.some(({ reach }) => reach === id),
  );
  if (!plug) return [];
  return [
    `${quote(plug.id)} has no dispersion, so a cloud's width cannot tell how far it came, and the range is too narrow. Give it one.`,
  ];
}

/** The samples as they were measured, and the fitted curve over their span. */
function shownAt(
  { station, samples, cloud }: Reading,
  rise: (time: number) => number,
  background: Background,
): SourceTracingResult['stations'][number] {
  const [first, last] = [samples[0].time, samples.at(-1)!.time];
  const evenly = (from: number, to: number): number[] =>
    Array.from({ length: 101 }, (_, i) => from + ((to - from) * i) / 100);
  const near = cloud ? evenly(cloud.front - cloud.width, cloud.front + 3 * cloud.width) : [];
  const times = [...new Set([...evenly(first, last), ...near.filter((time) => time > first && time < last)])].sort(
    (a, b) => a - b,
  );
  return {
    station,
    sawCloud: cloud !== undefined,
    samples: samples.filter((_, i) => i % Math.ceil(samples.length / MOST_KEPT_SAMPLES) === 0),
    times: times.map((time) => toDigits(time, 10)),
    fitted: times.map((time) => brief(rise(time) + background(station, time))),
  };
}

export async function traceSource(document: ScenarioDocument, context: StudyContext): Promise<SourceTracingResult> {
  const scenario = requireWaterBody(document);
  const { constituent, earliest, ...settings } = readSourceTracing(document);
  const observed = observedOf(scenario, constituent);
  const bare = bareScenario(document, scenario, constituent);
  const spots = observed.map(({ spot }) => spot);
  const end = Math.max(...observed.map(({ samples }) => samples.at(-1)!.time));
  const reversal = reverseFlow(bare, scenario, spots, [earliest, end]);
  const modelError = Math.hypot(settings.modelError, reversal.variation / 2);
  const background = await backgroundOf(document, scenario, constituent, end, context);
  const readings = readingsOf(observed, background, modelError);

  const clouds = readings.flatMap(({ cloud }) => cloud ?? []);
  if (clouds.some(({ peakTime }) => peakTime <= earliest))
    refuse(
      'studies.sourceTracing.earliest',
      'The cloud was seen by then. Allow an earlier release: the time may be negative.',
    );
  const width = Math.min(...clouds.map((cloud) => cloud.width || end - earliest));
  const count = Math.ceil(
    Math.max(INTERVALS.least, Math.min(INTERVALS.most, (INTERVALS.inCloud * (end - earliest)) / width)),
  );
  const tracing = { readings, modelError, earliest, interval: (end - earliest) / count };
  const responses = await responsesAt(spots, reversal, constituent, [tracing.interval, count], context);
  const { basin } = responses.summary;
  if (basin) checkVariation((basin.levelRange[1] - basin.levelRange[0]) / basin.meanDepth, 'level', 'the depth');

  // No release lasts longer than its cloud takes to pass.
  const passages = clouds.map((cloud) => (cloud.hasPassed ? cloud.width : end - earliest));
  const longest = settings.longestDuration ?? Infinity;
  const search = await searchReleases(scenario, tracing, responses, Math.min(longest, ...passages), context);
  const { best } = search;
  const range = rangeOf(scenario, search, tracing, longest);
  const fit = new ReleaseFit(tracing, responses.of(best.index), best.duration);
  const { label: unit, amountUnit: massUnit } = scenario.constituents.find(({ id }) => id === constituent)!.unit;
  return {
    constituent,
    unit,
    massUnit,
    best: {
      place: best.candidate.place,
      time: Math.max(earliest, best.time),
      duration: best.duration,
      mass: best.mass,
    },
    range,
    modelError,
    misfit: search.misfit,
    stations: readings.map((reading, station) => shownAt(reading, fit.curve(best.unknowns, station), background)),
    warnings: [
      ...doubts(search, tracing, range),
      ...plugFlowWarnings(scenario, range),
      ...(await confirm(bare, constituent, search, tracing, responses.of(best.index), end, context)),
    ],
  };
}
