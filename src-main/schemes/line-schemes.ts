import { CHARACTERISTIC_SCHEMES } from './characteristic.ts';
import { EULERIAN_SCHEMES } from './eulerian.ts';
import type { LineScheme } from './line-scheme.ts';

export const LINE_SCHEMES: ReadonlyMap<string, LineScheme> = new Map(
  [...EULERIAN_SCHEMES, ...CHARACTERISTIC_SCHEMES].map((scheme) => [scheme.id, scheme]),
);
