import type { Extremes } from '../../../shared/extremes.ts';
import { Refusal, type Problem } from '../../../shared/problems.ts';
import { frameTime, type FrameTimes, type Geometry, type RunSummary, type Variable } from '../../../shared/results.ts';
import { problemInPart, type LinkedScenario, type Part } from '../../../shared/scenario/validate-linked.ts';
import type { Threads } from '../basin/kernels/crew.ts';
import { BodyRun, type Run } from '../body-run.ts';
import { LinkRecord } from './link-record.ts';
import { linkedSummary } from './linked-summary.ts';

/**
 * Rivers and basins that feed one another, each with its own steps. A part that feeds another is run through once
 * beforehand to record what leaves it; then all parts run side by side, which repeats those steps exactly.
 */
export class LinkedRun implements Run {
  readonly variables: Variable[];
  readonly stations: string[];
  readonly geometries: Geometry[];
  readonly cellCount: number;
  private readonly scenario: LinkedScenario;
  private readonly threads: Threads | undefined;
  private readonly records = new Map<string, LinkRecord>();
  private readonly runs: BodyRun[];

  /** `progress` is told how much of the recording is done. */
  constructor(scenario: LinkedScenario, times: FrameTimes, progress: (fraction: number) => void, threads?: Threads) {
    const { parts, links } = scenario;
    this.threads = threads;
    this.scenario = scenario;
    const feeding = parts.filter(({ id }) => links.some(({ from }) => from === id));
    feeding.forEach((part, index) =>
      this.record(part, times, (time) => progress((index + time / times.duration) / feeding.length)),
    );
    this.runs = parts.map((part) => this.inPart(part, () => this.start(part)));
    const variables = this.runs.flatMap((run) => run.variables);
    this.variables = [...new Map(variables.map((variable) => [`${variable.kind} ${variable.id}`, variable])).values()];
    this.stations = this.runs.flatMap(({ stations }) => stations);
    let firstCell = 0;
    this.geometries = this.runs.map(({ geometries: [geometry], cellCount }, index) => {
      firstCell += cellCount;
      return { ...geometry, firstCell: firstCell - cellCount, part: parts[index].id };
    });
    this.cellCount = firstCell;
  }

  private placed(part: Part, problems: Problem[]): Problem[] {
    const arriving = this.scenario.links.filter(({ to }) => to === part.id).map(({ id }) => id);
    return problems.map((problem) =>
      problem.path.startsWith('links.') ? problem : problemInPart(part, arriving, problem),
    );
  }

  private inPart<T>(part: Part, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(this.placed(part, error.problems)) : error;
    }
  }

  private start({ id, scenario }: Part): BodyRun {
    const fed = structuredClone(scenario);
    for (const inflow of fed.inflows) {
      if (!this.scenario.links.some((link) => link.to === id && link.id === inflow.id)) continue;
      const record = this.records.get(inflow.id)!;
      inflow.flow = record.flowSeries();
      inflow.concentrations = new Map(
        scenario.constituents.map(({ id }, index) => [id, record.concentrationSeries(index)]),
      );
    }
    return new BodyRun(fed, this.threads);
  }

  private record(part: Part, times: FrameTimes, afterStep: (time: number) => void): void {
    const leaving = this.scenario.links.filter(({ from }) => from === part.id);
    for (const { id } of leaving)
      this.records.set(id, new LinkRecord(`links.${id}`, this.scenario.constituents.length));
    this.inPart(part, () => {
      const run = this.start(part);
      for (let frame = 1; frame < times.frameCount; frame++) {
        run.advanceTo(frameTime(times, frame), (time) => {
          for (const { id, outlet } of leaving) this.records.get(id)!.add(time, run.model.discharged!(outlet));
          afterStep(time);
        });
      }
    });
  }

  advanceTo(target: number, afterStep: (time: number) => void): void {
    this.runs.forEach((run, index) => this.inPart(this.scenario.parts[index], () => run.advanceTo(target, afterStep)));
  }

  /** −1 where a part has no such variable; its values are then NaN. */
  private indexIn(run: BodyRun, variable: number): number {
    const { id, kind } = this.variables[variable];
    return run.variables.findIndex((own) => own.id === id && own.kind === kind);
  }

  sample(variable: number, values: Float64Array): void {
    let first = 0;
    values.fill(NaN);
    for (const run of this.runs) {
      const own = this.indexIn(run, variable);
      if (own >= 0) run.sample(own, values.subarray(first, first + run.stations.length));
      first += run.stations.length;
    }
  }

  field(variable: number): Float32Array {
    const values = new Float32Array(this.cellCount).fill(NaN);
    this.runs.forEach((run, index) => {
      const own = this.indexIn(run, variable);
      if (own >= 0) values.set(run.field(own), this.geometries[index].firstCell);
    });
    return values;
  }

  followExtremes(extremes: Extremes[]): void {
    this.runs.forEach((run, index) => run.followExtremes(extremes, this.geometries[index].firstCell));
  }

  summary(): RunSummary {
    const summaries = this.scenario.parts.map((part, index) => {
      const summary = this.inPart(part, () => this.runs[index].summary());
      return { ...summary, warnings: this.placed(part, summary.warnings) };
    });
    return linkedSummary(
      this.scenario,
      summaries,
      new Map([...this.records].map(([id, record]) => [id, record.total])),
    );
  }
}
