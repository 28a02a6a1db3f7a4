import type { Expression } from '../../shared/formula/expression.ts';
import type { CommonScenario } from '../../shared/scenario/common-schema.ts';
import { number, variable } from './algebra.ts';
import { smooth, speciesName, type Inputs, type TimeInput } from './inputs.ts';

const DAY = 86_400;

/** Seconds past midnight on the clock in which the start is written. */
function clockTime(start = ''): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /T(\d\d):(\d\d)(?::(\d\d))?/.exec(start) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

/** A half sine from sunrise to sunset with the given mean over 24 hours. */
function daylight(mean: number, dayLength: number, start: string | undefined): TimeInput {
  const firstSunrise = (DAY - dayLength) / 2 - clockTime(start);
  const lastSunrise = (time: number): number => firstSunrise + DAY * Math.floor((time - firstSunrise) / DAY);
  const peak = (mean * DAY * Math.PI) / (2 * dayLength);
  return {
    steadyValue: mean,
    at(time) {
      const phase = (time - lastSunrise(time)) / dayLength;
      return phase > 0 && phase < 1 ? peak * Math.sin(Math.PI * phase) : 0;
    },
    knotAfter(time) {
      const sunrise = lastSunrise(time);
      return (
        [dayLength / 2, dayLength, DAY, DAY + dayLength / 2]
          .map((after) => sunrise + after)
          .find((knot) => knot > time) ?? Infinity
      );
    },
  };
}

/** What each name of `SURROUNDINGS`, and each coordinate, stands for in this body of water. */
export function bindSurroundings(scenario: CommonScenario, inputs: Inputs): Map<string, Expression> {
  const { environment, constituents, processes, time } = scenario;
  const { water } = inputs;
  const simulated = (id: unknown): Expression | undefined =>
    id === undefined
      ? undefined
      : variable(speciesName(constituents.findIndex((constituent) => constituent.id === id)));
  const heated = processes.find(({ type }) => type === 'heat-exchange')?.constituent;
  const { sunlight, windSpeed } = environment;
  return new Map([
    ...['t', 'depth', 'speed', ...Object.keys(water.coordinates)].map((name) => [name, variable(name)] as const),
    [
      'temperature',
      simulated(environment.temperatureFrom ?? heated) ??
        inputs.addSignal(environment.temperature, 'environment.temperature', { min: -2, max: 100 }),
    ],
    ['salinity', simulated(environment.salinityFrom) ?? number(environment.salinity)],
    ['elevation', number(environment.elevation)],
    [
      'wind',
      windSpeed
        ? inputs.addSignal(windSpeed, 'environment.windSpeed', { min: 0 })
        : inputs.add(smooth((now) => water.windSpeed?.(now) ?? 0)),
    ],
    [
      'sunlight',
      sunlight.type === 'daily'
        ? inputs.add(daylight(sunlight.mean, sunlight.dayLength, time.start))
        : inputs.addSignal(sunlight.radiation, 'environment.sunlight.radiation', { min: 0 }),
    ],
  ]);
}
