import { DEFAULTS } from '../../../shared/lab/stability-settings.ts';
import type { Pair, Plan, Probe, Region, StabilitySubject, Study } from '../../../shared/lab/stability.ts';
import type { Outcome, Problem } from '../../../shared/problems.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { host } from '../../state/host.ts';

/** The scenario's own scheme. The default is not linear, so Quickest stands in for it. */
function subjectFor(document: Loose | undefined): StabilitySubject | undefined {
  if (document?.model !== 'river' && document?.model !== 'basin') return undefined;
  const { model, scheme } = document;
  return {
    kind: model === 'river' ? 'line' : 'grid',
    scheme: typeof scheme === 'string' && scheme !== 'default' ? scheme : 'quickest',
  };
}

/** The Stability view's choices, and the maps, which arrive one criterion at a time. */
class StabilityLab {
  study = $state.raw<Study>({ ...DEFAULTS, subject: { kind: 'line', scheme: 'quickest' } });
  /** The user's own far corner of the map. */
  chosenExtent = $state.raw<Pair>();
  plan = $state.raw<Plan>();
  regions = $state.raw<Region[]>([]);
  /** The point that is looked at closely. */
  at = $state.raw<Pair>();
  probe = $state.raw<Probe>();
  problems = $state.raw<Problem[]>([]);
  isBusy = $state(false);
  isStopped = $state(false);
  private document: Loose | undefined;
  /** Counts the changes that make a map that is on its way useless. */
  private version = 0;

  get extent(): Pair | undefined {
    return this.chosenExtent ?? this.plan?.extent;
  }

  /** Returns what to do when the tab is left. */
  show(document: Loose | undefined): () => void {
    const isNew = document !== this.document;
    this.document = document;
    if (isNew) this.choose({ subject: subjectFor(document) ?? this.study.subject });
    else this.resume();
    return () => this.stop();
  }

  choose(changes: Partial<Study>): void {
    this.study = { ...this.study, ...changes };
    if (changes.subject) this.chosenExtent = this.at = undefined;
    this.plan = this.probe = undefined;
    this.redraw(this.chosenExtent);
  }

  redraw(extent: Pair | undefined): void {
    this.stop();
    [this.chosenExtent, this.regions] = [extent, []];
    this.resume();
  }

  pick(at: Pair): void {
    [this.at, this.probe] = [at, undefined];
    this.resume();
  }

  stop(): void {
    this.version++;
    this.isStopped = true;
    if (this.isBusy) void host.call('lab:stop', {});
  }

  resume(): void {
    [this.isStopped, this.problems] = [false, []];
    void this.catchUp();
  }

  /** Starts the next thing that is missing, if any is. */
  private next(): Promise<void> | undefined {
    const { study, plan, extent, at, document, version } = this;
    const keep = async <Value>(reply: Promise<Outcome<Value>>, store: (value: Value) => void): Promise<void> => {
      const outcome = await reply;
      if (version !== this.version) return;
      if (outcome.ok) store(outcome.value);
      else this.problems = outcome.problems;
    };
    if (this.isStopped || this.problems.length > 0) return undefined;
    if (!plan || !extent) {
      return keep(host.call('lab:stability-plan', { study, ...(document && { document }) }), (made) => {
        this.plan = made;
        this.at ??= made.extent.map((size) => Number((size / 4).toPrecision(1))) as Pair;
      });
    }
    if (at && !this.probe && this.regions.length > 0)
      return keep(host.call('lab:stability-probe', { study, at }), (probe) => at === this.at && (this.probe = probe));
    const criterion = plan.criteria.at(this.regions.length);
    return (
      criterion &&
      keep(
        host.call('lab:stability-region', { study, criterion, extent }),
        (region) => (this.regions = [...this.regions, region]),
      )
    );
  }

  private async catchUp(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    for (let work = this.next(); work; work = this.next()) await work;
    this.isBusy = false;
  }
}

export const stability = new StabilityLab();
