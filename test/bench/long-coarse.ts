import { gaussian } from '../models/river/closed-forms.ts';
import { fixed, reach, river } from '../models/river/run-river.ts';

/** A cloud 300 m wide that travels 90 km down a uniform river, read every half hour for 60 h. In m, s and mg/L. */
export const COARSE = {
  length: 120_000,
  speed: 0.5,
  dispersion: 5,
  centre: 5000,
  width: 300,
  station: 95_000,
  duration: 216_000,
  outputEvery: 1800,
};

export function exact(x, time) {
  const { speed, dispersion, centre, width } = COARSE;
  const spread = Math.sqrt(width ** 2 + 2 * dispersion * time);
  return ((10 * width) / spread) * gaussian(x - centre - speed * time, spread);
}

/** The largest error in the station's readings, over the true peak. */
export function errorOf(readings) {
  const wanted = readings.map((_, index) => exact(COARSE.station, index * COARSE.outputEvery));
  return Math.max(...readings.map((value, index) => Math.abs(value - wanted[index]))) / Math.max(...wanted);
}

export function scenario(cells, stepsPerOutput) {
  const { length, dispersion, centre, width, station, duration, outputEvery, speed } = COARSE;
  const initial = { dye: { formula: `10*exp(-(x-${centre})^2/(2*${width}^2))` } };
  return river({
    time: { duration, outputEvery, step: outputEvery / stepsPerOutput },
    reaches: [
      reach('main', 'head', 'mouth', length, { cellSize: length / cells, hydraulics: fixed(100), dispersion, initial }),
    ],
    inflows: [{ id: 'upstream', node: 'head', flow: 100 * speed }],
    stations: [{ id: 'intake', reach: 'main', at: station }],
  });
}

/** Crank-Nicolson with central differences: factorised once, two sweeps a step, no division and no subnormal numbers. */
export function crankNicolson(cells, stepsPerOutput) {
  const { length, speed, dispersion, station, duration, outputEvery } = COARSE;
  const [spacing, step, background] = [length / cells, outputEvery / stepsPerOutput, 1e-20];
  const [spread, drift] = [(dispersion * step) / (2 * spacing ** 2), (speed * step) / (4 * spacing)];
  const [behind, ahead] = [spread + drift, spread - drift];
  const values = Float64Array.from({ length: cells + 1 }, (_, node) => background + exact(node * spacing, 0));
  const inverse = new Float64Array(cells);
  for (let node = 1; node < cells; node++) inverse[node] = 1 / (1 + 2 * spread - behind * ahead * inverse[node - 1]);
  const [node, part] = [Math.floor(station / spacing), (station / spacing) % 1];
  const readings = [0];
  while (readings.length <= duration / outputEvery) {
    for (let n = 0; n < stepsPerOutput; n++) sweep(values, inverse, behind, ahead);
    readings.push(values[node] + part * (values[node + 1] - values[node]));
  }
  return readings;
}

function sweep(values, inverse, behind, ahead) {
  const cells = inverse.length;
  const own = 1 - behind - ahead;
  let before = values[0];
  let here = values[1];
  let solved = before;
  for (let node = 1; node < cells; node++) {
    const next = values[node + 1];
    const scale = inverse[node];
    solved = values[node] = (behind * before + own * here + ahead * next) * scale + behind * scale * solved;
    before = here;
    here = next;
  }
  solved = values[cells];
  for (let node = cells - 1; node > 0; node--) solved = values[node] += ahead * inverse[node] * solved;
}

/**
 * The cheapest [cells, steps per output] that bring Crank-Nicolson's error down to `target`. It goes as
 * Δx² (1 + C² / 2), so the work is least at a Courant number C of √2. `errorAt` runs a grid.
 */
export function bestCentralGrid(target, errorAt) {
  const { length, speed, outputEvery } = COARSE;
  const grid = (cells) => [cells, Math.round((outputEvery * speed * cells) / (Math.SQRT2 * length))];
  let cells = Math.ceil(4000 * Math.sqrt(errorAt(...grid(4000)) / target) * 0.995);
  while (errorAt(...grid(cells)) > target) cells = Math.ceil(1.01 * cells);
  return grid(cells);
}
