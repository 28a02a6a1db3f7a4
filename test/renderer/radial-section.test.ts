import { expect, test } from 'vitest';
import { newScenario } from '../../src-renderer/document/templates.ts';
import { sectionOf } from '../../src-renderer/views/radial/section.ts';

const sectionWith = (more) => sectionOf({ ...newScenario('radial', 'si'), ...more }, []);

test.each([
  [{ type: 'squeeze', gap: '2 mm', rate: 0.01 }, 0.002 / Math.E, 0.01 * 0.02],
  [{ type: 'constant-speed', gap: '2 mm', speed: '0.01 mm/s' }, 0.0015, (1e-5 * 0.02) / 0.003],
  [
    {
      type: 'gap-history',
      gap: {
        series: [
          [0, 1],
          [100, 3],
        ],
        unit: 'mm',
      },
    },
    0.002,
    (-2e-5 * 0.02) / 0.004,
  ],
  [{ type: 'well', gap: 2, wellRadius: 0.01, discharge: { formula: 't / 50' } }, 2, 1 / (0.08 * Math.PI)],
])('%j has its gap and velocity after 50 s', (flow, gap, velocity) => {
  const section = sectionWith({ flow });
  expect(section.gap(50) / gap).toBeCloseTo(1, 9);
  expect(section.velocity(0.02, 50) / velocity).toBeCloseTo(1, 6);
});

test('a starting profile is in its own unit, and one with a fault is left out', () => {
  const constituents = [
    { id: 'a', unit: 'ug/L', initial: { formula: '100 * r', unit: 'mg/L' } },
    { id: 'b', unit: 'mg/L', initial: { formula: 'x' } },
  ];
  expect(sectionWith({ constituents }).profiles.map(({ at }) => at(0.01))).toEqual([expect.closeTo(1000, 6), NaN]);
});
