import type { Dispersion, Hydraulics } from '../scenario/river-schema.ts';
import { estimateDispersion, type SectionFlow } from './dispersion-estimators.ts';

const GRAVITY = 9.80665;
const FOOT = 0.3048;

/** The film of water (m2) that a dry channel keeps, so that every cell has a concentration. */
export const DRY_AREA = 1e-6;

/** A channel's cross-section, in SI units. */
export interface Section {
  /** Whether the area follows the flow, so that changes travel as a kinematic wave. */
  routed: boolean;
  areaAt(flow: number): number;
  /** The inverse of `areaAt`, in a routed section. */
  flowAt(area: number): number;
  /** The wave's speed dQ/dA over the water's speed Q/A. */
  waveRatio(area: number): number;
  /** At the surface. */
  widthAt(area: number): number;
  shearVelocityAt(area: number): number;
}

type Of<Type> = Extract<Hydraulics, { type: Type }>;

function fixedSection({ area, width, slope = 0 }: Of<'fixed'>): Section {
  const shearVelocity = Math.sqrt((GRAVITY * slope * area) / (width + (2 * area) / width));
  return {
    routed: false,
    areaAt: () => area,
    flowAt: () => NaN,
    waveRatio: () => 1,
    widthAt: () => width,
    shearVelocityAt: () => shearVelocity,
  };
}

/** Q = A R^(2/3) √S / n in a trapezoid. */
function manningSection({ width, sideSlope, slope, roughness }: Of<'manning'>): Section {
  const bankLength = 2 * Math.hypot(1, sideSlope);
  const conveyance = Math.sqrt(slope) / roughness;
  const widthAt = (area: number): number => Math.sqrt(width * width + 4 * sideSlope * area);
  const perimeterAt = (area: number): number => width + (bankLength * 2 * area) / (width + widthAt(area));
  const discharge = (area: number): number => conveyance * area * Math.cbrt(area / perimeterAt(area)) ** 2;
  const waveRatio = (area: number): number =>
    5 / 3 - ((2 / 3) * area * bankLength) / (widthAt(area) * perimeterAt(area));
  const dryFlow = discharge(DRY_AREA);
  return {
    routed: true,
    areaAt(flow) {
      if (flow <= 0) return DRY_AREA;
      // Newton's method on ln Q against ln A, whose slope is the wave ratio and lies between 1 and 5/3.
      let area = (flow / conveyance) ** 0.6 * Math.max(width, 1) ** 0.4;
      for (let i = 0, ratio = 0; i < 50 && Math.abs(ratio - 1) > 1e-9; i++) {
        ratio = (flow + dryFlow) / discharge(area);
        area *= ratio ** (1 / waveRatio(area));
      }
      return Math.max(DRY_AREA, area);
    },
    flowAt: (area) => (area > DRY_AREA ? discharge(area) - dryFlow : 0),
    waveRatio,
    widthAt,
    shearVelocityAt: (area) => Math.sqrt((GRAVITY * slope * area) / perimeterAt(area)),
  };
}

/** U = a Q^b and H = c Q^d, so A = Q^(1 − b) / a (Leopold and Maddock 1953). */
function ratingSection({ velocity, depth, units, slope = 0 }: Of<'rating'>): Section {
  const inSi = ({ coefficient, exponent }: typeof velocity): number =>
    units === 'us' ? coefficient * FOOT ** (1 - 3 * exponent) : coefficient;
  const [a, c] = [inSi(velocity), inSi(depth)];
  const waveRatio = 1 / (1 - velocity.exponent);
  const discharge = (area: number): number => (a * area) ** waveRatio;
  const depthAt = (area: number): number => c * (a * area) ** (waveRatio * depth.exponent);
  const dryFlow = discharge(DRY_AREA);
  return {
    routed: true,
    areaAt: (flow) => (flow > 0 ? Math.max(DRY_AREA, (flow + dryFlow) ** (1 / waveRatio) / a) : DRY_AREA),
    flowAt: (area) => (area > DRY_AREA ? discharge(area) - dryFlow : 0),
    waveRatio: () => waveRatio,
    widthAt: (area) => area / depthAt(area),
    shearVelocityAt(area) {
      const height = depthAt(area);
      return Math.sqrt((GRAVITY * slope * area) / (area / height + 2 * height));
    },
  };
}

export function createSection(hydraulics: Hydraulics): Section {
  if (hydraulics.type === 'fixed') return fixedSection(hydraulics);
  return hydraulics.type === 'manning' ? manningSection(hydraulics) : ratingSection(hydraulics);
}

export function sectionFlow(section: Section, area: number, flow: number): SectionFlow {
  const width = section.widthAt(area);
  return { width, depth: area / width, speed: Math.abs(flow) / area, shearVelocity: section.shearVelocityAt(area) };
}

/** A reach's dispersion coefficient (m2/s) at one area and flow. */
export function dispersionAt(dispersion: Dispersion, section: Section, area: number, flow: number): number {
  if (typeof dispersion === 'number') return dispersion;
  return dispersion.factor * estimateDispersion(dispersion.estimator, sectionFlow(section, area, flow));
}
