/** b₁ to b₆ over a, as coefficients of 1, a and a², without the 1 of b₄. The printed four digits do not sum to 1. */
const COEFFICIENTS = [
  [0.05633482, -0.03827776, -0.01805706],
  [-0.30971517, 0.0527632, 0.25695197],
  [1.0325425, 0.6480281, -0.6805706],
  [-0.28688689, -1.39368371, 0.6805706],
  [-0.56666714, 0.82361911, -0.25695197],
  [0.07439188, -0.09244894, 0.01805706],
];

const weightOver = (term: number, a: number): number =>
  COEFFICIENTS[term][0] + a * (COEFFICIENTS[term][1] + a * COEFFICIENTS[term][2]);

/** The value of node `at` one step on, where `count` numbers the steps from 1. */
export type Interpolation = (values: Float64Array, at: number, courant: number, count: number) => number;

/** Eq. 14 of Komatsu et al. (1985): from three nodes upwind to two downwind. */
export function sixPoint(values: Float64Array, at: number, courant: number): number {
  const a = Math.abs(courant);
  const way = courant < 0 ? -1 : 1;
  let change = 0;
  for (let term = 0; term < 6; term++) change += weightOver(term, a) * (values[at + way * (term - 3)] - values[at]);
  return values[at] + a * change;
}

/** The logarithm of the largest amplitude factor of a step with Crank-Nicolson dispersion, or 0 if no wave grows. */
export function sixPointGrowth(courant: number, diffusion: number): number {
  let largest = 1;
  for (let wavelength = 4; wavelength <= 10; wavelength += 0.25) {
    const angle = (2 * Math.PI) / wavelength;
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      sixPoint(
        Float64Array.from({ length: 6 }, (_, node) => wave(angle * node)),
        3,
        courant,
      ),
    );
    const damping = diffusion * (1 - Math.cos(angle));
    largest = Math.max(largest, (Math.hypot(re, im) * (1 - damping)) / (1 + damping));
  }
  return largest > 1 + 1e-12 ? Math.log(largest) : 0;
}

/** The mean concentration that the scheme takes through the face between node `at` and the next. */
export function sixPointFace(values: Float64Array, at: number, courant: number): number {
  const way = courant < 0 ? -1 : 1;
  const downwind = courant < 0 ? at : at + 1;
  let departure = 0;
  for (let term = 0, weight = 0; term < 5; term++) {
    weight += weightOver(term, Math.abs(courant));
    departure += weight * (values[downwind + way * (term - 3)] - values[downwind]);
  }
  return values[downwind] + departure;
}

/** The strength of the correction in the latest step, kept because a power at every node is slow. */
const fading = { count: 0, strength: 0 };

/** Eqs. 2.55 to 2.59 of Ohgushi (1992). The sign γ differs from node to node, so the correction creates mass. */
export const improvedSixPoint: Interpolation = (values, at, courant, count) => {
  const a = Math.abs(courant);
  const way = courant < 0 ? -1 : 1;
  const c1 = values[at - 3 * way];
  const c2 = values[at - 2 * way];
  const c3 = values[at - way];
  const c4 = values[at];
  const c5 = values[at + way];
  const c6 = values[at + 2 * way];
  const second = (a * (c2 - 2 * c3 + c4) + (1 - a) * (c3 - 2 * c4 + c5)) / 2;
  const third = (a * (c5 - 2 * c4 + 2 * c2 - c1) + (1 - a) * (c6 - 2 * c5 + 2 * c3 - c2)) / 12;
  const gamma =
    -Math.sign(c4 - c3) *
    Math.sign(c5 - c4 - c3 + c2) *
    Math.sign(c6 - 3 * c5 + 2 * c4 + 2 * c3 - 3 * c2 + c1) *
    Math.sign(c6 - 5 * c5 + 10 * c4 - 10 * c3 + 5 * c2 - c1);
  if (count !== fading.count) [fading.count, fading.strength] = [count, 23.6 / (count + 18.7) ** 0.758];
  const { strength } = fading;
  return sixPoint(values, at, courant) - a * (1 - a) * (0.0316 * gamma * strength * second - 0.275 * 0.0474 * third);
};

/** The weight of the upwind predictor. */
const KAPPA = 0.72;

/** Eq. 4.6 of Ohgushi (1992), with `ratio` = Δt / Δx. Split fluxes extend its predictor to negative speeds. */
export function burgersSixPoint(values: Float64Array, at: number, ratio: number): number {
  const flux = (left: number): number => (Math.max(0, values[left]) ** 2 + Math.min(0, values[left + 1]) ** 2) / 2;
  const predicted = values[at] - ratio * (flux(at) - flux(at - 1));
  return KAPPA * predicted + (1 - KAPPA) * sixPoint(values, at, predicted * ratio);
}
