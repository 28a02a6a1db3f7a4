import type { Extremes } from '../../../shared/extremes.ts';
import { Refusal, refuse } from '../../../shared/problems.ts';
import type { BasinGeometry, RunLayout, RunSummary } from '../../../shared/results.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import type { Standard } from '../../../shared/scenario/standard-schema.ts';
import { allowedShare, isWorse, type Compliance } from '../../../shared/standards/compliance.ts';
import type { AllowableLoadResult, StandardOutcome } from '../../../shared/studies/allowable-load.ts';
import { requireWaterBody, type Spot, type WaterBody } from '../../../shared/studies/water-body.ts';
import { quote } from '../../../shared/wording.ts';
import { evaluate, type StudyContext } from '../study.ts';
import { dependsOn, followsTheDay, reverses, writtenMap } from '../varying-inputs.ts';
import { Outfalls } from './outfalls.ts';

/** Where the value is level down the river but for rounding, the outfall is the place to name. */
const TIE = 1e-6;

type Basis = AllowableLoadResult['basis'];

export interface Finding extends StandardOutcome {
  excess: number;
  firstExceedance: number | null;
}

export interface Judged {
  passes: boolean;
  /** By standard. */
  findings: Finding[];
  layout: RunLayout;
  summary: RunSummary;
  /** By constituent, in a river. */
  extremes: Extremes[];
}

function findingAtStations(standard: Compliance): Omit<Finding, 'excess'> & { beyond: number } {
  const worst = standard.stations.reduce((a, b) => (isWorse(standard, b.value!, a.value!) ? b : a));
  const failing = standard.stations.find(({ verdict }) => verdict === 'fail');
  const { station, verdict, firstExceedance, duration } = worst.verdict === 'fail' ? worst : (failing ?? worst);
  return { verdict, value: worst.value, place: { station }, firstExceedance, beyond: duration };
}

function findingOf(standard: Compliance, atStations: boolean, duration: number): Finding {
  const { water, limit, bound } = standard;
  const { verdict, value, place, firstExceedance, beyond } = atStations
    ? findingAtStations(standard)
    : { ...water, place: water.worstPlace, beyond: water.longestAtOnePlace };
  const excess =
    value === null ? beyond / duration - allowedShare(standard) : (bound === 'maximum' ? 1 : -1) * (value / limit - 1);
  return { verdict, value, place, firstExceedance, excess };
}

/** Whatever fails comes before whatever passes. */
export const severity = ({ verdict, excess }: Finding): number =>
  Math.atan(excess) + (verdict === 'fail' ? Math.PI : 0);

function isUnchanging(scenario: WaterBody): boolean {
  return scenario.releases.length === 0 && !scenario.processes.some(followsTheDay) && !dependsOn(scenario, 't');
}

/** Runs a scenario against the standards, from a state that does not decide the verdict. */
export class Judge {
  basis: Basis;
  readonly standards: Standard[];
  readonly #context: StudyContext;
  readonly atStations: boolean;
  readonly #outfalls: Outfalls | undefined;

  /** `outfalls` are read closely as well. */
  constructor(
    scenario: WaterBody,
    standards: Standard[],
    atStations: boolean,
    outfalls: Spot[],
    context: StudyContext,
  ) {
    this.standards = standards;
    this.#context = context;
    this.atStations = atStations;
    const isRiver = scenario.model === 'river';
    this.basis = isRiver && !reverses(scenario.inflows, scenario.time.duration) ? 'steady start' : 'initial';
    if (!isRiver && scenario.steady === 'start') this.basis = 'steady start';
    if (scenario.steady === 'only') this.basis = 'steady';
    if (isRiver && !atStations && outfalls.length > 0) this.#outfalls = new Outfalls(scenario, outfalls);
  }

  /** Settles the basis on the scenario without the discharges, and gives the verdict on that. */
  async begin(zero: Loose, trial: Loose): Promise<Judged> {
    const scenario = requireWaterBody(trial);
    if (this.basis === 'steady start' && scenario.scheme === 'default' && isUnchanging(scenario)) this.basis = 'steady';
    const judged = await this.run(zero).catch((error: unknown) => {
      // A river may have no steady state, as when its water stands.
      if (!(error instanceof Refusal) || (zero.steady ?? 'off') !== 'off' || this.basis === 'initial') throw error;
      this.basis = 'initial';
      return this.run(zero);
    });
    const atOnce = ({ statistic }: Standard): number => (statistic.type === 'rolling-mean' ? statistic.window : 0);
    const broken = this.standards.find(
      (standard, i) => judged.findings[i].verdict === 'fail' && judged.findings[i].firstExceedance! <= atOnce(standard),
    );
    if (this.basis !== 'initial' || judged.passes) return judged;
    if (scenario.model === 'river') {
      if (!broken) return judged;
      refuse(
        `constituents.${broken.constituent}.initial`,
        `The river breaks ${quote(broken.id)} from the start, whatever is discharged, and has no steady state to ` +
          'start from instead. Give it an initial state that meets the standard.',
      );
    }
    // The initial state may also break a standard later, as a store of BOD does.
    const warmed = await this.run(zero, 'warmed up');
    if (!broken && !warmed.passes) return judged;
    this.basis = 'warmed up';
    return warmed;
  }

  /** The discharges as they are may vary in time, though those of the trials do not. */
  present(document: Loose): Promise<Judged> {
    const isVarying =
      this.basis === 'steady' && document.steady !== 'only' && !isUnchanging(requireWaterBody(document));
    return this.run(document, isVarying ? 'steady start' : this.basis);
  }

  async run(document: Loose, basis = this.basis): Promise<Judged> {
    const prepared = await this.#prepared(document, basis);
    let extremes: Extremes[] = [];
    const [{ layout, summary }, close] = await Promise.all([
      evaluate(prepared, this.#context, {
        fields: document.model === 'river' ? 'all' : 'none',
        batch: (frames) => (extremes = frames.at(-1)?.extremes ?? extremes),
      }),
      this.#outfalls && evaluate(this.#outfalls.watched(prepared), this.#context),
    ]);
    const findings = summary.standards!.map((standard, i) => {
      const finding = findingOf(standard, this.atStations, layout.duration);
      const near = close && findingOf(close.summary.standards![i], true, layout.duration);
      return near && severity(near) > severity(finding) - TIE
        ? { ...near, place: this.#outfalls!.placeOf(near.place) }
        : finding;
    });
    return { passes: findings.every(({ verdict }) => verdict === 'pass'), findings, layout, summary, extremes };
  }

  async #prepared(document: Loose, basis: Basis): Promise<Loose> {
    const judged = { ...document, standards: this.standards };
    if (basis === 'initial') return judged;
    if (basis === 'warmed up') return { ...judged, initialMaps: await this.#finalMaps(document) };
    return { ...judged, steady: basis === 'steady' ? 'only' : 'start' };
  }

  async #finalMaps(document: Loose): Promise<Loose[]> {
    let fields: Float32Array[] = [];
    const { layout } = await evaluate({ ...document, standards: [] }, this.#context, {
      fields: 'last',
      batch: (frames) => (fields = frames.at(-1)?.fields ?? fields),
    });
    return layout.variables
      .filter(({ kind }) => kind === 'constituent')
      .map(({ id }, index) => ({
        constituent: id,
        map: writtenMap(layout.geometries[0] as BasinGeometry, fields[index]),
      }));
  }
}
