import { sum } from '../../../../shared/sums.ts';
import type { Check } from '../check.ts';
import { checksOf, runRiver, type Row } from '../measures.ts';

const { printed, reference } = checksOf('Ohgushi (1992)');

/** Table 3-1, sections 1 to 36: area (km2), width (km), fresh water (1e6 m3 per km and year) and tidal speed (cm/s). */
const AREAS = [
  22.428, 4.86, 2.928, 3.084, 1.236, 2.475, 2.162, 2.202, 1.899, 1.788, 1.239, 0.705, 0.215, 0.633, 0.81, 0.252, 0.204,
  0.195, 0.639, 1.788, 1.131, 0.264, 0.244, 1.377, 0.37, 1.68, 1.884, 3.981, 27.81, 0.924, 0.011, 0.126, 0.507, 0.768,
  1.215, 1.809,
];
const WIDTHS = [
  108, 60, 48, 48, 13.3, 34.5, 20.3, 40.5, 46.5, 48, 30, 22.5, 6.2, 34.5, 42, 27, 12, 18, 36, 55.5, 49.5, 19.5, 4, 54,
  5.9, 36, 36, 60, 96, 30, 0.6, 18, 37.5, 36, 39, 45,
];
const FRESH = [
  24.9, 29.1, 31.3, 26.2, 85.6, 78.3, 4.7, 30.7, 36.1, 52.5, 134.2, 113, 36.4, 17.7, 20.3, 68.5, 69.5, 106.5, 97.1, 43,
  86.2, 53.3, 228.1, 233.8, 42.4, 88.9, 118.3, 84.1, 45.6, 22.7, 36.2, 56.9, 88.2, 79.8, 48.2, 49.1,
];
const SPEEDS = [
  35, 35, 35, 29.5, 41, 29.5, 27, 24, 20.5, 15.5, 78.5, 76.5, 67, 52, 36.5, 37.5, 62, 69, 48.5, 27.5, 19, 108.5, 64,
  30.5, 20.5, 13, 16.5, 13.5, 13.5, 17.5, 17.5, 17.5, 21.5, 26.5, 32, 31,
];

const sections = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, k) => from + k);
const area = (section: number): number => AREAS[section - 1];

/** Eqs. 3.3 to 3.8, in m2/s: 0.13 V b in a strait and 0.28 V² T in open water, weighted by the width. */
function tidalDispersion(section: number): number {
  const [speed, width] = [SPEEDS[section - 1] / 100, 1000 * WIDTHS[section - 1]];
  const weight = Math.max(0, 1 - width / 1e5);
  return weight * 0.13 * speed * width + (1 - weight) * 0.28 * speed ** 2 * 12.42 * 3600;
}

/** Between sections 20 km apart, in km3 a year. */
const freshBetween = (a: number, b: number): number => (FRESH[a - 1] + FRESH[b - 1]) / 100;
const freshAlong = (path: number[]): number => sum(path.slice(1).map((section, k) => freshBetween(path[k], section)));

interface Branch {
  name: string;
  path: number[];
  /** km3 a year at the first section. */
  flow: number;
  /** At every section; the thesis holds the first and the last. */
  chlorinity: number[];
}

const MAIN: Branch = {
  name: 'main',
  path: sections(9, 29),
  flow: 146,
  chlorinity: [
    18.55, 18.45, 18.42, 18.39, 18.34, 18.27, 18.23, 18.16, 17.96, 17.78, 17.73, 17.71, 17.7, 17.7, 17.72, 17.8, 17.94,
    18.45, 18.76, 18.98, 19.06,
  ],
};
const BUNGO: Branch = {
  name: 'Bungo',
  path: sections(1, 7),
  flow: 175,
  chlorinity: [19.1, 19.08, 19.04, 18.96, 18.83, 18.66, 18.5],
};
const KANMON: Branch = {
  name: 'Kanmon',
  path: [...sections(30, 36), 7],
  flow: -41.5,
  chlorinity: [19.1, 18.96, 18.31, 18.35, 18.4, 18.44, 18.46, 18.5],
};

/** The chlorinity at a branch's inner sections. `mixing` gives area × dispersion between two sections. */
function chlorinityOf(
  { path, flow, chlorinity }: Branch,
  mixing: (a: number, b: number) => number,
  how: object,
): Float64Array {
  const reaches = path.slice(1).map((to, k) => {
    const from = path[k];
    const mean = (area(from) + area(to)) / 2;
    return {
      ...{ id: String(from), from: String(from), to: String(to), length: '20 km', cellSize: '5 km' },
      hydraulics: { type: 'fixed', area: 1e6 * mean, width: 500 * (WIDTHS[from - 1] + WIDTHS[to - 1]) },
      dispersion: mixing(from, to) / mean,
      lateralInflow: { flow: `${freshBetween(from, to)} km3/yr` },
    };
  });
  const held = (end: number): object => ({
    node: String(path.at(end)),
    boundary: 'fixed',
    concentrations: { chlorinity: chlorinity.at(end) },
  });
  const { frames } = runRiver({
    constituents: [{ id: 'chlorinity', unit: 'g/kg' }],
    reaches,
    inflows: [{ id: 'sea', flow: `${flow} km3/yr`, ...held(0) }],
    outlets: [held(-1)],
    stations: reaches.slice(1).map(({ id }) => ({ id, reach: id, at: 0 })),
    ...how,
  });
  return frames.at(-1)!.stations.subarray(0, path.length - 2);
}

/** The six-point scheme with the thesis's step, for long enough to leave the default scheme's steady state. */
function profile(branch: Branch): Row {
  const mixing = (a: number, b: number): number =>
    (0.83 * (area(a) * tidalDispersion(a) + area(b) * tidalDispersion(b))) / 2;
  const how = { scheme: 'six-point', steady: 'start', time: { duration: '180 d', outputEvery: '180 d', step: '3 h' } };
  const errors = chlorinityOf(branch, mixing, how).map((value, k) => Math.abs(value - branch.chlorinity[k + 1]));
  return [`largest difference in the chlorinity of the ${branch.name} branch (‰)`, 0, Math.max(...errors), 0.05];
}

/** The factor on a constant K with which mean areas give the least chlorinity of areas that vary linearly. */
function gridFactor(): number {
  const least = (mixing: (a: number, b: number) => number): number =>
    Math.min(...chlorinityOf({ ...MAIN, flow: 76 }, mixing, { steady: 'only', time: { duration: 1, outputEvery: 1 } }));
  const target = least((a, b) => (1000 * (area(a) - area(b))) / Math.log(area(a) / area(b)));
  const [low, high] = [0.8, 1].map((factor) => least((a, b) => 500 * factor * (area(a) + area(b))));
  return 0.8 + (0.2 * (target - low)) / (high - low);
}

export function setoChecks(): Check[] {
  const arriving = BUNGO.flow + KANMON.flow + sum([BUNGO.path, KANMON.path, [7, 8, 9]].map(freshAlong));
  const narrow = MAIN.path.filter((section) => WIDTHS[section - 1] <= 20);
  const logFactors = narrow.map((section) =>
    Math.log((1e4 * tidalDispersion(section)) / (1e5 * WIDTHS[section - 1]) ** (4 / 3)),
  );
  const dispersions = [
    [9, 908],
    [11, 4457],
    [18, 2397],
    [19, 2513],
    [22, 5088],
    [25, 179],
    [31, 16],
  ];
  return [
    ...printed('Seto Inland Sea', [
      ['fresh water (km3 a year)', 48, sum(FRESH) / 50, 2.4],
      ['discharge at section 9 (km3 a year)', MAIN.flow, arriving, 0.02 * MAIN.flow],
      [
        'K / b^(4/3) in straits, geometric mean to one digit (cm and s)',
        0.1,
        Math.exp(sum(logFactors) / narrow.length),
        0.05,
      ],
      [
        'factor on K for the 20 km grid',
        0.83,
        gridFactor(),
        0.02,
        'The thesis does not say how the area of its reference varies between sections; here it is linear.',
      ],
    ]),
    ...reference('Seto Inland Sea', [
      ...dispersions.map(([section, value]): Row => [
        `K at section ${section} (m2/s)`,
        value,
        tidalDispersion(section),
        Math.max(0.5, 0.01 * value),
      ]),
      ...[MAIN, BUNGO, KANMON].map(profile),
    ]),
  ];
}
