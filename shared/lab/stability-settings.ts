/** The least and greatest of each setting. */
export const RANGES = {
  intervals: [8, 100],
  power: [2, 1000],
  axis: [0.01, 1000],
  number: [0, 1000],
} as const;

export const DEFAULTS = { intervals: 30, power: 48 };
