import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { counted, listOf, quote, rounded } from '../../../shared/wording.ts';
import { METRES_IN, several, type Interview } from './interview.ts';
import { numberAt, placeOf, readHeading, type Feature, type FeatureLayer } from './layer.ts';
import { distance, quantile } from './plane.ts';
import { DEPTH, depthColumns, ELEVATION } from './table-kinds.ts';

/** Depths at points and along contours. */

const NO_VALUE = /^-?9{3,}(?:\.9*)?$/;
const FEW = 20;

export interface Sounding extends Feature {
  /** Metres, positive down. */
  depth: number;
}

/** The column of depths, or undefined for lines and polygons that have none. */
export function depthColumnOf(layer: FeatureLayer, interview: Interview): number | undefined {
  const { columns, features, name } = layer;
  const given = interview.given('depthColumn')?.toLowerCase();
  const numeric = columns.filter((_, column) => features.some((feature) => !Number.isNaN(numberAt(feature, column))));
  const varies = (column: number): boolean => new Set(features.map((feature) => numberAt(feature, column))).size > 1;
  const likely = depthColumns(columns).find(
    (column) => numeric.includes(columns[column]) && (features[0].shape !== 'polygon' || varies(column)),
  );
  const named = columns.findIndex((column) => column.toLowerCase() === given);
  if (named < 0 && likely === undefined && features[0].shape !== 'point') return undefined;
  if (given !== undefined && named < 0)
    interview.reject('depthColumn', `${name} has ${listOf(numeric.map(quote), 'and')}.`);
  if (likely === undefined)
    interview.ask('depthColumn', `No column of ${name} is named as a depth or an elevation.`, numeric);
  else
    interview.assume('depthColumn', columns[likely], `The name suggests that it holds the depths of ${name}.`, numeric);
  return named < 0 ? likely : named;
}

/** Metres in the unit of depths or elevations. */
export function depthScale(name: string, stated: string | undefined, interview: Interview): number {
  if (interview.given('depthUnit') === undefined && stated !== undefined && METRES_IN.has(stated))
    return METRES_IN.get(stated)!;
  if (interview.given('depthUnit') === undefined)
    interview.guess('depth', `Depths are taken to be in metres, since ${name} gives no unit.`);
  return METRES_IN.get(interview.assume('depthUnit', 'm', `${name} gives no unit for its values.`))!;
}

export function askWaterLevel(name: string, low: number, high: number, interview: Interview): number {
  const text = `${name} holds elevations from ${rounded(low, 6)} to ${rounded(high, 6)}, and no water level.`;
  const level = interview.measure('waterLevel', interview.ask('waterLevel', text), 'signed');
  return level > low ? level : interview.reject('waterLevel', `It is not above the lowest bed, at ${rounded(low, 6)}.`);
}

/** What turns the file's numbers into depths in its own unit. */
function depthLaw(name: string, heading: string, values: number[], interview: Interview): (value: number) => number {
  const [low, high] = [quantile(values, 0.05), quantile(values, 0.95)];
  const { name: word } = readHeading(heading);
  const range = `The values of ${name} run from ${rounded(quantile(values, 0))} to ${rounded(quantile(values, 1))}`;
  const fromSurface = (low >= 0 && low <= high / 2) || (high <= 0 && high >= low / 2);
  let kind = interview.given('values') ?? (interview.given('waterLevel') === undefined ? undefined : 'elevation');
  if (DEPTH.test(word)) kind = interview.given('values') ?? 'depth';
  else if (ELEVATION.test(word)) kind ??= 'elevation';
  else if (fromSurface) kind ??= interview.assume('values', 'depth', `${range}, as depths from the surface would.`);
  kind ??= interview.ask('values', `${range}, which could be depths or elevations.`);
  if (kind === 'depth') return quantile(values, 0.5) < 0 ? (value) => -value : (value) => value;
  const level = askWaterLevel(name, quantile(values, 0), quantile(values, 1), interview);
  return (value) => level - value;
}

export function readSoundings(layer: FeatureLayer, column: number, interview: Interview): Sounding[] {
  const hasValue = (feature: Feature): boolean => {
    const value = numberAt(feature, column);
    return !Number.isNaN(value) && !NO_VALUE.test(String(value));
  };
  const [measured, blank] = [layer.features.filter(hasValue), layer.features.filter((feature) => !hasValue(feature))];
  const heading = layer.columns[column];
  if (measured.length === 0) refuse(layer.name, `${quote(heading)} holds no numbers.`);
  if (blank.length > 0)
    interview.note(`Skipped ${counted(blank.length)} with no value under ${quote(heading)}: ${placeOf(layer, blank)}.`);
  const values = measured.map((feature) => numberAt(feature, column));
  const depthOf = depthLaw(layer.name, heading, values, interview);
  const scale = depthScale(layer.name, readHeading(heading).unit, interview);
  return measured.map((feature, at) => ({ ...feature, depth: scale * depthOf(values[at]) }));
}

export const positionOf = ({ parts }: Feature): Point => parts[0][0];

/** The radius about the middle that holds the survey: past it there is a gap at least as wide again. */
function surveyRadius(distances: number[]): number {
  const sorted = Float64Array.from(distances).sort();
  const from = Math.max(3, Math.floor(0.8 * sorted.length));
  return sorted.find((radius, at) => at >= from && sorted[at + 1] > 2 * radius) ?? Infinity;
}

/** Soundings that are off the lake, or far deeper than the rest, by the reason. */
export function findStrays(soundings: Sounding[], isInLake?: (point: Point) => boolean): Map<string, Sounding[]> {
  const positions = soundings.map(positionOf);
  const [x, y] = [0, 1].map((axis) =>
    quantile(
      positions.map((point) => point[axis]),
      0.5,
    ),
  );
  const distances = positions.map((point) => distance(point, [x, y]));
  const radius = surveyRadius(distances);
  const isOff = (at: number): boolean => (isInLake ? !isInLake(positions[at]) : distances[at] > radius);
  const usual =
    soundings.length < FEW
      ? Infinity
      : quantile(
          soundings.map(({ depth }) => depth),
          0.95,
        );
  const off = soundings.filter((_, at) => isOff(at));
  const far = rounded(
    quantile(
      off.map((each) => distance(positionOf(each), [x, y]) / 1000),
      0.5,
    ) ?? 0,
    2,
  );
  const strays: [string, Sounding[]][] = [
    [isInLake ? 'outside the shoreline' : `about ${far} km from the rest`, off],
    [
      'over three times as deep as nearly all others',
      soundings.filter(({ depth }, at) => !isOff(at) && usual > 0 && depth > 3 * usual),
    ],
  ];
  return new Map(strays.filter(([, found]) => found.length > 0));
}

export function withoutStrays(
  layer: FeatureLayer,
  soundings: Sounding[],
  isInLake: ((point: Point) => boolean) | undefined,
  interview: Interview,
): Sounding[] {
  const strays = findStrays(soundings, isInLake);
  if (strays.size === 0) return soundings;
  const keep = interview.assume('strays', 'drop', 'Some soundings do not fit the rest.') === 'keep';
  for (const [reason, found] of strays) {
    interview.note(
      `${keep ? 'Kept' : 'Left out'} ${several(found.length, 'stray sounding')}, ${reason}: ${placeOf(layer, found)}.`,
    );
  }
  const all = new Set([...strays.values()].flat());
  interview.sketch.strays = interview.sketch.strays.concat([...all].map(positionOf));
  return keep ? soundings : soundings.filter((sounding) => !all.has(sounding));
}
