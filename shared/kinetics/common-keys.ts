import type { Parameter, Role } from './descriptor.ts';

/** Keys and pieces of formulas that several processes share. */

const DAY = 86_400;

export const perDay = (low: number, high: number): [number, number] => [low / DAY, high / DAY];

export const anyConstituent = (description: string): Role => ({ title: 'Constituent', description, needs: 'any' });

export const massRole = (title: string, description: string): Role => ({ title, description, needs: 'mass' });

export const optional = (role: Role): Role => ({ ...role, optional: true });

export const OXYGEN = massRole('Oxygen', 'Dissolved oxygen.');
export const BOD = massRole('BOD', 'Ultimate carbonaceous oxygen demand, not the five-day value.');

export function rateAt20(description: string, low: number, high: number, title = 'Rate at 20 °C'): Parameter {
  return { kind: 'field', dimension: 'rate', title, description, min: 0, typical: perDay(low, high) };
}

export function theta(usual: number, title = 'Temperature coefficient'): Parameter {
  const description = 'The factor by which the rate grows for each °C above 20.';
  return { ...ratio(title, description, usual, [1, 1.1]), min: 0.5, max: 2 };
}

export function ratio(title: string, description: string, usual: number, typical: [number, number]): Parameter {
  return { kind: 'quantity', dimension: 'number', title, description, default: usual, min: 0, typical };
}

export function velocity(title: string, description: string, low: number, high: number): Parameter {
  return { kind: 'field', dimension: 'transferVelocity', title, description, min: 0, typical: perDay(low, high) };
}

export function extinction(description: string): Parameter {
  const spec = { title: 'Light extinction', description, min: 0, typical: [0.1, 5] } as const;
  return { kind: 'field', dimension: 'perLength', ...spec, default: '1 /m' };
}

export function oxygenHalfSaturation(usual: string): Parameter {
  return {
    kind: 'concentration',
    of: 'oxygen',
    title: 'Oxygen half-saturation',
    description: 'The oxygen at which the rate is halved. At 0 the full rate holds while any oxygen lasts.',
    default: usual,
    min: 0,
  };
}

export const WARMING = 'theta^(temperature - 20)';

export const OXYGEN_LIMIT = 'if(oxygenHalfSaturation > 0, oxygen / (oxygenHalfSaturation + oxygen), 1)';

/** Extinction times depth, kept off 0, where the depth averages of light are 0/0. */
export const opticalDepth = (coefficient: string): string => `max((${coefficient}) * depth, 1e-6)`;
