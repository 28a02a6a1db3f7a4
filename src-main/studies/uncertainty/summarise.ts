import { setImmediate as pause } from 'node:timers/promises';
import { toDigits } from '../../../shared/digits.ts';
import { Refusal } from '../../../shared/problems.ts';
import { describeFailure } from '../../../shared/studies/uncertainty-wording.ts';
import {
  PERCENTILES,
  type Chance,
  type FailedMember,
  type OutputSpread,
  type StandardChance,
  type UncertaintyResult,
} from '../../../shared/studies/uncertainty.ts';
import { plural } from '../../../shared/units/format.ts';
import { hasFailed, type Finished, type MemberRecord } from './members.ts';
import { valuesOf, type Plan } from './plan.ts';
import { createRanker } from './ranking.ts';
import { chanceOf, percentileOf } from './statistics.ts';

const MOST_FAILURES = 20;
const MOST_RUN_WARNINGS = 5;
/** With fewer members, the 5th and the 95th percentile are little more than the extremes. */
const ENOUGH_MEMBERS = 40;

const short = (value: number): number => toDigits(value, 7);

const across = (
  finished: Finished[],
  key: 'series' | 'profile' | 'outputs' | 'verdicts',
  index: number,
): Float64Array => new Float64Array(finished.length).map((_, member) => finished[member][key][index]);

/** The curves of each item, whose points lie one after another in every member's array. */
async function bandsOf<Item>(
  items: Item[],
  points: number,
  finished: Finished[],
  key: 'series' | 'profile',
): Promise<(Item & { curves: number[][] })[]> {
  const bands = [];
  for (const [index, item] of items.entries()) {
    const curves = PERCENTILES.map((): number[] => []);
    for (let point = 0; point < points; point++) {
      const sorted = across(finished, key, index * points + point).sort();
      PERCENTILES.forEach((percentile, curve) => curves[curve].push(short(percentileOf(sorted, percentile))));
    }
    bands.push({ ...item, curves });
    await pause();
  }
  return bands;
}

function chancesOf({ scenario, watched }: Plan, finished: Finished[], unknown: number): StandardChance[] {
  return scenario.standards.map((standard, index) => {
    const { unit } = watched.constituents.find(({ constituent }) => constituent === standard.constituent)!;
    const first = index * (watched.stations.length + 1);
    if (Number.isNaN(finished[0].verdicts[first])) return { ...standard, unit, water: null, stations: [] };
    const chanceAt = (place: number): Chance => {
      const broken = across(finished, 'verdicts', first + place).filter((verdict) => verdict === 1).length;
      return chanceOf(broken, finished.length - broken, unknown);
    };
    const stations = watched.stations.map((station, place) => ({ station, ...chanceAt(place + 1) }));
    return { ...standard, unit, water: chanceAt(0), stations };
  });
}

async function spreadsOf(plan: Plan, finished: Finished[]): Promise<{ outputs: OutputSpread[]; isRanked: boolean }> {
  const rank = createRanker(
    plan.inputs.map(({ parameter, distribution }, index) => ({
      parameter,
      draws: finished.map(({ member }) => plan.draws[index][member - 1]),
      isChoice: distribution === 'estimators',
    })),
  );
  const outputs: OutputSpread[] = [];
  for (const [index, output] of plan.watched.outputs.entries()) {
    const values = across(finished, 'outputs', index).map(short);
    if (Number.isNaN(values[0])) continue;
    const sorted = values.toSorted();
    outputs.push({
      ...output,
      percentiles: PERCENTILES.map((each) => percentileOf(sorted, each)).map((value) =>
        Number.isFinite(value) ? short(value) : null,
      ),
      ranking: (rank?.(values) ?? []).map((influence) => ({ ...influence, share: Number(influence.share.toFixed(4)) })),
    });
    await pause();
  }
  return { outputs, isRanked: rank !== undefined };
}

/** Warnings that differ only in their numbers are told once. */
function runWarnings(finished: Finished[]): string[] {
  const told = finished.flatMap(({ member, warnings }) => warnings.map((each) => ({ member, ...each })));
  const kinds = Map.groupBy(told, ({ path, message }) => path + message.replace(/[\d.,]+(e[-+]?\d+)?/g, ''));
  const commonest = [...kinds.values()]
    .map((kind) => ({ ...kind[0], count: new Set(kind.map(({ member }) => member)).size }))
    .sort((a, b) => b.count - a.count);
  const more = commonest.length - MOST_RUN_WARNINGS;
  return [
    ...commonest
      .slice(0, MOST_RUN_WARNINGS)
      .map(({ count, path, message }) => `In ${plural(count, 'member')}${path && `, at ${path}`}: ${message}`),
    ...(more > 0 ? [`The members gave ${plural(more, 'rarer warning')} as well.`] : []),
  ];
}

function memberWarnings({ planned, finished, failed }: UncertaintyResult['members'], isRanked: boolean): string[] {
  return [
    failed > 0 &&
      `${failed} of ${planned} members failed. The bands and the ranking leave them out, and so may be biased. Each chance's interval allows for their having gone either way.`,
    finished + failed < planned &&
      `Only ${finished + failed} of ${planned} members were run. The findings rest on those.`,
    finished < ENOUGH_MEMBERS &&
      `With ${plural(finished, 'member')}, the 5th and 95th percentiles are rough. Use 100 or more.`,
    !isRanked && 'There are too few members to rank the inputs.',
  ].filter((warning) => warning !== false);
}

function allFailed({ inputs, scenario }: Plan, failures: FailedMember[], count: number): Refusal {
  const messages = failures.slice(0, 3).map((failure) => describeFailure(failure, inputs, scenario.units));
  return new Refusal(
    [`No member finished, and ${count} failed.`, ...messages].map((message) => ({ path: '', message })),
  );
}

/** The findings, which do not depend on the order of the records. Throws a `Refusal` if none of them finished. */
export async function summarise(plan: Plan, records: MemberRecord[]): Promise<UncertaintyResult> {
  const { watched, seed, inputs } = plan;
  const ordered = records.toSorted((a, b) => a.member - b.member);
  const failed = ordered.filter(hasFailed);
  const finished = ordered.filter((record): record is Finished => !hasFailed(record));
  const failures = failed
    .slice(0, MOST_FAILURES)
    .map(({ member, problems }) => ({ member, values: valuesOf(plan, member), problems }));
  if (finished.length === 0) throw allFailed(plan, failures, failed.length);
  // A member that is missing before the last may be so because of its inputs, as a slow one is. Those after it are a random part of the sample.
  const unknown = ordered.at(-1)!.member - finished.length;
  const members = { planned: plan.members, finished: finished.length, failed: failed.length };
  const { outputs, isRanked } = await spreadsOf(plan, finished);
  const { profile } = watched;
  return {
    members,
    seed,
    inputs,
    standards: chancesOf(plan, finished, unknown),
    outputs,
    times: watched.times,
    bands: await bandsOf(watched.series, watched.times.length, finished, 'series'),
    ...(profile && {
      profile: {
        from: profile.from,
        to: profile.to,
        distances: profile.points.map(({ distance }) => short(distance)),
        bands: await bandsOf(watched.constituents, profile.points.length, finished, 'profile'),
      },
    }),
    failures,
    warnings: [...memberWarnings(members, isRanked), ...plan.warnings, ...runWarnings(finished)],
  };
}
