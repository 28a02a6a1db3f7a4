import { refuse } from '../problems.ts';
import type { Dimension } from '../units/dimensions.ts';
import { conversionTo } from '../units/quantity.ts';
import { rounded } from '../wording.ts';
import { Ambiguity, type PlacingOptions } from './reading.ts';
import type { TableSeries } from './table.ts';

const [N, P, O, H] = [14.007, 30.974, 15.999, 1.008];

/** The element in each species, and its share of the mass. */
export const SPECIES = new Map([
  ['NO3', { element: 'N', share: N / (N + 3 * O) }],
  ['NO2', { element: 'N', share: N / (N + 2 * O) }],
  ['NH4', { element: 'N', share: N / (N + 4 * H) }],
  ['NH3', { element: 'N', share: N / (N + 3 * H) }],
  ['PO4', { element: 'P', share: P / (P + 4 * O) }],
]);

const NUTRIENT = /nitra|nitri|ammoni|phosphat|NO[23]|NH[34]|PO4/i;
const UNSTATED =
  'The file does not say whether the masses are of N or P, or of the whole ion. They are used as they are.';

/** Units of files that scenarios do not have, as multiples of ones that they do. */
const FOREIGN_UNITS = new Map([
  ['short tons/day', { unit: 'lb/d', factor: 2000 }],
  ['deg', { unit: '1', factor: 1 }],
]);

export const fits = (unit: string, dimension: Dimension): boolean =>
  conversionTo(dimension, FOREIGN_UNITS.get(unit)?.unit ?? unit).ok;

/** The unit in which values are written into the scenario, and the factor that takes the file's values to it. */
export function measureOf(
  series: TableSeries,
  dimension: Dimension,
  options: PlacingOptions,
): { unit: string; factor: number; notes: string[] } {
  const written = options.unit ?? (series.unit || (dimension.base === '1' ? '1' : ''));
  if (written === '') {
    const choices = [...new Set([dimension.base, dimension.si, dimension.us])].map((value) => ({
      value,
      label: dimension.noun,
    }));
    throw new Ambiguity({ option: 'unit', place: series.name, text: 'The file gives no unit.', choices });
  }
  const { unit, factor } = FOREIGN_UNITS.get(written) ?? { unit: written, factor: 1 };
  const conversion = conversionTo(dimension, unit);
  if (!conversion.ok) refuse(series.name, conversion.problems[0].message);
  // A mole of nitrate is a mole of nitrogen.
  const species = unit.includes('mol') ? undefined : SPECIES.get(series.basis ?? '');
  const isUnstated =
    !series.basis && /g\/|pp[mb]/.test(unit) && NUTRIENT.test(series.name) && !/[-_ ][NP](?![a-z])/i.test(series.name);
  if (!species || options.speciation === 'keep') return { unit, factor, notes: isUnstated ? [UNSTATED] : [] };
  const change = `as ${species.element}, times ${rounded(species.share)}`;
  if (options.speciation === 'convert')
    return { unit, factor: factor * species.share, notes: [`Converted to ${change}.`] };
  throw new Ambiguity({
    option: 'speciation',
    place: series.name,
    text: `The values are masses of ${series.basis}, and the nutrient processes count ${species.element}.`,
    choices: [
      { value: 'convert', label: change },
      { value: 'keep', label: `as ${series.basis}` },
    ],
  });
}
