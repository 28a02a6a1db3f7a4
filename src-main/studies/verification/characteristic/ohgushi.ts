import { sum } from '../../../../shared/sums.ts';
import type { LineProblem } from '../../../schemes/line-scheme.ts';
import type { Check } from '../check.ts';
import { enteringPeak } from './komatsu.ts';
import {
  checksOf,
  gaussian,
  REFINED_NODES,
  response,
  scheme,
  STANDARD_PULSE,
  unevenPulse,
  valuesAfter,
  type Row,
} from '../measures.ts';

const { derived, reference } = checksOf('Ohgushi (1992)');

const carried = (id: string, changes: Partial<LineProblem> = {}, duration = 9600): Float64Array =>
  valuesAfter(scheme(id).onLine, { ...STANDARD_PULSE, ...changes }, duration);

const peak = (id: string, changes?: Partial<LineProblem>): number => Math.max(...carried(id, changes));

const gain = (id: string, changes?: Partial<LineProblem>): number =>
  100 * (sum(carried(id, changes)) / sum(carried(id, changes, 0)) - 1);

function onePulse(): Check[] {
  const dispersed: [string, number, number][] = [
    ['holly-preissmann', 8.242, 5.162],
    ['six-point', 8.416, 5.159],
    ['sowmac', 8.526, 5.213],
  ];
  const improved = carried('improved-six-point');
  return [
    ...reference(
      'Fig. 2-2, Holly-Preissmann',
      [8.957, 9.269, 9.546].map((value, k): Row => [
        `peak with Δt = ${k + 1}00 s`,
        value,
        peak('holly-preissmann', { step: 100 * (k + 1) }),
        0.02,
      ]),
    ),
    ...reference(
      'Fig. 2-3, with dispersion',
      dispersed.flatMap(([id, ...peaks]) =>
        [1, 10].map((dispersion, k): Row => [
          `peak of ${id} with D = ${dispersion} m2/s`,
          peaks[k],
          peak(id, { dispersion }),
          0.02,
        ]),
      ),
    ),
    ...reference('Inflow ghost nodes', [['peak', 9.31, enteringPeak(3800, 9600), 0.02]]),
    ...derived('Fig. 2-26, improved six-point', [
      ['peak', 10, Math.max(...improved), 0.1],
      [
        'value 400 m behind the peak',
        STANDARD_PULSE.initial(1000),
        improved[49],
        0.1,
        'The thesis claims close agreement throughout, but its correction is not conservative and raises the flanks.',
      ],
    ]),
    ...reference('Fig. 2-26, improved six-point', [
      ['least value', -0.135, Math.min(...improved), 0.02],
      ['mass gained (%)', 10.6, gain('improved-six-point'), 0.05],
    ]),
    ...reference('SOWMAC, standard pulse', [
      ['peak', 9.305, peak('sowmac'), 0.02],
      ['least value', -0.211, Math.min(...carried('sowmac')), 0.02],
    ]),
  ];
}

function twoPeaks(): Check[] {
  const initial = (x: number): number => STANDARD_PULSE.initial(x) + gaussian(2400, 264, 6.5)(x);
  const cases: [string, ...number[]][] = [
    ['sowmac', 9.504, 5.906, -0.149, 0],
    ['six-point', 9.207, 5.911, -0.308, 0],
    ['improved-six-point', 9.936, 6.357, -0.133, 5.8],
  ];
  return cases.flatMap(([id, first, second, least, gained]) => {
    const values = carried(id, { initial });
    return reference(`Fig. 2-41, two peaks, ${id}`, [
      ['first peak', first, Math.max(...values), 0.02],
      ['second peak', second, values[56], 0.02],
      ['least value', least, Math.min(...values), 0.02],
      ['mass gained (%)', gained, gain(id, { initial }), 0.05],
    ]);
  });
}

function fourier(): Check[] {
  const cases: [string, number[], number[]][] = [
    ['sowmac', [0.9746, 0.9943, 0.998, 0.9999], [0.9517, 0.9918, 0.9988, 1.0008]],
    ['six-point', [0.8398, 0.9727, 0.9953, 0.9996], [1.0345, 1.0045, 1.0003, 1.0001]],
  ];
  return cases.flatMap(([id, amplitudes, speeds]) =>
    reference(
      `Figs. 2-39 and 2-40, ${id}`,
      [3, 4, 5, 10].flatMap((wavelength, k): Row[] => [
        [
          `amplitude factor of ${wavelength} cells at ν = 0.6`,
          amplitudes[k],
          response(id, wavelength, 0.6).amplitude,
          0.001,
        ],
        [`speed ratio of ${wavelength} cells at ν = 0.75`, speeds[k], response(id, wavelength, 0.75).speed, 0.001],
      ]),
    ),
  );
}

function unevenGrid(): Check[] {
  const [top, place, gained] = unevenPulse(
    'sowmac',
    REFINED_NODES,
    (node) => 100 / (REFINED_NODES[node + 1] - REFINED_NODES[node - 1]),
    96,
  );
  return reference('Fig. 2-44, SOWMAC through a fine zone', [
    ['peak', 9.378, top, 0.02],
    ['place of the peak (m)', 6200, place, 0],
    [
      'mass gained (%)',
      -0.05,
      gained,
      0.02,
      'The zone reflects short waves upstream, so the figure depends on the length of the line, which is not stated.',
    ],
  ]);
}

export const ohgushiChecks = (): Check[] => [...onePulse(), ...twoPeaks(), ...fourier(), ...unevenGrid()];
