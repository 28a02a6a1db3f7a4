import { LIMITS } from '../../shared/limits.ts';
import { refuse } from '../../shared/problems.ts';
import type { RunSummary } from '../../shared/results.ts';
import { mostSteps } from '../../shared/scenario/common-checks.ts';
import { counted, rounded } from '../../shared/wording.ts';
import { shortest, type Model, type StepLimit } from './model.ts';

const CHECK_EVERY = 64;
/** A step that would pass the limit by this factor is not taken for a passing one. */
const HOPELESS = 100;
/** A fraction of a step that is not worth a step of its own. */
export const SLIVER = 0.05;

/** Cuts a run into steps that end on every output time, release and jump. */
export class StepClock {
  time = 0;
  private readonly model: Model;
  private readonly duration: number;
  private readonly given: StepLimit | undefined;
  private readonly events: number[];
  private readonly most: number;
  private checkedStep = 0;
  private nextEvent = 0;
  private count = 0;
  private shortest = Infinity;
  private longest = 0;
  private readonly timeByReason = new Map<string, number>();

  constructor(model: Model, duration: number, step: number | undefined) {
    this.model = model;
    this.duration = duration;
    this.most = mostSteps(model.cellCount * model.ledger.in.length);
    this.given = step === undefined ? undefined : { step, reason: 'the scenario' };
    const events = this.given ? model.stops : [...model.stops, ...model.jumps];
    this.events = [...new Set([0, ...events.filter((time) => time > 0)])].sort((a, b) => a - b);
  }

  /** Moves on by one step toward `target`, and returns its length. */
  tick(target: number): number {
    while (this.events[this.nextEvent] <= this.time) this.nextEvent++;
    const end = Math.min(target, this.events[this.nextEvent] ?? Infinity);
    let limit: StepLimit;
    let next: number;
    do {
      limit = this.limit();
      this.checkCount(limit);
      next = this.nextTime(end, limit);
    } while (this.model.accepts?.(this.time, next - this.time) === false);
    const step = next - this.time;
    const reason = limit.step > 2 * step ? 'the output times and the inputs' : limit.reason;
    this.timeByReason.set(reason, (this.timeByReason.get(reason) ?? 0) + step);
    this.shortest = Math.min(this.shortest, step);
    this.longest = Math.max(this.longest, step);
    this.count++;
    this.time = next;
    return step;
  }

  /** The time to `end` is cut into equal steps. */
  private nextTime(end: number, { step, until = Infinity }: StepLimit): number {
    const stop = until < end - SLIVER * step ? until : end;
    const pieces = Math.max(1, Math.ceil((stop - this.time) / step - 1e-9));
    return pieces === 1 ? stop : this.time + (stop - this.time) / pieces;
  }

  private limit(): StepLimit {
    const { given, model, time } = this;
    if (!given) return model.stepLimit(time, time - this.events[this.nextEvent - 1]);
    const longest = model.longestStep?.(time);
    return longest ? shortest([given, longest]) : given;
  }

  /**
   * Refuses a run that is on course for too many steps. Steps are short after a jump and in a flood, so the course is
   * judged by the step that would follow a long calm, and by the mean so far, once it has stopped growing.
   */
  private checkCount(limit: StepLimit): void {
    const { count, time, most } = this;
    const needed = (step: number): number => Math.ceil(count + (this.duration - time) / step);
    if (count >= most || !(time + limit.step > time)) this.refuseCount(limit, needed(limit.step));
    if (count % CHECK_EVERY !== 0) return;
    const isSettled = limit.step <= 1.001 * this.checkedStep;
    this.checkedStep = limit.step;
    if (needed(limit.step) <= most) return;
    const lasting = this.given ? limit : this.model.stepLimit(time, Infinity);
    const isHopeless = (count === 0 || isSettled) && needed(lasting.step) > HOPELESS * most;
    if (isHopeless || (isSettled && needed(Math.max(lasting.step, time / count)) > most)) {
      this.refuseCount(lasting, needed(lasting.step));
    }
  }

  private refuseCount({ step, reason }: StepLimit, needed: number): never {
    const size = this.most < LIMITS.steps ? ' for a model of this size' : '';
    refuse(
      'time.step',
      `The step of ${rounded(step)} s, chosen by ${reason}, needs ${counted(needed)} steps, and the limit${size} is ` +
        `${counted(this.most)}. Give a longer step, or use larger cells or a shorter run.`,
    );
  }

  summary(): RunSummary['steps'] {
    const [chosenBy] = [...this.timeByReason].reduce((most, entry) => (entry[1] > most[1] ? entry : most));
    return { count: this.count, shortest: this.shortest, longest: this.longest, chosenBy };
  }
}
