import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildMesh, writeVelocities } from '../../../shared/basin/mesh.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { DispersionLinks } from '../../../src-main/models/basin/dispersion-links.ts';
import { Dispersion } from '../../../src-main/models/basin/dispersion.ts';
import { flowRates } from '../../../src-main/models/basin/flow-rates.ts';
import { placeInputs } from '../../../src-main/models/basin/inputs.ts';
import { SplitAdvection } from '../../../src-main/models/basin/split-advection.ts';
import { BasinState } from '../../../src-main/models/basin/state.ts';
import { simulate } from '../../../src-main/models/simulate.ts';
import { diffusionSeries } from '../../../src-main/numerics/diffusion-series.ts';
import { plainRemap } from './plain-remap.ts';
import { basin, dye, formula, grid, OPEN, prescribed } from './run-basin.ts';

const OUTSIDE = { west: 3, east: 0, south: 1, north: 7 };
const PROFILES = [
  (random) => 10 * random(),
  (random) => (random() < 0.8 ? 0 : 5),
  (_, x, y) => 2 + Math.sin(x / 2) * Math.cos(y / 3),
  () => 3,
];

const lakes = fc.record({
  columns: fc.integer({ min: 1, max: 37 }),
  rows: fc.integer({ min: 1, max: 21 }),
  land: fc.constantFrom(0, 0.03, 0.3, 0.85),
  courant: fc.constantFrom(0.3, 1, 4),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

/** A rough lake of cells 1 m wide with open edges, which holds each of `PROFILES`. Its flows need not balance. */
function lake({ columns, rows, land, courant, seed }) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const table = (valueAt) => ({
    origin: [0, 0],
    cellSize: 1,
    values: Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => valueAt(random, x, y))),
  });
  const ids = PROFILES.map((_, k) => `c${k}`);
  const edge = (value) => ({ ...OPEN, concentrations: Object.fromEntries(ids.map((id) => [id, value])) });
  const scenario = requireScenario(
    basin({
      grid: grid(columns, rows, 1),
      depth: table((_, x, y) => (x + y > 0 && random() < land ? 0 : 1 + random())),
      constituents: ids.map((id) => ({ id, unit: 'mg/L' })),
      initialMaps: ids.map((constituent, k) => ({ constituent, map: table(PROFILES[k]) })),
      edges: Object.fromEntries(Object.entries(OUTSIDE).map(([side, value]) => [side, edge(value)])),
    }),
  );
  const state = new BasinState(scenario, buildMesh(scenario));
  const flows = state.workspace.doubles(state.mesh.faceDepth.length);
  for (const { firstFace, length, before, after } of state.mesh.runs.flat()) {
    const mean = courant * (2 * random() - 1);
    for (let i = 0; i <= length; i++) {
      const reach = 0.15 * Math.min(before ? Infinity : i, after ? Infinity : length - i);
      flows[firstFace + i] = Math.max(-reach, Math.min(reach, mean + 0.15 * random()));
    }
  }
  for (const tracer of state.tracers) [tracer.floor, tracer.ceiling] = [0, 10];
  return { state, flows, inputs: placeInputs(scenario, state.mesh) };
}

const check = (predicate) => fc.assert(fc.property(lakes, predicate), { seed: 9, numRuns: 20, endOnFailure: true });
const difference = (found, plain) => Math.max(...Array.from(found, (value, at) => Math.abs(value - plain[at])));
const wetCells = ({ mesh }) => [...mesh.depth.keys()].filter((cell) => mesh.depth[cell] > 0);

describe('the compiled kernels agree with the plain form', () => {
  it('of the sweeps', () =>
    check((drawn) => {
      const { state, flows, inputs } = lake(drawn);
      const plain = state.tracers.map(({ values }) => ({
        values: [...values],
        volumes: [...state.volume],
        entered: 0,
      }));
      for (const [own, axis] of plain.flatMap((own) => [0, 1, 0].map((axis) => [own, axis]))) {
        for (const { first, stride, length, firstFace, before, after } of state.mesh.runs[axis]) {
          const cells = Array.from({ length }, (_, i) => first + i * stride);
          const moved = plainRemap({
            volumes: cells.map((cell) => own.volumes[cell]),
            values: cells.map((cell) => own.values[cell]),
            swept: [...flows.subarray(firstFace, firstFace + length + 1)].map((flow) => flow * [0.5, 1][axis]),
            ...{ before: OUTSIDE[before] ?? 0, after: OUTSIDE[after] ?? 0, floor: 0, ceiling: 10 },
          });
          cells.forEach((cell, i) => ([own.volumes[cell], own.values[cell]] = [moved.volumes[i], moved.values[i]]));
          own.entered += moved.entered;
        }
      }
      new SplitAdvection(state, inputs.edges).advect({ flows, runs: state.mesh.runs }, 0, 1);
      plain.forEach(({ values, volumes, entered }, k) => {
        expect(difference(state.volume, volumes)).toBe(0);
        expect(difference(state.tracers[k].values, values)).toBeLessThan(1e-11);
        expect(state.ledger.in[k].value - state.ledger.out[k].value).toBeCloseTo(entered, 10);
      });
    }));

  it.each([0.01, 3, 60])('of dispersion, over %f of its explicit steps', (steps) =>
    check((drawn) => {
      const { state, inputs } = lake(drawn);
      const links = new DispersionLinks(state, []);
      links.build({ xx: state.tracers[2].values, yy: state.depth }, state.depth);
      const dispersion = new Dispersion(state, links, inputs);
      dispersion.measure();
      const rate = dispersion.fastestExchange || 1;
      const { keep, gain, weights } = diffusionSeries(steps);
      let [iterate, change, plain] = [0, 1, 2].map(() => [...state.tracers[0].values]);
      weights.forEach((weight, term) => {
        change = iterate.map((value, cell) => {
          const from = (other, link = 0) => link && link * (iterate[other] - value);
          const alongX = from(cell - 1, links.east[cell - 1]) + from(cell + 1, links.east[cell]);
          const [below, above] = [cell - drawn.columns, cell + drawn.columns];
          const alongY = from(below, links.south[cell]) + from(above, links.south[above]);
          const step = (alongX + alongY) / (rate * (state.volume[cell] || 1));
          return term === 0 ? step : keep * change[cell] + gain * step;
        });
        iterate = iterate.map((value, cell) => value + change[cell]);
        plain = plain.map((value, cell) => value + weight * change[cell]);
      });
      dispersion.disperse(0, steps / rate);
      expect(difference(state.tracers[0].values, plain)).toBeLessThan(1e-11);
    }),
  );

  it('of the velocities and the rates of flow', () =>
    check((drawn) => {
      const { state, flows } = lake(drawn);
      const { mesh, volume } = state;
      const [u, v] = [0, 1].map(() => new Float64Array(volume.length));
      [u, v].forEach((into, axis) => writeVelocities(mesh, flows, axis, into));
      expect(state.followFlows(flows)).toBeCloseTo(Math.max(...u.map((east, cell) => Math.hypot(east, v[cell]))), 12);
      expect(Math.max(difference(state.velocity[0], u), difference(state.velocity[1], v))).toBeLessThan(1e-13);

      const cells = wetCells(state).map((cell) => {
        const [west, east, south, north] = mesh.lowFace.flatMap((low) => [flows[low[cell]], flows[low[cell] + 1]]);
        const rate = (...parts) => Math.max(...parts.map(Math.abs)) / volume[cell];
        const [gain, row, column] = [west - east + south - north, drawn.columns, cell % drawn.columns];
        const isInner = column > 0 && column < row - 1 && [-1, 1, -row, row].every((by) => volume[cell + by] > 0);
        const turning = Math.sqrt(Math.abs((u[cell + row] - u[cell - row]) * (v[cell + 1] - v[cell - 1]))) / 2;
        const [renewal, squeeze] = [rate(west, east, south, north), rate(west - east, south - north, gain)];
        const cross = [v[cell] * (u[cell + row] - u[cell - row]), u[cell] * (v[cell + 1] - v[cell - 1])];
        const crossing = isInner ? Math.max(...cross.map(Math.abs)) / 2 : 0;
        return { held: volume[cell], renewal, squeeze, level: rate(gain), turning, crossing, isInner };
      });
      const greatest = (key) => Math.max(...cells.map((cell) => cell[key]));
      const typical = (key, among) => {
        const total = (power) => among.reduce((sum, cell) => sum + cell.held * cell[key] ** power, 0);
        return expect.closeTo(Math.sqrt(total(2) / total(0)) || 0, 12);
      };
      expect(flowRates(state, flows, state.workspace.field())).toEqual({
        ...Object.fromEntries(['renewal', 'squeeze', 'level'].map((key) => [key, expect.closeTo(greatest(key), 12)])),
        skew: expect.closeTo(Math.max(greatest('crossing'), greatest('squeeze') * greatest('renewal')), 12),
        typicalRenewal: typical('renewal', cells),
        typicalTurning: typical(
          'turning',
          cells.filter(({ isInner }) => isInner),
        ),
      });
    }));

  it('of the survey, which also finds a value that is not a number', () =>
    check((drawn) => {
      const { state } = lake(drawn);
      const wet = wetCells(state);
      state.tracers[3].values[wet[drawn.seed % wet.length]] = NaN;
      const plain = state.tracers.map(({ values }) => wet.map((cell) => values[cell]));
      expect(state.surveyAll()).toEqual(plain.map((values) => [Math.min(...values), Math.max(...values)]));
    }));

  it('of the extremes of each cell', () => {
    const frames = [];
    const document = basin({
      time: { duration: 2000, outputEvery: 100, step: 100 },
      grid: grid(23, 9, 50),
      depth: formula('(x-600)^2+(y-200)^2>80^2'),
      flow: prescribed(0.1),
      edges: { west: OPEN, east: OPEN },
      constituents: dye(formula('2+sin(x/90)')),
    });
    simulate(requireScenario(document), { wantsFields: true, begin() {}, frame: (frame) => frames.push(frame) });
    const over = (pick) =>
      frames[0].fields[0].map((_, cell) => pick(...frames.slice(1).map(({ fields }) => fields[0][cell])));
    expect(frames.at(-1).extremes).toEqual([{ least: over(Math.min), greatest: over(Math.max) }]);
  });
});
