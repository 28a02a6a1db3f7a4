import type { Loose } from '../scenario/names.ts';

/** A constituent, with its concentration in clean water and in treated sewage. */
export interface Ingredient {
  id: string;
  unit: string;
  background: number;
  effluent?: number;
}

export interface Preset {
  label: string;
  description: string;
  constituents: Ingredient[];
  processes: (inRiver: boolean) => (Loose & { type: string })[];
  source: Loose & { key: 'releases' | 'loads'; id: string; constituent: string };
}

const OXYGEN_BALANCE: Ingredient[] = [
  { id: 'bod', unit: 'mg/L', background: 2, effluent: 40 },
  { id: 'oxygen', unit: 'mg/L', background: 8.5, effluent: 4 },
  { id: 'ammonia', unit: 'mg/L', background: 0.05, effluent: 8 },
  { id: 'nitrate', unit: 'mg/L', background: 0.5, effluent: 10 },
];

const oxygenProcesses: Preset['processes'] = (inRiver) => [
  { type: 'bod-oxidation', bod: 'bod', oxygen: 'oxygen', rate: '0.3 /d', oxygenHalfSaturation: '0.5 mg/L' },
  { type: 'nitrification', ammonia: 'ammonia', nitrate: 'nitrate', oxygen: 'oxygen', rate: '0.3 /d' },
  { type: 'sediment-demand', oxygen: 'oxygen', demand: '0.5 g/m2/d' },
  // The formulas for rivers give nothing in still water.
  { type: 'reaeration', oxygen: 'oxygen', ...(inRiver ? { method: 'covar' } : { rate: '0.3 /d' }) },
];

/** Starting points with ordinary values, to be replaced by the site's own. */
export const PRESETS = {
  tracer: {
    label: 'Tracer',
    description: 'A slug of dye that does not react, for travel times and mixing.',
    constituents: [{ id: 'dye', unit: 'ug/L', background: 0 }],
    processes: () => [],
    source: { key: 'releases', id: 'injection', constituent: 'dye', mass: '1 kg' },
  },
  spill: {
    label: 'Spill',
    description: 'A tonne of a chemical, lost over half an hour, that decays and escapes to the air.',
    constituents: [{ id: 'chemical', unit: 'mg/L', background: 0 }],
    processes: () => [
      { type: 'decay', constituent: 'chemical', rate: '0.1 /d', theta: 1.047 },
      { type: 'volatilisation', constituent: 'chemical', velocity: '0.5 m/d' },
    ],
    source: { key: 'releases', id: 'spill', constituent: 'chemical', mass: '1000 kg', duration: '30 min' },
  },
  'oxygen-sag': {
    label: 'Oxygen sag',
    description: 'Dissolved oxygen below a sewage works: BOD, nitrification, sediment demand and reaeration.',
    constituents: OXYGEN_BALANCE,
    processes: oxygenProcesses,
    source: { key: 'loads', id: 'outfall', constituent: 'bod', rate: '1000 kg/d' },
  },
  bacteria: {
    label: 'Bacteria',
    description: 'E. coli from an outfall, which die in the dark and in sunlight, and settle.',
    constituents: [{ id: 'ecoli', unit: 'CFU/100mL', background: 20, effluent: 10_000 }],
    processes: () => [{ type: 'bacteria', constituent: 'ecoli', settlingVelocity: '0.3 m/d' }],
    source: { key: 'loads', id: 'outfall', constituent: 'ecoli', rate: '1e12 CFU/d' },
  },
  eutrophication: {
    label: 'Eutrophication',
    description: 'Algae, nitrogen, phosphorus and oxygen through day and night.',
    constituents: [
      { id: 'algae', unit: 'ug/L', background: 5, effluent: 0 },
      ...OXYGEN_BALANCE,
      { id: 'organic_n', unit: 'mg/L', background: 0.3, effluent: 3 },
      { id: 'organic_p', unit: 'mg/L', background: 0.02, effluent: 0.5 },
      { id: 'phosphate', unit: 'mg/L', background: 0.02, effluent: 1.5 },
    ],
    processes: (inRiver) => [
      {
        type: 'algae',
        algae: 'algae',
        ammonia: 'ammonia',
        nitrate: 'nitrate',
        phosphate: 'phosphate',
        organicNitrogen: 'organic_n',
        organicPhosphorus: 'organic_p',
        oxygen: 'oxygen',
        bod: 'bod',
      },
      { type: 'nitrogen-mineralisation', organicNitrogen: 'organic_n', ammonia: 'ammonia', rate: '0.1 /d' },
      { type: 'phosphorus-mineralisation', organicPhosphorus: 'organic_p', phosphate: 'phosphate', rate: '0.1 /d' },
      { type: 'denitrification', nitrate: 'nitrate', oxygen: 'oxygen', bod: 'bod', rate: '0.1 /d' },
      ...oxygenProcesses(inRiver),
    ],
    source: { key: 'loads', id: 'outfall', constituent: 'phosphate', rate: '5 kg/d' },
  },
} satisfies Record<string, Preset>;

export type PresetId = keyof typeof PRESETS;
