import { VORTICITY, WALL_IDS, type VorticitySchemeId, type WallId } from '../../../shared/lab/stability-vorticity.ts';
import { DEFAULTS } from '../../../shared/lab/stability-settings.ts';
import { unitLine } from '../../schemes/step-matrix.ts';
import { vorticityOnLine } from '../../schemes/vorticity/vorticity-solver.ts';
import { analysisOf } from '../stability/stability.ts';
import type { Check } from './check.ts';
import { checksOf, valuesAfter, type Row } from './measures.ts';
import { diffusionLimit, holdsBy, limitRows } from './stability-limits.ts';

const { derived, reference } = checksOf('Sousa and Sobey (2003)');

const COURANTS = [0, 0.1, 0.3, 0.5, 0.7, 0.9];

/** The matrix K with a wall formula, or the transport A alone. */
type Part = WallId | 'A';

/** The largest stable μ at each of `COURANTS`, and 0 where none is. The paper has only figures. */
const LIMITS: [VorticitySchemeId, Part, number[]][] = [
  ['lax-wendroff', 'A', [0.501, 0.497, 0.467, 0.407, 0.317, 0.197]],
  ['lax-wendroff', 'first-order', [0.5, 0.495, 0.455, 0.375, 0.255, 0.095]],
  ['lax-wendroff', 'second-order', [0.395, 0.372, 0.288, 0.163, 0, 0]],
  ['quickest', 'A', [0.501, 0.58, 0.817, 0.875, 0.796, 0.618]],
  ['quickest', 'first-order', [0.5, 0.512, 0.429, 0.312, 0.186, 0.061]],
  ['quickest', 'second-order', [0.395, 0.362, 0.263, 0.151, 0.038, 0]],
  ['quickest-downwind', 'A', [0.501, 0.579, 0.599, 0.499, 0.36, 0.205]],
  ['quickest-downwind', 'first-order', [0.5, 0.465, 0.347, 0.239, 0.139, 0.045]],
  ['quickest-downwind', 'second-order', [0.395, 0.338, 0.233, 0.141, 0.058, 0]],
  ['quickest-fictitious', 'A', [0.501, 0.58, 0.926, 1.172, 1.217, 1.102]],
  ['quickest-fictitious', 'first-order', [0.5, 0.57, 0.716, 0.798, 0.714, 0.416]],
  ['quickest-fictitious', 'second-order', [0.395, 0.411, 0.385, 0.231, 0, 0]],
  ['quickest-fictitious-coupled', 'first-order', [0.5, 0.577, 0.888, 1.173, 1.084, 0.732]],
  // The last is from exact fractions. The eigenvalues there are too sensitive to rounding for a general solver.
  ['hods', 'A', [0.501, 0.411, 0.271, 0.168, 0.093, 0.042]],
  ['hods', 'first-order', [0.5, 0.407, 0.228, 0.052, 0, 0]],
];

/** ν and μ, then the spectral radii of A and K. */
const RADII: [VorticitySchemeId, WallId, number[]][] = [
  ['lax-wendroff', 'first-order', [0.3, 0.2, 0.89531, 0.96777]],
  ['lax-wendroff', 'first-order', [0.5, 0.39, 0.92557, 1.06]],
  ['lax-wendroff', 'second-order', [0.5, 0.3, 0.83362, 1.68489]],
  ['quickest', 'first-order', [0.5, 0.5, 0.8758, 1.85027]],
  ['quickest-downwind', 'first-order', [0.5, 0.3, 0.80695, 1.43324]],
  ['quickest-fictitious', 'first-order', [0.5, 0.7, 0.90659, 0.92509]],
];

const nameOf = (part: Part): string =>
  part === 'A' ? 'transport alone' : `${part === 'woods' ? "Woods's" : part} wall`;

function limitsOf(scheme: VorticitySchemeId, part: Part, expected: number[]): Row[] {
  const subject = { kind: 'vorticity', scheme, wall: part === 'A' ? 'first-order' : part } as const;
  return limitRows(
    nameOf(part),
    holdsBy(part === 'A' ? 'transport-radius' : 'spectral-radius', subject),
    COURANTS,
    expected,
  );
}

/** The regions, and what the paper says of them. */
function regions(): Check[] {
  const found = LIMITS.map(([scheme, part, expected]) => ({ scheme, part, rows: limitsOf(scheme, part, expected) }));
  const limit = (scheme: VorticitySchemeId, part: Part): number =>
    found.find((one) => one.scheme === scheme && one.part === part)!.rows[COURANTS.indexOf(0.5)][2];
  const four = ['lax-wendroff', 'quickest', 'quickest-downwind', 'quickest-fictitious'] as const;
  const smaller = (schemes: readonly VorticitySchemeId[], part: Part, than: Part): number =>
    schemes.filter((scheme) => limit(scheme, part) < limit(scheme, than) - 0.01).length;
  const best = limit('quickest-fictitious', 'first-order');
  const beaten = four.filter((scheme) => limit(scheme, 'first-order') < best / 2).length;
  return [
    ...found.flatMap(({ scheme, rows }) => reference(`Figs. 1-3, ${VORTICITY.schemes[scheme]}`, rows)),
    ...derived('Stated properties, at ν = 0.5', [
      ['schemes of 5 whose K is less stable than their A', 5, smaller([...four, 'hods'], 'first-order', 'A'), 0],
      ['schemes of 4 that the second-order wall makes less stable', 4, smaller(four, 'second-order', 'first-order'), 0],
      ["other schemes of 3 with under half the fictitious point's limit", 3, beaten, 0],
    ]),
  ];
}

function radius(scheme: VorticitySchemeId, wall: WallId, part: 'A' | 'K', courant: number, diffusion: number): number {
  const { growth } = analysisOf({ ...DEFAULTS, subject: { kind: 'vorticity', scheme, wall } });
  return growth.get(part === 'A' ? 'transport-radius' : 'spectral-radius')!({
    courant: [courant],
    diffusion: [diffusion],
  });
}

const radii = (): Check[] =>
  reference('Spectral radii', [
    ...RADII.flatMap(([scheme, wall, [courant, diffusion, ...expected]]) =>
      (['A', 'K'] as const).map((part, k): Row => [
        `${part} at ν = ${courant} and μ = ${diffusion}, ${scheme}, ${nameOf(wall)}`,
        expected[k],
        radius(scheme, wall, part, courant, diffusion),
        1e-4,
      ]),
    ),
    [
      'K at ν = 0.3 and μ = 0.02, lax-wendroff, second-order wall',
      1.0036,
      radius('lax-wendroff', 'second-order', 'K', 0.3, 0.02),
      1e-4,
    ],
    ['A at ν = 0.5 and μ = 0.1, hods', 0.686, radius('hods', 'first-order', 'A', 0.5, 0.1), 1e-3],
  ]);

const finerGrid = (): Check[] =>
  reference(
    'Lax-Wendroff on 60 intervals',
    (['first-order', 'second-order'] as const).map((wall, k): Row => {
      const holds = holdsBy('spectral-radius', { kind: 'vorticity', scheme: 'lax-wendroff', wall }, 60);
      return [`largest μ at ν = 0.3, ${nameOf(wall)}`, [0.455, 0.285][k], diffusionLimit(holds, 0.3), 0.005];
    }),
  );

/** With no flow, ω = cos 2πx exp(−4π² t / R) solves the problem exactly, and has no slip at either wall. */
function decay(): Check[] {
  const [intervals, diffusion, steps] = [60, 0.1, 900];
  const wavenumber = (2 * Math.PI) / intervals;
  const problem = { ...unitLine(0, diffusion, intervals), initial: (x: number) => Math.cos(wavenumber * x) };
  const exact = Math.exp(-diffusion * steps * wavenumber ** 2);
  return derived(
    'A vortex that decays between the walls',
    WALL_IDS.map((wall): Row => {
      const [atWall] = valuesAfter((given) => vorticityOnLine('lax-wendroff', wall, given), problem, steps);
      return [`vorticity at the wall, ${nameOf(wall)}`, exact, atWall, 0.005 * exact];
    }),
  );
}

export const vorticityChecks = (): Check[] => [...regions(), ...radii(), ...finerGrid(), ...decay()];
