const ROOT_PI = Math.sqrt(Math.PI);
/** Below this the series is used, above it the continued fraction; both then give about 15 digits. */
const CHANGEOVER = 1;

/** exp(x²) erf(x) = (2/√π) Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!!, whose terms all have one sign. */
function scaledSeries(x: number): number {
  let sum = x;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    sum += term;
  }
  return (2 / ROOT_PI) * sum;
}

/** Laplace's continued fraction: √π exp(x²) erfc(x) = 1 / (x + ½ / (x + 1 / (x + ...))). */
function scaledTail(x: number): number {
  let denominator = x;
  for (let n = Math.ceil(12 + 220 / (x * x)); n > 0; n--) denominator = x + n / 2 / denominator;
  return 1 / (ROOT_PI * denominator);
}

export function erf(x: number): number {
  return Math.abs(x) < CHANGEOVER ? Math.exp(-x * x) * scaledSeries(x) : Math.sign(x) * (1 - erfc(Math.abs(x)));
}

export function erfc(x: number): number {
  return x >= CHANGEOVER ? Math.exp(-x * x) * scaledTail(x) : 1 - erf(x);
}

/** exp(x²) erfc(x), which does not overflow for large positive x. */
export function erfcx(x: number): number {
  return x >= CHANGEOVER ? scaledTail(x) : Math.exp(x * x) * erfc(x);
}
