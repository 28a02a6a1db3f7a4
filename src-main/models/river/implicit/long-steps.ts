import type { RiverScenario } from '../../../../shared/scenario/river-schema.ts';
import { countAtOrBelow, type Curve } from '../../../numerics/curve.ts';
import type { StepLimit } from '../../model.ts';
import { SLIVER } from '../../step-clock.ts';
import type { RiverState } from '../river-state.ts';
import type { ImplicitStep } from './implicit-step.ts';
import { ORDERS } from './history.ts';
import { Smoothness } from './smoothness.ts';
import type { StationWatch } from './station-watch.ts';

/** Implicit steps begin where they can be this many times as long as split ones, and end below the second figure. */
const ENTRY_GAIN = 4;
const EXIT_GAIN = 1.5;
/** They begin only with errors under this fraction of what is allowed. */
const ENTRY_ERROR = 0.25;
/** A run of fewer split steps than this is quick as it is. */
const FEWEST_STEPS = 1000;
/** The most that rate × step may be, for reactions that go by a forecast. */
const REACTION_NUMBER = 0.5;
/**
 * Split steps leave the cells beside a junction a few percent of the jump out. While implicit steps put that right,
 * the nth is judged with a leniency of this over n², and does not grow.
 */
const FIRST_LENIENCY = 50;
/** Leniency ends at once if an input bends by more than this fraction, for what follows is no settling. */
const GENTLE_BEND = 0.01;
/** Implicit steps that end within this many did not pay, and the wait for the next try doubles. */
const SHORT_STAY = 30;
const SAFETY = 0.9;
const MOST_GROWTH = 2.5;

/** Whether a river may take implicit steps at all: its water runs one way, and no concentration is held. */
export function allowsLongSteps({ scheme, time, steady }: RiverScenario, { network }: RiverState): boolean {
  const isChosen = scheme === 'default' && time.step === undefined && steady !== 'only';
  return isChosen && network.junctions.every(({ held, reversedBy }) => !held && !reversedBy);
}

function allKnots(curves: Curve[]): Float64Array {
  const knots = new Set<number>();
  for (const curve of curves) for (let n = 0; n < curve.knots.length; n++) knots.add(curve.knots[n]);
  return Float64Array.from(knots).sort();
}

/** Whether an input goes on through a step much as it did through the two before. */
function isGentle(curve: Curve, start: number, step: number): boolean {
  const [a, b, c] = [-2, -1, 0].map((n) => curve.mean(start + n * step, start + (n + 1) * step));
  return Math.abs(c - 2 * b + a) <= GENTLE_BEND * Math.min(Math.max(a, b, c), curve.max - curve.min);
}

/**
 * Decides when a river changes slowly enough for implicit steps, and how long they may be. They are not tied to the
 * cells or to the junctions, but they would smear a narrow cloud, so they are taken only while there is none.
 */
export class LongSteps {
  private readonly river: RiverState;
  private readonly time: RiverScenario['time'];
  private readonly createMethod: () => ImplicitStep | undefined;
  private readonly stations: StationWatch;
  private readonly inputs: Curve[];
  private readonly knots: Float64Array;
  /** Both are made when first needed. The method stays undefined if the reactions do not allow it. */
  private smoothness: Smoothness | undefined;
  private method: ImplicitStep | undefined;
  /** 0 while the steps are split. */
  private step = 0;
  private splitStep = Infinity;
  /** Since the implicit steps began: how many were taken, and how many in a row have needed no leniency. */
  private taken = 0;
  private calm = 0;
  private shortStays = 0;
  private notBefore = 0;
  private lastStart = NaN;
  private isAtRest: boolean;

  constructor(
    { time, steady }: RiverScenario,
    river: RiverState,
    stations: StationWatch,
    createMethod: () => ImplicitStep | undefined,
  ) {
    this.stations = stations;
    this.river = river;
    this.time = time;
    this.createMethod = createMethod;
    this.inputs = [...river.network.varyingFlows, ...river.network.varyingSources];
    this.knots = allKnots(this.inputs);
    this.isAtRest = steady === 'start';
  }

  get isActive(): boolean {
    return this.step > 0;
  }

  /** Whether `attempt` has already taken the step that begins then. */
  hasTaken(start: number): boolean {
    return this.lastStart === start;
  }

  /** For a release, which the past states know nothing of. */
  interrupt(): void {
    this.step = 0;
    this.isAtRest = false;
    this.smoothness?.forget();
  }

  /** `split` gives the step of the split method, which is asked for only while it could matter. */
  limit(time: number, split: () => StepLimit): StepLimit {
    if (this.step < ENTRY_GAIN ** 2 * this.splitStep) {
      const limit = split();
      this.splitStep = limit.step;
      if (this.isAtRest) this.beginAtRest();
      if (this.isActive && this.step < EXIT_GAIN * limit.step) this.leave(time);
      if (!this.isActive) return limit;
    }
    // Four lengths to a doubling, so that a slight change of a parameter seldom changes the steps.
    const step = 2 ** (Math.floor(4 * Math.log2(this.step)) / 4);
    const until = Math.min(this.knotAfter(time + SLIVER * step), this.method!.knotAfter(time + SLIVER * step));
    return { step, until, reason: 'how fast the river changes' };
  }

  /** Takes an implicit step, or leaves all as it was and returns false. */
  attempt(start: number, step: number): boolean {
    const [method, smoothness] = [this.method!, this.smoothness!];
    if (!method.attempt(start, step)) return this.refuse(step / MOST_GROWTH);
    if (this.calm < ORDERS && this.stations.hasShifted(start + step)) {
      this.pause(Infinity);
      return this.refuse(0);
    }
    smoothness.observe(start + step);
    const strict = smoothness.errors();
    if (this.calm < ORDERS && !this.inputs.every((curve) => isGentle(curve, start, step))) this.calm = ORDERS;
    const judged = this.calm < ORDERS ? smoothness.errors(FIRST_LENIENCY / (this.taken + 1) ** 2) : strict;
    const longestFor = (error: number): number =>
      SAFETY * Math.min(step / Math.sqrt(error), REACTION_NUMBER / method.explicitRate);
    // The first steps also bring slow cells from the other scheme's values to their own.
    const isSettling = this.taken < ORDERS;
    if (judged.ofCells > 1 && judged.ofStep <= 1 && !isSettling) return this.refuse(Number.MIN_VALUE);
    if (judged.ofStep > 1 || method.explicitRate * step > REACTION_NUMBER) {
      return this.refuse(Math.max(step / 5, longestFor(judged.ofStep)));
    }
    method.commit(start, step);
    smoothness.keep();
    this.lastStart = start;
    this.taken++;
    if (this.calm < ORDERS) this.calm = Math.max(strict.ofStep, strict.ofCells) <= 1 ? this.calm + 1 : 0;
    const wanted = Math.max(longestFor(strict.ofStep), Math.min(this.step, longestFor(judged.ofStep)));
    this.step = Math.min(wanted, Math.max(MOST_GROWTH * step, this.step));
    return true;
  }

  /** Looks at the river every few split steps, to see whether an implicit step of that length would have done. */
  afterSplitStep(time: number): void {
    const span = time - (this.smoothness?.lastTime ?? -Infinity);
    if (time < this.notBefore || span < 0.999 * ENTRY_GAIN * this.splitStep || !this.couldPay()) return;
    const smoothness = (this.smoothness ??= new Smoothness(this.river, this.time.duration));
    smoothness.observe(time);
    this.stations.look(time);
    const error = smoothness.isKnown ? Math.max(...Object.values(smoothness.errors())) : Infinity;
    smoothness.keep();
    if (error < ENTRY_ERROR && span < 2 * ENTRY_GAIN * this.splitStep) this.begin(span, 0);
    // Looking costs as much as a step, so a river that is far from smooth is left alone for a while.
    else if (error > 2 && error < Infinity) this.pause(time + 16 * span);
  }

  /** Implicit steps end at every output and at every knot of an input. */
  private couldPay(): boolean {
    const { duration, outputEvery } = this.time;
    const room = Math.min(outputEvery, duration / (1 + this.knots.length), (ENTRY_GAIN * duration) / FEWEST_STEPS);
    return ENTRY_GAIN * this.splitStep <= room;
  }

  /** A steady state has been as it is for ever. */
  private beginAtRest(): void {
    this.isAtRest = false;
    if (!this.couldPay()) return;
    const smoothness = (this.smoothness = new Smoothness(this.river, this.time.duration));
    for (let before = ORDERS - 1; before >= 0; before--) {
      smoothness.observe(-before * this.splitStep);
      smoothness.keep();
    }
    this.begin(ENTRY_GAIN ** 2 * this.splitStep, ORDERS);
  }

  private begin(step: number, calm: number): void {
    this.method ??= this.createMethod();
    if (!this.method) return this.pause(Infinity);
    this.method.restart();
    [this.step, this.taken, this.calm] = [step, 0, calm];
  }

  private refuse(nextStep: number): false {
    this.method!.undo();
    this.step = nextStep;
    return false;
  }

  private leave(time: number): void {
    this.shortStays = this.taken < SHORT_STAY ? this.shortStays + 1 : 0;
    this.pause(time + ENTRY_GAIN * this.splitStep * 2 ** this.shortStays);
  }

  private pause(until: number): void {
    this.interrupt();
    this.notBefore = until;
  }

  private knotAfter(time: number): number {
    return this.knots[countAtOrBelow(this.knots, time)] ?? Infinity;
  }
}
