import { describe, expect, it } from 'vitest';
import { estimateDispersion } from '../../shared/river/dispersion-estimators.ts';
import { createSection, dispersionAt, sectionFlow } from '../../shared/river/sections.ts';

const trapezoid = createSection({ type: 'manning', width: 10, sideSlope: 2, slope: 0.001, roughness: 0.03 });
const curves = (units) =>
  createSection({
    type: 'rating',
    units,
    velocity: { coefficient: 0.2, exponent: 0.5 },
    depth: { coefficient: 0.5, exponent: 0.25 },
  });

describe('sections', () => {
  it('a Manning trapezoid carries 10 m3/s at a depth of 0.9385 m', () => {
    const area = trapezoid.areaAt(10);
    expect((trapezoid.widthAt(area) - 10) / 4).toBeCloseTo(0.9385, 4);
    expect(10 / area).toBeCloseTo(0.897, 3);
  });

  it('rating curves may be in SI or in feet', () => {
    const at = (section, flow) => sectionFlow(section, section.areaAt(flow), flow);
    expect(at(curves('si'), 16)).toMatchObject({
      speed: expect.closeTo(0.8, 10),
      depth: expect.closeTo(1, 10),
      width: expect.closeTo(20, 9),
    });
    expect(at(curves('us'), 16 * 0.3048 ** 3)).toMatchObject({
      speed: expect.closeTo(0.8 * 0.3048, 10),
      depth: expect.closeTo(0.3048, 10),
    });
  });

  it.each([1e-6, 1, 1e5])('area and flow are inverses at %d m3/s, and the wave speed is dQ/dA', (flow) => {
    for (const section of [trapezoid, curves('si')]) {
      const area = section.areaAt(flow);
      const slope = (section.flowAt(area * 1.0001) - section.flowAt(area * 0.9999)) / (0.0002 * area);
      expect(section.flowAt(area) / flow).toBeCloseTo(1, 12);
      expect((section.waveRatio(area) * flow) / area / slope).toBeCloseTo(1, 4);
    }
  });
});

describe('dispersion estimators', () => {
  it.each([
    ['fischer', 49.5, 475.2],
    ['seo-cheong', 65.3, 240.8],
    ['deng', 59.6, 217.2],
    ['kashefipour-falconer', 56.7, 127.3],
  ])('%s gives its check values, and none in still water', (id, narrow, wide) => {
    expect(estimateDispersion(id, { width: 30, depth: 1, speed: 0.5, shearVelocity: 0.05 })).toBeCloseTo(narrow, 1);
    expect(estimateDispersion(id, { width: 120, depth: 2, speed: 0.6, shearVelocity: 0.06 })).toBeCloseTo(wide, 1);
    expect(estimateDispersion(id, { width: 30, depth: 1, speed: 0, shearVelocity: 0.05 })).toBe(0);
  });

  it('take the shear velocity from the hydraulic radius, and a factor from the user', () => {
    const section = createSection({ type: 'fixed', area: 30, width: 30, slope: 0.05 ** 2 / (9.80665 * (30 / 32)) });
    expect(dispersionAt({ estimator: 'fischer', factor: 2 }, section, 30, -15)).toBeCloseTo(99, 9);
  });
});
