import { describe, expect, it } from 'vitest';
import { gaussian } from '../river/closed-forms.ts';
import { manning, reach, refusal, run } from '../river/run-river.ts';

const upper = (inflow, more = {}) => ({
  id: 'upper',
  model: 'river',
  reaches: [reach('main', 'head', 'mouth', 2000, more)],
  inflows: [{ id: 'source', node: 'head', ...inflow }],
});
const pond = {
  id: 'pond',
  model: 'basin',
  grid: { origin: [0, 0], cellSize: 50, columns: 4, rows: 2 },
  depth: 2,
  flow: { type: 'computed' },
  dispersion: 500,
  outflows: [{ id: 'weir', x: 190, y: 90, flow: 5 }],
  stations: [{ id: 'middle', x: 100, y: 50 }],
};
const lower = {
  id: 'lower',
  model: 'river',
  reaches: [reach('main', 'top', 'sea', 3000)],
  stations: [{ id: 'ford', reach: 'main', at: 1000 }],
};
const inlet = { id: 'inlet', from: 'upper', outlet: 'mouth', to: 'pond', x: 10, y: 10 };
const outlet = { id: 'outlet', from: 'pond', outlet: 'weir', to: 'lower', node: 'top' };
const linked = (parts, links, more = {}) => ({
  ...{
    format: 1,
    model: 'linked',
    time: { duration: 20_000, outputEvery: 1000 },
    constituents: [{ id: 'dye', unit: 'mg/L' }],
  },
  ...{ parts, links, ...more },
});

describe('linked water bodies', () => {
  it('delay, mix and delay again, in whatever order they are listed', () => {
    const { error, layout, last } = run(
      linked([lower, pond, upper({ flow: 5, concentrations: { dye: 10 } })], [outlet, inlet]),
    );
    const tank = (delay) => (time) => 10 * Math.max(0, -Math.expm1(-(time - delay) / 8000));
    expect(error('middle', tank(4000))).toBeLessThan(0.03);
    expect(error('ford', tank(6000), 'dye', 7)).toBeLessThan(0.05);
    expect(layout.geometries.map(({ part, firstCell }) => [part, firstCell])).toEqual([
      ['upper', 0],
      ['pond', 20],
      ['lower', 28],
    ]);
    expect([last('ford', 'flow'), last('middle', 'flow')]).toEqual([expect.closeTo(5, 9), NaN]);
  });

  it('conserve mass across each link during a flood', () => {
    const flood = {
      flow: {
        series: [
          [0, 5],
          [3000, 8],
          [6000, 5],
        ],
      },
      concentrations: { dye: { formula: '10*(t>1000)*(t<2000)' } },
    };
    const processes = [{ type: 'decay', constituent: 'dye', rate: '2 /d' }];
    const { parts, links, constituents } = run(
      linked([upper(flood, { hydraulics: manning() }), pond, lower], [inlet, outlet], { processes }),
    ).summary;
    const budget = (part) => parts[part].constituents.dye.massBalance;
    expect(links.inlet.volume).toBeCloseTo(109_000, 3);
    expect(budget('pond').in / budget('upper').out).toBeCloseTo(1, 11);
    expect(budget('lower').in / budget('pond').out).toBeCloseTo(1, 11);
    expect(constituents.dye.massBalance.in).toBeCloseTo(65, 8);
    expect(constituents.dye.massBalance.out).toBeCloseTo(budget('lower').out, 9);
    expect(constituents.dye.massBalance.relativeError).toBeLessThan(1e-10);
  });

  it('pass a pulse from river to river', () => {
    const source = { flow: 5, concentrations: { dye: { formula: '10*exp(-(t-6000)^2/(2*1200^2))' } } };
    const { error } = run(
      linked([upper(source), lower], [{ id: 'join', from: 'upper', outlet: 'mouth', to: 'lower', node: 'top' }]),
    );
    expect(error('ford', (time) => 10 * gaussian(time - 12_000, 1200))).toBeLessThan(0.01);
  });

  it('list every fault once, with the part or link that has it', () => {
    const parts = [
      { ...upper({ flow: '5 kg' }), processes: [{ type: 'decay', constituent: 'dye' }] },
      { ...pond, time: {} },
      lower,
    ];
    const links = [
      { ...inlet, outlet: 'muoth' },
      { ...outlet, node: 'tip' },
      { id: 'back', from: 'lower', outlet: 'sea', to: 'upper', node: 'head' },
    ];
    const message = refusal(
      linked(parts, links, {
        time: { duration: -1, outputEvery: 1 },
        processes: [{ type: 'decay', constituent: 'dye', rate: 0 }],
      }),
    );
    expect(
      message
        .split('\n')
        .filter((line) => !line.includes('loop'))
        .map((line) => line.split(':')[0])
        .sort(),
    ).toEqual([
      'links.inlet.outlet',
      'links.outlet.node',
      'parts.pond.time',
      'parts.upper.inflows.source.flow',
      'parts.upper.processes.1.rate',
      'time.duration',
    ]);
    expect(message).toMatch(/Water would flow in a loop through/);
  });

  it('refuse the negative values of a scheme that has them', () => {
    const source = { flow: 5, concentrations: { dye: { formula: '10*(t<400)' } } };
    const parts = [{ ...upper(source), scheme: 'crank-nicolson' }, pond];
    expect(refusal(linked(parts, [inlet]))).toMatch(/^links.inlet: Its part's scheme gives negative values/);
  });

  it('refuse water that flows back through a link', () => {
    expect(refusal(linked([upper({ flow: -1 }), pond], [inlet]))).toMatch(
      /^links.inlet: The flow at its outlet reverses/,
    );
  });
});
