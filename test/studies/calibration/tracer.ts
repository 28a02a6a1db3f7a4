import { createHash } from 'node:crypto';
import { calibrate } from '../../../src-main/studies/calibration/calibration.ts';
import { fixed, reach, river } from '../../models/river/run-river.ts';
import { inProcess } from '../study-context.ts';

export const TRUTH = { area: 10, dispersion: 20, mass: 50 };
export const [AREA, DISPERSION, MASS] = [
  'reaches.main.hydraulics.area',
  'reaches.main.dispersion',
  'releases.slug.mass',
];

/** Taylor's solution, mg/L, at a distance below the release, in a flow of 5 m3/s. */
export function slug(distance, time, { area, dispersion, mass, decay = 0 } = TRUTH) {
  const spread = 4 * dispersion * time;
  return (
    ((1000 * mass) / area / Math.sqrt(Math.PI * spread)) *
    Math.exp(-((distance - (5 / area) * time) ** 2) / spread - decay * time)
  );
}

export const timesEvery = (step, count) => Array.from({ length: count }, (_, index) => (index + 1) * step);

export const curve = (station, times, valueAt) => ({
  id: station,
  station,
  constituent: 'dye',
  series: times.map((time) => [time, valueAt(time)]),
});

/** A slug that passes a bridge 1,500 m below it. */
export const tracerTest = ({ area, dispersion, mass } = TRUTH, more = {}) =>
  river({
    time: { duration: 7200, outputEvery: 200 },
    reaches: [reach('main', 'head', 'mouth', 2600, { cellSize: 50, hydraulics: fixed(area), dispersion })],
    releases: [{ id: 'slug', reach: 'main', at: 525, constituent: 'dye', mass }],
    stations: [{ id: 'bridge', reach: 'main', at: 2025 }],
    observations: [curve('bridge', timesEvery(200, 36), (time) => slug(1500, time))],
    ...more,
  });

/** Standard normal numbers, by Box and Muller. */
export function noise(seed) {
  let count = 0;
  return () => {
    const bytes = createHash('md5').update(`${seed} ${count++}`).digest();
    const [a, b] = [0, 4].map((at) => (bytes.readUInt32BE(at) + 0.5) / 2 ** 32);
    return Math.sqrt(-2 * Math.log(a)) * Math.cos(2 * Math.PI * b);
  };
}

export const withFitted = (document, parameters, settings = {}) => ({
  ...document,
  studies: { calibration: { parameters: parameters.map((each) => (each.path ? each : { path: each })), ...settings } },
});

export const fit = (document, parameters, settings = { starts: 1 }, context = {}) =>
  calibrate(withFitted(document, parameters, settings), { ...inProcess(), ...context });
