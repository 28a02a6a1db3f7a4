import { describe, expect, it } from 'vitest';
import { gaussian } from './closed-forms.ts';
import { fixed, reach, river, run } from './run-river.ts';

const cloud = (centre, width) => ({ dye: { formula: `10*exp(-(x-${centre})^2/(2*${width}^2))` } });
const pulse = (centre, width) => ({ dye: { formula: `10*exp(-(t-${centre})^2/(2*${width}^2))` } });

describe('advection along one reach', () => {
  const carried = (cellSize, courant, width, duration = 9600) =>
    run(
      river({
        time: { duration, outputEvery: duration, step: (courant * cellSize) / 0.5 },
        reaches: [reach('main', 'head', 'mouth', 16_000, { cellSize, initial: cloud(5100, width) })],
        stations: [
          { id: 'centre', reach: 'main', at: 5100 + duration / 2 },
          { id: 'flank', reach: 'main', at: 5800 + duration / 2 },
        ],
      }),
    );

  it('keeps 93% of a peak whose deviation is 1.3 cells, over 96 steps', () => {
    expect(carried(200, 0.25, 264).last('centre')).toBeGreaterThan(9.3);
  });

  it('converges at seventh order or better', () => {
    const [coarse, fine] = [200, 100].map((cellSize) =>
      Math.abs(carried(cellSize, 0.4, 700).last('flank') - 10 * gaussian(700, 700)),
    );
    expect(Math.log2(coarse / fine)).toBeGreaterThan(7);
  });

  it('is accurate at a Courant number of 24', () => {
    expect(carried(100, 24.15, 400, 9660).last('centre')).toBeCloseTo(10, 4);
  });

  it('keeps a square wave sharp and within its levels, inside a wider range', () => {
    const initial = { dye: { formula: 'if(x>15000, 20*(x>15500), if(abs(x-2000)<1000, 8, 3))' } };
    const values = run(
      river({
        time: { duration: 12_000, outputEvery: 12_000, step: 130 },
        reaches: [reach('main', 'head', 'mouth', 30_000, { initial })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: { dye: 3 } }],
      }),
    )
      .field()
      .slice(0, 150);
    expect(Math.max(...values)).toBeLessThan(8 + 1e-3);
    expect(Math.min(...values)).toBeGreaterThan(3 - 1e-3);
    expect(values.filter((value) => value > 3.25 && value < 7.75).length).toBeLessThanOrEqual(8);
  });
});

describe('advection through junctions', () => {
  it('gives the same answer when a reach is cut in three', () => {
    const common = { dispersion: 4 };
    const scenario = (reaches, at) =>
      river({
        time: { duration: 16_000, outputEvery: 1000, step: 170 },
        reaches,
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: pulse(3000, 700) }],
        stations: [{ id: 'end', reach: 'last', at }],
      });
    const whole = run(scenario([reach('last', 'head', 'mouth', 6000, common)], 5000));
    const cut = run(
      scenario(
        [
          reach('last', 'b', 'mouth', 3000, common),
          reach('first', 'head', 'a', 2700, common),
          reach('short', 'a', 'b', 300, common),
        ],
        2000,
      ),
    );
    expect(Math.max(...whole.series('end'))).toBeGreaterThan(5);
    cut.series('end').forEach((value, index) => expect(value).toBeCloseTo(whole.series('end')[index], 6));
  });

  it.each([
    { tributary: 0, step: undefined },
    { tributary: 0.5, step: undefined },
    { tributary: 0.5, step: 1500 },
  ])('carries a pulse down 13 uneven reaches, one of 2 m: %j', ({ tributary, step }) => {
    const inflows = [{ id: 'upstream', node: 'n0', flow: 5, concentrations: pulse(8000, 800) }];
    let [flow, travel] = [5, 0];
    const reaches = [730, 2, 410, 1290, 55, 820, 333, 15, 960, 640, 1100, 270, 845].map((length, i) => {
      const area = 10 + 3 * (i % 3);
      if (i > 0 && tributary > 0)
        inflows.push({ id: `side${i}`, node: `n${i}`, flow: tributary, concentrations: undefined });
      flow += i > 0 ? tributary : 0;
      travel += ((i === 12 ? 445 : length) * area) / flow;
      return reach(`r${i}`, `n${i}`, `n${i + 1}`, length, { cellSize: 50, hydraulics: fixed(area) });
    });
    const result = run(
      river({
        time: { duration: 36_000, outputEvery: 1500, step },
        reaches,
        inflows,
        stations: [{ id: 'end', reach: 'r12', at: 445 }],
      }),
    );
    const peak = 50 / flow;
    expect(result.error('end', (time) => peak * gaussian(time - travel - 8000, 800))).toBeLessThan(1e-3 * peak);
    // The 2 m reach, which the water crosses in 5 s, does not set the step.
    expect(result.summary.steps.shortest).toBeGreaterThan(40);
  });

  it('shares a pulse between two outlets', () => {
    const { summary, error } = run(
      river({
        time: { duration: 20_000, outputEvery: 500 },
        reaches: [
          reach('stem', 'head', 'fork', 1000),
          reach('east', 'fork', 'sea', 2000, { share: '80 %' }),
          reach('west', 'fork', 'lagoon', 800, { share: 0.2, cellSize: 25 }),
        ],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: pulse(5000, 900) }],
        stations: [
          { id: 'east', reach: 'east', at: 1200 },
          { id: 'west', reach: 'west', at: 500 },
        ],
      }),
    );
    expect(error('east', (time) => 10 * gaussian(time - 10_000, 900))).toBeLessThan(0.02);
    expect(error('west', (time) => 10 * gaussian(time - 12_000, 900))).toBeLessThan(0.02);
    expect(summary.constituents.dye.massBalance.in).toBeCloseTo(0.05 * 900 * Math.sqrt(2 * Math.PI), 4);
  });

  it('keeps what acts at the end of a reach off the other reaches of that node', () => {
    const { last } = run(
      river({
        time: { duration: 20_000, outputEvery: 20_000 },
        reaches: [
          reach('left', 'a', 'join', 500),
          reach('right', 'b', 'join', 500),
          reach('north', 'join', 'sea', 500, { share: 0.5 }),
          reach('south', 'join', 'sea', 500, { share: 0.5 }),
        ],
        inflows: [
          { id: 'a', node: 'a', flow: 4, concentrations: { dye: 10 } },
          { id: 'b', node: 'b', flow: 6 },
          { id: 'drain', reach: 'north', at: 0, flow: 4, concentrations: { dye: 20 } },
        ],
        withdrawals: [{ id: 'pump', reach: 'left', at: 500, flow: 2 }],
        stations: ['north', 'south'].map((id) => ({ id, reach: id, at: 0 })),
      }),
    );
    expect(last('south')).toBeCloseTo(2.5, 9);
    expect(last('north')).toBeCloseTo((4 * 2.5 + 4 * 20) / 8, 9);
  });
});

describe('lateral flows', () => {
  it.each([
    [5, 0],
    [5, 3],
    [0, 3],
  ])('dilute a pulse as the closed form says, with %d m3/s in and %d out', (inflow, outflow) => {
    const gain = (inflow - outflow) / 5000;
    const travel = (10 / gain) * Math.log((5 + gain * 4030) / 5);
    const kept = Math.exp((-inflow / 5000 / 10) * travel);
    const lateral = { lateralInflow: { flow: inflow, concentrations: { dye: 2 } }, lateralOutflow: { flow: outflow } };
    const { error, last } = run(
      river({
        time: { duration: 30_000, outputEvery: 1500 },
        reaches: [reach('main', 'head', 'mouth', 5000, { cellSize: 50, ...lateral })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, concentrations: pulse(12_000, 1500) }],
        stations: [{ id: 'gauge', reach: 'main', at: 4030 }],
      }),
    );
    expect(
      error('gauge', (time) => 2 + (10 * gaussian(time - travel - 12_000, 1500) - 2) * kept, 'dye', 9),
    ).toBeLessThan(3e-3);
    expect(last('gauge', 'flow')).toBeCloseTo(5 + gain * 4030, 12);
  });
});

describe('reversing flow', () => {
  it('brings the sea in through an outlet, and lets water out at the headwater', () => {
    const { summary, series, times } = run(
      river({
        time: { duration: 8000, outputEvery: 1000 },
        reaches: [reach('main', 'head', 'mouth', 2000, { cellSize: 25 })],
        inflows: [{ id: 'tide', node: 'head', flow: -5 }],
        outlets: [{ node: 'mouth', concentrations: { dye: 30 } }],
        stations: [{ id: 'pier', reach: 'main', at: 750 }],
      }),
    );
    expect(series('pier')).toEqual(times.map((time) => expect.closeTo(time > 2500 ? 30 : 0, 6)));
    expect(summary.constituents.dye.massBalance).toMatchObject({
      in: expect.closeTo(1200, 8),
      out: expect.closeTo(600, 6),
    });
  });

  it('returns a cloud to its place after a tide that passes a withdrawal', () => {
    const { last } = run(
      river({
        time: { duration: 20_000, outputEvery: 20_000 },
        reaches: [reach('main', 'head', 'mouth', 12_000, { initial: cloud(3000, 400) })],
        inflows: [{ id: 'tide', node: 'head', flow: { formula: '6*sin(2*pi*t/20000)' } }],
        withdrawals: [{ id: 'pump', reach: 'main', at: 11_000, flow: 1 }],
        stations: [{ id: 'start', reach: 'main', at: 3000 }],
      }),
    );
    expect(last('start')).toBeCloseTo(10, 2);
  });
});
