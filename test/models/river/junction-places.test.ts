import { describe, expect, it } from 'vitest';
import { slug } from './closed-forms.ts';
import { fixed, reach, river, run } from './run-river.ts';

const time = { duration: 20_000, outputEvery: 20_000 };
const chain = (dispersion) => [
  reach('upper', 'head', 'node', 2000, { dispersion }),
  reach('lower', 'node', 'mouth', 2000, { dispersion }),
];
const station = (id, at) => ({ id, reach: id, at });
const paths = ({ summary }) => summary.warnings.map(({ path }) => path);

describe.each(['off', 'only'])('a station at a junction, with steady "%s"', (steady) => {
  it.each([
    ['upper', 0],
    ['upper', 5],
    ['lower', 5],
    ['lower', 30],
  ])('reads the mixed water below a load on the end of reach %s, at a dispersion of %d', (id, dispersion) => {
    const loads = [{ id: 'works', reach: id, at: 2000, constituent: 'dye', rate: '50 g/s' }];
    const { last } = run(river({ steady, time, reaches: chain(dispersion), loads, stations: [station(id, 2000)] }));
    expect(Math.abs(last(id) - 10)).toBeLessThan(0.2);
  });

  it('reads the mixed water at an outfall a metre from the outlet', () => {
    const inflows = [
      { id: 'upstream', node: 'head', flow: 5, concentrations: { dye: 1 } },
      { id: 'works', reach: 'lower', at: 1999, flow: 5, concentrations: { dye: 11 } },
    ];
    expect(
      Math.abs(
        run(river({ steady, time, reaches: chain(5), inflows, stations: [station('lower', 1999)] })).last('lower') - 6,
      ),
    ).toBeLessThan(0.2);
  });

  it.each([
    [30, [10, 10, 10], ['stations.upper', 'stations.brook']],
    [0, [0, 20, 10], []],
  ])('reads one value from every side only if there is dispersion: %d', (dispersion, values, warned) => {
    const stations = [station('upper', 2000), station('brook', 1000), station('lower', 0)];
    const result = run(
      river({
        ...{ steady, time, stations },
        reaches: [...chain(dispersion), reach('brook', 'spring', 'node', 1000, { dispersion })],
        inflows: [
          { id: 'upstream', node: 'head', flow: 5 },
          { id: 'side', node: 'spring', flow: 5, concentrations: { dye: 20 } },
        ],
      }),
    );
    expect(stations.map(({ id }) => result.last(id))).toEqual(values.map((value) => expect.closeTo(value, 2)));
    expect(paths(result)).toEqual(warned);
  });

  it('reads the inflow at a headwater, however fast it reacts', () => {
    const inflows = [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dye: 6 } }];
    const processes = [{ type: 'decay', constituent: 'dye', rate: 1e-3 }];
    expect(run(river({ steady, inflows, processes, stations: [station('main', 0)] })).last('main')).toBeCloseTo(6, 12);
  });
});

describe('a release at a junction keeps its place', () => {
  const fine = { cellSize: 40, dispersion: 5 };
  const lower = reach('lower', 'node', 'mouth', 3000, fine);
  it.each([
    [
      'at the mouth of a slow tributary',
      [
        reach('upper', 'head', 'node', 1000, fine),
        reach('brook', 'spring', 'node', 500, { ...fine, hydraulics: fixed(0.05), dispersion: 0.01 }),
      ],
      'brook',
      500,
    ],
    [
      'above a 2 m reach',
      [reach('upper', 'head', 'gate', 1000, fine), reach('gate', 'gate', 'node', 2, fine)],
      'upper',
      1000,
    ],
    ['in a 2 m reach', [reach('upper', 'head', 'gate', 1000, fine), reach('gate', 'gate', 'node', 2, fine)], 'gate', 1],
    ['below much larger cells', [reach('upper', 'head', 'node', 2000, { ...fine, cellSize: 500 })], 'lower', 0],
  ])('%s', (_, reaches, id, at) => {
    const inflows = [
      { id: 'upstream', node: 'head', flow: 5 },
      ...(id === 'brook' ? [{ id: 'side', node: 'spring', flow: 0.002 }] : []),
    ];
    const { error } = run(
      river({
        ...{
          time: { duration: 7000, outputEvery: 50 },
          reaches: [...reaches, lower],
          inflows,
          stations: [station('lower', 2000)],
        },
        releases: [{ id: 'spill', reach: id, at, constituent: 'dye', mass: 10 }],
      }),
    );
    const exact = (t) => slug({ mass: 10_000, area: 10, speed: 0.5, dispersion: 5 }, 2000, t);
    expect(error('lower', exact)).toBeLessThan(0.025 * exact(4000));
  });
});

describe('a coarse run', () => {
  const spill = (cellSize, step) =>
    run(
      river({
        time: { duration: 12_000, outputEvery: 3000, step },
        reaches: [reach('main', 'head', 'mouth', 8000, { cellSize, dispersion: 2 })],
        releases: [{ id: 'spill', reach: 'main', at: 1250, constituent: 'dye', mass: 10 }],
        stations: [station('main', 4000)],
      }),
    );

  it('warns of a cloud too narrow for its cells, and of steps that pass over it', () => {
    expect(spill(500, 100).summary.warnings).toEqual([
      { path: 'stations.main', message: expect.stringContaining('only a few cells wide') },
    ]);
    expect(paths(spill(40, 3000))).toContain('time.step');
    expect(paths(spill(40))).toEqual([]);
  });

  it('shortens a given step that is too long for a reaction', () => {
    const { last, summary } = run(
      river({
        time: { duration: 40_000, outputEvery: 40_000, step: 1e6 },
        processes: [{ type: 'decay', constituent: 'dye', rate: 1e-4 }],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dye: 10 } }],
        stations: [station('main', 3000)],
      }),
    );
    expect(last('main')).toBeCloseTo(10 * Math.exp(-0.6), 2);
    expect(summary.steps.chosenBy).toMatch(/the given step is too long/);
  });
});
