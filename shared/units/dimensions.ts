/** What a quantity measures, and how its unit is written. */
export interface Dimension {
  /** With its article, for messages: "a length". */
  noun: string;
  /** The unit of a bare number, and of the value after validation. */
  base: string;
  /** The usual unit on screen in SI and in US customary. */
  si: string;
  us: string;
}

const dimension = (noun: string, base: string, si = base, us = si): Dimension => ({ noun, base, si, us });

export const DIMENSIONS = {
  number: dimension('a plain number', '1'),
  length: dimension('a length', 'm', 'm', 'ft'),
  area: dimension('an area', 'm2', 'm2', 'ft2'),
  volume: dimension('a volume', 'm3', 'm3', 'ft3'),
  time: dimension('a time', 's', 'h'),
  velocity: dimension('a speed', 'm/s', 'm/s', 'ft/s'),
  transferVelocity: dimension('a speed', 'm/s', 'm/d', 'ft/d'),
  flow: dimension('a flow', 'm3/s', 'm3/s', 'cfs'),
  diffusivity: dimension('an area per time', 'm2/s', 'm2/s', 'ft2/s'),
  rate: dimension('a rate', '1/s', '1/d'),
  perLength: dimension('an inverse length', '1/m', '1/m', '1/ft'),
  mass: dimension('a mass', 'kg', 'kg', 'lb'),
  massFlux: dimension('a mass per area and time', 'kg/m2/s', 'g/m2/d', 'g/ft2/d'),
  irradiance: dimension('a power per area', 'W/m2', 'W/m2', 'ly/d'),
  temperature: dimension('a temperature', 'degC', 'degC', 'degF'),
} satisfies Record<string, Dimension>;

export type DimensionName = keyof typeof DIMENSIONS;
