import { refuse, type Problem } from '../../../shared/problems.ts';
import { RADIAL_SCHEMES, stableStep, type RadialSchemeDescriptor } from '../../../shared/radial/schemes.ts';
import { rounded } from '../../../shared/wording.ts';
import { extremes } from '../../numerics/extremes.ts';
import type { StepLimit } from '../model.ts';
import { FLUX_RULES, type FluxRule, type PublishedSchemeId } from './published-fluxes.ts';
import { deposit, type Setting, type Transport } from './transport.ts';

/** The Courant number at the rim in James (2002). */
const PUBLISHED_COURANT = 0.05;
/** Smaller fractions of a concentration or a mass are rounding. */
const ROUNDING = 1e-10;
/** A larger step in concentration at the rim, as a fraction of the peak, earns a warning. */
const RIM_MISMATCH = 0.01;

/** Down to three digits, so that the step which a message offers is itself stable. */
function roundedDown(value: number): string {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return rounded(Math.floor(value / unit) * unit, 3);
}

/**
 * The explicit schemes of James (2002), on the nodes r = j Δr. The cells are the nodes 1 to N − 1: node 0 copies
 * node 1, and node N is held at the concentration outside the rim.
 */
export class NodeTransport implements Transport {
  readonly radii: Float64Array;
  readonly areas: Float64Array;
  readonly values: Float64Array[];
  private readonly setting: Setting;
  private readonly scheme: RadialSchemeDescriptor;
  private readonly rule: FluxRule;
  /** The greatest Courant number of a one-second step in the whole run. */
  private readonly courant: number;
  private readonly s: Float64Array;
  private readonly fluxes: Float64Array;
  private readonly faults = new Set<string>();
  private time = 0;

  constructor(setting: Setting, id: PublishedSchemeId) {
    const { rings, motion, substances } = setting;
    this.setting = setting;
    this.scheme = RADIAL_SCHEMES[id];
    this.rule = FLUX_RULES[id];
    const velocities = Float64Array.from(motion.survey, (time) => motion.velocity(rings.radius, time));
    const [slowest, fastest] = extremes(velocities);
    if (rings.inner > 0 || slowest < -ROUNDING * fastest) {
      refuse('scheme', `${this.scheme.label} is for plates that close. Use "default" for a well or plates that open.`);
    }
    this.courant = fastest / rings.width;
    this.radii = Float64Array.from({ length: rings.count - 1 }, (_, cell) => rings.edge(cell + 1));
    this.areas = this.radii.map((r) => 2 * Math.PI * r * rings.width);
    this.values = substances.map(({ initial }) => this.radii.map((r) => initial.at(r)));
    this.s = new Float64Array(rings.count + 1);
    this.fluxes = new Float64Array(rings.count);
  }

  warnings(): Problem[] {
    return [...this.faults].map((fault) => ({
      path: 'scheme',
      message: `${this.scheme.label} ${fault}. The default scheme does not.`,
    }));
  }

  private stableStep(): number {
    const { rings, substances } = this.setting;
    const diffusivities = substances.map(({ diffusivity }, constituent) => {
      const max = this.highest(constituent);
      return diffusivity(max, max);
    });
    return stableStep(this.scheme, this.courant, Math.max(...diffusivities) / rings.width ** 2);
  }

  stepLimit(): StepLimit {
    return { step: Math.min(PUBLISHED_COURANT / this.courant, 0.5 * this.stableStep()), reason: 'the scheme' };
  }

  advance(time: number, step: number): void {
    const stable = this.stableStep();
    if (step > stable * (1 + 1e-9)) {
      refuse(
        'time.step',
        `${this.scheme.label} is unstable at a step of ${rounded(step)} s. ` +
          `Use ${roundedDown(stable)} s or less, or leave the step out.`,
      );
    }
    this.values.forEach((_, constituent) => {
      const max = this.highest(constituent);
      this.move(constituent, time, step);
      const [newMin, newMax] = extremes(this.values[constituent]);
      if (newMin < -ROUNDING * max) this.faults.add('gave negative concentrations');
      if (newMax > max * (1 + ROUNDING)) this.faults.add('raised a peak that should not rise');
      const atRim = this.node(constituent, this.radii.length) - this.node(constituent, this.radii.length + 1);
      if (Math.abs(atRim) > RIM_MISMATCH * max) {
        this.faults.add('holds the rim at the concentration outside, which distorted the water that reached it');
      }
      this.addLoads(constituent, time, step);
    });
    this.time = time + step;
  }

  private highest(constituent: number): number {
    return Math.max(this.setting.substances[constituent].rim.max, extremes(this.values[constituent])[1]);
  }

  private node(constituent: number, j: number): number {
    const { rings, substances } = this.setting;
    return j < rings.count ? this.values[constituent][Math.max(0, j - 1)] : substances[constituent].rim.at(this.time);
  }

  /** Eq. 4.14, with diffusion acting on C and not on s. */
  private move(constituent: number, time: number, step: number): void {
    const { s, fluxes } = this;
    const { rings, motion, substances, ledger } = this.setting;
    const { diffusivity } = substances[constituent];
    const [gap, newGap] = [motion.gap(time), motion.gap(time + step)];
    const strain = 0.5 * Math.log(gap / newGap);
    let total = 0;
    for (let j = 0; j < s.length; j++) total += s[j] = j * gap * this.node(constituent, j);
    this.rule(s, strain, fluxes);
    for (let j = 0; j < fluxes.length; j++) {
      const [inner, outer] = [this.node(constituent, j), this.node(constituent, j + 1)];
      const diffusionNumber = (diffusivity(inner, outer) * step) / rings.width ** 2;
      fluxes[j] = strain * fluxes[j] - diffusionNumber * (j + 0.5) * gap * (outer - inner);
    }
    const values = this.values[constituent];
    for (let j = 1; j < fluxes.length; j++) values[j - 1] = (s[j] - fluxes[j] + fluxes[j - 1]) / (j * newGap);
    ledger.cross(constituent, -2 * Math.PI * rings.width ** 2 * fluxes[rings.count - 1]);
    if (Math.abs(fluxes[0]) > ROUNDING * total) this.faults.add('did not conserve mass at the axis');
  }

  private addLoads(constituent: number, time: number, step: number): void {
    const { motion, substances, ledger } = this.setting;
    for (const { r, rate, scale } of substances[constituent].loads) {
      const mass = scale * rate.mean(time, time + step) * step;
      deposit(this, this.values[constituent], r, mass / motion.gap(time + step));
      ledger.cross(constituent, mass);
    }
  }

  sample(constituent: number, radii: number[], values: Float64Array): void {
    const { rings } = this.setting;
    radii.forEach((r, station) => {
      const j = rings.ringAt(r);
      const share = Math.min(1, r / rings.width - j);
      values[station] = (1 - share) * this.node(constituent, j) + share * this.node(constituent, j + 1);
    });
  }

  field(constituent: number): Float32Array {
    const ringValue = (j: number): number => 0.5 * (this.node(constituent, j) + this.node(constituent, j + 1));
    return Float32Array.from({ length: this.setting.rings.count }, (_, j) => ringValue(j));
  }
}
