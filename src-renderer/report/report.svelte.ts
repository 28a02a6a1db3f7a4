import type { Reply, Request } from '../../shared/contract.ts';
import { describeProblem, type Outcome } from '../../shared/problems.ts';
import { announce } from '../state/files.ts';
import { host } from '../state/host.ts';
import { notices } from '../state/notices.svelte.ts';

const POLL_MS = 150;

/** The report that the dialog is making. */
export class Reporting {
  /** Set while a report is being made. */
  progress = $state.raw<Pick<Reply<'report:status'>, 'stage' | 'fraction'>>();
  problems = $state.raw<string[]>([]);
  /** Tells an answer for this report from one for a report that was cancelled. */
  #attempt = 0;

  async make(request: Request<'report:start'>, onDelivered: () => void): Promise<void> {
    const attempt = ++this.#attempt;
    const goesOn = <T>(outcome: Outcome<T>): outcome is { ok: true; value: T } => {
      if (attempt !== this.#attempt) return false;
      if (!outcome.ok) [this.problems, this.progress] = [outcome.problems.map(describeProblem), undefined];
      return outcome.ok;
    };
    [this.problems, this.progress] = [[], { stage: 'Starting', fraction: 0 }];
    if (!goesOn(await host.call('report:start', request))) return;
    let status;
    do {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      status = await host.call('report:status', {});
      if (!goesOn(status)) return;
      this.progress = status.value;
    } while (!status.value.ready);
    const delivery = await host.call('export:report', {});
    if (!goesOn(delivery)) return;
    this.progress = undefined;
    if (!delivery.value) return;
    onDelivered();
    announce(delivery.value);
    for (const note of status.value.notes) notices.tell(note);
  }

  cancel(): void {
    this.#attempt++;
    void host.call('report:cancel', {});
  }
}
