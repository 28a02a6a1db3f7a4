import type { Field, Signal } from '../scenario/read-values.ts';
import type { Spec } from '../scenario/value-schemas.ts';
import type { ConcentrationUnit } from '../units/concentration.ts';
import type { Dimension, DimensionName } from '../units/dimensions.ts';
import { conversionFactor, plainSpelling } from '../units/parse-unit.ts';

/** What a process needs of a constituent's unit. Its rate laws see a mass in g/m3, an age in s, and the rest as it is. */
export type UnitNeed = 'any' | 'mass' | 'age' | 'temperature' | 'salinity';

/** A key that names a constituent. */
export interface Role {
  title: string;
  description: string;
  needs: UnitNeed;
  optional?: boolean;
}

type Kind =
  /** A `field` varies by position, a `signal` in time, and a `coefficient` in both. */
  | { kind: 'quantity' | 'field' | 'signal' | 'coefficient'; dimension: DimensionName | Dimension }
  /** In the unit of the constituent in the role `of`; a `source` is that per second, and varies as a coefficient does. */
  | { kind: 'concentration' | 'source'; of: string }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'text' | 'formula' }
  | { kind: 'numbers'; keys: 'name' | 'constituent' };

/** A parameter without a default is required, unless it is `optional`. */
export type Parameter = Kind & Spec & { description: string; default?: number | string; optional?: boolean };

export type Compartment = 'open' | 'storage';

/** A process of a validated scenario. Its other keys are its descriptor's roles and parameters. */
export interface Process {
  type: string;
  id?: string;
  reaches?: string[];
  compartment?: 'all' | Compartment;
  [key: string]: number | string | string[] | Field | Signal | Map<string, number> | undefined;
}

/** One rate per second, as a formula of the process's keys and of `SURROUNDINGS`. */
export interface RateLaw {
  rate: string;
  /** What a unit of the rate adds to each role, as a formula of constants. A role that is left empty is passed over. */
  changes: Record<string, string>;
  only?: Compartment;
}

/** All that Thalweg knows of one kind of process: it gives the schema, the help, the manual and the rates. */
export interface ProcessDescriptor {
  id: string;
  label: string;
  family: 'General' | 'Oxygen' | 'Nutrients and algae' | 'Bacteria and heat';
  summary: string;
  equation: string;
  citation: string;
  /** It places its own rates, at the surface or the bed for example, and so has no `compartment` key. */
  placed?: boolean;
  roles: Record<string, Role>;
  parameters: Record<string, Parameter>;
  laws(process: Process): RateLaw[];
}

/** The names that any rate may use beside the coordinates: in s, °C, g/kg, m, m, m/s, m/s and W/m2. */
export const SURROUNDINGS = [
  't',
  'temperature',
  'salinity',
  'elevation',
  'depth',
  'speed',
  'wind',
  'sunlight',
] as const;

/** What turns a concentration into the unit that the rate laws see, or undefined where the unit cannot work. */
export function scaleFor(
  need: UnitNeed,
  { label, amountUnit, amountPerCubicMetre }: ConcentrationUnit,
): number | undefined {
  if (need === 'mass') return amountUnit === 'kg' ? 1000 * amountPerCubicMetre : undefined;
  if (need === 'age') return conversionFactor(label, 's');
  if (need === 'any') return 1;
  const labels = need === 'temperature' ? ['degC'] : ['psu', 'PSU', 'g/kg'];
  return labels.includes(plainSpelling(label)) ? 1 : undefined;
}
