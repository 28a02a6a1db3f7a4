import { describeProblem, Refusal, type Problem } from '../../../shared/problems.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import type { Standard } from '../../../shared/scenario/standard-schema.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { Place } from '../../../shared/standards/compliance.ts';
import { readAllowableLoad, type AllowableLoadResult } from '../../../shared/studies/allowable-load.ts';
import type { AllowableLoadSettings, StandardOutcome } from '../../../shared/studies/allowable-load.ts';
import { requireWaterBody, type Spot, type WaterBody } from '../../../shared/studies/water-body.ts';
import { quote } from '../../../shared/wording.ts';
import { withTimes, type StudyContext } from '../study.ts';
import { Discharges } from './discharges.ts';
import { Judge, severity, type Finding, type Judged } from './judge.ts';
import { inRiver, profileBelow, unfinishedSags } from './river-profile.ts';
import { bracketLimit, type Bracket, type Trial } from './search.ts';

/** For the progress bar. */
const USUAL_RUNS = 6;
/** A longer run matters if it moves a standard's worst value by this fraction of what the discharges do to it. */
const NOTABLE_DRIFT = 0.005;

function standardsToMeet(scenario: WaterBody, settings: AllowableLoadSettings): Standard[] {
  const standards =
    settings.standards.length > 0
      ? [...new Map(settings.standards.map((standard) => [standard.id, standard])).values()]
      : scenario.standards;
  const problems = standards
    .filter(
      ({ statistic }) => statistic.type === 'rolling-mean' && statistic.window > scenario.time.duration * (1 + 1e-12),
    )
    .map(({ id }): Problem => ({
      path: `standards.${id}`,
      message: 'Its window is longer than the run. Lengthen the run.',
    }));
  const add = (key: string, message: string): number =>
    problems.push({ path: `studies.allowableLoad.${key}`, message });
  if (standards.length === 0) add('standards', 'The scenario has no standards. Give one, such as "oxygen>=5".');
  if (settings.judgeAt === 'stations' && scenario.stations.length === 0)
    add('judgeAt', 'The scenario has no stations.');
  if (problems.length > 0) throw new Refusal(problems);
  return standards;
}

/** Repeats a run for twice as long, with the inputs carried on, to see whether it ended too soon. */
async function driftWarnings(judge: Judge, document: Loose, zero: Judged, final: Judged): Promise<string[]> {
  const longer = await judge
    .run(withTimes(document, { duration: 2 * final.layout.duration }))
    .catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
  if (!longer) return ['The run could not be lengthened, so whether it is long enough has not been checked.'];
  return judge.standards.flatMap(({ id }, i) => {
    const [without, now, later] = [zero, final, longer].map(({ findings }) => findings[i].excess);
    const notable = NOTABLE_DRIFT * (Math.abs(now - without) || 1);
    if (final.passes && longer.findings[i].verdict === 'fail' && later - now > notable)
      return `The run is too short: over twice its duration, this load breaks ${quote(id)}. Less is allowable in the long run. Lengthen the run.`;
    if (judge.basis === 'warmed up' && now > -notable && now - later > notable)
      return `The run is too short to forget an initial state that breaks ${quote(id)}, so more may be allowable. Lengthen the run.`;
    return [];
  });
}

/** A discharge may help, as one of oxygen does. */
function leastLoadWarnings([zero, first]: Trial[], index: number): string[] {
  const helps = !zero.passes && (first.passes || first.excesses[index] < zero.excesses[index] - NOTABLE_DRIFT);
  return helps
    ? ['Zero fails, and a discharge does better. So there may be a least load, which this study does not seek.']
    : [];
}

/** The value in a basin's cell at a point source grows as the cell shrinks. */
function outfallCellWarnings({ grid }: BasinScenario, place: Place | null, outfalls: Spot[]): string[] {
  const isNear = (spot: Spot): boolean =>
    'x' in spot && place !== null && 'x' in place && Math.hypot(spot.x - place.x, spot.y - place.y) < 2 * grid.cellSize;
  if (!outfalls.some(isNear)) return [];
  return [
    "The limit binds in the outfall's own cell, which acts as a mixing zone: smaller cells would allow less. For a " +
      'zone of a given size, put stations on its edge and judge at the stations.',
  ];
}

/** The failing standard that is furthest beyond its limit. */
function bindingIndex({ findings }: Judged): number {
  return findings.reduce((worst, finding, i) => (severity(finding) > severity(findings[worst]) ? i : worst), 0);
}

const outcomeOf = ({ verdict, value, place }: Finding): StandardOutcome => ({ verdict, value, place });

type Tried = Judged & Trial;

interface Search extends Bracket<Tried> {
  /** In the order in which they ran, from zero. */
  trials: Tried[];
  /** At the limit, or at zero if nothing passes. */
  final: Tried;
}

async function searchLevels(
  document: Loose,
  discharges: Discharges,
  judge: Judge,
  context: StudyContext,
): Promise<Search> {
  const { firstLevel, greatestLevel } = discharges;
  const trials: Tried[] = [];
  const record = (level: number, judged: Judged): Tried => {
    trials.push({ ...judged, level, excesses: judged.findings.map(({ excess }) => excess) });
    return trials.at(-1)!;
  };
  context.progress('Running without the discharge', 0);
  const zero = record(0, await judge.begin(discharges.applied(document, 0), discharges.applied(document, firstLevel)));
  const bracket = await bracketLimit(zero, [firstLevel, greatestLevel], async (level) => {
    context.progress(`Trying load ${trials.length}`, trials.length / (trials.length + USUAL_RUNS / 2));
    return record(level, await judge.run(discharges.applied(document, level)));
  });
  return { ...bracket, trials, final: bracket.passing ?? zero };
}

function bindingOf(failing: Judged, { standards, basis }: Judge): AllowableLoadResult['binding'] {
  const index = bindingIndex(failing);
  const [{ id, statistic }, { place, firstExceedance }] = [standards[index], failing.findings[index]];
  return { standard: id, place, time: basis === 'steady' || statistic.type === 'percentile' ? null : firstExceedance };
}

function profileOf(
  scenario: WaterBody,
  { all }: Discharges,
  { standards }: Judge,
  { failing, final }: Search,
  present: Judged,
): AllowableLoadResult['profile'] {
  const lead = all.find(({ spot }) => spot);
  if (scenario.model !== 'river' || !failing || !lead?.spot || !('reach' in lead.spot)) return undefined;
  const index = bindingIndex(failing);
  const via = inRiver(failing.findings[index].place, scenario);
  return profileBelow({ id: lead.id, ...lead.spot }, via, standards[index], [present, final]);
}

async function warningsOf(
  document: Loose,
  scenario: WaterBody,
  discharges: Discharges,
  judge: Judge,
  { passing, failing, final, trials }: Search,
): Promise<string[]> {
  const [zero] = trials;
  const mayDrift = judge.basis === 'warmed up' || (passing && judge.basis !== 'steady');
  const warnings = mayDrift ? await driftWarnings(judge, discharges.applied(document, final.level), zero, final) : [];
  if (scenario.model === 'river' && passing && !judge.atStations)
    warnings.push(...unfinishedSags(judge.standards, zero, final));
  if (scenario.model === 'basin' && passing && failing)
    warnings.push(...outfallCellWarnings(scenario, failing.findings[bindingIndex(failing)].place, discharges.spots));
  warnings.push(...leastLoadWarnings(trials, bindingIndex(zero)), ...final.summary.warnings.map(describeProblem));
  return [...new Set(warnings)];
}

export async function findAllowableLoad(
  document: ScenarioDocument,
  context: StudyContext,
): Promise<AllowableLoadResult> {
  const scenario = requireWaterBody(document);
  const settings = readAllowableLoad(document);
  const { constituent, judgeAt } = settings;
  const standards = standardsToMeet(scenario, settings);
  const discharges = new Discharges(scenario, settings);
  const isLimitedItself = standards.some((each) => each.constituent === constituent && each.bound === 'maximum');
  const judge = new Judge(
    scenario,
    standards,
    judgeAt === 'stations',
    isLimitedItself ? discharges.spots : [],
    context,
  );

  const search = await searchLevels(document, discharges, judge, context);
  context.progress('Checking the answer', 0.9);
  const [present, warnings] = await Promise.all([
    judge.present(document),
    warningsOf(document, scenario, discharges, judge, search),
  ]);

  const { passing, failing, final, trials } = search;
  const level = failing && passing?.level;
  const profile = profileOf(scenario, discharges, judge, search, present);
  const { label: unit, amountUnit } = scenario.constituents.find(({ id }) => id === constituent)!.unit;
  return {
    concentration: level === undefined ? null : discharges.concentrationAt(level),
    load: level === undefined ? null : discharges.loadAt(level),
    outcome: !passing ? 'none' : failing ? 'found' : 'unlimited',
    constituent,
    unit,
    loadUnit: `${amountUnit}/d`,
    sharing: discharges.sharing,
    judgeAt,
    basis: judge.basis,
    discharges: discharges.allocations(level),
    binding: failing ? bindingOf(failing, judge) : null,
    standards: standards.map((standard, i) => ({
      ...standard,
      unit: final.summary.standards![i].unit,
      present: outcomeOf(present.findings[i]),
      final: outcomeOf(final.findings[i]),
    })),
    trials: trials
      .map((each) => ({
        load: discharges.loadAt(each.level),
        passes: each.passes,
        values: each.findings.map(({ value }) => value),
      }))
      .sort((a, b) => a.load - b.load),
    ...(profile && { profile }),
    warnings,
  };
}
