import type { Loose } from '../../shared/scenario/names.ts';
import type { UnitSystem } from '../../shared/units/format.ts';

/** Small models that run as they are, for a modeller to reshape. */

export const BODY_TEMPLATES = {
  river: {
    reaches: [
      {
        id: 'main',
        from: 'headwater',
        to: 'outlet',
        length: '10 km',
        cellSize: '50 m',
        hydraulics: { type: 'fixed', area: '20 m2', width: '20 m' },
        dispersion: '20 m2/s',
      },
    ],
    inflows: [{ id: 'upstream', node: 'headwater', flow: '10 m3/s' }],
  },
  basin: {
    grid: { origin: [0, 0], cellSize: '25 m', columns: 80, rows: 48 },
    depth: { formula: '8 * (1 - ((x - 1000) / 980)^2 - ((y - 600) / 580)^2)' },
    flow: { type: 'computed', wind: { speed: '4 m/s', from: 270 } },
    dispersion: '0.5 m2/s',
  },
  radial: {
    radius: '50 mm',
    cells: 200,
    diffusivity: '1e-8 m2/s',
    flow: { type: 'squeeze', gap: '2 mm', rate: '0.01 /s' },
  },
} satisfies Record<string, Loose>;

export type TemplateName = keyof typeof BODY_TEMPLATES;

const tracer = { id: 'tracer', unit: 'mg/L' };
const spill = { id: 'spill', constituent: 'tracer', mass: '100 kg' };

const PROBLEMS: Record<TemplateName, Loose> = {
  river: {
    name: 'New river',
    time: { duration: '8 h', outputEvery: '2 min' },
    constituents: [tracer],
    releases: [{ ...spill, reach: 'main', at: '1 km' }],
    stations: [{ id: 'intake', reach: 'main', at: '8 km' }],
  },
  basin: {
    name: 'New lake',
    time: { duration: '24 h', outputEvery: '15 min' },
    constituents: [tracer],
    releases: [{ ...spill, x: '1200 m', y: '700 m' }],
    stations: [{ id: 'intake', x: '700 m', y: '600 m' }],
  },
  radial: {
    name: 'New radial model',
    time: { duration: '120 s', outputEvery: '1 s' },
    constituents: [{ ...tracer, initial: { formula: 'if(r < 0.01, 1, 0)' } }],
    stations: [{ id: 'probe', r: '20 mm' }],
  },
};

/** Much the same river, in numbers that are round in feet. */
const US_RIVER: Loose = {
  reaches: [
    {
      ...BODY_TEMPLATES.river.reaches[0],
      length: '6 mi',
      cellSize: '150 ft',
      hydraulics: { type: 'fixed', area: '200 ft2', width: '60 ft' },
      dispersion: '200 ft2/s',
    },
  ],
  inflows: [{ ...BODY_TEMPLATES.river.inflows[0], flow: '350 cfs' }],
  releases: [{ ...spill, mass: '200 lb', reach: 'main', at: '0.5 mi' }],
  stations: [{ id: 'intake', reach: 'main', at: '5 mi' }],
};

export function newScenario(model: TemplateName, units: UnitSystem): Loose {
  return {
    format: 1,
    model,
    units,
    ...PROBLEMS[model],
    ...BODY_TEMPLATES[model],
    ...(model === 'river' && units === 'us' && US_RIVER),
  };
}
