import { refuse, type Problem } from '../../shared/problems.ts';
import type { ConstituentSummary, MassBalance, RunSummary } from '../../shared/results.ts';
import type { Constituent } from '../../shared/scenario/common-schema.ts';
import { moment, quote, rounded } from '../../shared/wording.ts';
import type { Model } from './model.ts';
import { PassageTracker } from './passage-tracker.ts';

const BUDGET_TOLERANCE = 1e-10;

export function massBalance(terms: Omit<MassBalance, 'unit' | 'relativeError'>, unit: string): MassBalance {
  const gap = terms.initial + terms.in - terms.out - terms.reacted - terms.final;
  const relativeError = gap === 0 ? 0 : Math.abs(gap) / Math.max(...Object.values(terms).map(Math.abs));
  return { ...terms, unit, relativeError };
}

/** Watches a model after every step, for the extremes, the passages at stations and the budget. */
export class RunRecord {
  private readonly model: Model;
  private readonly constituents: Constituent[];
  private readonly stations: string[];
  private readonly tallies: { initial: number; min: number; max: number; trackers: PassageTracker[] }[];
  private readonly samples: Float64Array;

  constructor(model: Model, constituents: Constituent[], stations: string[]) {
    this.model = model;
    this.constituents = constituents;
    this.stations = stations;
    this.samples = new Float64Array(stations.length);
    this.tallies = constituents.map(({ arrivalThreshold }, index) => ({
      initial: model.mass(index),
      min: Infinity,
      max: -Infinity,
      trackers: stations.map(() => new PassageTracker(arrivalThreshold)),
    }));
  }

  observe(time: number): void {
    this.tallies.forEach((tally, index) => {
      const [min, max] = this.model.range(index);
      if (!Number.isFinite(min + max)) this.overflowed(index, time);
      tally.min = Math.min(tally.min, min);
      tally.max = Math.max(tally.max, max);
      this.model.sample(index, time, this.samples);
      tally.trackers.forEach((tracker, station) => tracker.add(time, this.samples[station]));
    });
  }

  private overflowed(index: number, time: number): never {
    refuse(
      `constituents.${this.constituents[index].id}`,
      `The concentration is out of the range of numbers by ${moment(time)}. Check its inputs and rates.`,
    );
  }

  private summariseConstituent(index: number, time: number): ConstituentSummary {
    const { label, amountUnit, amountPerCubicMetre: scale } = this.constituents[index].unit;
    const { initial, min, max } = this.tallies[index];
    const { ledger } = this.model;
    const terms = {
      initial: scale * initial,
      in: scale * ledger.in[index].value,
      out: scale * ledger.out[index].value,
      reacted: scale * ledger.reacted[index].value,
      final: scale * this.model.mass(index),
    };
    const balance = massBalance(terms, amountUnit);
    if (!Number.isFinite(balance.relativeError)) this.overflowed(index, time);
    return { unit: label, min, max, massBalance: balance };
  }

  summary(time: number): Pick<RunSummary, 'constituents' | 'stations' | 'warnings'> {
    const warnings: Problem[] = [...this.model.warnings];
    const constituents = this.constituents.map(({ id }, index): [string, ConstituentSummary] => {
      const summary = this.summariseConstituent(index, time);
      const error = summary.massBalance.relativeError;
      if (error > BUDGET_TOLERANCE) {
        warnings.push({
          path: `constituents.${id}`,
          message: `The mass budget closes only to ${rounded(error, 2)} of its largest term.`,
        });
      }
      return [id, summary];
    });
    const stations = this.stations.map((station, position) => {
      const passages = this.constituents.map(({ id }, index) => {
        const tracker = this.tallies[index].trackers[position];
        if (tracker.peakIsSharp) {
          warnings.push({
            path: `stations.${station}`,
            message: `The peak of ${quote(id)} passes within about two steps, so it may be higher. Use smaller cells or a shorter step.`,
          });
        }
        return [id, tracker.passage()] as const;
      });
      return [station, Object.fromEntries(passages)] as const;
    });
    return { constituents: Object.fromEntries(constituents), stations: Object.fromEntries(stations), warnings };
  }
}
