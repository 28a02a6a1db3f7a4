import type { Outcome } from '../../shared/problems.ts';
import { host } from '../state/host.ts';

/** The trials of the ticked schemes on one subject, run one after another while their tab is shown. */
export class Trials<Subject, Trial> {
  subject: Subject;
  /** In the order ticked, which gives each its colour. */
  schemes: string[];
  outcomes = $state.raw<Record<string, Outcome<Trial> | undefined>>({});
  private readonly run: (request: { scheme: string; subject: Subject }) => Promise<Outcome<Trial>>;
  private isShown = false;
  private isBusy = false;
  private interruptions = 0;

  constructor(subject: Subject, schemes: string[], run: Trials<Subject, Trial>['run']) {
    this.subject = $state.raw(subject);
    this.schemes = $state.raw(schemes);
    this.run = run;
  }

  /** Those that have run. */
  get finished(): { id: string; colour: number; trial: Trial }[] {
    return this.schemes.flatMap((id, colour) => {
      const outcome = this.outcomes[id];
      return outcome?.ok ? [{ id, colour, trial: outcome.value }] : [];
    });
  }

  /** Why there is nothing to show. */
  get lack(): string {
    if (this.schemes.length === 0) return 'Tick the schemes to compare.';
    return this.schemes.every((id) => this.outcomes[id]) ? 'None of these schemes can run this problem.' : 'Running…';
  }

  /** Returns what to do when the tab is left. */
  show(): () => void {
    this.isShown = true;
    void this.catchUp();
    return () => {
      this.isShown = false;
      this.interrupt();
    };
  }

  choose(subject: Subject, schemes = this.schemes): void {
    [this.subject, this.schemes, this.outcomes] = [subject, schemes, {}];
    this.interrupt();
    void this.catchUp();
  }

  toggle = (scheme: string): void => {
    this.schemes = this.schemes.includes(scheme)
      ? this.schemes.filter((id) => id !== scheme)
      : [...this.schemes, scheme];
    void this.catchUp();
  };

  private interrupt(): void {
    this.interruptions++;
    if (this.isBusy) void host.call('lab:stop', {});
  }

  private async catchUp(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    const next = (): string | undefined => (this.isShown ? this.schemes.find((id) => !this.outcomes[id]) : undefined);
    for (let scheme = next(); scheme !== undefined; scheme = next()) {
      const { subject, interruptions } = this;
      const outcome = await this.run({ scheme, subject });
      if (interruptions === this.interruptions) this.outcomes = { ...this.outcomes, [scheme]: outcome };
    }
    this.isBusy = false;
  }
}
