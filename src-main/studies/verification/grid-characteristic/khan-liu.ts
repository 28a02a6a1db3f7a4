import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import type { Check } from '../check.ts';
import { checksOf } from '../measures.ts';
import { after, box, cloud, NEGLIGIBLE, turning, type Outcome, type Profile } from './runs.ts';

const { printed, derived, reference } = checksOf('Khan and Liu (1998)');

const [RATE, STEP, MIXING, WIDTH] = [3 / 440, 15.3589, 0.06, 25];
const BOX = [-220, 220];
const [START, END] = [
  [-100, 0, -100],
  [-100, 0, 100],
];
const HELIX = [...turning(RATE), (): number => 0.217];

const ONE_STAGE =
  'Each interpolation damps the peak. The published figure is nearer to one stage of advection a step than to the two that the paper describes.';

const ESTIMATE = 'The paper gives this figure as an estimate, and it is met only roughly.';

const solved = (steps: number, problem: GridProblem): Outcome =>
  after(steps, 'strang-hermite', { ...problem, negligible: NEGLIGIBLE });

const helix = (more: Partial<GridProblem> = {}): GridProblem =>
  box(BOX, 10, { step: STEP, velocity: HELIX, initial: cloud(START, WIDTH), ...more });

/** Of a round cloud after it has dispersed. */
const peakAfter = (time: number, width: number, dimensions: number): number =>
  (1 + (2 * MIXING * time) / width ** 2) ** (-dimensions / 2);

const largestCourant = (velocity: Profile[]): number =>
  (Math.hypot(...velocity.map((speed) => speed(220, 220, 0))) * STEP) / 10;

function exampleOne(): Check[] {
  const found = solved(60, helix());
  const narrow = solved(60, helix({ initial: cloud(START, 15) })).greatest;
  const name = 'Example 1, a helix';
  return [
    ...printed(name, [
      ['peak', 0.985, found.greatest, 0.005, ONE_STAGE],
      ['least value', -0.0001, found.least, 0.0001],
      ['largest Courant number', 3.2745, largestCourant(HELIX), 0.001],
      ['peak of a cloud 15 wide', 0.747, narrow, 0.005, ESTIMATE],
    ]),
    ...reference(name, [
      ['peak', 0.954, found.greatest, 0.002],
      ['peak of a cloud 15 wide', 0.774, narrow, 0.002],
    ]),
    ...derived(name, [['distance of the peak from the exact one', 0, found.crestDistance(END), 0]]),
  ];
}

function exampleTwo(): Check[] {
  const velocity: Profile[] = [...turning(RATE), (_, y) => RATE * y];
  const lost = 100 * (1 - solved(60, helix({ velocity, initial: cloud([-100, 0, 0], WIDTH) })).greatest);
  const name = 'Example 2, a tilted turn';
  return [
    ...printed(name, [
      ['peak error (%)', 2.4, lost, 0.5, `${ONE_STAGE} The cloud also passes two cells from a wall, one cell thick.`],
      ['largest Courant number', 3.9903, largestCourant(velocity), 0.001],
    ]),
    ...reference(name, [['peak error (%)', 16.3, lost, 0.7]]),
  ];
}

function exampleThree(): Check[] {
  const found = solved(60, helix({ dispersion: [MIXING, MIXING, MIXING] }));
  const lost = 100 * (1 - found.greatest / peakAfter(60 * STEP, WIDTH, 3));
  const name = 'Example 3, a helix with diffusion';
  return [
    ...printed(name, [['peak error (%)', 1.13, lost, 0.5, ONE_STAGE]]),
    ...reference(name, [['peak error (%)', 4.2, lost, 0.3]]),
  ];
}

/** The paper does not give its cloud, so this is that of the other examples. */
function exampleFour(): Check[] {
  const [rate, step] = [0.0006, 18.359];
  const velocity: Profile[] = [(_, y) => rate * (y + 220), (x) => rate * (x - 220), () => 0];
  const initial = cloud([-100, 100, 0], WIDTH);
  // The cloud keeps to this part of the box.
  const part = { origin: [-220, -120, -120], nodes: [35, 35, 25] };
  const found = solved(30, helix({ ...part, step, velocity, initial, dispersion: [MIXING, MIXING, MIXING] }));
  const spread = (strain: number): number => strain + (MIXING / rate / WIDTH ** 2) * Math.abs(strain - 1);
  const strain = Math.exp(2 * rate * 30 * step);
  const exact = peakAfter(30 * step, WIDTH, 1) / Math.sqrt(spread(strain) * spread(1 / strain));
  const name = 'Example 4, stagnation flow';
  return [
    ...printed(name, [['exact peak', 0.8151, exact, 0.001, 'The paper does not give the initial cloud.']]),
    ...derived(name, [
      ['peak', exact, found.greatest, 0.025 * exact],
      ['distance of the peak from the exact node', 0, found.crestDistance([-10, 10, 0]), 0],
    ]),
  ];
}

/** The slope of the logarithm of the peak's error, as the step and the spacing are halved twice. */
function order(rate: number, dispersion: number): number {
  const duration = (2 * Math.PI) / RATE;
  const exact = dispersion > 0 ? peakAfter(duration, 20, 2) : 1;
  const [coarse, fine] = [1, 4].map((parts) => {
    // A cloud that stays put needs only five widths around it.
    const problem = box(rate > 0 ? BOX : [-100, 100], 10 / parts, {
      ...{ step: duration / (50 * parts), dispersion: [dispersion, dispersion] },
      ...{ velocity: turning(rate), initial: cloud([rate > 0 ? -100 : 0, 0], 20) },
    });
    return Math.abs(solved(50 * parts, problem).greatest - exact);
  });
  return Math.log2(coarse / fine) / 2;
}

function orders(): Check[] {
  const [rotation, diffusion, both] = [order(RATE, 0), order(0, MIXING), order(RATE, MIXING)];
  const name = 'Fig. 10, orders in 2D';
  return [
    ...printed(name, [
      [
        'rotation',
        3.12,
        rotation,
        0.1,
        'It is third order, but the coarsest grid is too coarse to show all of it; the paper does not say where its cloud is.',
      ],
      ['diffusion', 1.97, diffusion, 0.07],
      [
        'both',
        2.15,
        both,
        0.1,
        'The slope mixes errors of second and third order, so it depends on a diffusivity that is not printed.',
      ],
    ]),
    ...derived(name, [
      ['rotation', 3, rotation, 0.3],
      ['both, between the two', 2.5, both, 0.6],
    ]),
  ];
}

export const khanLiuChecks = (): Check[] =>
  [exampleOne, exampleTwo, exampleThree, exampleFour, orders].flatMap((checks) => checks());
