import { checksOf, gaussian, largestError, line, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { frontProblem, solved, viscousFront } from './runs.ts';

const { derived, reference } = checksOf('Tsai, Yang and Huang (2001)');

const FIGURE_3: [id: string, peak: number, least: number][] = [
  ['integral-based', 13.538, 0],
  ['quickest', 12.856, -0.054],
  ['quick-centred', 12.695, -0.337],
  ['third-order-upwind-centred', 12.651, -0.106],
];

function cloud(): Check[] {
  const problem = line({
    spacing: 100,
    intervals: 150,
    step: 100,
    speed: 0.3,
    dispersion: 1,
    initial: gaussian(2000, 280, 16.71),
  });
  const rows = FIGURE_3.flatMap(([id, peak, least]): Row[] => {
    const values = solved(id, problem, 20000);
    return [
      [`peak, ${id}`, peak, Math.max(...values), 0.01],
      [`least value, ${id}`, least, Math.min(...values), 0.01],
    ];
  });
  return reference('Fig. 3, a cloud whose exact peak is 13.597', rows);
}

function burgers(): Check[] {
  const problem = frontProblem(0.01, 0.01, 0.01, 2);
  const values = solved('integral-based', problem, 2);
  return derived('Fig. 4, viscous Burgers front', [
    ['largest error', 0, largestError(values, problem, viscousFront(0.01, 2)), 0.005],
  ]);
}

export const tsaiChecks = (): Check[] => [...cloud(), ...burgers()];
