import { schemeById } from '../schemes/catalogue.ts';
import { gridSchemeById } from '../schemes/grid-catalogue.ts';
import { formatNumber } from '../units/format.ts';
import { VORTICITY } from './stability-vorticity.ts';
import { isBounded, type Criterion, type Mark, type Pair, type StabilitySubject, type Study } from './stability.ts';

export const holdsDiffusion = (subject: StabilitySubject): boolean =>
  subject.kind === 'grid' && subject.diffusion !== undefined;

export function subjectLabel(subject: StabilitySubject): string {
  if (subject.kind === 'line') return schemeById(subject.scheme)?.label ?? subject.scheme;
  if (subject.kind === 'grid') {
    const held = subject.diffusion === undefined ? '' : ` at μ = ${subject.diffusion}`;
    return `${gridSchemeById(subject.scheme)?.label ?? subject.scheme} in two dimensions${held}`;
  }
  return `${VORTICITY.label}: ${VORTICITY.schemes[subject.scheme]}; walls: ${VORTICITY.walls[subject.wall]}`;
}

const superscript = (count: number): string => String(count).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);

export const matrixName = ({ kind }: StabilitySubject): string => (kind === 'vorticity' ? 'K' : 'A');

export function criterionLabel(criterion: Criterion, { subject, power }: Study): string {
  const matrix = matrixName(subject);
  return {
    'von-neumann': 'Von Neumann',
    'spectral-radius': `Spectral radius of ${matrix}`,
    norm: `Norm of ${matrix}`,
    'power-norm': `Norm of ${matrix}${superscript(power)}`,
    'transport-radius': 'Spectral radius of A',
  }[criterion];
}

/** The symbol and the title of each axis. */
export function axesOf(subject: StabilitySubject): { symbol: string; title: string }[] {
  if (holdsDiffusion(subject)) {
    return [
      { symbol: 'νx', title: 'Courant number along x, νx = u Δt / Δx' },
      { symbol: 'νy', title: 'Courant number along y, νy = v Δt / Δy' },
    ];
  }
  const where = subject.kind === 'grid' ? ' along each axis' : '';
  return [
    { symbol: 'ν', title: `Courant number${where}, ν = u Δt / Δx` },
    { symbol: 'μ', title: `Diffusion number${where}, μ = D Δt / Δx²` },
  ];
}

/** Growth that is slight, but real, is never rounded to 1. */
export function growthText(growth: number | null | undefined): string {
  if (typeof growth !== 'number') return 'unbounded';
  return !isBounded(growth) && growth < 1.001 ? `1 + ${formatNumber(growth - 1, 2)}` : formatNumber(growth);
}

export const numbersText = (numbers: number[]): string => numbers.map((value) => formatNumber(value, 3)).join(', ');

export const verdictText = (stable: Mark['stable']): string =>
  stable === null ? 'Too large to analyse' : stable ? 'Stable' : 'Unstable';

/** Spans of an axis that ends at `top`, to the digits that a map resolves. */
export function spansText(spans: Pair[], top: number): string {
  const decimals = Math.max(0, 3 - Math.round(Math.log10(top)));
  const text = (value: number): string => (value === top ? `${top}+` : String(Number(value.toFixed(decimals))));
  return spans.map((span) => [...new Set(span.map(text))].join(' to ')).join(', ') || 'none';
}
