import type { Dimension } from './dimensions.ts';
import { conversionFactor, plainSpelling } from './parse-unit.ts';

/** A constituent's unit. Solvers keep concentrations in it, and budgets are in `amountUnit`. */
export interface ConcentrationUnit {
  /** As the user wrote it. */
  label: string;
  /** kg, count, mol or Bq; for a measure such as conductivity, the unit times m3. */
  amountUnit: string;
  /** The amount in one cubic metre at a concentration of 1: 0.001 for mg/L. */
  amountPerCubicMetre: number;
}

const AMOUNTS = ['kg', 'count', 'mol', 'Bq'];

/** Measures that mix in proportion to volume without being an amount per volume. */
const MEASURES = [
  'uS/cm',
  'mS/cm',
  'dS/m',
  'psu',
  'PSU',
  'g/kg',
  'NTU',
  'FNU',
  'meq/L',
  'degC',
  '%',
  '1',
  's',
  'h',
  'd',
];

export const COMMON_CONCENTRATION_UNITS = [
  'mg/L',
  'ug/L',
  'ng/L',
  'g/L',
  'CFU/100mL',
  'MPN/100mL',
  'mmol/L',
  'Bq/L',
  'uS/cm',
  'psu',
  'degC',
  '%',
];

export function parseConcentrationUnit(label: string): ConcentrationUnit | undefined {
  for (const amountUnit of AMOUNTS) {
    const amountPerCubicMetre = conversionFactor(label, `${amountUnit}/m3`);
    if (amountPerCubicMetre !== undefined) return { label, amountUnit, amountPerCubicMetre };
  }
  const plain = plainSpelling(label);
  const perVolume = plain.startsWith('/') ? conversionFactor(`count${plain}`, 'count/m3') : undefined;
  if (perVolume !== undefined) return { label, amountUnit: 'count', amountPerCubicMetre: perVolume };
  if (!MEASURES.includes(plain)) return undefined;
  return { label, amountUnit: plain === '1' ? 'm3' : `${plain}·m3`, amountPerCubicMetre: 1 };
}

/** What can be said of a constituent: its concentration, an amount of it, or an amount per time. */
export type ConstituentMeasure = 'concentration' | 'amount' | 'load';

export function dimensionOf(unit: ConcentrationUnit, measure: ConstituentMeasure): Dimension {
  const { label, amountUnit } = unit;
  if (measure === 'concentration') return { noun: 'a concentration', base: label, si: label, us: label };
  const [noun, us] = amountUnit === 'kg' ? ['a mass', 'lb'] : ['an amount', amountUnit];
  if (measure === 'amount') return { noun, base: amountUnit, si: amountUnit, us };
  const base = `${amountUnit}/s`;
  if (!AMOUNTS.includes(amountUnit)) return { noun: `${noun} per time`, base, si: base, us: base };
  return { noun: `${noun} per time`, base, si: `${amountUnit}/d`, us: `${us}/d` };
}
