import { inFluxForm } from './flux-form.ts';

const CHEN_FALCONER = 'Chen and Falconer (1992), Int. J. Numer. Methods Fluids 15, 1171-1196';
const NISHIKAWA = 'Nishikawa (2020), National Institute of Aerospace preprint';
const AT_JUNCTIONS = 'in a river it is second order at junctions.';

const BASELINE = inFluxForm({ family: 'Baseline', citation: `${CHEN_FALCONER}, as their baseline`, burgers: true }, [
  {
    id: 'crank-nicolson',
    label: 'Crank-Nicolson, central',
    order: 2,
    summary:
      'Central differences centred in time, as in OTIS, which ripple once u Δx / D passes 2; ' +
      'in a river the face value at a junction comes from upstream.',
  },
]);

const GHOST = 'in a river the curvature below a junction uses the mixed value there.';

const MODIFIED_QUICK = inFluxForm({ family: 'QUICK with two time levels', citation: CHEN_FALCONER }, [
  {
    id: 'quick-explicit',
    label: 'QUICK, explicit',
    order: 1,
    stability: 'ν ≤ 2 − 4μ and ν² ≤ 2μ, so never without dispersion',
    summary: `A forward step, which takes u² Δt / 2 off the dispersion; ${GHOST}`,
  },
  {
    id: 'quick-centred',
    label: 'QUICK, time-centred',
    order: 2,
    summary: `The whole flux is centred in time, with a five-diagonal solve; ${GHOST}`,
  },
  {
    id: 'quick-backward',
    label: 'QUICK, backward',
    order: 1,
    summary: `A fully implicit step, which adds u² Δt / 2 to the dispersion; ${GHOST}`,
  },
  {
    id: 'quick-semi-centred',
    label: 'QUICK, semi-time-centred',
    order: 2,
    stability: 'ν ≤ 1 without dispersion, rising to 2 where u Δx / D ≤ 8',
    summary: `Centred in time, with the curvature from the old level; ${GHOST}`,
  },
  {
    id: 'quick-semi-backward',
    label: 'QUICK, semi-backward',
    order: 1,
    stability: 'ν ≤ 2 + 4μ',
    summary: `Implicit, with the curvature from the old level, and adds u² Δt / 2 to the dispersion; ${GHOST}`,
  },
  {
    id: 'third-order-upwind-centred',
    label: 'Third-order upwind, time-centred',
    order: 2,
    summary: `Time-centred QUICK with a curvature factor of 1/6, third order in space alone; ${GHOST}`,
  },
]);

const limit = (courant: number, diffusion: number): string =>
  `ν ≤ ${courant} without dispersion and μ ≤ ${diffusion} without flow; less of each together`;

const KAPPA = inFluxForm({ family: 'QUICK and the kappa family, Runge-Kutta', citation: NISHIKAWA, burgers: true }, [
  {
    id: 'quick-coupled',
    label: 'QUICK, coupled',
    order: 3,
    stability: limit(1.6, 0.44),
    summary: `κ = ½, with the mass matrix that makes it third order on point values; ${AT_JUNCTIONS}`,
  },
  {
    id: 'quick-corrected',
    label: "QUICK, Van Leer's correction",
    order: 3,
    stability: limit(1.6, 0.46),
    summary: `κ = ½, with an explicit correction in place of the mass matrix; ${AT_JUNCTIONS}`,
  },
  {
    id: 'quick-lumped',
    label: 'QUICK, lumped',
    order: 2,
    stability: limit(1.8, 0.53),
    summary: `κ = ½ without the mass matrix, which costs an order; ${GHOST}`,
  },
  {
    id: 'kappa-third',
    label: 'κ = ⅓, coupled',
    order: 2,
    stability: limit(1.38, 0.44),
    summary: `The interpolation for cell averages, which is only second order on point values; ${GHOST}`,
  },
  {
    id: 'kappa-zero',
    label: 'κ = 0, coupled',
    order: 2,
    stability: limit(0.99, 0.44),
    summary: `Fromm's interpolation with the mass matrix; ${GHOST}`,
  },
  {
    id: 'quickest-lines',
    label: 'QUICKEST, method of lines',
    order: 3,
    stability: limit(1.6, 0.47),
    summary: `κ = ⅓ on the solution, which is second order for Burgers' equation; ${AT_JUNCTIONS}`,
  },
  {
    id: 'quickest-lines-flux',
    label: 'QUICKEST, method of lines, flux interpolated',
    order: 3,
    stability: limit(1.6, 0.47),
    summary: `κ = ⅓ on the flux, which stays third order for Burgers' equation; in a river it is the same as "quickest-lines".`,
  },
]);

const CENTRAL = inFluxForm(
  {
    family: 'High-order central',
    citation: 'Tsai, Yang and Huang (2001), Commun. Numer. Methods Eng. 17, 701-713',
    burgers: true,
  },
  [
    {
      id: 'integral-based',
      label: 'Integral-based',
      order: 2,
      summary:
        'A parabola in each cell, centred in time, which keeps smooth peaks and rings at fronts; ' +
        "a river uses the paper's short form, made conservative, with the cells' centres as its nodes.",
    },
    {
      id: 'adams',
      label: 'Adams predictor-corrector',
      citation: 'Man and Tsai (2008), Int. J. Numer. Methods Fluids 56, 401-418',
      order: 4,
      stability: 'ν ≤ ½ and μ ≤ ½, with growth of up to 0.5% a step without dispersion; 8 times those in a river',
      summary:
        'Fourth order in space and time, with nothing to damp ripples; ' +
        'in a river it restarts at every step, which it takes in eight parts, and is second order at junctions.',
    },
  ],
);

export const FACE_FLUX_DESCRIPTORS = [...BASELINE, ...MODIFIED_QUICK, ...KAPPA, ...CENTRAL];
