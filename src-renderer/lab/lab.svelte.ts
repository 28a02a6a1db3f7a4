import { LINE_CASES, type LineCaseId } from '../../shared/lab/line-cases.ts';
import type { Subject, Trial } from '../../shared/lab/trial.ts';
import type { Outcome } from '../../shared/problems.ts';
import { host } from '../state/host.ts';

const FIRST_CASE = 'narrow-cloud';

/** The Method Lab's choices, and the trials of the chosen schemes on the chosen subject. */
class Lab {
  isOpen = $state(false);
  subject = $state.raw<Subject>({ kind: 'case', id: FIRST_CASE, courant: LINE_CASES[FIRST_CASE].courant });
  /** In the order ticked, which gives each its colour. */
  schemes = $state.raw(['default', 'crank-nicolson', 'ultimate-quickest', 'upwind']);
  trials = $state.raw<Record<string, Outcome<Trial> | undefined>>({});
  private isShown = false;
  private isBusy = false;
  private interruptions = 0;

  open(): void {
    this.isOpen = true;
    // The scenario may have been edited or closed since.
    if (this.subject.kind === 'scenario') this.chooseCase(FIRST_CASE);
  }

  close(): void {
    this.isOpen = false;
  }

  /** Trials run while their tab is shown. Returns what to do when it is left. */
  showCases(): () => void {
    this.isShown = true;
    void this.catchUp();
    return () => {
      this.isShown = false;
      this.interrupt();
    };
  }

  private interrupt(): void {
    this.interruptions++;
    if (this.isBusy) void host.call('lab:stop', {});
  }

  chooseCase(id: LineCaseId): void {
    this.choose({ kind: 'case', id, courant: LINE_CASES[id].courant });
  }

  choose(subject: Subject): void {
    this.subject = subject;
    this.trials = {};
    this.interrupt();
    void this.catchUp();
  }

  toggle(scheme: string): void {
    this.schemes = this.schemes.includes(scheme)
      ? this.schemes.filter((id) => id !== scheme)
      : [...this.schemes, scheme];
    void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    const next = (): string | undefined => (this.isShown ? this.schemes.find((id) => !this.trials[id]) : undefined);
    for (let scheme = next(); scheme !== undefined; scheme = next()) {
      const { subject, interruptions } = this;
      const outcome = await host.call('lab:trial', { scheme, subject });
      if (interruptions === this.interruptions) this.trials = { ...this.trials, [scheme]: outcome };
    }
    this.isBusy = false;
  }
}

export const lab = new Lab();
