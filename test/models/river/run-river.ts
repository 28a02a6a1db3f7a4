import { requireScenario } from '../../../shared/scenario/validate.ts';
import { simulate } from '../../../src-main/models/simulate.ts';

export const fixed = (area, width = 10) => ({ type: 'fixed', area, width });

export const manning = (more = {}) => ({
  type: 'manning',
  width: 10,
  sideSlope: 2,
  slope: 0.001,
  roughness: 0.03,
  ...more,
});

export const reach = (id, from, to, length, more = {}) => ({
  ...{ id, from, to, length, cellSize: 100, hydraulics: fixed(10), dispersion: 0 },
  ...more,
});

export const river = (more) => ({
  format: 1,
  model: 'river',
  time: { duration: 3600, outputEvery: 600 },
  constituents: [{ id: 'dye', unit: 'mg/L' }],
  reaches: [reach('main', 'head', 'mouth', 10_000)],
  inflows: [{ id: 'upstream', node: 'head', flow: 5 }],
  ...more,
});

/** Runs a scenario document, and gives its summary with readers for its frames. */
export function run(document) {
  const frames = [];
  let layout;
  const summary = simulate(requireScenario(document), {
    wantsFields: true,
    begin: (given) => (layout = given),
    frame: (frame) => frames.push(frame),
  });
  const variable = (id) => layout.variables.findIndex((candidate) => candidate.id === id);
  const series = (station, id = 'dye') =>
    frames.map(({ stations }) => stations[variable(id) * layout.stations.length + layout.stations.indexOf(station)]);
  return {
    summary,
    layout,
    times: frames.map(({ time }) => time),
    series,
    last: (station, id) => series(station, id).at(-1),
    field: (id = 'dye', frame = -1) => [...frames.at(frame).fields[variable(id)]],
    /** The largest difference from `exact(time)` at a station, from the frame `first` on. */
    error: (station, exact, id = 'dye', first = 0) =>
      Math.max(
        ...series(station, id).map((value, index) => (index < first ? 0 : Math.abs(value - exact(frames[index].time)))),
      ),
  };
}

/** The problems of a scenario that is refused, as lines of text. */
export function refusal(document) {
  try {
    run(document);
  } catch (error) {
    if (error.problems) return error.message;
    throw error;
  }
  throw new Error('The scenario was not refused.');
}
