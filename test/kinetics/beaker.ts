import { requireScenario } from '../../shared/scenario/validate.ts';
import { createKinetics } from '../../src-main/kinetics/kinetics.ts';

export const DAY = 86_400;

export const reach = (id, from, to, extra = {}) => ({
  id,
  from,
  to,
  length: 1000,
  cellSize: 100,
  hydraulics: { type: 'fixed', area: 10, width: 10 },
  dispersion: 0,
  ...extra,
});

/** Constituents are given as id: initial value in mg/L, or id: [initial value, unit]. */
export function river(constituents, processes, extra = {}) {
  return {
    format: 1,
    model: 'river',
    time: { duration: '30 d', outputEvery: '1 h' },
    constituents: Object.entries(constituents).map(([id, given]) => {
      const [initial, unit = 'mg/L'] = [given].flat();
      return { id, unit, initial };
    }),
    processes,
    reaches: [reach('upper', 'head', 'middle'), reach('lower', 'middle', 'mouth')],
    inflows: [{ id: 'source', node: 'head', flow: 0 }],
    ...extra,
  };
}

/** Kinetics on unconnected cells, 100 m apart, of which the first half are the reach "upper". */
export function beaker(constituents, processes, options = {}) {
  const { cells = 2, depth = 1, speed = 0, compartment = 'open', ...extra } = options;
  const scenario = requireScenario(river(constituents, processes, extra));
  const filled = (value) => new Float64Array(cells).fill(value);
  const water = {
    compartment,
    concentrations: scenario.constituents.map(({ initial }) => filled(initial.value)),
    volume: filled(1),
    depth: filled(depth),
    speed: filled(speed),
    coordinates: { x: filled(0).map((_, cell) => 100 * cell) },
    reaches: new Map([
      ['upper', { firstCell: 0, cellCount: cells / 2 }],
      ['lower', { firstCell: cells / 2, cellCount: cells / 2 }],
    ]),
    describeCell: (cell) => `cell ${cell}`,
  };
  const kinetics = createKinetics(scenario, water);
  const reacted = new Float64Array(scenario.constituents.length);
  const ids = Object.keys(constituents);
  let time = 0;
  const read = (cell = 0) => Object.fromEntries(ids.map((id, k) => [id, water.concentrations[k][cell]]));
  return {
    water,
    kinetics,
    reacted,
    read,
    run(duration, steps = 1) {
      for (let i = 0; i < steps; i++) kinetics.react(time + (i * duration) / steps, duration / steps, reacted);
      time += duration;
      return read();
    },
    /** dC/dt per day, from the steady terms. */
    perDay(id) {
      const [production, loss] = [filled(0), filled(0)];
      kinetics.linearise(ids.indexOf(id), time, production, loss);
      return DAY * (production[0] - loss[0] * read()[id]);
    },
  };
}

export const relativeError = (value, exact) => Math.abs(value / exact - 1);
