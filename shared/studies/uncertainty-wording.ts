import { describeProblem } from '../problems.ts';
import { DISPERSION_ESTIMATORS, type EstimatorId } from '../river/dispersion-estimators.ts';
import { humanise } from '../scenario/schema-nodes.ts';
import { withUnit } from '../standards/wording.ts';
import { formatNumber, plural, timeUnit, unitLabel, type ScaledUnit, type UnitSystem } from '../units/format.ts';
import { dimensionOfKey, DISTRIBUTIONS } from './distributions.ts';
import { formatParameter } from './parameters.ts';
import type {
  Chance,
  FailedMember,
  Influence,
  Output,
  OutputSpread,
  SampledInput,
  UncertaintyResult,
} from './uncertainty.ts';

/** An uncertainty study's findings in words, for the terminal, the app and reports alike. */

export const EFFECT_LABELS: Record<Influence['effect'], string> = {
  raises: 'More raises it',
  lowers: 'More lowers it',
  mixed: 'Either way',
  unclear: 'Too small to tell',
};

export const PERCENTILE_TITLES = ['5th', '25th', 'Median', '75th', '95th'];

/** Only none reads 0%, and only all 100%. */
export function percent(share: number): string {
  const fromEnd = 100 * Math.min(share, 1 - share);
  return `${(100 * share).toFixed(fromEnd === 0 || fromEnd >= 1 ? 0 : fromEnd >= 0.1 ? 1 : 2)}%`;
}

/** An input's share of a spread, which is never known to better than a point. */
export const describeShare = (share: number): string =>
  share < 0.01 ? '<1%' : share > 0.99 ? '>99%' : `${Math.round(100 * share)}%`;

/** Rounded outward. */
export function describeInterval({ interval: [low, high] }: Chance): string {
  const [from, to] = [Math.floor(1000 * low) / 10, Math.ceil(1000 * high) / 10];
  return `${from} to ${to}%`;
}

export function describeCount({ broken, met, unknown }: Chance): string {
  return `${broken} of ${broken + met}${unknown > 0 ? `, ${unknown} unknown` : ''}`;
}

const estimatorName = (id: string): string => DISPERSION_ESTIMATORS[id as EstimatorId]?.label ?? humanise(id);

export function describeDistribution(input: SampledInput, system: UnitSystem): string {
  if (input.distribution === 'estimators') return `Equally likely: ${input.estimators.map(estimatorName).join('; ')}`;
  const shown = (value: number): string => formatParameter(input, value, system);
  const { title } = DISTRIBUTIONS[input.distribution];
  if (input.distribution === 'triangular')
    return `${title}, ${shown(input.min)} to ${shown(input.max)}, most likely ${shown(input.mode)}`;
  if (input.distribution !== 'normal' && input.distribution !== 'lognormal')
    return `${title}, ${shown(input.min)} to ${shown(input.max)}`;
  const { min, max } = input;
  const least = min === undefined || (input.distribution === 'lognormal' && min <= 0) ? '' : `, at least ${shown(min)}`;
  const cuts = least + (max === undefined ? '' : `, at most ${shown(max)}`);
  if (input.distribution === 'lognormal')
    return `${title}, median ${shown(input.median)}, 95% within a factor of ${formatNumber(input.factor)}${cuts}`;
  const spread = formatParameter(
    { dimension: dimensionOfKey('standardDeviation', input.dimension) },
    input.standardDeviation,
    system,
  );
  return `${title}, mean ${shown(input.mean)}, standard deviation ${spread}${cuts}`;
}

export function describeFailure(
  { member, values, problems }: FailedMember,
  inputs: SampledInput[],
  system: UnitSystem,
): string {
  const drawn = inputs.map((input, index) => {
    const value = values[index];
    return `${input.label} = ${input.distribution === 'estimators' ? estimatorName(String(value)) : formatParameter(input, Number(value), system)}`;
  });
  return `Member ${member} failed, with ${drawn.join('; ')}. ${problems.map(describeProblem).join(' ')}`;
}

export function outputName(output: Output): string {
  if ('standard' in output)
    return `${output.standard}: ${output.measure === 'worst' ? `worst ${output.constituent} anywhere` : 'time beyond the limit at the worst place'}`;
  const measure = { peak: 'Peak', lowest: 'Lowest', arrival: 'Arrival of' }[output.measure];
  return `${measure} ${output.constituent} at ${output.station}`;
}

export function outputUnit({ measure, unit, percentiles }: OutputSpread): ScaledUnit {
  if (measure !== 'arrival' && measure !== 'timeBeyond') return { unit: unitLabel(unit), size: 1 };
  return timeUnit(Math.max(...percentiles.map((value) => value ?? 0)));
}

/** In `outputUnit`. */
export function percentileTexts(output: OutputSpread): string[] {
  const { size } = outputUnit(output);
  return output.percentiles.map((value) => (value === null ? 'not in the run' : formatNumber(value / size, 3)));
}

export const inputLabel = ({ inputs }: UncertaintyResult, parameter: string): string =>
  inputs.find((input) => input.parameter === parameter)!.label;

/** The input that matters most, if any clearly does. */
export const leadingInput = ({ ranking }: OutputSpread): Influence | undefined =>
  ranking.find(({ effect }) => effect !== 'unclear');

/** That of the likeliest breach among the standards in doubt; or, without standards, the first that varies at the last station. */
export function leadingOutput({ standards, outputs }: UncertaintyResult): OutputSpread | undefined {
  const doubt = (output: Output): number => {
    const water = 'standard' in output && standards.find(({ id }) => id === output.standard)?.water;
    return water ? 1 + water.chance + 2 * Number(water.broken > 0 && water.met > 0) : 0;
  };
  const varying = outputs.filter(leadingInput);
  const lastStation = varying.map((output) => 'station' in output && output.station).at(-1);
  const shortList = varying.filter((output) => 'standard' in output || output.station === lastStation);
  return shortList.sort((a, b) => doubt(b) - doubt(a))[0] ?? outputs[0];
}

function chanceSentence(id: string, water: Chance): string {
  const { broken, met, chance } = water;
  if (broken > 0 && met > 0)
    return `The chance of breaking “${id}” somewhere is ${percent(chance)} (95% interval ${describeInterval(water)}).`;
  const members = `${broken === 0 ? 'none of' : 'all'} ${plural(broken + met, 'member')}`;
  return `“${id}” is broken ${broken === 0 ? '' : 'somewhere '}in ${members}, which puts the chance at ${describeInterval(water)}.`;
}

function spreadSentence(output: OutputSpread): string {
  const [low, , median, , high] = percentileTexts(output).map((text, index) =>
    output.percentiles[index] === null ? 'after the run ends' : withUnit(text, outputUnit(output).unit),
  );
  if (low === high)
    return `${outputName(output)} is ${median} in nearly all members. The bands show the spread at other times.`;
  return `${outputName(output)} is ${median} at the median, and between ${low} and ${high} in 90% of members.`;
}

const MOST_STANDARDS_TOLD = 3;

/** The answer in a few sentences: the likeliest breaches first. */
export function answerOf(result: UncertaintyResult): string[] {
  const { planned, finished, failed } = result.members;
  const judged = result.standards
    .flatMap(({ id, water }) => (water ? { id, water } : []))
    .sort((a, b) => b.water.chance - a.water.chance);
  const untold = result.standards.length - Math.min(judged.length, MOST_STANDARDS_TOLD);
  const output = leadingOutput(result);
  const leader = output && leadingInput(output);
  const subject = output && ('standard' in output ? ` to “${output.standard}”` : '');
  const shortfall = `This rests on ${finished} of ${planned} members${failed > 0 ? `; ${failed} failed` : ''}.`;
  const sentences = [
    ...judged.slice(0, MOST_STANDARDS_TOLD).map(({ id, water }) => chanceSentence(id, water)),
    judged.length > 0 && untold > 0 && `The table has ${plural(untold, 'more standard')}.`,
    judged.length === 0 && (output ? spreadSentence(output) : 'Add stations or standards, to have figures for them.'),
    leader &&
      result.inputs.length > 1 &&
      `${inputLabel(result, leader.parameter)} matters most${subject}, with ${describeShare(leader.share)} of the spread.`,
    finished < planned && shortfall,
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

export const describeSample = ({ members, inputs, seed }: UncertaintyResult): string =>
  `${plural(members.planned, 'member')}, drawn by Latin hypercube sampling of ${plural(inputs.length, 'independent input')} with seed ${seed}.`;

/** The stations with a band of a constituent: first where a standard is most in doubt, and then from the last back. */
export function notableStations({ bands, standards }: UncertaintyResult, constituent: string): string[] {
  const chances = standards.flatMap((standard) => (standard.constituent === constituent ? standard.stations : []));
  const doubt = (station: string): number =>
    Math.max(0, ...chances.filter((each) => each.station === station).map(({ chance }) => chance * (1.01 - chance)));
  const stations = bands.filter((band) => band.constituent === constituent).map(({ station }) => station);
  return stations.reverse().sort((a, b) => doubt(b) - doubt(a));
}

export const NOTES = {
  bands: 'Percentiles are taken point by point. Where members differ in timing, they peak higher than the bands.',
  chances:
    'The interval covers the error of sampling alone: the chances are only as good as the distributions and the model.',
  ranking: "Each input's share of the spread in the result, measured on the ranks of the members.",
};
