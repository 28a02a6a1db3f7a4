import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { adviceFor } from '../../shared/advice.ts';
import { riversAtStart } from '../../shared/river/starting-flows.ts';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { fixed, reach, river, run } from '../models/river/run-river.ts';

/** 10 kg in 10 m2 at 0.5 m/s, seen 2 km on, where its standard deviation is √(2 × 5 × 4000) = 200 m. */
const spill = (cellSize, more = {}) =>
  river({
    time: { duration: 5000, outputEvery: 20 },
    reaches: [reach('main', 'head', 'mouth', 5000, { cellSize, dispersion: 5 })],
    releases: [{ id: 'spill', reach: 'main', at: 1000, constituent: 'dye', mass: 10 }],
    stations: [{ id: 'intake', reach: 'main', at: 3000 }],
    ...more,
  });

const peakError = (document) =>
  Math.abs(Math.max(...run(document).series('intake')) / (1e3 / (200 * Math.sqrt(2 * Math.PI))) - 1);

test('coarse cells are advised against, and the size offered gives the peak to 1%', () => {
  expect(adviceFor(spill(250))).toEqual([
    { path: 'reaches.main.cellSize', message: expect.stringMatching(/about 200 m.*Use cells of 50 m or less/) },
  ]);
  expect(peakError(spill(250))).toBeGreaterThan(0.1);
  expect(adviceFor(spill(50))).toEqual([]);
  expect(peakError(spill(50))).toBeLessThan(0.01);
});

test('a given step is advised against where the cloud passes within it', () => {
  const withStep = (step) => spill(50, { time: { duration: 5000, outputEvery: 1000, step } });
  expect(adviceFor(withStep(1000))).toEqual([
    { path: 'time.step', message: expect.stringMatching(/about 400 s.*Use 100 s or less/) },
  ]);
  expect(adviceFor(withStep(100))).toEqual([]);
  const reacting = { ...withStep(1000), releases: [], processes: [{ type: 'decay', constituent: 'dye', rate: 1e-4 }] };
  expect(adviceFor(reacting)[0].message).toMatch(/crosses 10 cells/);
});

test('the mixing length is 0.4 U B² / (0.6 H u*), and carries over a node', () => {
  // B 30, H 1, U 0.5 and u* 0.05 give 6000 m.
  const channel = { hydraulics: fixed(30, 30), dispersion: 50, cellSize: 20 };
  const at = (distance) =>
    spill(0, {
      reaches: [reach('main', 'head', 'mid', 3000, channel), reach('low', 'mid', 'mouth', 9000, channel)],
      inflows: [{ id: 'upstream', node: 'head', flow: 15 }],
      stations: [
        { id: 'above', reach: 'main', at: 900 },
        { id: 'intake', reach: 'low', at: distance - 2000 },
      ],
    });
  expect(adviceFor(at(5900))).toEqual([
    {
      path: 'stations.intake.at',
      message: expect.stringMatching(/5900 m below "spill".* 6000 m from a bank, or 1500 m/),
    },
  ]);
  expect(adviceFor(at(6100))).toEqual([]);
});

test('mixing starts again where a tributary joins a larger river', () => {
  const wide = { hydraulics: fixed(30, 30), dispersion: 50 };
  const joined = spill(0, {
    reaches: [
      reach('main', 'head', 'fork', 3000, { hydraulics: fixed(2, 2), dispersion: 50 }),
      reach('stem', 'fork', 'mouth', 9000, wide),
    ],
    inflows: [
      { id: 'creek', node: 'head', flow: 1 },
      { id: 'river', node: 'fork', flow: 14 },
    ],
    stations: [{ id: 'intake', reach: 'stem', at: 400 }],
  });
  expect(adviceFor(joined)[0].message).toMatch(/400 m below the confluence that brings "spill".* 6000 m from a bank/);
});

test('a spike and a dry headwater are pointed out, and a faulty document gets no advice', () => {
  const paths = (more) => adviceFor(spill(50, more)).map(({ path }) => path);
  expect(paths({ reaches: [reach('main', 'head', 'mouth', 5000)] })).toEqual(['releases.spill.duration']);
  expect(paths({ inflows: [] })).toEqual(['reaches.main.from']);
  expect(adviceFor(spill(-1))).toEqual([]);
});

test('water that would enter without oxygen or warmth is pointed out, unless 0 is given', () => {
  const withBrook = (concentrations) =>
    spill(50, {
      constituents: [
        { id: 'dye', unit: 'mg/L' },
        { id: 'DO', unit: 'mg/L' },
        { id: 'heat', unit: 'degC' },
      ],
      processes: [{ type: 'reaeration', oxygen: 'DO', rate: '1 /d' }],
      environment: { temperatureFrom: 'heat' },
      inflows: [
        { id: 'top', node: 'head', flow: 5, concentrations: { DO: 8, heat: 15 } },
        { id: 'brook', node: 'head', flow: 1, concentrations },
      ],
    });
  expect(adviceFor(withBrook({}))).toEqual([
    { path: 'inflows.brook.concentrations.DO', message: expect.stringContaining('no oxygen') },
    { path: 'inflows.brook.concentrations.heat', message: expect.stringContaining('freezing') },
  ]);
  expect(adviceFor(withBrook({ DO: 0, heat: 4 }))).toEqual([]);
});

test('flows pass through links, and advice names its part', () => {
  const linked = JSON.parse(
    readFileSync(new URL('../../resources/examples/river-feeding-a-lake.json', import.meta.url), 'utf8'),
  );
  expect(riversAtStart(requireScenario(linked)).get('Outlet river').atNode('Mouth')).toBe(5);
  linked.parts[0].stations[0].at = '2.1 km';
  expect(adviceFor(linked).map(({ path }) => path)).toEqual(['parts.Inlet river.stations.Inlet bridge.at']);
});
