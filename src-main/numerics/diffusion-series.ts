/**
 * Diffusion over a step is exp(m (P − 1)), where P is the longest explicit step that keeps values non-negative and
 * m is the number of those in the step. Here it is a polynomial in P, summed by its differences:
 *
 *     Δ(0) = (P − 1) x(0),   Δ(k) = keep Δ(k − 1) + gain (P − 1) x(k),   x(k + 1) = x(k) + Δ(k),
 *     result = x(0) + Σ weights[k] Δ(k).
 */
export interface DiffusionSeries {
  keep: number;
  gain: number;
  weights: number[];
}

/** Above this m, the Chebyshev series is the shorter. */
const LONG_STEP = 25;
const POISSON_TAIL = 1e-3;
const CHEBYSHEV_TAIL = 1e-17;

/** The sum of the terms after each one. */
function tails(terms: number[]): number[] {
  const sums = terms.slice(1);
  for (let k = sums.length - 2; k >= 0; k--) sums[k] += sums[k + 1];
  return sums;
}

/**
 * Powers of P with Poisson weights, all positive. The tail is folded into the last three so that the mean and the
 * variance stay exact, which makes it second order however early it is cut.
 */
function poisson(m: number): number[] {
  const terms = [Math.exp(-m)];
  for (let k = 1; k < 4 * m + 20; k++) terms.push((terms[k - 1] * m) / k);
  const last = Math.max(
    2,
    tails(terms).findIndex((tail) => tail < POISSON_TAIL),
  );
  terms.splice(last + 1).forEach((term, index) => {
    const beyond = index + 1;
    terms[last] += (term * (beyond + 1) * (beyond + 2)) / 2;
    terms[last - 1] -= term * beyond * (beyond + 2);
    terms[last - 2] += (term * beyond * (beyond + 1)) / 2;
  });
  return terms;
}

/** exp(m (P − 1)) = exp(−m) [I0(m) + 2 Σ Ik(m) Tk(P)], to rounding in about 9 √m terms (Tal-Ezer 1989). */
function chebyshev(m: number): number[] {
  const count = Math.ceil(13 * Math.sqrt(m)) + 20;
  // The ratios Ik / Ik−1 are stable only downward.
  const terms = new Array<number>(count + 1).fill(0);
  for (let k = count - 1; k > 0; k--) terms[k] = 1 / ((2 * k) / m + terms[k + 1]);
  terms[0] = 2;
  for (let k = 1; k < count; k++) terms[k] *= terms[k - 1];
  terms[0] = 1;
  const total = terms.reduce((sum, term) => sum + term);
  return terms.map((term) => term / total).filter((term) => term > CHEBYSHEV_TAIL);
}

export function diffusionSeries(m: number): DiffusionSeries {
  return m > LONG_STEP
    ? { keep: 1, gain: 2, weights: tails(chebyshev(m)) }
    : { keep: 0, gain: 1, weights: tails(poisson(m)) };
}
