import { Refusal, type Problem } from '../../../shared/problems.ts';
import type { Frame, RiverGeometry, RunLayout, RunSummary } from '../../../shared/results.ts';
import type { Output } from '../../../shared/studies/uncertainty.ts';
import type { StudyContext } from '../study.ts';
import { documentOf, type Plan } from './plan.ts';
import type { WatchList } from './watch-list.ts';

const MOST_PROBLEMS = 10;

/** What is kept of a member that ran to its end. Each array follows the order of the watch list. */
export interface Finished {
  member: number;
  /** By series, then by time. */
  series: Float64Array;
  /** By constituent, then by point. */
  profile: Float64Array;
  /** Infinite for an arrival that never came, and NaN for a standard that was not assessed. */
  outputs: Float64Array;
  /** By standard, then for all the water and each station: 1 if broken, 0 if met, NaN if not assessed. */
  verdicts: Float64Array;
  warnings: Problem[];
}

export interface Failed {
  member: number;
  problems: Problem[];
  /** The solver's thread died, as for want of memory, so another try might succeed. */
  crashed: boolean;
}

export type MemberRecord = Finished | Failed;

export const hasFailed = (record: MemberRecord): record is Failed => 'problems' in record;

const VERDICT_CODES = { fail: 1, pass: 0, 'not assessed': NaN };

/** Between the centres of the cells on either side. */
function valueAlong(
  field: Float32Array,
  { edges, firstCell }: RiverGeometry['reaches'][number],
  fraction: number,
): number {
  const at = fraction * edges.at(-1)!;
  const centre = (cell: number): number => (edges[cell] + edges[cell + 1]) / 2;
  const next = edges.findIndex((_, cell) => centre(cell) > at);
  if (next <= 0) return field[firstCell + (next === 0 ? 0 : edges.length - 2)];
  const weight = (at - centre(next - 1)) / (centre(next) - centre(next - 1));
  return (1 - weight) * field[firstCell + next - 1] + weight * field[firstCell + next];
}

/** Takes the watched numbers from a run's frames as they come, and lets the frames go. */
class Watcher {
  private readonly watched: WatchList;
  private readonly series: Float64Array;
  private profile = new Float64Array();
  /** For each of a frame's station values. */
  private lowest = new Float64Array();
  private layout!: RunLayout;
  private columns: number[] = [];
  private point = 0;

  constructor(watched: WatchList) {
    this.watched = watched;
    this.series = new Float64Array(watched.series.length * watched.frames.length);
  }

  begin(layout: RunLayout): void {
    this.layout = layout;
    this.columns = this.watched.series.map((each) => this.columnOf(each));
    this.lowest = new Float64Array(this.watched.constituents.length * layout.stations.length).fill(Infinity);
  }

  batch(frames: Frame[]): void {
    const { lowest, series, watched } = this;
    for (const { index, stations, fields } of frames) {
      lowest.forEach((least, column) => (lowest[column] = Math.min(least, stations[column])));
      if (index !== watched.frames[this.point]) continue;
      this.columns.forEach((column, each) => (series[each * watched.frames.length + this.point] = stations[column]));
      this.point++;
      if (fields) this.takeProfile(fields);
    }
  }

  record(member: number, summary: RunSummary): Finished {
    const judgements = (summary.standards ?? []).flatMap(({ water, stations }) => [water, ...stations]);
    return {
      member,
      series: this.series,
      profile: this.profile,
      outputs: Float64Array.from(this.watched.outputs, (output) => this.measure(output, summary)),
      verdicts: Float64Array.from(judgements, ({ verdict }) => VERDICT_CODES[verdict]),
      warnings: summary.warnings.slice(0, MOST_PROBLEMS),
    };
  }

  private columnOf({ constituent, station }: { constituent: string; station: string }): number {
    const { variables, stations } = this.layout;
    return variables.findIndex(({ id }) => id === constituent) * stations.length + stations.indexOf(station);
  }

  private takeProfile(fields: Float32Array[]): void {
    const { constituents, profile } = this.watched;
    const reaches = new Map((this.layout.geometries[0] as RiverGeometry).reaches.map((reach) => [reach.id, reach]));
    const along = (field: Float32Array): number[] =>
      profile!.points.map(({ reach, fraction }) => valueAlong(field, reaches.get(reach)!, fraction));
    this.profile = Float64Array.from(fields.slice(0, constituents.length).flatMap(along));
  }

  private measure(output: Output, { stations, constituents, standards = [] }: RunSummary): number {
    if ('standard' in output) {
      const { water, statistic, bound } = standards.find(({ id }) => id === output.standard)!;
      if (output.measure === 'timeBeyond') return water.longestAtOnePlace;
      // In a steady state, every percentile in time is the value itself.
      if (statistic.type === 'percentile') return constituents[output.constituent][bound === 'maximum' ? 'max' : 'min'];
      return water.value ?? NaN;
    }
    const { peak, arrivalTime } = stations[output.station][output.constituent];
    if (output.measure !== 'lowest') return output.measure === 'peak' ? peak : (arrivalTime ?? Infinity);
    // A standard follows the lows at every step, and the frames only at output times.
    const followed = standards.find(
      ({ constituent, bound, statistic }) =>
        constituent === output.constituent && bound === 'minimum' && statistic.type === 'instantaneous',
    );
    return (
      followed?.stations.find(({ station }) => station === output.station)?.value ?? this.lowest[this.columnOf(output)]
    );
  }
}

/** Undefined if it was stopped. */
async function runMember(
  plan: Plan,
  member: number,
  { pool, signal }: StudyContext,
): Promise<MemberRecord | undefined> {
  const watcher = new Watcher(plan.watched);
  const job = { document: documentOf(plan, member), fields: plan.watched.profile ? 'last' : 'none' } as const;
  // A signal of its own, so that thousands of runs leave no listeners on the study's.
  return pool.run(job, watcher, AbortSignal.any([signal])).then(
    (summary) => watcher.record(member, summary),
    (error: Error) => {
      if (signal.aborted) return undefined;
      if (error instanceof Refusal) return { member, problems: error.problems.slice(0, MOST_PROBLEMS), crashed: false };
      return { member, problems: [{ path: '', message: error.message }], crashed: true };
    },
  );
}

/** Runs members in order, one to each worker at a time, until all are done or the signal aborts. */
export async function runMembers(
  plan: Plan,
  members: number[],
  context: StudyContext,
  keep: (record: MemberRecord) => unknown,
): Promise<void> {
  const waiting = members.values();
  const trouble = new AbortController();
  const signal = AbortSignal.any([context.signal, trouble.signal]);
  let done = plan.members - members.length;
  const tell = (): void => context.progress(`${done} of ${plan.members} members`, done / plan.members);
  async function work(): Promise<void> {
    for (const member of waiting) {
      const record = await runMember(plan, member, { ...context, signal });
      if (!record) return;
      await keep(record);
      done++;
      tell();
    }
  }
  tell();
  await Promise.all(Array.from({ length: context.pool.size }, () => work().catch((error) => trouble.abort(error))));
  trouble.signal.throwIfAborted();
}
