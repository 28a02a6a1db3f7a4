import { applyPreset } from '../../shared/kinetics/presets.ts';
import { ALL_OPEN, basin, dye, formula, grid, OPEN, prescribed } from '../models/basin/run-basin.ts';
import { importData } from '../real-data/data-files.ts';

/** The scenarios of basin.bench.ts. */

/** On a journey of (1, 1), with 512 cells to the unit, Clawpack errs by 1.4e-3 for a Gaussian of this width. */
export const SIGMA = 0.04;
export const MARGIN = 0.2;

/** Steps of half a cell are the least accurate: a whole cell, which the model would choose, is carried exactly. */
export function diagonal(cellsPerUnit) {
  const count = Math.ceil((1 + 2 * MARGIN) * cellsPerUnit);
  return basin({
    time: { duration: 1, outputEvery: 1, step: 0.5 / cellsPerUnit },
    grid: grid(count, count, 1 / cellsPerUnit, [-MARGIN, -MARGIN]),
    flow: prescribed(1, 1),
    edges: ALL_OPEN,
    constituents: dye(formula(`exp(-(x^2+y^2)/(2*${SIGMA}^2))`)),
  });
}

const RIPPLES = dye(formula('1+0.5*sin(x/70)*cos(y/110)'));
const BATHED = { ...OPEN, concentrations: { dye: 1 } };

/** A quarter of a turn. */
export const rotatingCloud = basin({
  time: { duration: 3000, outputEvery: 3000 },
  grid: grid(512, 512, 10, [-2560, -2560]),
  flow: prescribed(formula('-2*pi/12000*y'), formula('2*pi/12000*x')),
  edges: ALL_OPEN,
  constituents: dye(formula('exp(-((x-1280)^2+y^2)/(2*256^2))')),
});

/** No line of cells is uniform, so none is skipped, and peaks keep the limiter at work. */
export const rotatingRipples = {
  ...rotatingCloud,
  edges: { west: BATHED, east: BATHED, south: BATHED, north: BATHED },
  constituents: RIPPLES,
};

/** A bowl with an island, whose depth falls to nothing at the shore. */
export const rotatingLake = {
  ...rotatingCloud,
  depth: formula('if(x^2+y^2<300^2, 0, 8*(1-(x^2+y^2)/2560^2))'),
  dispersion: 1,
  edges: {},
  constituents: RIPPLES,
};

export const wind = (speed) => ({ type: 'computed', wind: { speed, from: formula('240+70*sin(t/1e5)') } });
export const cloud = (id) => ({ id, unit: 'mg/L', initial: formula('exp(-(x^2+y^2)/400^2)') });

const ports = (x) => ({
  inflows: [{ id: 'stream', x: -x, y: 5, flow: 1, concentrations: { dye: 10 } }],
  outflows: [{ id: 'weir', x, y: 5, flow: 1 }],
});

/** About 19,000 wet cells, with a thin shore. */
export const smallLake = basin({
  time: { duration: '2 d', outputEvery: '6 h' },
  grid: grid(200, 120, 10, [-1000, -600]),
  depth: formula('3*(1-(x/1000)^2-(y/600)^2)'),
  flow: wind(6.5),
  dispersion: 0.1,
  constituents: [cloud('dye')],
  ...ports(805),
});

/** A square of wet cells 10 m wide around a small island, with a turning wind, a stream and dispersion. */
export function squareLake(side, steps) {
  const half = 5 * side;
  return basin({
    time: { duration: 400 * steps, outputEvery: 400 * steps, step: 400 },
    grid: grid(side, side, 10, [-half, -half]),
    depth: formula(`if((x-${half / 3})^2+y^2<${half / 20}^2, 0, 5-2*(x^2+y^2)/${half}^2)`),
    flow: wind(6.5),
    dispersion: 0.03,
    constituents: RIPPLES,
    ...ports(0.8 * half + 5),
  });
}

export const MENDOTA_FILES = ['lakes/madison-lakes.shp', 'lakes/mendota-contours.shp'];

/** The wind is 1.5 to 8.5 m/s, with a daily swing, and turns through 160°. */
export async function mendota() {
  const { document } = await importData(MENDOTA_FILES, { cellSize: '50 m' });
  const speed = formula('5+2*sin(2*pi*t/345600)+1.5*sin(2*pi*t/86400)');
  const lake = {
    ...document,
    time: { duration: '30 d', outputEvery: '6 h' },
    flow: { type: 'computed', wind: { speed, from: formula('250+80*sin(2*pi*t/600000)') } },
    constituents: [],
    releases: [],
    guesses: [],
  };
  return applyPreset(lake, 'eutrophication');
}
