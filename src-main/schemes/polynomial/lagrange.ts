import type { Stencil } from '../von-neumann.ts';

/** Coefficients, the constant first. */
export type Polynomial = number[];

export const timesLinear = (polynomial: Polynomial, constant: number, slope: number): Polynomial =>
  [...polynomial, 0].map((term, power) => constant * term + (power > 0 ? slope * polynomial[power - 1] : 0));

/** For each node from `first` to `last`, its Lagrange weight as a polynomial in the distance upstream of node 0. */
export function lagrangeWeights(first: number, last: number): Polynomial[] {
  const nodes = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  return nodes.map((k) =>
    nodes.filter((m) => m !== k).reduce((product, m) => timesLinear(product, m / (m - k), 1 / (m - k)), [1]),
  );
}

/**
 * One step of advection and dispersion, exact for the polynomial through the nodes (Sousa 2007). It is the mean of
 * that polynomial over a normal distribution ν nodes upstream, of variance 2μ.
 */
export function evolvedStencil(first: number, last: number, courant: number, diffusion: number): Stencil {
  const moments = [1, courant];
  for (let r = 2; r <= last - first; r++)
    moments.push(courant * moments[r - 1] + 2 * (r - 1) * diffusion * moments[r - 2]);
  const weights = lagrangeWeights(first, last).map((terms) =>
    terms.reduce((sum, term, r) => sum + term * moments[r], 0),
  );
  return { first, weights };
}

/** The nodes of a polynomial of this degree, with the odd one upstream. */
export const upwindNodes = (degree: number): [first: number, last: number] => [
  -Math.ceil(degree / 2),
  Math.floor(degree / 2),
];
