import type { Problem } from '../../../shared/problems.ts';
import { Curve } from '../../numerics/curve.ts';
import { extremes } from '../../numerics/extremes.ts';
import { shortest, type StepLimit } from '../model.ts';
import { RingAdvection } from './ring-advection.ts';
import { RingDiffusion } from './ring-diffusion.ts';
import { RingProfile, type Bounds } from './ring-profile.ts';
import type { Rings } from './rings.ts';
import { deposit, type Setting, type Transport } from './transport.ts';

/** A chosen step moves the water at the rim by at most this many rings, and this fraction of the radius. */
const RIM_COURANT = 1;
const RIM_STRAIN = 0.01;
/** Water passes a load by at most this many rings at a time, so that the plume has no gaps. */
const LOAD_COURANT = 0.5;
/** Diffusion slows as it goes on, so the step may be this fraction of the time since the last disturbance. */
const DIFFUSION_GROWTH = 0.05;

/** The top (`sign` 1) or bottom (−1) of a field. Its samples miss a smooth peak, so the best ring is searched. */
function extremeOf(field: Curve, averages: Float64Array, rings: Rings, sign: 1 | -1): number {
  const best = averages.indexOf(extremes(averages)[sign > 0 ? 1 : 0]);
  let [from, to] = [rings.edge(Math.max(0, best - 1)), rings.edge(Math.min(rings.count, best + 2))];
  for (let cuts = 0; cuts < 40; cuts++) {
    const third = (to - from) / 3;
    if (sign * field.at(from + third) < sign * field.at(to - third)) from += third;
    else to -= third;
  }
  return sign > 0 ? Math.max(field.max, field.at(from)) : Math.min(field.min, field.at(from));
}

/** The default scheme: half a step of diffusion and loads, a step of advection, and the other half. */
export class RingTransport implements Transport {
  readonly radii: Float64Array;
  readonly areas: Float64Array;
  readonly values: Float64Array[];
  private readonly setting: Setting;
  private readonly bounds: Bounds[];
  private readonly profile: RingProfile;
  private readonly diffusion: RingDiffusion;
  private readonly source: Float64Array;

  constructor(setting: Setting) {
    const { rings, substances } = setting;
    this.setting = setting;
    this.radii = rings.centres;
    this.areas = rings.areas;
    const radius = new Curve((r) => r, [rings.inner, rings.radius]);
    this.values = substances.map(({ initial }) =>
      rings.centres.map((centre, ring) =>
        initial.isConstant ? initial.min : initial.meanProduct(radius, rings.edge(ring), rings.edge(ring + 1)) / centre,
      ),
    );
    this.bounds = substances.map(({ initial }, index) => ({
      floor: extremeOf(initial, this.values[index], rings, -1),
      ceiling: extremeOf(initial, this.values[index], rings, 1),
    }));
    this.profile = new RingProfile(rings);
    this.diffusion = new RingDiffusion(rings);
    this.source = new Float64Array(rings.count);
  }

  warnings(): Problem[] {
    return [];
  }

  /** The time that the water at r takes to move `distance`, at the faster of its speeds now and by then. */
  private travelTime(r: number, distance: number, time: number): number {
    const { motion } = this.setting;
    const end = motion.survey.at(-1)!;
    const speed = (at: number): number => Math.abs(motion.velocity(r, Math.min(at, end)));
    let step = Math.min(end, distance / speed(time));
    while (step * Math.max(speed(time + step / 2), speed(time + step)) > 1.25 * distance) step /= 2;
    return step;
  }

  /** The longest step that the loads which flow between two times allow. */
  private loadStep(from: number, to: number): number {
    const { rings, substances } = this.setting;
    let step = Infinity;
    for (const { r, rate } of substances.flatMap(({ loads }) => loads)) {
      if (rate.mean(from, to) === 0) continue;
      step = Math.min(step, this.travelTime(this.radii[rings.ringAt(r)], LOAD_COURANT * rings.width, from));
    }
    return step;
  }

  stepLimit(time: number, quietFor: number): StepLimit {
    const { rings, substances } = this.setting;
    const diffusivity = Math.max(
      ...substances.map(({ diffusivity: law }, index) => {
        const [, max] = extremes(this.values[index]);
        return law(max, max);
      }),
    );
    const rimTravel = Math.min(RIM_COURANT * rings.width, RIM_STRAIN * rings.radius);
    // A front that left the well `quietFor` ago moves by less than a ring in quietFor / rings.
    const wellStep = Math.max(this.travelTime(this.radii[0], rings.width, time), quietFor / rings.count);
    return shortest([
      { step: this.travelTime(rings.radius, rimTravel, time), reason: 'the flow at the rim' },
      { step: wellStep, reason: 'the flow at the well' },
      { step: Math.max((0.25 * rings.width ** 2) / diffusivity, DIFFUSION_GROWTH * quietFor), reason: 'diffusion' },
      { step: this.loadStep(time, time), reason: 'the flow past a load' },
    ]);
  }

  advance(time: number, step: number): void {
    const end = time + step;
    for (let from = time; from < end;) {
      const pieces = Math.ceil((end - from) / this.loadStep(from, end) - 0.25);
      const next = from + (end - from) / pieces;
      const to = pieces > 1 && next > from ? next : end;
      this.splitStep(from, to);
      from = to;
    }
  }

  private splitStep(from: number, to: number): void {
    const { motion } = this.setting;
    const middle = 0.5 * (from + to);
    const advection = new RingAdvection(this.setting, this.profile, from, to);
    this.values.forEach((values, constituent) => {
      this.diffuse(constituent, from, middle, motion.gap(from));
      advection.move(constituent, values, this.currentBounds(constituent));
      this.diffuse(constituent, middle, to, motion.gap(to));
    });
  }

  private diffuse(constituent: number, from: number, to: number, gap: number): void {
    const { diffusivity, loads } = this.setting.substances[constituent];
    const values = this.values[constituent];
    const [, max] = extremes(values);
    if (loads.length === 0 && diffusivity(max, max) === 0) return;
    this.source.fill(0);
    for (const { r, rate, scale } of loads) {
      const load = scale * rate.mean(from, to);
      deposit(this, this.source, r, load / gap);
      this.setting.ledger.cross(constituent, load * (to - from));
    }
    this.diffusion.diffuse(values, diffusivity, this.source, to - from);
  }

  /** Widened by what releases, loads and reactions have done. */
  private currentBounds(constituent: number): Bounds {
    const bounds = this.bounds[constituent];
    const [min, max] = extremes(this.values[constituent]);
    bounds.floor = Math.min(bounds.floor, min);
    bounds.ceiling = Math.max(bounds.ceiling, max);
    return bounds;
  }

  sample(constituent: number, radii: number[], values: Float64Array): void {
    this.profile.load(this.values[constituent], this.currentBounds(constituent));
    radii.forEach((r, station) => (values[station] = this.profile.valueAt(r)));
  }

  field(constituent: number): Float32Array {
    return Float32Array.from(this.values[constituent]);
  }
}
