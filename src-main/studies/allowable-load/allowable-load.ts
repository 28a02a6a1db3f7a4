import { describeProblem, Refusal, type Problem } from '../../../shared/problems.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import type { Standard } from '../../../shared/scenario/standard-schema.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { Place } from '../../../shared/standards/compliance.ts';
import { readAllowableLoad, type AllowableLoadResult } from '../../../shared/studies/allowable-load.ts';
import type { AllowableLoadSettings, StandardOutcome } from '../../../shared/studies/allowable-load.ts';
import { requireWaterBody, type Spot, type WaterBody } from '../../../shared/studies/water-body.ts';
import { formatNumber } from '../../../shared/units/format.ts';
import { quote } from '../../../shared/wording.ts';
import type { StudyContext } from '../study.ts';
import { Discharges } from './discharges.ts';
import { Judge, severity, type Finding, type Judged } from './judge.ts';
import { inRiver, profileBelow, unfinishedSags } from './river-profile.ts';
import { bracketLimit, type Trial } from './search.ts';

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
  const time = { ...(document.time as Loose), duration: 2 * final.layout.duration };
  const longer = await judge.run({ ...document, time }).catch((error: unknown) => {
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

export async function findAllowableLoad(
  document: ScenarioDocument,
  context: StudyContext,
): Promise<AllowableLoadResult> {
  const scenario = requireWaterBody(document);
  const settings = readAllowableLoad(document);
  const { constituent, judgeAt } = settings;
  const standards = standardsToMeet(scenario, settings);
  const discharges = new Discharges(scenario, settings);
  const outfalls = discharges.all.flatMap(({ spot }) => spot ?? []);
  const isLimitedItself = standards.some(
    (standard) => standard.constituent === constituent && standard.bound === 'maximum',
  );
  const judge = new Judge(scenario, standards, judgeAt === 'stations', isLimitedItself ? outfalls : [], context);
  const at = (level: number): Loose => discharges.applied(document, level);
  const { label: unit, amountUnit } = scenario.constituents.find(({ id }) => id === constituent)!.unit;

  const trials: (Judged & Trial)[] = [];
  const record = (level: number, judged: Judged): Judged & Trial =>
    trials[trials.push({ ...judged, level, excesses: judged.findings.map(({ excess }) => excess) }) - 1];
  context.progress('Running without the discharge', 0);
  const zero = record(0, await judge.begin(at(0), at(discharges.firstLevel)));
  const { passing, failing } = await bracketLimit(
    zero,
    [discharges.firstLevel, discharges.greatestLevel],
    async (level) => {
      const stage = `Trying ${formatNumber(discharges.loadAt(level))} ${amountUnit}/d`;
      context.progress(stage, trials.length / (trials.length + USUAL_RUNS / 2));
      return record(level, await judge.run(at(level)));
    },
  );

  context.progress('Confirming the answer', 0.9);
  const final = passing ?? zero;
  const [present, drift] = await Promise.all([
    judge.present(document),
    judge.basis === 'steady' || (!passing && judge.basis !== 'warmed up')
      ? []
      : driftWarnings(judge, at(final.level), zero, final),
  ]);
  const level = failing && passing?.level;
  const index = failing ? bindingIndex(failing) : 0;
  const { place, firstExceedance } = (failing ?? final).findings[index];
  const isTimeless = judge.basis === 'steady' || standards[index].statistic.type === 'percentile';
  const lead = discharges.all.find(({ spot }) => spot);
  const isRiver = scenario.model === 'river';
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
    binding: failing ? { standard: standards[index].id, place, time: isTimeless ? null : firstExceedance } : null,
    standards: final.summary.standards!.map(({ unit: own }, i) => ({
      ...standards[i],
      unit: own,
      present: outcomeOf(present.findings[i]),
      final: outcomeOf(final.findings[i]),
    })),
    trials: trials
      .toSorted((a, b) => a.level - b.level)
      .map((trial) => ({
        load: discharges.loadAt(trial.level),
        passes: trial.passes,
        values: trial.findings.map(({ value }) => value),
      })),
    ...(isRiver &&
      failing &&
      lead?.spot &&
      'reach' in lead.spot && {
        profile: profileBelow({ id: lead.id, ...lead.spot }, inRiver(place, scenario), standards[index], [
          present,
          final,
        ]),
      }),
    warnings: [
      ...new Set([
        ...drift,
        ...(isRiver && passing && judgeAt === 'everywhere' ? unfinishedSags(standards, zero, final) : []),
        ...(isRiver || !passing || !failing ? [] : outfallCellWarnings(scenario, place, outfalls)),
        ...leastLoadWarnings(trials, bindingIndex(zero)),
        ...final.summary.warnings.map(describeProblem),
      ]),
    ],
  };
}
