import { Refusal, refuse } from '../../../shared/problems.ts';
import type { Observation } from '../../../shared/scenario/observation-schema.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import type { CalibrationResult, CalibrationSettings, MomentEstimate } from '../../../shared/studies/calibration.ts';
import type { SearchRange } from '../../../shared/studies/search-ranges.ts';
import type { StudyContext } from '../study.ts';
import { axisOf, clamped, type Axis } from './axes.ts';
import { coarserLandscape, isClose } from './coarser.ts';
import { descend, sensitivities, tryPoint, type Descent, type Landscape, type Trial } from './levenberg-marquardt.ts';
import { Likelihood } from './likelihood.ts';
import { ModelRuns, type ModelRun } from './model-runs.ts';
import { guessByMoments } from './moments.ts';
import { precisionOf, type Precision } from './precision.ts';
import { search, type Attempt, type Opening } from './search.ts';

/** Of the log-likelihood. */
const NEGLIGIBLE = 0.01;

/** The stages of one calibration: guess, search and assess. */
export class Fitting {
  readonly axes: Axis[];
  readonly runs: ModelRuns;
  private readonly ranges: SearchRange[];
  private readonly guesses: number[];
  private readonly observations: Observation[];
  private readonly settings: CalibrationSettings;
  private readonly progress: StudyContext['progress'];
  private readonly likelihood: Likelihood;
  private readonly landscape: Landscape;

  constructor(
    document: ScenarioDocument,
    ranges: SearchRange[],
    observations: Observation[],
    settings: CalibrationSettings,
    context: StudyContext,
  ) {
    this.ranges = ranges;
    this.guesses = ranges.map(({ guess }) => guess);
    this.observations = observations;
    this.settings = settings;
    this.progress = context.progress;
    this.axes = ranges.map(axisOf);
    this.likelihood = new Likelihood(observations, settings.weighting, ranges.length);
    this.runs = new ModelRuns(
      document,
      ranges.map(({ path }) => path),
      observations,
      context,
    );
    this.landscape = this.landscapeAt(1);
  }

  /** Runs the guess, and then what the method of moments makes of it. */
  async guess(): Promise<{ atGuess: ModelRun; estimates: MomentEstimate[]; informed: Opening[] }> {
    const { guesses, runs, likelihood } = this;
    this.progress('Running the guess', 0);
    const atGuess = await runs.require(guesses).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(
        error.problems.map(({ path, message }) => ({
          path,
          message: `The first run, at the guesses, failed. ${message}`,
        })),
      );
    });
    const predicted = likelihood.compared(atGuess.values);
    const informed: Opening[] = [
      { from: 'guess', trial: { u: this.pointAt(guesses), predicted, ...likelihood.misfit(predicted) } },
    ];
    const { estimates, values } = guessByMoments(
      requireScenario(runs.documentAt(guesses)),
      atGuess.evaluation.summary,
      this.observations,
    );
    const hints = this.ranges.map(({ parameter }) => values.get(parameter.path));
    const hinted =
      hints.some(Boolean) &&
      (await tryPoint(this.landscape, this.pointAt(hints.map((hint, index) => hint ?? guesses[index]))));
    if (hinted) informed.push({ from: 'moments', trial: hinted });
    return { atGuess, estimates, informed: informed.sort((a, b) => a.trial.cost - b.trial.cost) };
  }

  /** The starts may be followed with longer cells. `polished` is always of the scenario as it is. */
  async search(
    informed: Opening[],
    { evaluation }: ModelRun,
  ): Promise<{ winner: Attempt; attempts: Attempt[]; polished: Descent }> {
    const { axes, landscape, progress } = this;
    const likely = this.ranges.map(({ likely: [low, high] }, index): [number, number] => [
      axes[index].coordinate(low),
      axes[index].coordinate(high),
    ]);
    const plan = { ...this.settings, informed, likely };
    const coarse = await coarserLandscape(
      (factor) => this.landscapeAt(factor),
      informed[0].trial,
      this.likelihood.sizes,
      evaluation.summary,
    );
    if (coarse) {
      const openings = await Promise.all(
        informed.map(async ({ from, trial }) => ({ from, trial: (await tryPoint(coarse, trial.u)) ?? trial })),
      );
      const rough = await search(coarse, { ...plan, informed: openings }, (stage, fraction) =>
        progress(stage, 0.7 * fraction),
      );
      progress('Refining on the full grid', 0.7);
      const handedOver = await tryPoint(landscape, rough.winner.best.u);
      const start = handedOver && handedOver.cost < informed[0].trial.cost ? handedOver : informed[0].trial;
      const sketch = isClose(rough.winner.best.predicted, start.predicted, this.likelihood.sizes) ? coarse : undefined;
      return { ...rough, polished: await descend({ ...landscape, sketch }, start) };
    }
    const found = await search(landscape, plan, (stage, fraction) => progress(stage, 0.9 * fraction));
    return { ...found, polished: found.winner };
  }

  async assess(
    fit: Trial,
    { evaluation }: ModelRun,
  ): Promise<{ values: number[]; each: Precision[]; correlations: CalibrationResult['correlations'] }> {
    this.progress('Finding the standard errors', 0.9);
    const columns = (await sensitivities(this.landscape, fit, 2)).map(
      (column, index) =>
        column ??
        refuse(
          this.ranges[index].path,
          `It cannot be varied: the runs fail on both sides of its value. One said: ${this.runs.failures.toSorted()[0]}`,
        ),
    );
    const finer = await this.runs.refined(this.valuesAt(fit.u), evaluation.summary);
    const precision = precisionOf(
      fit,
      columns,
      this.axes,
      this.likelihood,
      finer && this.likelihood.compared(finer.values),
    );
    // What has no effect goes back to its guess, unless it has an effect there.
    const guess = this.pointAt(this.guesses);
    const restored = fit.u.map((u, index) => (precision.each[index].status === 'no-effect' ? guess[index] : u));
    const trial = restored.some((u, index) => u !== fit.u[index])
      ? await tryPoint(this.landscape, restored)
      : undefined;
    return { ...precision, values: this.valuesAt(trial && trial.cost < fit.cost + NEGLIGIBLE ? restored : fit.u) };
  }

  private landscapeAt(coarsening: number): Landscape {
    const { axes, runs, likelihood } = this;
    return {
      axes,
      predict: (u) => runs.attempt(this.valuesAt(u), coarsening).then((run) => run && likelihood.compared(run.values)),
      misfit: (predicted) => likelihood.misfit(predicted),
    };
  }

  private valuesAt(u: number[]): number[] {
    return this.axes.map((axis, index) => axis.value(u[index]));
  }

  private pointAt(values: number[]): number[] {
    return this.axes.map((axis, index) => clamped(axis.coordinate(values[index]), axis));
  }
}
