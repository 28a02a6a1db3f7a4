import { describe, expect, it } from 'vitest';
import { gaussian, meanOf, slug } from './closed-forms.ts';
import { fixed, reach, river, run } from './run-river.ts';

const still = { inflows: [] };

describe('dispersion', () => {
  const spread = (cellSize, step) =>
    run(
      river({
        ...still,
        time: { duration: 40_000, outputEvery: 40_000, step },
        reaches: [
          reach('main', 'a', 'b', 16_000, {
            cellSize,
            dispersion: 10,
            initial: { dye: { formula: '10*exp(-(x-8000)^2/(2*600^2))' } },
          }),
        ],
        stations: [{ id: 'side', reach: 'main', at: 8330 }],
      }),
    ).last('side');
  const width = Math.sqrt(600 ** 2 + 2 * 10 * 40_000);
  const exact = ((10 * 600) / width) * gaussian(330, width);

  it('is second order or better at large diffusion numbers', () => {
    const [coarse, fine] = [spread(40, 4000), spread(20, 2000)].map((value) => Math.abs(value - exact));
    expect(coarse).toBeLessThan(1e-3);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });

  it('spreads a point release in one step at a diffusion number of 40,000, without ringing', () => {
    const { field, last, summary } = run(
      river({
        ...still,
        time: { duration: 4000, outputEvery: 4000, step: 4000 },
        constituents: [{ id: 'dye', unit: 'mg/L', initial: 1 }],
        reaches: [reach('main', 'a', 'b', 4001, { cellSize: 1, dispersion: 10 })],
        releases: [{ id: 'spill', reach: 'main', at: 2000.5, constituent: 'dye', mass: 50 }],
        stations: [{ id: 'centre', reach: 'main', at: 2000.5 }],
      }),
    );
    const rising = field().slice(0, 2001);
    expect(rising).toEqual(rising.toSorted((a, b) => a - b));
    expect(summary.constituents.dye.min).toBeGreaterThan(1 - 1e-12);
    expect((last('centre') - 1) / slug({ mass: 50_000, area: 10, speed: 0, dispersion: 10 }, 0, 4000)).toBeCloseTo(
      1,
      2,
    );
  });

  it('crosses a junction of three arms, in proportion to their areas', () => {
    // An arm's share of the area sets the junction's value: 10 × 20 / (20 + 10 + 50), at all times.
    const arm = (id, from, to, area, dye) =>
      reach(id, from, to, 4000, { cellSize: 40, hydraulics: fixed(area), dispersion: 10, initial: { dye } });
    const { last } = run(
      river({
        ...still,
        time: { duration: 20_000, outputEvery: 20_000 },
        reaches: [arm('left', 'a', 'join', 20, 10), arm('right', 'b', 'join', 10, 0), arm('lower', 'join', 'c', 50, 0)],
        stations: [
          { id: 'node', reach: 'lower', at: 0 },
          { id: 'up', reach: 'right', at: 3500 },
        ],
      }),
    );
    const erfc = (z) => 1 - (2 / Math.sqrt(Math.PI)) * z * meanOf((s) => Math.exp(-s * s), 0, z);
    expect(last('node')).toBeCloseTo(2.5, 2);
    expect(last('up')).toBeCloseTo(2.5 * erfc(500 / Math.sqrt(4 * 10 * 20_000)), 2);
  });

  it('does not cross a weir', () => {
    const { summary, last } = run(
      river({
        ...still,
        reaches: [
          reach('pond', 'a', 'weir', 500, { dispersion: 50, weir: { drop: 1 } }),
          reach('tail', 'weir', 'b', 500, { dispersion: 50, initial: { dye: 5 } }),
        ],
        stations: [{ id: 'pond', reach: 'pond', at: 500 }],
      }),
    );
    expect(last('pond')).toBe(0);
    expect(summary.constituents.dye.massBalance.final).toBeCloseTo(25, 10);
  });
});

describe('point sources', () => {
  const channel = (dispersion) => ({ mass: 10_000, area: 10, speed: 0.5, dispersion });
  const released = (dispersion, release, at = 5030) =>
    run(
      river({
        time: { duration: 30_000, outputEvery: 600 },
        reaches: [reach('main', 'head', 'mouth', 18_000, { dispersion })],
        releases: [{ id: 'spill', reach: 'main', at, constituent: 'dye', mass: 10, time: 630, ...release }],
        stations: [{ id: 'intake', reach: 'main', at: at + 8000 }],
      }),
    );

  it.each([5, 20, 200])('match the closed form for a release, at a dispersion of %d', (dispersion) => {
    const exact = (time) => slug(channel(dispersion), 8000, time - 630);
    expect(released(dispersion, {}).error('intake', exact)).toBeLessThan(0.005 * exact(16_630));
  });

  it.each([5, 20, 200])('match the closed form for a timed release, at a dispersion of %d', (dispersion) => {
    const exact = (time) => meanOf((start) => slug(channel(dispersion), 8000, time - start), 630, 1830);
    const { error, summary } = released(dispersion, { duration: '20 min' });
    expect(error('intake', exact)).toBeLessThan(0.01 * exact(17_230));
    expect(summary.constituents.dye.massBalance.in).toBeCloseTo(10, 10);
  });

  it('keep the timing of a release at the very head of the river', () => {
    const { peakTime } = released(5, {}, 0).summary.stations.intake.dye;
    // Half a cell is 100 s. The closed inlet and the spreading move the peak by D/u² = 20 s each.
    expect(Math.abs(peakTime - 16_630)).toBeLessThan(45);
  });

  it.each([5, 20, 200])('give the mixed value below an outfall, at a dispersion of %d', (dispersion) => {
    const { last, summary } = run(
      river({
        time: { duration: 24_000, outputEvery: 24_000 },
        reaches: [reach('main', 'head', 'mouth', 6000, { dispersion })],
        inflows: [
          { id: 'upstream', node: 'head', flow: 5 },
          { id: 'works', reach: 'main', at: 4000, flow: 0.001, concentrations: { dye: 5001 } },
        ],
        stations: [-450, 0, 250].map((offset) => ({ id: `${offset}`, reach: 'main', at: 4000 + offset })),
      }),
    );
    expect(Math.abs(last('-450') - Math.exp((-450 * 0.5) / dispersion))).toBeLessThan(0.01);
    expect(Math.abs(last('0') - 1)).toBeLessThan(0.02);
    expect(last('250')).toBeCloseTo(1, 2);
    expect(summary.constituents.dye.max).toBeLessThan(1.025);
  });

  it('spread a load both ways in still water', () => {
    const { last } = run(
      river({
        ...still,
        time: { duration: 40_000, outputEvery: 40_000 },
        reaches: [reach('main', 'a', 'b', 10_000, { dispersion: 10, cellSize: 50 })],
        loads: [{ id: 'seep', reach: 'main', at: 5020, constituent: 'dye', rate: '86.4 kg/d' }],
        stations: [-400, 400].map((offset) => ({ id: `${offset}`, reach: 'main', at: 5020 + offset })),
      }),
    );
    const exact = meanOf((age) => slug({ mass: 40_000, area: 10, speed: 0, dispersion: 10 }, 400, age), 0, 40_000);
    expect(last('-400') / exact).toBeCloseTo(1, 2);
    expect(last('400') / exact).toBeCloseTo(1, 2);
  });

  it('keep a load that finds neither flow nor dispersion', () => {
    const loads = [{ id: 'seep', reach: 'main', at: 500, constituent: 'dye', rate: '1 kg/h' }];
    expect(run(river({ ...still, loads })).summary.constituents.dye.massBalance.final).toBeCloseTo(1, 12);
  });

  it('warn where a fixed boundary would absorb them, or the run ends first', () => {
    const { warnings } = run(
      river({
        reaches: [reach('main', 'head', 'mouth', 3000, { dispersion: 50 })],
        inflows: [{ id: 'upstream', node: 'head', flow: 5, boundary: 'fixed' }],
        releases: [
          { id: 'near', reach: 'main', at: 100, constituent: 'dye', mass: 1 },
          { id: 'late', reach: 'main', at: 2000, constituent: 'dye', mass: 1, time: '2 h' },
        ],
      }),
    ).summary;
    expect(warnings).toEqual([
      { path: 'releases.late', message: expect.stringContaining('none of it enters') },
      { path: 'releases.near', message: expect.stringContaining('About 37%') },
    ]);
  });
});

describe('transient storage', () => {
  it('delays the centre of a cloud by the ratio of the areas, and widens it as the moments say', () => {
    const { series, times } = run(
      river({
        time: { duration: 40_000, outputEvery: 100 },
        reaches: [reach('main', 'head', 'mouth', 5000, { storage: { area: 4, exchange: 5e-4 } })],
        inflows: [
          { id: 'upstream', node: 'head', flow: 5, concentrations: { dye: { formula: 'exp(-(t-4000)^2/(2*700^2))' } } },
        ],
        stations: [{ id: 'gauge', reach: 'main', at: 4000 }],
      }),
    );
    const moment = (power) => series('gauge').reduce((sum, value, index) => sum + value * times[index] ** power, 0);
    const centre = moment(1) / moment(0);
    expect(centre / (4000 + 8000 * 1.4)).toBeCloseTo(1, 3);
    expect((moment(2) / moment(0) - centre ** 2) / (700 ** 2 + (2 * 8000 * 0.4 ** 2) / 5e-4)).toBeCloseTo(1, 2);
  });
});
