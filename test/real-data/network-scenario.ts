import { readFileSync } from 'node:fs';
import { sum } from '../../shared/sums.ts';
import { dataPath } from './data-files.ts';

/** m3/s for each km2 of catchment. */
export const RUNOFF = 0.01;

/** NHDPlus flowlines as reaches. Each gains its own catchment's runoff, and is as wide as its drainage area suggests. */
export function networkScenario(file) {
  const lines = JSON.parse(readFileSync(dataPath(`network/${file}`), 'utf8')).features.map(
    ({ properties }) => properties,
  );
  const weight = ({ Divergence }) => (Divergence === 2 ? 1 : 4);
  const reaches = lines.map((line) => ({
    id: String(line.COMID),
    from: String(line.FromNode),
    to: String(line.ToNode),
    length: `${line.LENGTHKM} km`,
    cellSize: 100,
    share: weight(line) / sum(lines.filter(({ FromNode }) => FromNode === line.FromNode).map(weight)),
    hydraulics: {
      type: 'manning',
      width: 1 + 6 * Math.sqrt(RUNOFF * line.TotDASqKM),
      sideSlope: 2,
      slope: 0.002,
      roughness: 0.04,
    },
    dispersion: { estimator: 'deng' },
    lateralInflow: { flow: RUNOFF * line.AreaSqKM },
  }));
  const furthest = lines.reduce((most, line) => (line.Pathlength > most.Pathlength ? line : most));
  const outlet = reaches.find(({ to }) => !reaches.some(({ from }) => from === to));
  return {
    catchment: sum(lines.map(({ AreaSqKM }) => AreaSqKM)),
    drainage: new Map(lines.map(({ COMID, TotDASqKM }) => [String(COMID), TotDASqKM])),
    document: {
      format: 1,
      model: 'river',
      time: { duration: '5 d', outputEvery: '1 h' },
      constituents: [{ id: 'spill', unit: 'mg/L' }],
      reaches,
      releases: [
        {
          id: 'tanker',
          reach: String(furthest.COMID),
          at: `${furthest.LENGTHKM / 2} km`,
          constituent: 'spill',
          mass: 100,
        },
      ],
      stations: [{ id: 'outlet', reach: outlet.id, at: outlet.length }],
    },
  };
}
