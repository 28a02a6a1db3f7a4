import type { BasinDetails } from '../../shared/basin/details.ts';
import type { RadialDetails } from '../../shared/radial/details.ts';
import type { PartSummary } from '../../shared/results.ts';
import { humanise } from '../../shared/scenario/schema-nodes.ts';
import { schemeById } from '../../shared/schemes/catalogue.ts';
import { gridSchemeById } from '../../shared/schemes/grid-catalogue.ts';
import {
  formatLength,
  formatNumber,
  formatTime,
  plural,
  unitLabel,
  type UnitSystem,
} from '../../shared/units/format.ts';
import { conversionFactor } from '../../shared/units/parse-unit.ts';
import { inSystem } from './labels.ts';

export type Fact = [title: string, text: string];

const LAKE_UNITS = { m2: { si: 'ha', us: 'acres' }, m3: { si: 'm3', us: 'acre-ft' } };

function measure(value: number, base: string, system: UnitSystem): string {
  const { unit, size } = inSystem(base, system);
  return `${formatNumber(value / size)} ${unitLabel(unit)}`;
}

/** In the units in which lakes are quoted, unless it is a mere pond. */
function extent(value: number, base: 'm2' | 'm3', system: UnitSystem): string {
  const unit = LAKE_UNITS[base][system];
  const large = value / conversionFactor(unit, base)!;
  return large < 1 || unit === base ? measure(value, base, system) : `${formatNumber(large)} ${unit}`;
}

/** A steady run's steps only repeat its answer at each output time, so they are not counted. */
export const stepsText = ({ count, longest, chosenBy }: PartSummary['steps'], isSteady: boolean): string =>
  isSteady || count === 0
    ? 'steady state, solved without time steps'
    : `${plural(count, 'step')} of up to ${formatTime(longest)}, chosen by ${chosenBy}`;

function basinFacts(basin: BasinDetails, system: UnitSystem): Fact[] {
  const { flushingTime, currentCorrection: correction } = basin;
  return [
    ['Wet cells', String(basin.wetCells)],
    ['Area at the start', extent(basin.area, 'm2', system)],
    ['Volume at the start', extent(basin.volume, 'm3', system)],
    ['Mean depth', measure(basin.meanDepth, 'm', system)],
    ['Greatest depth', measure(basin.maxDepth, 'm', system)],
    ['Flushing time', flushingTime === null ? 'No water leaves' : formatTime(flushingTime)],
    ['Change of level', basin.levelRange.map((level) => measure(level, 'm', system)).join(' to ')],
    ['Fastest current', measure(basin.maxSpeed, 'm/s', system)],
    ['Currents', correction === null ? 'Computed' : `Changed by ${formatNumber(100 * correction, 2)}% to balance`],
  ];
}

const radialFacts = (
  { initialGap, finalGap, rimVelocity, inversePeclet }: RadialDetails,
  system: UnitSystem,
): Fact[] => [
  ['Gap at the start', formatLength(initialGap, system)],
  ['Gap at the end', formatLength(finalGap, system)],
  ['Starting velocity at the rim', measure(rimVelocity, 'm/s', system)],
  ['λ = D / (u R) at the rim', inversePeclet === null ? 'The water stands' : formatNumber(inversePeclet)],
];

/** What a run found of one water body, but for its reaches. */
export function factsOf(
  { scheme, cells, steps, constituents, basin, radial }: PartSummary,
  system: UnitSystem,
  isSteady: boolean,
): Fact[] {
  return [
    ['Scheme', (!radial && (basin ? gridSchemeById : schemeById)(scheme)?.label) || humanise(scheme)],
    ['Cells', String(cells)],
    ['Steps', stepsText(steps, isSteady)],
    ...Object.entries(constituents).map(([id, { min, max, unit }]): Fact => [
      `Range of ${id}`,
      `${formatNumber(min)} to ${formatNumber(max)} ${unitLabel(unit)}`,
    ]),
    ...(basin ? basinFacts(basin, system) : []),
    ...(radial ? radialFacts(radial, system) : []),
  ];
}
