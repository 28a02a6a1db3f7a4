import { describeProblem, Refusal } from '../../../shared/problems.ts';
import type { RunSummary } from '../../../shared/results.ts';
import { withoutAnywhere, type Loose } from '../../../shared/scenario/names.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import { simulatedAt, type Simulated } from '../../../shared/series/scores.ts';
import { setParameters } from '../../../shared/studies/parameters.ts';
import { quote } from '../../../shared/wording.ts';
import { refinedDocument } from '../../reports/refined-run.ts';
import { evaluate, type Evaluation, type StudyContext } from '../study.ts';
import { withLongerCells } from './coarser.ts';

export function simulatedFor({ station, variable }: Observation, { layout, times, series }: Evaluation): Simulated {
  const index = layout.variables.findIndex(({ id, kind }) => id === variable.id && kind === variable.kind);
  return { times, values: index < 0 ? times.map(() => NaN) : series(index, layout.stations.indexOf(station)) };
}

export interface ModelRun {
  evaluation: Evaluation;
  /** For each sample of each observation, in order. */
  values: number[];
}

/** Runs a scenario with other values of its parameters, and keeps count. */
export class ModelRuns {
  count = 0;
  readonly failures: string[] = [];
  private readonly document: Loose;
  private readonly paths: string[];
  private readonly observations: Observation[];
  private readonly context: StudyContext;

  constructor(document: Loose, paths: string[], observations: Observation[], context: StudyContext) {
    // These change nothing in a run, and would be read again for each.
    this.document = withoutAnywhere(document, 'observations', 'standards', 'studies');
    this.paths = paths;
    this.observations = observations;
    this.context = context;
  }

  documentAt(values: number[]): Loose {
    return setParameters(
      this.document,
      this.paths.map((path, index) => [path, values[index]]),
    );
  }

  /** Rejects with a `Refusal` if the scenario cannot be run so. */
  require(values: number[], coarsening = 1): Promise<ModelRun> {
    return this.run(withLongerCells(this.documentAt(values), coarsening));
  }

  /** With cells of half the size. Undefined if that is refused, as too large for example. */
  async refined(values: number[], summary: RunSummary): Promise<ModelRun | undefined> {
    const document = this.documentAt(values);
    return this.run({ ...refinedDocument(document, summary), time: document.time }).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return undefined;
    });
  }

  /** Undefined if the scenario cannot be run so. */
  async attempt(values: number[], coarsening: number): Promise<ModelRun | undefined> {
    try {
      return await this.require(values, coarsening);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.failures.push(describeProblem(error.problems[0]));
      return undefined;
    }
  }

  private async run(document: Loose): Promise<ModelRun> {
    this.count++;
    const evaluation = await evaluate(document, this.context);
    const series = this.observations.map((observation) => {
      const simulated = simulatedFor(observation, evaluation);
      const atSamples = observation.samples.map(({ time }) => simulatedAt(simulated, time));
      if (atSamples.every(Number.isFinite)) return atSamples;
      const { id, station, variable } = observation;
      throw new Refusal([
        { path: `observations.${id}`, message: `The model gives no ${variable.id} at station ${quote(station)}.` },
      ]);
    });
    return { evaluation, values: series.flat() };
  }
}
