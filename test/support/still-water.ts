/** Dye decaying in a still channel: C = 8 exp(-rate t) everywhere. */
export const stillWater = ({ rate = 0.001, ...keys } = {}) => ({
  format: 1,
  name: 'Mühlbach',
  model: 'river',
  time: { duration: 1000, outputEvery: 250 },
  constituents: [{ id: 'dye', unit: 'mg/L', initial: 8 }],
  processes: [{ type: 'decay', constituent: 'dye', rate }],
  reaches: [
    {
      id: 'main',
      from: 'head',
      to: 'mouth',
      length: 1000,
      cellSize: 100,
      hydraulics: { type: 'fixed', area: 10, width: 10 },
      dispersion: 0,
    },
  ],
  inflows: [{ id: 'spring', node: 'head', flow: 0 }],
  stations: [{ id: '多摩川', reach: 'main', at: 500 }],
  ...keys,
});

/** Takes minutes, so a test can only cancel it. */
export const endless = () => {
  const scenario = stillWater({ rate: 1e-7, time: { duration: 4e7, outputEvery: 1000, step: 1 } });
  return { ...scenario, reaches: [{ ...scenario.reaches[0], cellSize: 1 }] };
};
