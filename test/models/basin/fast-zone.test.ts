import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ALL_OPEN, basin, formula, grid, relativeError, run } from './run-basin.ts';

it('spreads a large inflow as a point source does, in steps that renew its cell many times', () => {
  // Radial flow with Q = 8 π h D gives C = (1 + z) exp(−z), where z = r² / (4 D t).
  const result = run(
    basin({
      time: { duration: 60000, outputEvery: 6000 },
      grid: grid(61, 61, 10, [-305, -305]),
      depth: 1,
      dispersion: 0.05,
      edges: ALL_OPEN,
      inflows: [{ id: 'spring', x: 0, y: 0, flow: 8 * Math.PI * 0.05, concentrations: { dye: 1 } }],
      stations: [{ id: 'out', x: 80, y: 60 }],
    }),
  );
  const exact = (time) => (time > 0 ? (1 + 50000 / time) * Math.exp(-50000 / time) : 0);
  expect(result.summary.steps.longest).toBeGreaterThan(500);
  expect(relativeError(result, 'out', exact)).toBeLessThan(0.005);
});

const bowl = (more) =>
  basin({
    grid: grid(30, 20, 10, [-150, -100]),
    depth: formula('max(3*(1-(x/130)^2-(y/80)^2), 0.002*((x/150)^2+(y/100)^2<1))'),
    ...more,
  });

it('agrees with short steps in a windy lake that has a film of water for a shore', () => {
  const stations = [
    { id: 'plume', x: -60, y: 30 },
    { id: 'middle', x: 0, y: 0 },
    { id: 'far', x: 80, y: -20 },
  ];
  const [chosen, short] = [undefined, 40].map((step) =>
    run(
      bowl({
        time: { duration: 24000, outputEvery: 2000, step },
        flow: { type: 'computed', wind: { speed: 5, from: formula('200+t/300') } },
        dispersion: 0.1,
        inflows: [{ id: 'stream', x: -115, y: 5, flow: 0.8, concentrations: { dye: 10 } }],
        outflows: [{ id: 'weir', x: 115, y: 5, flow: 0.8 }],
        stations,
      }),
    ),
  );
  expect(chosen.summary.steps.count).toBeLessThan(100);
  for (const { id } of stations) {
    expect(relativeError(chosen, id, (time) => short.series(id)[time / 2000])).toBeLessThan(0.005);
  }
});

it('keeps such a lake uniform, bounded and in balance as its ports and its level change', () => {
  const lakes = fc.record({
    speed: fc.integer({ min: 0, max: 12 }),
    from: fc.integer({ min: 0, max: 359 }),
    inflow: fc.constantFrom(0.1, 1, formula('3*(t>2000)*(t<2400)'), formula('t/4000')),
    outflow: fc.constantFrom(0.1, 1, formula('2*(t>3000)')),
    x: fc.integer({ min: 90, max: 120 }),
    north: fc.constantFrom('wall', 'open'),
    dispersion: fc.constantFrom(0, 0.1),
    step: fc.constantFrom(undefined, 6000),
  });
  const property = fc.property(lakes, ({ speed, from, inflow, outflow, x, north, dispersion, step }) => {
    const concentrations = { salt: 30, dye: 2 };
    const { salt, dye } = run(
      bowl({
        time: { duration: 6000, outputEvery: 6000, step },
        grid: grid(30, 14, 10, [-150, -100]),
        flow: { type: 'computed', wind: { speed, from } },
        dispersion,
        edges: { north: north === 'wall' ? { type: north } : { type: north, concentrations } },
        constituents: [
          { id: 'salt', unit: 'mg/L', initial: 30 },
          { id: 'dye', unit: 'mg/L', initial: 5 },
        ],
        inflows: [{ id: 'stream', x: -x, y: 12, flow: inflow, concentrations }],
        outflows: [{ id: 'weir', x, y: -7, flow: outflow }],
      }),
    ).summary.constituents;
    expect([salt.min, salt.max]).toEqual([30, 30]);
    expect(dye.min).toBeGreaterThan(2 - 1e-11);
    expect(dye.max).toBeLessThan(5 + 1e-11);
    expect(Math.max(salt.massBalance.relativeError, dye.massBalance.relativeError)).toBeLessThan(1e-12);
  });
  fc.assert(property, { seed: 5, numRuns: 12 });
});
