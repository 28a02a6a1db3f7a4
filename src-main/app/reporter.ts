import type { Delivery, Reply, Request } from '../../shared/contract.ts';
import { refuse } from '../../shared/problems.ts';
import type { Workspace } from '../project/workspace.ts';
import { runReportJob, type MadeReport, type ReportProgress, type Subject } from '../reports/report-job.ts';
import { storedResults, wantedFor, type Wanted } from '../reports/run-results.ts';
import { safeFileName } from '../workers/files.ts';
import type { Host } from './host.ts';

interface Making {
  name: string;
  controller: AbortController;
  progress: ReportProgress;
  made?: MadeReport;
  failure?: { error: unknown };
}

function subjectOf(workspace: Workspace, scenarioId: string, wanted: Wanted, allowOutdated = false): Subject {
  const { document } = workspace.scenario(scenarioId);
  const status = workspace.status();
  const studies = status.studies
    .filter((study) => study.scenarioId === scenarioId)
    .map(({ id, kind, outdated }) => ({ kind, outdated, result: workspace.study(id).result }));
  const runs = status.runs.filter((run) => run.scenarioId === scenarioId && run.status === 'done');
  const chosen = runs.findLast(({ outdated }) => !outdated) ?? (allowOutdated ? runs.at(-1) : undefined);
  return { document, studies, results: chosen && storedResults(workspace.run(chosen.id), document, wanted) };
}

/** The one report that is being made. It is asked after rather than waited for, so that other calls go on. */
export class Reporter {
  private making?: Making;

  start(workspace: Workspace, request: Request<'report:start'>): null {
    const { scenarioId, format, compareWith = [], accuracy = false, allowOutdated, map } = request;
    const subject = subjectOf(workspace, scenarioId, wantedFor(format, map), allowOutdated);
    const compared = compareWith.map((id) => subjectOf(workspace, id, 'none', allowOutdated));
    const title = [...String(subject.document.name ?? 'Untitled')].slice(0, 45).join('');
    this.cancel();
    const making: Making = (this.making = {
      name: safeFileName(`${title}${subject.results?.outdated ? ' (outdated)' : ''}.${format}`),
      controller: new AbortController(),
      progress: { stage: 'Starting', fraction: 0 },
    });
    runReportJob(
      { format, subject, compared, accuracy, map },
      (now) => (making.progress = now),
      making.controller.signal,
    )
      .then((made) => (making.made = made))
      .catch((error: unknown) => (making.failure = { error }));
    return null;
  }

  status(): Reply<'report:status'> {
    const { progress, made, failure } = this.making ?? refuse('', 'No report is being made.');
    if (failure) throw failure.error;
    return { ...progress, ready: made !== undefined, notes: made?.notes ?? [] };
  }

  async deliver(host: Host): Promise<Delivery> {
    if (!this.making?.made) refuse('', 'No report is ready.');
    const delivery = await host.deliver(this.making.name, this.making.made.bytes);
    if (delivery) this.cancel();
    return delivery;
  }

  cancel(): null {
    this.making?.controller.abort();
    this.making = undefined;
    return null;
  }
}
