import { stillWater } from './still-water.ts';

export const withUncertainty = (scenario, uncertainty) => ({ ...scenario, studies: { uncertainty } });

export const RATE = 'processes.decay.rate';

export const uniformRate = { parameter: RATE, distribution: 'uniform', min: 0.0005, max: 0.0015 };

/** C = 8 exp(-k t) ends below the standard where k is above ln(8 / 2.5) / 1000 s. */
export const uncertainDecay = (settings = {}, keys = {}) =>
  withUncertainty(
    stillWater({ standards: [{ id: 'floor', constituent: 'dye', bound: 'minimum', limit: 2.5 }], ...keys }),
    { inputs: [uniformRate], members: 20, ...settings },
  );
