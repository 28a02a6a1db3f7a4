/** The flow at one cross-section, in SI units. */
export interface SectionFlow {
  /** At the surface. */
  width: number;
  /** Area over width. */
  depth: number;
  speed: number;
  /** u* = √(g R S). */
  shearVelocity: number;
}

export interface DispersionEstimator {
  label: string;
  citation: string;
  /** Longitudinal dispersion coefficient, m2/s. */
  estimate(flow: SectionFlow): number;
}

export const DISPERSION_ESTIMATORS = {
  fischer: {
    label: 'Fischer',
    citation: 'Fischer (1975)',
    estimate: ({ width, depth, speed, shearVelocity }) => (0.011 * (speed * width) ** 2) / (depth * shearVelocity),
  },
  'seo-cheong': {
    label: 'Seo and Cheong',
    citation: 'Seo and Cheong (1998)',
    estimate: ({ width, depth, speed, shearVelocity }) =>
      5.915 * (width / depth) ** 0.62 * (speed / shearVelocity) ** 1.428 * depth * shearVelocity,
  },
  deng: {
    label: 'Deng',
    citation: 'Deng, Singh and Bengtsson (2001)',
    estimate({ width, depth, speed, shearVelocity }) {
      const transverseMixing = 0.145 + ((speed / shearVelocity) * (width / depth) ** 1.38) / 3520;
      return ((0.15 / (8 * transverseMixing)) * (width / depth) ** (5 / 3) * speed ** 2 * depth) / shearVelocity;
    },
  },
  'kashefipour-falconer': {
    label: 'Kashefipour and Falconer',
    citation: 'Kashefipour and Falconer (2002)',
    estimate({ width, depth, speed, shearVelocity }) {
      const aspect = width / depth;
      const factor = aspect > 50 ? 10.612 : 7.428 + 1.775 * aspect ** 0.62 * (shearVelocity / speed) ** 0.572;
      return (factor * depth * speed ** 2) / shearVelocity;
    },
  },
} satisfies Record<string, DispersionEstimator>;

export type EstimatorId = keyof typeof DISPERSION_ESTIMATORS;

export const ESTIMATOR_IDS = Object.keys(DISPERSION_ESTIMATORS) as EstimatorId[];

/** The formulas describe shear, so still water gets none. */
export function estimateDispersion(id: EstimatorId, flow: SectionFlow): number {
  return flow.speed > 1e-12 && flow.shearVelocity > 0 ? DISPERSION_ESTIMATORS[id].estimate(flow) : 0;
}
