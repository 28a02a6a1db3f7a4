import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import example from '../../resources/examples/confluence-spill.json' with { type: 'json' };
import { describeProblem } from '../../shared/problems.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { reach, river, run } from '../models/river/run-river.ts';

const faults = (document) => validateScenario(document).problems.map(describeProblem);

describe('a faulty river', () => {
  it('has every problem listed at once, with the element, the key and the remedy', () => {
    const document = river({
      reaches: [
        reach('main', 'head', 'fork', 1000, { dispersoin: 3, cellSize: '5 m/s' }),
        reach('north', 'fork', 'sea', -5, { share: 0.7 }),
        reach('south', 'fork', 'sea', 500, { share: 0.2, dispersion: { estimator: 'fisher' } }),
        reach('out', 'x', 'y', 100),
        reach('back', 'y', 'x', 100),
      ],
      inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dey: 1 } }],
      withdrawals: [{ id: 'pump', reach: 'main', at: 200, flow: '200 cfs' }],
      stations: [
        { id: 'gauge', reach: 'mian', at: 0 },
        { id: 'gauge', reach: 'main', at: '2 km' },
      ],
    });
    expect(faults(document).sort()).toEqual([
      'inflows.upstream.concentrations.dey: There is no constituent "dey". Did you mean "dye"?',
      'reaches.main.cellSize: "m/s" measures a speed. It must be a length, in a unit such as m or ft.',
      'reaches.main.dispersoin: Unknown key. Did you mean "dispersion"?',
      'reaches.north.length: It must be at least 0.001 m, not -5.',
      'reaches.north.share: The shares that leave node "fork" ("north" and "south") sum to 0.9. They must sum to 1.',
      'reaches.out.to: Water would flow in a loop through "back" and "out". Every reach must lead to an outlet; check "from" and "to".',
      'reaches.south.dispersion.estimator: There is no estimator "fisher". Did you mean "fischer"?',
      'reaches.south.hydraulics.slope: Estimated dispersion needs the slope, for the shear velocity.',
      'stations.gauge.at: "2 km" is beyond the end of reach "main". It must be from 0 to 1000 m.',
      'stations.gauge.id: Two stations are called "gauge". Rename one.',
      'stations.gauge.reach: There is no reach "mian". Did you mean "main"?',
      'withdrawals.pump.flow: It takes 5.663 m3/s from reach "main", but only 5 m3/s is there. It must be no more than that.',
    ]);
  });

  it.each([
    [
      { time: { duration: '1 yr', outputEvery: 1 } },
      /^time.outputEvery: This gives 31,557,600 output times, and the limit is 2,000,000/,
    ],
    [{ time: { duration: 1, outputEvery: 1, start: '03/04/2024' } }, /^time.start: It must be an ISO 8601 date/],
    [
      { reaches: [reach('main', 'head', 'mouth', 1e4, { cellSize: 1e-3 })] },
      /^reaches.main.cellSize: The model has 10,000,000 cells/,
    ],
    [{ inflows: [{ id: 'a', flow: 1 }] }, /^inflows.a: Give either "node", or both/],
    [
      { inflows: [{ id: 'a', node: 'mouth', flow: 1, boundary: 'fixed' }] },
      /^inflows.a.boundary: Only an inflow at a headwater/,
    ],
    [
      {
        inflows: [
          {
            id: 'a',
            node: 'head',
            flow: {
              series: [
                [9, 1],
                [8, 1],
              ],
            },
          },
        ],
      },
      /^inflows.a.flow.series: Pair 2: Times must not go back/,
    ],
    [
      { inflows: [{ id: 'a', node: 'head', flow: 1, concentrations: { dye: '5 CFU/100mL' } }] },
      /It must be a concentration, in a unit such as mg\/L/,
    ],
    [{ outlets: [{ node: 'head' }] }, /^outlets.head.node: Reach "main" leaves this node/],
    [{ constituents: [{ id: 'dye', unit: 'mg' }] }, /^constituents.dye.unit: "mg" is not a concentration unit/],
    [{ format: 2 }, /needs a newer Thalweg/],
    [{ model: 'lake' }, /^model: It must be "river", "basin", "radial" or "linked", not "lake"/],
  ])('is refused for fault %#', (change, message) => {
    expect(faults(river(change))).toEqual([expect.stringMatching(message)]);
  });

  it('never makes the validator throw, whatever replaces a value', () => {
    const paths = [];
    const walk = (value, path) => {
      if (path.length > 0) paths.push(path);
      if (typeof value === 'object') for (const [key, inner] of Object.entries(value)) walk(inner, [...path, key]);
    };
    walk(example, []);
    fc.assert(
      fc.property(
        fc.constantFrom(...paths),
        fc.option(fc.jsonValue({ maxDepth: 2 }), { nil: undefined }),
        (path, value) => {
          const document = structuredClone(example);
          path.slice(0, -1).reduce((parent, key) => parent[key], document)[path.at(-1)] = value;
          const outcome = validateScenario(document);
          expect(outcome.ok || outcome.problems.length > 0).toBe(true);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});

it('takes any text as a name, and a unit for a whole series', () => {
  const { summary } = run(
    river({
      constituents: ['__proto__', 'constructor'].map((id) => ({ id, unit: 'mg/L' })),
      reaches: [reach('多摩川', 'toString', 'Mühlbach', 1000)],
      inflows: [
        {
          id: 'a.b',
          node: 'toString',
          flow: { series: [[0, 1000]], unit: 'L/s' },
          concentrations: JSON.parse('{"__proto__": "1 g/L"}'),
        },
      ],
    }),
  );
  expect(Object.entries(summary.constituents).map(([id, { massBalance }]) => [id, massBalance.in])).toEqual([
    ['__proto__', expect.closeTo(3600, 8)],
    ['constructor', 0],
  ]);
});
