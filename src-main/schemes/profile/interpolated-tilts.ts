import { lagrangeWeights, timesLinear, type Polynomial } from '../polynomial/lagrange.ts';
import type { Tilt } from './tilts.ts';

/** The Lagrange polynomial through some nodes, with the weight constant + slope × ν in a blend. */
type Part = [first: number, last: number, constant: number, slope: number];

/**
 * The flux form of interpolation at the foot of the characteristic (Yu and Li 1994, eqs. 16-19). Node k weighs
 * (Σ of the interpolation weights upstream of it, less 1 if k > 0) / (ν (1 − ν)) in the tilt. The division is exact.
 */
function blendedTilt(parts: Part[]): Tilt {
  const first = Math.min(...parts.map((part) => part[0])) + 1;
  const last = Math.max(...parts.map((part) => part[1]));
  const terms = parts.flatMap(([from, to, constant, slope]) =>
    lagrangeWeights(from, to).map((weight, k) => ({ node: from + k, weight: timesLinear(weight, constant, slope) })),
  );
  const polynomials = Array.from({ length: last - first + 1 }, (_, k): Polynomial => {
    const upstream = terms.filter(({ node }) => node < first + k);
    // Leaving out the constant divides by ν, and the running sum divides by 1 − ν.
    const upTo = (power: number): number =>
      upstream.reduce((sum, { weight }) => weight.slice(1, power + 2).reduce((a, b) => a + b, sum), 0);
    return Array.from({ length: terms[0].weight.length - 2 }, (_, power) => upTo(power));
  });
  const weights = new Float64Array(polynomials.length);
  let known = NaN;
  return (line, i, downstream, swept) => {
    if (swept !== known) {
      known = swept;
      for (let k = 0; k < weights.length; k++) {
        const polynomial = polynomials[k];
        let weight = 0;
        for (let power = polynomial.length - 1; power >= 0; power--) weight = weight * swept + polynomial[power];
        weights[k] = weight;
      }
    }
    let tilt = 0;
    for (let k = 0; k < weights.length; k++) tilt += weights[k] * (line[i + downstream * (first + k)] - line[i]);
    return tilt;
  };
}

export const lagrangeTilt = (first: number, last: number): Tilt => blendedTilt([[first, last, 1, 0]]);

function sixPointFourthOrder(): Tilt {
  const [a, b] = [607 / 1800, -390 / 1800];
  return blendedTilt([
    [-1, 2, a, b],
    [-2, 1, 1 - 2 * a - b, 0],
    [-3, 0, a + b, -b],
  ]);
}

function eightPointFifthOrder(): Tilt {
  const [a, b, c] = [2465 / 18000, -1734 / 18000, 8755 / 18000];
  const e = 1 - 2 * a - b - 2 * c;
  return blendedTilt([
    [-1, 3, a, b],
    [-2, 2, c, e],
    [-3, 1, c + e, -e],
    [-4, 0, a + b, -b],
  ]);
}

/** The schemes of Yu and Li (1994). */
export const INTERPOLATED_TILTS = {
  '4p3o': blendedTilt([
    [-1, 1, 2 / 3, -1 / 3],
    [-2, 0, 1 / 3, 1 / 3],
  ]),
  '6p4o': sixPointFourthOrder(),
  '8p5o': eightPointFifthOrder(),
  '6p5i': lagrangeTilt(-3, 2),
  '8p7i': lagrangeTilt(-4, 3),
};
