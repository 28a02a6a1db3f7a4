import { expect, test } from 'vitest';
import { validateScenario } from '../../../shared/scenario/validate.ts';
import { disc, run } from './run-radial.ts';

const history = (gap) => ({ flow: { type: 'gap-history', gap } });
const well = (wellRadius) => ({ type: 'well', gap: 1, wellRadius, discharge: 1 });

test.each([
  [{ flow: { type: 'constant-speed', gap: '1 mm', speed: '2 mm/s' } }, /^flow.speed: The plates would touch at 0.5 s/],
  [{ flow: { type: 'squeeze', gap: 1, rate: 1000 } }, /^flow.rate: The plates would touch/],
  [history({ formula: '1 - 4*t' }), /^flow.gap: The plates would touch at 0.25 s/],
  [history({ formula: '(t - 0.3137)^2' }), /^flow.gap: The plates would touch at 0.313/],
  [history({ formula: 'abs(t - 0.3137)' }), /^flow.gap: The plates would touch at 0.313/],
  [
    history({
      series: [
        [0, 1],
        [0.2, 0.5],
      ],
      interpolation: 'step',
    }),
    /^flow.gap: The gap jumps at 0.2 s/,
  ],
  [{ flow: well(1) }, /^flow.wellRadius: It must be less than/],
  [{ flow: well(0.1), at: [0] }, /^stations.s0.r: 0 is inside the well/],
  [{ initial: 3, paste: { constituent: 'dye', solidConcentration: 2 } }, /^paste.solidConcentration: "dye" reaches 3/],
  [{ cells: 1e9 }, /^cells: The model has 1,000,000,000 cells/],
])('%j is refused', (options, message) => {
  expect(() => run(options)).toThrow(message);
});

test('all problems are listed at once', () => {
  const { problems } = validateScenario(disc({ cells: 2.5, diffusivity: '1 m', at: ['2 m'], scheme: 'roe' }));
  expect(new Set(problems.map(({ path }) => path))).toEqual(
    new Set(['cells', 'diffusivity', 'scheme', 'stations.s0.r']),
  );
});
