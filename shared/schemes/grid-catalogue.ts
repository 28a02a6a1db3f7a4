import { GRID_CHARACTERISTIC_DESCRIPTORS } from './grid-characteristic.ts';
import type { GridSchemeDescriptor } from './grid-descriptor.ts';
import { GRID_EULERIAN_DESCRIPTORS } from './grid-eulerian.ts';
import { STEADY_SCHEMES } from './steady.ts';

const DEFAULT: GridSchemeDescriptor = {
  id: 'default',
  label: 'Default',
  family: 'Recommended',
  citation: 'Leonard (1993); Suresh and Huynh (1997); Strang (1968)',
  summary: 'Sweeps a bounded high-order profile along each axis in turn, with no limit on the Courant number.',
  dimensions: [2],
  order: 2,
  stability: 'Any step',
  conservative: true,
  nonNegative: true,
  linear: false,
  basin: 'any',
};

/** Every scheme that steps through time in two or three dimensions, the default first. */
export const GRID_SCHEMES = [DEFAULT, ...GRID_EULERIAN_DESCRIPTORS, ...GRID_CHARACTERISTIC_DESCRIPTORS];

export const ALL_GRID_SCHEMES = [...GRID_SCHEMES, ...STEADY_SCHEMES];

export const BASIN_SCHEMES = ALL_GRID_SCHEMES.filter(({ basin }) => basin !== 'none');

export const gridSchemeById = (id: string): GridSchemeDescriptor | undefined =>
  ALL_GRID_SCHEMES.find((scheme) => scheme.id === id);
