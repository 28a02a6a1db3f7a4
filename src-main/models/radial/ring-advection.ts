import type { Curve } from '../../numerics/curve.ts';
import { HALO } from '../../numerics/reconstruction.ts';
import type { Substance } from './inputs.ts';
import { bisect } from './motion.ts';
import type { Bounds, RingProfile } from './ring-profile.ts';
import type { Setting } from './transport.ts';

/**
 * Advection with no Courant limit. Water keeps its order from the axis outward, so the volume inside a parcel, less
 * what the well has injected, labels it for good. The old rings are cut where the new edges' labels fall, and the
 * pieces are poured into the new rings.
 */
export class RingAdvection {
  private readonly setting: Setting;
  private readonly profile: RingProfile;
  private readonly from: number;
  private readonly to: number;
  private readonly oldGap: number;
  /** The labels of the new edges, m3. The old rings span 0 to `oldVolume`. */
  private readonly labels: Float64Array;
  private readonly oldVolume: number;

  /** The flow must not reverse between `from` and `to`. */
  constructor(setting: Setting, profile: RingProfile, from: number, to: number) {
    const { rings, motion } = setting;
    this.setting = setting;
    this.profile = profile;
    this.from = from;
    this.to = to;
    this.oldGap = motion.gap(from);
    this.oldVolume = this.oldGap * rings.areaWithin(rings.count);
    const [gap, injected] = [motion.gap(to), this.injectedBy(to)];
    this.labels = new Float64Array(rings.count + 1);
    for (let edge = 0; edge <= rings.count; edge++) this.labels[edge] = gap * rings.areaWithin(edge) - injected;
  }

  private injectedBy(time: number): number {
    return this.setting.motion.discharge.mean(this.from, time) * (time - this.from);
  }

  private drawnInBy(time: number): number {
    const { rings, motion } = this.setting;
    return (motion.gap(time) - this.oldGap) * rings.areaWithin(rings.count) - this.injectedBy(time);
  }

  /** The mean concentration of the water that came in, at the well or the rim, between two labels. */
  private entering({ injected, rim }: Substance, lower: number, upper: number): number {
    const atWell = lower < 0;
    const curve = atWell ? injected : rim;
    if (curve.isConstant) return curve.min;
    const timeOf = (label: number): number =>
      bisect(
        (time) => (atWell ? this.injectedBy(time) >= -label : this.drawnInBy(time) >= label - this.oldVolume),
        this.from,
        this.to,
      );
    const [start, end] = (atWell ? [upper, lower] : [lower, upper]).map(timeOf);
    const { discharge } = this.setting.motion;
    const flow = discharge.mean(start, end);
    return flow === 0 ? curve.mean(start, end) : curve.meanProduct(discharge, start, end) / flow;
  }

  /** Books water that comes in at one end and leaves at the other within the step. */
  private passThrough(constituent: number, lower: number, upper: number): void {
    const { substances, ledger } = this.setting;
    const mass = this.entering(substances[constituent], lower, upper) * (upper - lower);
    ledger.cross(constituent, mass);
    ledger.cross(constituent, -mass);
  }

  move(constituent: number, values: Float64Array, bounds: Bounds): void {
    const { labels, oldVolume } = this;
    const { rings, substances, ledger } = this.setting;
    const substance = substances[constituent];
    const [first, last] = [labels[0], labels[rings.count]];
    if (first === 0 && last === oldVolume) return;
    const admit = (concentration: number): number => {
      bounds.floor = Math.min(bounds.floor, concentration);
      bounds.ceiling = Math.max(bounds.ceiling, concentration);
      return concentration;
    };
    const atInlet = (curve: Curve): number => {
      admit(curve.at(this.to));
      return admit(curve.at(this.from));
    };
    this.profile.load(values, bounds, {
      well: first < 0 ? atInlet(substance.injected) : undefined,
      rim: last > oldVolume ? atInlet(substance.rim) : undefined,
    });
    if (last < 0) this.passThrough(constituent, last, 0);
    if (first > oldVolume) this.passThrough(constituent, oldVolume, first);
    const cutter = new RingCutter(this.setting, this.profile, this.oldGap);
    if (first > 0) ledger.cross(constituent, -cutter.meanUpTo(first) * Math.min(first, oldVolume));
    for (let ring = 0; ring < rings.count; ring++) {
      const [lower, upper] = [labels[ring], labels[ring + 1]];
      const [heldFrom, heldTo] = [Math.max(lower, 0), Math.min(upper, oldVolume)];
      const held = Math.max(0, heldTo - heldFrom);
      values[ring] = held > 0 ? cutter.meanUpTo(heldTo) : 0;
      if (lower >= 0 && upper <= oldVolume) continue;
      const [newFrom, newTo] = lower < 0 ? [lower, Math.min(upper, 0)] : [Math.max(lower, oldVolume), upper];
      const concentration = admit(this.entering(substance, newFrom, newTo));
      ledger.cross(constituent, concentration * (newTo - newFrom));
      values[ring] += (concentration - values[ring]) * ((newTo - newFrom) / (newTo - newFrom + held));
    }
    if (last < oldVolume) ledger.cross(constituent, -cutter.meanUpTo(oldVolume) * (oldVolume - Math.max(0, last)));
  }
}

/** Takes the old rings apart from the inside out. */
class RingCutter {
  private readonly setting: Setting;
  private readonly profile: RingProfile;
  private readonly gap: number;
  private ring = 0;
  /** The label of the last cut, and the mean of what is left of the ring there. */
  private position = 0;
  private rest: number;

  constructor(setting: Setting, profile: RingProfile, gap: number) {
    this.setting = setting;
    this.profile = profile;
    this.gap = gap;
    this.rest = profile.line[HALO];
  }

  /** The mean concentration from the last cut to `label`. */
  meanUpTo(label: number): number {
    const { rings } = this.setting;
    const start = this.position;
    let mean = 0;
    while (this.position < label && this.ring < rings.count) {
      const [before, end] = [this.position, this.gap * rings.areaWithin(this.ring + 1)];
      const piece = label < end ? this.cut(label, end) : this.rest;
      if (label >= end) this.rest = this.profile.line[HALO + ++this.ring];
      this.position = Math.min(label, end);
      mean += (piece - mean) * ((this.position - before) / (this.position - start));
    }
    return mean;
  }

  /** The piece between two cuts of one ring is not bounded by the limiter, so it is held to its surroundings here. */
  private cut(label: number, end: number): number {
    const { ring, rest, profile } = this;
    const { line } = profile;
    const start = this.gap * this.setting.rings.areaWithin(ring);
    const fraction = (label - start) / (end - start);
    const tilt = profile.tilt(ring, fraction);
    const i = HALO + ring;
    const outer = line[i] + fraction * tilt;
    const inner = outer - tilt;
    const low = Math.max(0, Math.min(line[i - 1], line[i + 1], inner, outer, rest));
    const high = Math.max(line[i - 1], line[i + 1], inner, outer, rest);
    const ratio = (end - label) / (label - this.position);
    const piece = Math.max(low, Math.min(high, rest - (outer - rest) * ratio));
    this.rest = Math.max(low, Math.min(high, rest + (rest - piece) / ratio));
    return piece;
  }
}
