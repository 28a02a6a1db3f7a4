/** The Method Lab's test problems, in metres and seconds. Their exact solutions are in studies/lab. */
export interface LineCase {
  title: string;
  source: string;
  summary: string;
  equation: 'advection-dispersion' | 'burgers';
  length: number;
  intervals: number;
  /** For Burgers' equation, the greatest speed. */
  speed: number;
  dispersion: number;
  duration: number;
  /** The paper's own. */
  courant: number;
  periodic?: boolean;
}

const linear = { equation: 'advection-dispersion' } as const;

export const LINE_CASES = {
  'narrow-cloud': {
    ...{ ...linear, length: 10_000, intervals: 50, speed: 0.5, dispersion: 0, duration: 9600, courant: 0.25 },
    title: 'Narrow cloud',
    source: 'Komatsu et al. (1985)',
    summary:
      'A cloud only 1.3 cells wide is carried 4.8 km with no dispersion. Whatever it loses is lost to the scheme.',
  },
  'dispersing-spill': {
    ...{ ...linear, length: 20_000, intervals: 100, speed: 0.5, dispersion: 2, duration: 9600, courant: 0.5 },
    title: 'Dispersing spill',
    source: 'Jun and Lee (undated)',
    summary: 'A spill 3200 s old travels on for 4.8 km, at a cell Péclet number of 50.',
  },
  'broad-cloud': {
    ...{ ...linear, length: 15_000, intervals: 150, speed: 0.3, dispersion: 1, duration: 20_000, courant: 0.3 },
    title: 'Broad cloud',
    source: 'Tsai, Yang and Huang (2001)',
    summary: 'A cloud 2.8 cells wide, smooth enough for each scheme to show its order of accuracy.',
  },
  front: {
    ...{ ...linear, length: 25_000, intervals: 250, speed: 0.5, dispersion: 2, duration: 20_000, courant: 0.2 },
    title: 'Front',
    source: 'Chen and Falconer (1992)',
    summary: 'The leading edge of a continuous discharge. Unlimited schemes overshoot behind it.',
  },
  plug: {
    ...{ ...linear, length: 25_000, intervals: 250, speed: 0.5, dispersion: 0, duration: 20_000, courant: 0.2 },
    title: 'Plug',
    source: 'Chen and Falconer (1992)',
    summary: 'A block eight cells long, with no dispersion to soften its edges.',
  },
  'long-step': {
    ...{
      ...linear,
      length: 200,
      intervals: 200,
      speed: 1,
      dispersion: 0,
      duration: 105,
      courant: 2.625,
      periodic: true,
    },
    title: 'Long steps',
    source: 'after Leonard (1993)',
    summary: 'A block moves 2.6 cells in each step. Schemes with a Courant limit cannot take it.',
  },
  'burgers-wave': {
    ...{ length: 1, intervals: 64, speed: 1, dispersion: 0, duration: 0.105, courant: 0.21, periodic: true },
    equation: 'burgers',
    title: 'Steepening wave (Burgers)',
    source: 'after Nishikawa (2020)',
    summary: 'A sine wave steepens, and is stopped shortly before it breaks.',
  },
  'burgers-shock': {
    ...{ length: 0.5, intervals: 50, speed: 1, dispersion: 0, duration: 0.6, courant: 0.5 },
    equation: 'burgers',
    title: 'Shock (Burgers)',
    source: 'Ohgushi (1992)',
    summary: 'A jump from 1 to 0, which must travel at half the speed behind it.',
  },
} satisfies Record<string, LineCase>;

export type LineCaseId = keyof typeof LINE_CASES;

export const LINE_CASE_IDS = Object.keys(LINE_CASES) as LineCaseId[];
