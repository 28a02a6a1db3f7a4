/** One small scenario for each model. The pinned keys hold their ids, so add to them and rename nothing. */

const common = (name, duration, outputEvery) => ({
  format: 1,
  name,
  time: { duration, outputEvery, start: '2025-03-10T00:00' },
  constituents: [{ id: 'dye', unit: 'mg/L' }],
  processes: [{ id: 'fading', type: 'decay', constituent: 'dye', rate: '1 /d' }],
  standards: [{ id: 'Colour', constituent: 'dye', limit: '2 mg/L' }],
});

const stream = {
  model: 'river',
  reaches: [
    {
      id: 'main',
      from: 'head',
      to: 'mouth',
      length: '2 km',
      cellSize: '100 m',
      hydraulics: { type: 'fixed', area: 10, width: 10 },
      dispersion: '20 m2/s',
    },
  ],
  inflows: [{ id: 'spring', node: 'head', flow: '5 m3/s' }],
  releases: [{ id: 'spill', reach: 'main', at: 450, constituent: 'dye', mass: '20 kg', time: '10 min' }],
  stations: [{ id: '多摩川', reach: 'main', at: 1500 }],
};

const pond = {
  model: 'basin',
  grid: { origin: [0, 0], cellSize: 60, columns: 5, rows: 4 },
  depth: 2,
  flow: { type: 'computed' },
  dispersion: 2,
  outflows: [{ id: 'weir', x: 270, y: 90, flow: 5 }],
  stations: [{ id: 'Beach', x: 150, y: 150 }],
};

/** Made up, near the closed form for the spill. */
const SAMPLES = [
  [900, '<0.05'],
  [1500, 0.44],
  [2100, 1.9],
  [2700, 2.7],
  [3300, 2.2],
  [3900, 1.2],
  [4500, 0.55],
  [5400, 0.12],
];

export const SCENARIOS = {
  river: {
    ...common('Mühlbach', '90 min', '5 min'),
    ...stream,
    observations: [{ id: 'Samples', station: '多摩川', constituent: 'dye', series: SAMPLES }],
  },
  basin: {
    ...common('Mill pond', '12 h', '1 h'),
    ...pond,
    inflows: [{ id: 'works', x: 30, y: 90, flow: 5, concentrations: { dye: 10 } }],
  },
  radial: {
    ...common('Squeeze', '100 s', '10 s'),
    model: 'radial',
    radius: '20 cm',
    cells: 20,
    diffusivity: '8e-6 m2/s',
    flow: { type: 'squeeze', gap: '10 mm', rate: '0.01 /s' },
    constituents: [{ id: 'dye', unit: 'mg/L', initial: { formula: 'if(r < 0.04, 10, 0)' } }],
    stations: [{ id: '6 cm', r: '6 cm' }],
  },
  linked: {
    ...common('Stream and pond', '4 h', '20 min'),
    model: 'linked',
    parts: [
      { id: 'Stream', ...stream },
      { id: 'Pond', ...pond },
    ],
    links: [{ id: 'Inlet', from: 'Stream', outlet: 'mouth', to: 'Pond', x: 30, y: 90 }],
  },
};

/** Every key is written out, so that a release which no longer takes one refuses these. */
export const STUDIES = {
  river: {
    calibration: {
      parameters: [{ path: 'reaches.main.dispersion', min: 5, max: 60, guess: 25 }],
      leaveOut: [],
      weighting: 'constituent',
      starts: 1,
      seed: 1,
    },
    spillResponse: { constituent: 'dye', threshold: '0.5 mg/L', release: { reach: 'main', at: 250, mass: '30 kg' } },
    sourceTracing: { constituent: 'dye', earliest: 0, longestDuration: 0, modelError: 0.1 },
  },
  basin: {
    uncertainty: {
      inputs: [{ parameter: 'processes.fading.rate', distribution: 'uniform', min: '0.5 /d', max: '2 /d' }],
      dispersionEstimators: false,
      members: 10,
      seed: 1,
    },
    allowableLoad: {
      constituent: 'dye',
      inflows: ['works'],
      loads: [],
      standards: ['dye<=2'],
      sharing: 'proportional',
      judgeAt: 'stations',
    },
  },
};
