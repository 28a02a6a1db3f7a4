import { newScenario } from '../../src-renderer/document/templates.ts';

const channel = { length: 1000, cellSize: 50, hydraulics: { type: 'fixed', area: 10, width: 10 }, dispersion: 5 };

/** Two tributaries and a stem, with something of each kind that refers to another. */
export const confluence = () => ({
  ...newScenario('river', 'si'),
  constituents: [
    { id: 'dye', unit: 'mg/L' },
    { id: 'dye2', unit: 'mg/L' },
  ],
  processes: [
    { type: 'decay', constituent: 'dye', rate: '1 /d', reaches: ['north', 'stem'] },
    { type: 'custom', rate: 'k * dye + dye2', per: 'd', parameters: { k: 1 }, changes: { dye: -1, dye2: 1 } },
  ],
  reaches: [
    { id: 'north', from: 'a', to: 'fork', ...channel },
    { id: 'south', from: 'b', to: 'fork', ...channel },
    { id: 'stem', from: 'fork', to: 'sea', ...channel },
  ],
  inflows: [
    { id: 'in a', node: 'a', flow: 1, concentrations: { dye: 2 } },
    { id: 'in b', node: 'b', flow: 1 },
  ],
  releases: [{ id: 'spill', reach: 'north', at: 100, constituent: 'dye', mass: 1 }],
  stations: [
    { id: 'upper', reach: 'north', at: 500 },
    { id: 'lower', reach: 'stem', at: 500 },
  ],
});
