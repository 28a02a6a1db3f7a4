import { readFileSync } from 'node:fs';
import { applyPreset } from '../../shared/kinetics/presets.ts';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';
import { networkScenario } from '../real-data/network-scenario.ts';
import { fixed, reach, river } from '../models/river/run-river.ts';
import { sharedPath } from './case.ts';

const DAY = 86_400;

/** Validates and runs a document, as live mode and the studies do. Gives the stations' values at each output. */
export function solve(document) {
  const frames = [];
  const sink = { wantsFields: false, begin() {}, frame: ({ stations }) => frames.push(stations) };
  return { summary: simulate(requireScenario(document), sink), frames };
}

export const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../resources/examples/${name}.json`, import.meta.url), 'utf8'));

/** 100 km in 50 m cells at 0.4 m/s for 3 days, with a station every 20 km. */
const typical = (more) =>
  river({
    time: { duration: '3 d', outputEvery: '30 min' },
    reaches: [reach('main', 'head', 'mouth', 100_000, { cellSize: 50, hydraulics: fixed(25, 20), dispersion: 10 })],
    inflows: [{ id: 'upstream', node: 'head', flow: 10 }],
    stations: [20, 40, 60, 80].map((km) => ({ id: `${km} km`, reach: 'main', at: 1000 * km })),
    ...more,
  });

export const typicalSpill = (more = {}) =>
  typical({ releases: [{ id: 'tanker', reach: 'main', at: 5000, constituent: 'dye', mass: 500 }], ...more });

/** BOD, oxygen, ammonia and nitrate below a sewage works whose flow swings by 30% through the day. */
export function typicalSag(more = {}) {
  const works = { id: 'works', reach: 'main', at: 5000, flow: 1 };
  const document = typical({ constituents: [], ...more });
  const bod = { formula: '40*(1+0.3*sin(2*pi*t/86400))' };
  return applyPreset(
    { ...document, inflows: [...document.inflows, { ...works, concentrations: { bod } }] },
    'oxygen-sag',
  );
}

export const FLOW_RECORD = 'data/nwis/03335000-wildcat-creek-daily.rdb';

/** Wildcat Creek's daily flows from the start of 2010, over that year's mean. */
function dailyFactors() {
  const rows = readFileSync(sharedPath(FLOW_RECORD), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));
  const first = rows.findIndex((row) => row[2] === '2010-01-01');
  const flows = rows.slice(first, first + 366).map((row) => Number(row[3]));
  const mean = flows.reduce((sum, flow) => sum + flow) / flows.length;
  return flows.map((flow) => flow / mean);
}

/**
 * New Hope Creek with the oxygen-sag preset and three sewage works. Every reach's runoff follows a real record of
 * daily flows, and the temperature follows the seasons.
 */
export function newHope({ firstDay = 0, days = 365, step = undefined, interpolation = 'linear' } = {}) {
  const { document, drainage } = networkScenario('new-hope-creek.geojson');
  const factors = dailyFactors().slice(firstDay, firstDay + days + 1);
  const reaches = document.reaches.map(({ lateralInflow: { flow }, ...rest }) => ({
    ...rest,
    lateralInflow: { flow: { series: factors.map((factor, day) => [day * DAY, factor * flow]), interpolation } },
  }));
  const draining = (area) => {
    const distance = ({ id }) => Math.abs(drainage.get(id) - area);
    const { id, length } = reaches.reduce((best, one) => (distance(one) < distance(best) ? one : best));
    return { reach: id, at: `${parseFloat(length) / 2} km` };
  };
  return applyPreset(
    {
      ...document,
      time: { duration: days * DAY, outputEvery: DAY, step },
      steady: 'start',
      environment: { temperature: { formula: `16-10*cos(2*pi*(t/86400+${firstDay}-20)/365)` } },
      constituents: [],
      releases: [],
      reaches,
      inflows: [60, 110, 200].map((area) => ({ id: `works ${area}`, ...draining(area), flow: 0.001 * area })),
      stations: [
        ...document.stations,
        ...[2, 20, 70, 130, 250].map((area) => ({ id: `${area} km2`, ...draining(area) })),
      ],
    },
    'oxygen-sag',
  );
}
