import { describe, expect, it } from 'vitest';
import { bisect, gaussian } from './closed-forms.ts';
import { manning, reach, refusal, river, run } from './run-river.ts';

const rating = {
  type: 'rating',
  velocity: { coefficient: 0.3, exponent: 0.4 },
  depth: { coefficient: 0.4, exponent: 0.4 },
};
const stepped = (...series) => ({ series, interpolation: 'step' });

describe('the kinematic wave', () => {
  it('follows the characteristics, at second order', () => {
    const inflow = (time) => 5 + 3 * gaussian(time - 20_000, 4000);
    const celerity = (flow) => (0.3 * flow ** 0.4) / 0.6;
    const exact = (time) =>
      inflow(bisect((start) => start + 9000 / celerity(inflow(start)) - time, time - 20_000, time));
    const [coarse, fine] = [200, 100].map((cellSize) =>
      run(
        river({
          time: { duration: 45_000, outputEvery: 1000 },
          reaches: [reach('main', 'head', 'mouth', 10_000, { cellSize, hydraulics: rating })],
          inflows: [{ id: 'upstream', node: 'head', flow: { formula: '5+3*exp(-(t-20000)^2/(2*4000^2))' } }],
          stations: [{ id: 'gauge', reach: 'main', at: 9000 }],
        }),
      ).error('gauge', exact, 'flow'),
    );
    expect(fine).toBeLessThan(1e-3);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });

  it('wets a dry bed with a front that moves at Q / A, and warns of the dry station', () => {
    const { series, times, summary } = run(
      river({
        time: { duration: 8000, outputEvery: 100 },
        reaches: [reach('main', 'head', 'mouth', 6000, { hydraulics: manning(), cellSize: 50, dispersion: 5 })],
        inflows: [{ id: 'upstream', node: 'head', flow: stepped([0, 0], [1000, 10]), concentrations: { dye: 4 } }],
        stations: [{ id: 'ford', reach: 'main', at: 4485 }],
      }),
    );
    // 10 m3/s runs at 0.897 m/s in this channel.
    expect(Math.abs(times[series('ford', 'flow').findIndex((flow) => flow > 5)] - 6000)).toBeLessThanOrEqual(100);
    expect(series('ford', 'depth')[0]).toBe(0);
    expect(series('ford').at(-1)).toBeCloseTo(4, 4);
    expect(summary.constituents.dye.massBalance.in).toBeCloseTo(280, 9);
    expect(summary.warnings).toContainEqual({ path: 'stations.ford', message: expect.stringContaining('dry') });
  });

  it('drains and refills a reach, with volumes that match the flows', () => {
    const { summary, series } = run(
      river({
        time: { duration: '3 d', outputEvery: '1 d' },
        constituents: [{ id: 'dye', unit: 'g/L', initial: 1 }],
        reaches: [reach('main', 'head', 'mouth', 1000, { hydraulics: manning(), dispersion: 5 })],
        inflows: [
          { id: 'upstream', node: 'head', flow: stepped([0, 10], [3600, 0], ['70 h', 10]), concentrations: { dye: 1 } },
        ],
        stations: [{ id: 'ford', reach: 'main', at: 500 }],
      }),
    );
    const { min, max, massBalance } = summary.constituents.dye;
    expect(series('ford', 'depth')[2]).toBeLessThan(1e-3);
    expect(max - min).toBeLessThan(1e-12);
    expect(massBalance.out).toBeCloseTo(108_000, 4);
    expect(massBalance.final).toBeCloseTo(massBalance.initial, 4);
  });
});

describe('flows that cannot be', () => {
  it('refuses a withdrawal when a falling flow no longer covers it', () => {
    const message = refusal(
      river({
        inflows: [{ id: 'upstream', node: 'head', flow: stepped([0, 5], [1800, 1]) }],
        withdrawals: [{ id: 'pump', reach: 'main', at: 500, flow: 2 }],
      }),
    );
    expect(message).toBe(
      'withdrawals.pump.flow: It takes 2 m3/s at 1800 s, but only 1 m3/s is there. It must be no more than that.',
    );
  });

  it('lets a withdrawal take the whole river', () => {
    const { last } = run(
      river({
        withdrawals: [{ id: 'pump', reach: 'main', at: 500, flow: 5 }],
        stations: [{ id: 'below', reach: 'main', at: 900 }],
      }),
    );
    expect(last('below', 'flow')).toBe(0);
  });

  it('refuses a lateral outflow that empties a routed reach', () => {
    const document = river({
      time: { duration: '1 d', outputEvery: '1 d' },
      reaches: [reach('main', 'head', 'mouth', 1000, { hydraulics: manning(), lateralOutflow: { flow: 2 } })],
      inflows: [{ id: 'upstream', node: 'head', flow: stepped([0, 5], [1800, 1]) }],
    });
    expect(refusal(document)).toMatch(/^reaches.main.lateralOutflow.flow: It takes 2 m3\/s at/);
  });

  it('refuses to reverse a routed reach, or an inflow that is no headwater', () => {
    const reaches = [reach('main', 'head', 'mouth', 1000, { hydraulics: manning() })];
    expect(
      refusal(river({ reaches, inflows: [{ id: 'tide', node: 'head', flow: stepped([0, 1], [600, -1]) }] })),
    ).toMatch(/^inflows.tide.flow: It reverses the flow at 600 s in reach "main"/);
    expect(refusal(river({ inflows: [{ id: 'side', reach: 'main', at: 500, flow: -1 }] }))).toContain(
      'use a withdrawal',
    );
  });

  it('lists every formula that gives no usable number', () => {
    const inflows = [
      {
        id: 'upstream',
        node: 'head',
        flow: { formula: 'sqrt(100-t)' },
        concentrations: { dye: { formula: '1-t/1000' } },
      },
    ];
    expect(refusal(river({ inflows })).split('\n')).toEqual([
      expect.stringMatching(/^inflows.upstream.flow: The formula gives NaN at t = /),
      expect.stringMatching(/^inflows.upstream.concentrations.dye: The formula gives -2.6 at t = 3600 s/),
    ]);
  });

  it('refuses a run that would never end', () => {
    // A held boundary rules out long steps, with which this run would soon be over.
    const inflows = [{ id: 'upstream', node: 'head', flow: 5, boundary: 'fixed' }];
    const document = river({ time: { duration: '1000 yr', outputEvery: '1000 yr' }, inflows });
    expect(refusal(document)).toMatch(/^time.step: .* needs 157,788,000 steps/);
  });
});
