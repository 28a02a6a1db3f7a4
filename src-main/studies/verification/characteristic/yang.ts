import { sum } from '../../../../shared/sums.ts';
import { erfc, erfcx } from '../../../numerics/error-function.ts';
import { hybrid, SPLINE, type HermiteMethod } from '../../../schemes/hermite/method.ts';
import { hermiteOnLine, type Disturbances } from '../../../schemes/hermite/on-line.ts';
import { diffusionLimit } from '../../../schemes/hermite/stability.ts';
import type { LineProblem } from '../../../schemes/line-scheme.ts';
import type { Check } from '../check.ts';
import { checksOf, gaussian, largestError, line, response, valuesAfter, type Row } from '../measures.ts';

const { printed, derived, reference } = checksOf('Yang, Belleudy and Temperville (1991)');

const CUBIC = hybrid(3, 0);

const solved = (method: HermiteMethod, problem: LineProblem, duration: number, faults?: Disturbances): Float64Array =>
  valuesAfter((given) => hermiteOnLine(method, given, faults), problem, duration);

const pulse = (width: number, spacing: number, step: number, dispersion = 0): LineProblem =>
  line({ spacing, intervals: 18000 / spacing, step, speed: 1, dispersion, initial: gaussian(2000, width) });

function advection(): Check[] {
  const cases = [
    [264, 0.99958, 0.97352, -0.0005, 0.99979],
    [100, 0.9578, 0.70399, -0.029, 0.97583],
  ];
  return cases.flatMap(([width, peak, cubicPeak, cubicLeast, halfway]) => {
    const problem = pulse(width, 100, 50);
    const [quintic, cubic] = [SPLINE, CUBIC].map((method) => solved(method, problem, 10000));
    const name = `Fig. 5, pulse of ${width} m`;
    return [
      ...reference(name, [
        ['peak', peak, Math.max(...quintic), 0.002],
        ['peak after 100 steps', halfway, Math.max(...solved(SPLINE, problem, 5000)), 0.002],
        ['peak of the cubic', cubicPeak, Math.max(...cubic), 0.002],
        ['least value of the cubic', cubicLeast, Math.min(...cubic), 0.002],
      ]),
      ...derived(name, [
        ['least value', 0, Math.min(...quintic), 1e-4],
        ['mass ratio', 1, sum(quintic) / sum(solved(SPLINE, problem, 0)), 1e-9],
      ]),
    ];
  });
}

function sensitivity(): Check[] {
  const flat = (method: HermiteMethod): number => solved(method, pulse(264, 100, 50), 10000, { startsFlat: true })[120];
  const disturbed = (steps: number): Row => {
    const frequency = (2 * Math.PI) / (96 * steps);
    const inletCurvature = (time: number): number => -(frequency ** 2) * Math.cos(frequency * time);
    const peak = (faults?: Disturbances): number => Math.max(...solved(SPLINE, pulse(264, 200, 96), 9600, faults));
    return [`change of the peak, period of ${steps} steps`, 0, peak({ inletCurvature }) - peak(), 0.002];
  };
  return [
    ...reference('Fig. 6, no initial slope', [
      ['value at the exact peak', 0.9803, flat(SPLINE), 0.002],
      ['that of the cubic', 0.9633, flat(CUBIC), 0.002],
    ]),
    ...derived('Fig. 7, false curvature at the inlet', [disturbed(10), disturbed(50)]),
  ];
}

function fourier(): Check[] {
  const cases = [
    [3, 0.99801, 1.00178],
    [4, 0.9995, 1.00059],
    [5, 0.99984, 1.00023],
    [10, 0.9999965, 1.000008],
  ];
  const at = (wavelength: number, courant: number): ReturnType<typeof response> =>
    response('quintic-spline', wavelength, courant);
  const error = (spacing: number): number => {
    const problem = pulse(264, spacing, spacing / 2);
    return largestError(solved(SPLINE, problem, 10000), problem, gaussian(12000, 264));
  };
  const order = Math.log2(error(50) / error(25));
  const limit = diffusionLimit(SPLINE);
  const limits = [
    [0, 0.0333],
    [0.1, 0.0637],
    [0.25, 0.0981],
    [0.5, 0.0625],
  ];
  return [
    ...printed('Figs. 2-4, Fourier analysis', [
      ['amplitude factor of a wave of 3 cells at ν = 0.5', 1, at(3, 0.5).amplitude, 0.0025],
    ]),
    ...reference(
      'Figs. 2-4, Fourier analysis',
      cases.flatMap(([wavelength, amplitude, speed]): Row[] => [
        [`R1 of ${wavelength} cells at ν = 0.5`, amplitude, at(wavelength, 0.5).amplitude, 2e-5],
        [`R2 of ${wavelength} cells at ν = 0.25`, speed, at(wavelength, 0.25).speed, 2e-5],
      ]),
    ),
    ...printed('Refinement', [
      ['order', 6, order, 0.3, 'The sixth order is that of one step; over a fixed time it is the fifth.'],
    ]),
    ...derived('Refinement', [['order over a fixed time', 5, order, 0.3]]),
    ...reference(
      'Stability',
      limits.map(([courant, most]): Row => [`largest μ at ν = ${courant}`, most, limit(courant), 0.001]),
    ),
  ];
}

function spreading(): Check[] {
  return [
    [10, 0.39039],
    [20, 0.50995],
    [40, 0.62909],
  ].flatMap(([peclet, cubicPeak]) => {
    const problem = pulse(264, 200, 96, 200 / peclet);
    const width = Math.sqrt(264 ** 2 + 2 * problem.dispersion * 9600);
    const error = largestError(solved(SPLINE, problem, 9600), problem, gaussian(11600, width, 264 / width));
    const name = `Fig. 8, Péclet number ${peclet}`;
    return [
      ...derived(name, [['largest error', 0, error, 0.002]]),
      ...reference(name, [['peak of the cubic', cubicPeak, Math.max(...solved(CUBIC, problem, 9600)), 0.002]]),
    ];
  });
}

function front(): Check[] {
  const step = (speed: number, dispersion: number, inlet = 1): LineProblem =>
    line({
      spacing: 50,
      intervals: 400,
      step: 48 / speed,
      speed,
      dispersion,
      initial: (x) => (x === 0 ? inlet : Number(x < 0)),
      ends: { left: () => 1, right: () => 0 },
    });
  const [speed, dispersion] = [1.5, 75 / 70];
  const exact = (x: number): number => {
    const [behind, ahead] = [-1, 1].map((sign) => (x + sign * speed * 9600) / Math.sqrt(4 * dispersion * 9600));
    return (erfc(behind) + Math.exp(-(behind ** 2)) * erfcx(ahead)) / 2;
  };
  const sharp = solved(SPLINE, step(0.5, 0), 9600);
  const spread = solved(SPLINE, step(speed, dispersion), 9600);
  const centred = step(speed, dispersion, 0.5);
  return [
    ...derived('Fig. 9, front without dispersion', [
      ['least value', 0, Math.min(...sharp), 1e-9],
      ['greatest value', 1, Math.max(...sharp), 0.005],
    ]),
    ...reference('Fig. 9, front without dispersion', [
      ['greatest value of the cubic', 1.062, Math.max(...solved(CUBIC, step(0.5, 0), 9600)), 0.002],
    ]),
    ...derived('Fig. 10, front at Péclet number 70', [
      ['least value', 0, Math.min(...spread), 1e-9],
      ['greatest value', 1, Math.max(...spread), 1e-9],
    ]),
    ...reference('Fig. 10, front at Péclet number 70', [
      ['largest error', 0.074, largestError(spread, centred, exact), 0.002],
      [
        'largest error if the inlet starts at ½',
        0.01,
        largestError(solved(SPLINE, centred, 9600), centred, exact),
        0.002,
      ],
    ]),
  ];
}

export const yangChecks = (): Check[] => [...advection(), ...sensitivity(), ...fourier(), ...spreading(), ...front()];
