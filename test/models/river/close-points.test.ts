import { describe, expect, it } from 'vitest';
import { reach, river, run } from './run-river.ts';

// Cells are 100 m long and the water moves at 0.5 m/s. Every run is short enough to take split steps throughout.
const time = { duration: 8000, outputEvery: 500 };
const at = (x) => ({ reach: 'main', at: x });
const stations = (...places) => places.map((x) => ({ id: `${x}`, ...at(x) }));
const load = (x) => ({ id: `load ${x}`, ...at(x), constituent: 'dye', rate: '5 g/s' });
const upstream = { id: 'upstream', node: 'head', flow: 5 };

describe.each([5, 20, 100])('points less than half a cell apart, at a dispersion of %d', (dispersion) => {
  const main = (length, more = {}) => reach('main', 'head', 'node', length, { dispersion, ...more });
  const lower = reach('lower', 'node', 'mouth', 2000, { dispersion });
  const outfall = { id: 'works', ...at(2000), flow: 5 / 9, concentrations: { dye: 10 } };
  const expectMixed = (more) => {
    const document = { time, reaches: [main(4000)], inflows: [upstream, outfall], stations: stations(2000), ...more };
    const { last, summary } = run(river(document));
    // A lone outfall is read to 4% of its jump.
    expect(Math.abs(last('2000') - 1)).toBeLessThan(0.04);
    expect(summary.stations['2000'].dye.peak).toBeLessThan(1.04);
  };

  it.each([0.2, 10, 45, -0.2, -10])('read the mixed water at an outfall with an idle point %d m below', (gap) => {
    const idle = { id: 'idle', ...at(2000 + gap), flow: 0 };
    expectMixed({ withdrawals: [idle] });
    expectMixed({ inflows: [upstream, outfall, idle] });
  });

  it.each([0.2, 25])('read the mixed water at an outfall %d m above a node, a weir or the outlet', (gap) => {
    expectMixed({ reaches: [main(2000 + gap), lower] });
    expectMixed({ reaches: [main(2000 + gap, { weir: { drop: 1 } }), lower] });
    expectMixed({ reaches: [main(2000 + gap)] });
  });

  it.each([3, 25, 45])('add up the steady profiles of two loads %d m apart', (gap) => {
    const places = [2000, 2000 + gap / 2, 2000 + gap];
    const loads = [load(2000), load(2000 + gap)];
    const { last } = run(river({ time, reaches: [main(4000)], loads, stations: stations(...places) }));
    for (const x of places) {
      const exact = 1 + Math.exp((0.5 * (x - 2000 - gap)) / dispersion);
      expect(Math.abs(last(`${x}`) - exact)).toBeLessThan(0.025 * exact);
    }
  });

  it.each([[[3000]], [[3000, 3001]]])('let a cloud pass idle outfalls at %j', (places) => {
    const { error } = run(
      river({
        time: { duration: 6000, outputEvery: 200 },
        constituents: [{ id: 'dye', unit: 'mg/L', initial: { formula: 'exp(-(x-1500)^2/(2*400^2))' } }],
        reaches: [main(6000)],
        inflows: [upstream, ...places.map((x) => ({ id: `idle ${x}`, ...at(x), flow: 1e-6 }))],
        stations: stations(3000),
      }),
    );
    const exact = (t) => {
      const variance = 400 ** 2 + 2 * dispersion * t;
      return (400 / Math.sqrt(variance)) * Math.exp(-((1500 - 0.5 * t) ** 2) / (2 * variance));
    };
    expect(error('3000', exact)).toBeLessThan(0.035 * exact(3000));
  });
});

it('warns of a station between two sources that its cells cannot tell apart', () => {
  const warnings = (cellSize) => {
    const reaches = [reach('main', 'head', 'node', 4000, { dispersion: 20, cellSize })];
    const document = river({ time, reaches, loads: [load(2000), load(2120)], stations: stations(1900, 2060, 2200) });
    return run(document).summary.warnings.filter(({ message }) => message.includes('between two sources'));
  };
  expect(warnings(100)).toEqual([{ path: 'stations.2060', message: expect.stringContaining('cells of 30 m') }]);
  expect(warnings(30)).toEqual([]);
});

it('warns of a station in a reach of under half a cell where waters meet', () => {
  const reaches = [
    reach('main', 'head', 'node', 2000, { dispersion: 20 }),
    reach('stub', 'node', 'mouth', 30, { dispersion: 20 }),
  ];
  const inflows = [upstream, { id: 'works', node: 'node', flow: 1, concentrations: { dye: 10 } }];
  const document = river({
    time,
    reaches,
    inflows,
    stations: [...stations(1000), { id: 'end', reach: 'stub', at: 0 }],
  });
  const warnings = run(document).summary.warnings.filter(({ message }) => message.includes('under half a cell'));
  expect(warnings).toEqual([{ path: 'stations.end', message: expect.stringContaining('only 30 m') }]);
});
