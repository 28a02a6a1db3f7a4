import { expect, test } from 'vitest';
import { shownVariable } from '../../src-renderer/results/labels.ts';
import { plotCsv } from '../../src-renderer/results/plot.ts';
import { profileStarts } from '../../src-renderer/results/profiles.ts';

const reach = (id, from, to, firstCell, edges) => ({ id, from, to, firstCell, cellCount: edges.length - 1, edges });

test('a profile follows the most water downstream, and the longest comes first', () => {
  const reaches = [
    reach('brook', 'b', 'split', 0, [0, 10]),
    reach('upper', 'a', 'split', 1, [0, 100, 200]),
    reach('side', 'split', 'sea', 3, [0, 30]),
    reach('main', 'split', 'sea', 4, [0, 20, 60]),
  ];
  const starts = profileStarts([{ kind: 'river', firstCell: 10, cellCount: 6, reaches }], {
    reaches: [
      { id: 'side', flow: 1 },
      { id: 'main', flow: 9 },
    ],
  });
  expect(starts.map(({ name }) => name)).toEqual(['down from upper', 'down from brook', 'down from side']);
  expect(starts[0].trace()).toMatchObject({ cells: [11, 12, 14, 15], distances: [50, 150, 210, 240], span: [0, 260] });
});

test('a radial profile starts at the well', () => {
  const [start] = profileStarts([{ kind: 'radial', firstCell: 0, cellCount: 2, innerRadius: 1, radius: 5 }], null);
  expect(start.trace().distances).toEqual([2, 4]);
});

test('flows follow the units on screen, and concentrations keep their own', () => {
  expect(shownVariable({ id: 'flow', kind: 'water', unit: 'm3/s' }, 'us')).toEqual({
    title: 'Flow (cfs)',
    size: expect.closeTo(0.0283168466, 9),
  });
  expect(shownVariable({ id: 'velocity', kind: 'water', unit: 'm/s' }, 'si')).toEqual({
    title: 'Velocity (m/s)',
    size: 1,
  });
  expect(shownVariable({ id: 'dye', kind: 'constituent', unit: 'ug/L' }, 'us')).toEqual({
    title: 'dye (µg/L)',
    size: 1,
  });
});

test('a name in an exported chart stays text in a spreadsheet', () => {
  const csv = plotCsv({
    x: { title: 'Time (h)' },
    y: { title: 'dye' },
    curves: [{ name: '=A1,B', points: [{ x: 1, y: -2 }] }],
  });
  expect(csv).toBe('\uFEFFSeries,Time (h),dye\r\n"\'=A1,B",1,-2\r\n');
});
