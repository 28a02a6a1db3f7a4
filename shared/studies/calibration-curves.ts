import { timeUnit, type UnitSystem } from '../units/format.ts';
import { headed } from './answer.ts';
import { measureOf } from './calibration-wording.ts';
import type { FittedSeries } from './calibration.ts';
import { shownUnit, shownValue } from './parameters.ts';

/** The series of one variable, in the units of a chart's axes. */
export interface FitChart {
  name: string;
  xTitle: string;
  yTitle: string;
  residualTitle: string;
  /** Of the time axis, which starts at 0. */
  end: number;
  series: {
    id: string;
    times: number[];
    fitted: number[];
    atGuess: number[];
    /** A residual is the observed value less the model's. A censored sample has none. */
    samples: { time: number; value: number; censored?: 'below' | 'above'; residual: number }[];
  }[];
}

/** More would run out of colours. */
const MOST_IN_CHART = 6;

function chartOf(all: FittedSeries[], name: string, system: UnitSystem): FitChart {
  const [{ variable, curve }] = all;
  const measure = measureOf(variable);
  const [unit, duration] = [shownUnit(measure, system), curve.times.at(-1)!];
  const clock = timeUnit(duration);
  const shown = (value: number): number => shownValue(measure, value, system);
  return {
    name,
    xTitle: headed('Time', clock.unit),
    yTitle: headed(variable.id, unit),
    residualTitle: headed('Observed − fitted', unit),
    end: duration / clock.size,
    series: all.map(({ id, curve: { times, fitted, atGuess }, samples }) => ({
      id,
      times: times.map((time) => time / clock.size),
      fitted: fitted.map(shown),
      atGuess: atGuess.map(shown),
      samples: samples.map(({ time, value, censored, model }) => ({
        time: time / clock.size,
        value: shown(value),
        censored,
        residual: shown(value) - shown(model),
      })),
    })),
  };
}

/** One for each variable, or several where it has many series. */
export function fitCharts(series: FittedSeries[], system: UnitSystem): FitChart[] {
  return [...Map.groupBy(series, ({ variable }) => `${variable.kind} ${variable.id}`).values()].flatMap((all) => {
    const parts = [...Map.groupBy(all, (_, index) => Math.floor(index / MOST_IN_CHART)).values()];
    const { id } = all[0].variable;
    return parts.map((part, index) =>
      chartOf(part, parts.length > 1 ? `${id}, ${index + 1} of ${parts.length}` : id, system),
    );
  });
}
