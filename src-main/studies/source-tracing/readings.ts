import { refuse } from '../../../shared/problems.ts';
import { StartingFlows } from '../../../shared/river/starting-flows.ts';
import type { Sample } from '../../../shared/scenario/observation-schema.ts';
import type { Spot, WaterBody } from '../../../shared/studies/water-body.ts';
import { quote } from '../../../shared/wording.ts';

const FEWEST = 3;
/** More samples than this add time and little else, since the model's errors are shared by neighbours. */
const MOST_FITTED = 80;
/** A cloud stands this many standard deviations of the noise above the background. */
const DETECTION = 5;
/** The samples above this fraction of the rise are the cloud. */
const CLOUD = 0.1;
/** A cloud's shape can be wrong in about this many independent ways. */
const SHAPE_ERRORS = 6;
/** The error of a curve's shape, as a fraction of its rise and of the model error. */
const SHAPE_SHARE = 0.5;

/** What carries less than this fraction of the strongest cloud's load is a fringe, which no model gets right. */
const FRINGE = 1e-3;

export interface Observed {
  station: string;
  spot: Spot;
  /** What makes a concentration comparable between stations: the flow in a river, and otherwise 1. */
  dilution: number;
  samples: Sample[];
}

/** The times at which a cloud had risen halfway, peaked, and how long it stayed above half. */
export interface Cloud {
  rise: number;
  front: number;
  peakTime: number;
  width: number;
  /** Whether it had fallen below half again by the last sample. */
  hasPassed: boolean;
}

/** One station's samples, less the background, ready for fitting. */
export interface Reading extends Observed {
  fitted: Sample[];
  cloud?: Cloud;
  /** What a residual is divided by. */
  error: number;
  /** The misfit that those errors would leave. */
  expected: number;
}

function dilutionsOf(scenario: WaterBody): number[] {
  if (scenario.model === 'basin') return scenario.stations.map(() => 1);
  const river = new StartingFlows(scenario);
  const flows = scenario.stations.map(({ reach, at }) =>
    river.flowAt(
      scenario.reaches.find(({ id }) => id === reach)!,
      at,
    ),
  );
  return flows.every((flow) => flow > 0) ? flows : flows.fill(1);
}

/** By station. A non-detect without a limit is taken to be below the least value that was measured. */
export function observedOf(scenario: WaterBody, constituent: string): Observed[] {
  const own = scenario.observations.filter(
    ({ variable }) => variable.kind === 'constituent' && variable.id === constituent,
  );
  const all = own.flatMap(({ samples }) => samples);
  if (all.length === 0)
    refuse('observations', `There are no observations of ${quote(constituent)}. Import the curves that were measured.`);
  if (all.length < FEWEST) refuse('observations', `A place, a time and a mass need ${FEWEST} samples or more.`);
  const least = all.reduce(
    (low, { value, censored }) => (!censored && value > 0 ? Math.min(low, value) : low),
    Infinity,
  );
  const limited = (sample: Sample): Sample => (Number.isNaN(sample.value) ? { ...sample, value: least } : sample);
  const dilutions = dilutionsOf(scenario);
  return scenario.stations.flatMap(({ id, ...spot }, index) => {
    const samples = own
      .filter(({ station }) => station === id)
      .flatMap((observation) => observation.samples.map(limited));
    return samples.length > 0
      ? { station: id, spot, dilution: dilutions[index], samples: samples.sort((a, b) => a.time - b.time) }
      : [];
  });
}

/** The standard deviation of white noise, from the median fourth difference, which a smooth curve hardly moves. */
function noiseIn(samples: Sample[]): number {
  const values = samples.filter(({ censored }) => !censored).map(({ value }) => value);
  const differences = values
    .slice(4)
    .map((last, i) => Math.abs(values[i] - 4 * values[i + 1] + 6 * values[i + 2] - 4 * values[i + 3] + last))
    .sort((a, b) => a - b);
  return differences.length < 8 ? 0 : (1.4826 * differences[differences.length >> 1]) / Math.sqrt(70);
}

const heightOf = ({ value, censored }: Sample): number => (censored === 'below' ? 0 : value);

function cloudIn(samples: Sample[], least: number): Cloud | undefined {
  const top = samples.reduce((best, sample) => (heightOf(sample) > heightOf(best) ? sample : best));
  const rise = heightOf(top);
  if (!(rise > least)) return undefined;
  const isHigh = (sample: Sample): boolean => heightOf(sample) >= rise / 2;
  const halfway = (high: Sample, low?: Sample): number =>
    low ? high.time + ((low.time - high.time) * (high.value - rise / 2)) / (high.value - heightOf(low)) : high.time;
  const [first, last] = [samples.findIndex(isHigh), samples.findLastIndex(isHigh)];
  const front = halfway(samples[first], samples[first - 1]);
  return {
    rise,
    front,
    peakTime: top.time,
    width: halfway(samples[last], samples[last + 1]) - front,
    hasPassed: last + 1 < samples.length,
  };
}

/** Evenly spaced samples, three quarters of them in and beside the cloud. */
function thinned(samples: Sample[], cloud?: Cloud): Sample[] {
  if (samples.length <= MOST_FITTED) return samples;
  const isNear = ({ time }: Sample): boolean =>
    cloud !== undefined && time > cloud.front - cloud.width && time < cloud.front + 2.5 * cloud.width;
  const some = (part: Sample[], most: number): Sample[] =>
    part.filter((_, i) => i % Math.ceil(part.length / most) === 0);
  const near = some(samples.filter(isNear), 0.75 * MOST_FITTED);
  return [
    ...near,
    ...some(
      samples.filter((sample) => !isNear(sample)),
      MOST_FITTED - near.length,
    ),
  ];
}

/** `background(station, time)` is what the water would have held without a release. */
export function readingsOf(
  observed: Observed[],
  background: (station: string, time: number) => number,
  modelError: number,
): Reading[] {
  const seen = observed.map((each) => {
    const rises = each.samples.map((sample) => ({
      ...sample,
      value: sample.value - background(each.station, sample.time),
    }));
    // A departure from the background that is within the model's error of it is no sign of a release.
    const usual = each.samples.reduce((most, { time }) => Math.max(most, background(each.station, time)), 0);
    const doubt = (SHAPE_SHARE * modelError * usual) / DETECTION;
    const noise = noiseIn(rises);
    return { each, rises, doubt, noise, cloud: cloudIn(rises, DETECTION * Math.max(noise, doubt)) };
  });
  const strongest = Math.max(...seen.map(({ each, cloud }) => each.dilution * (cloud?.rise ?? 0)));
  const found = seen.map(({ cloud, doubt, ...rest }) => {
    const fringe = (FRINGE * strongest) / rest.each.dilution;
    return { ...rest, doubt: Math.hypot(doubt, fringe / 2), cloud: cloud && cloud.rise > fringe ? cloud : undefined };
  });
  const faintest = Math.min(...found.map(({ cloud }) => cloud?.rise ?? Infinity));
  if (faintest === Infinity)
    refuse('observations', 'No station saw a rise above its background and its noise, so there is nothing to trace.');
  return found.map(({ each, rises, doubt, noise, cloud }) => {
    const fitted = thinned(rises, cloud);
    const isInCloud = (sample: Sample): boolean => cloud !== undefined && heightOf(sample) > CLOUD * cloud.rise;
    const scatter = Math.max(noise, noiseIn(rises.filter(isInCloud)));
    const shared = Math.max(1, fitted.filter(isInCloud).length / SHAPE_ERRORS);
    // Toward a cloud's edge, an error in its spread is magnified in the exponent.
    const edge = cloud ? 1 + Math.log(strongest / (each.dilution * cloud.rise)) / 2 : 1;
    const shape = SHAPE_SHARE * modelError * edge * (cloud?.rise ?? faintest);
    const error = Math.sqrt(scatter ** 2 + shared * (shape ** 2 + doubt ** 2));
    const expected = (cloud ? SHAPE_ERRORS : 1) + fitted.length * (scatter / error) ** 2;
    return { ...each, fitted, cloud, error, expected };
  });
}
