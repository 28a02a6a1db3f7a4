import type { CallName, Reply, Request } from '../../shared/contract.ts';
import { refuse } from '../../shared/problems.ts';
import { filesInMemory } from '../importers/geo/source-file.ts';
import { parseScenario } from '../importers/scenario-file.ts';
import { Draft } from '../project/draft.ts';
import { checkedStudy } from '../project/study-shapes.ts';
import { safeFileName } from '../workers/files.ts';
import { VERSION } from '../workers/installation.ts';
import { listExamples } from './examples.ts';
import { exportTable } from './export-table.ts';
import { draftFolder, newWorkspace, openWorkspace, recoverWorkspace, uploadWorkspace } from './open-workspace.ts';
import type { Session } from './session.ts';

export type Handlers = { [K in CallName]: (session: Session, request: Request<K>) => Reply<K> | Promise<Reply<K>> };

export const HANDLERS: Handlers = {
  'app:state': (session) => ({
    version: VERSION,
    ...session.preferences.read(),
    recoveries: Draft.recoveries(draftFolder(session.host)),
    project: session.status() && session.project(),
    attempt: session.studies.attempt,
  }),
  'app:quit'(session, { discard }) {
    session.close(discard);
    session.host.quit?.();
    return null;
  },
  'settings:set': ({ preferences }, settings) => preferences.change(settings),
  'examples:list': listExamples,

  async 'files:pick'({ host }, request) {
    if (!host.pick) refuse('', 'There are no native file dialogs in a browser.');
    const path = await host.pick(request);
    return path === null ? null : { path };
  },
  'files:list': ({ host }, { path }) => host.list?.(path) ?? refuse('', 'Files are chosen in a dialog here.'),

  'project:new': (session, { document, discard }) =>
    session.replace(discard, () => newWorkspace(session.host, document)),
  async 'project:open'(session, { path, discard }) {
    const project = await session.replace(discard, () => openWorkspace(session.host, path));
    await session.preferences.remember(path);
    return project;
  },
  'project:upload': (session, { name, bytes, discard }) =>
    session.replace(discard, () => uploadWorkspace(session.host, name, bytes)),
  'project:save': (session, request) => session.save(request),
  'project:close': (session, { discard }) => session.close(discard),
  'recovery:restore': (session, { id, discard }) => session.replace(discard, () => recoverWorkspace(session.host, id)),
  'recovery:discard'({ host }, { id }) {
    Draft.reopen(draftFolder(host), id).draft.discard();
    return null;
  },

  'scenario:put': (session, { id, document, position }) =>
    session.change((workspace) => workspace.putScenario(id, document, position)),
  'scenario:delete': (session, { id }) =>
    session.change((workspace) => {
      if (workspace.scenarios.length > 1) session.runner.cancel((run) => run.scenarioId === id);
      workspace.deleteScenario(id);
    }),
  'scenario:parse': (_, { name, bytes }) => parseScenario(bytes, name),
  'model:import': async (_, { files, settings, lake }) =>
    (await import('../importers/geo/import-model.ts')).importModel(filesInMemory(files), settings, lake),
  'table:read': async (_, { name, bytes, options }) =>
    (await import('../importers/tables/read-table.ts')).previewTable(bytes, name, options),

  'run:start': (session, { scenarioId }) =>
    session.change((workspace) => session.runner.start(workspace, scenarioId)).runs.slice(-1)[0],
  'run:cancel'({ runner }, { runId }) {
    runner.cancel(({ id }) => id === runId);
    return null;
  },
  'run:delete': (session, { runId }) =>
    session.change((workspace) => {
      session.runner.cancel(({ id }) => id === runId);
      workspace.deleteRun(runId);
    }),
  'run:list': ({ workspace }) => workspace.status().runs,
  'run:get'({ workspace }, { runId }) {
    const run = workspace.run(runId);
    return { ...workspace.runInfo(run), document: run.document(), layout: run.layout(), summary: run.summary() };
  },

  'study:start': ({ studies, workspace }, { scenarioId, kind }) => studies.start(workspace, scenarioId, kind),
  'study:stop': ({ studies }) => studies.stop(),
  'study:get': ({ workspace }, { studyId }) => checkedStudy(workspace.study(studyId)),
  'study:delete': (session, { studyId }) => session.change((workspace) => workspace.deleteStudy(studyId)),

  'live:run': ({ live }, { screenId, document }) => live.run(screenId, document),
  'live:stop': ({ live }, { screenId }) => live.stop(screenId),

  'result:stations': ({ workspace }, { runId, variable, stations, fromFrame }) =>
    workspace.run(runId).reader().stations(variable, stations, fromFrame),
  'result:field': ({ workspace }, { runId, variable, frame }) => workspace.run(runId).reader().field(variable, frame),
  'result:cell'({ workspace }, { runId, variable, cell }) {
    const { times, values } = workspace.run(runId).reader().cells(variable, [cell]);
    return { times, values: Float64Array.from(values) };
  },
  'result:cells': ({ workspace }, { runId, variable, cells, maxTimes }) =>
    workspace.run(runId).reader().cells(variable, cells, maxTimes),
  'result:extremes': ({ workspace }, { runId, variable }) => workspace.run(runId).extremes(variable),

  'export:table'({ workspace, host }, { runId, table }) {
    const { name, content } = exportTable(workspace.run(runId), table);
    return host.deliver(safeFileName(name), content);
  },
  'lab:trial': ({ lab }, request) => lab.run('trial', request),
  'lab:grid-trial': ({ lab }, request) => lab.run('gridTrial', request),
  'lab:stability-plan': ({ lab }, request) => lab.run('stability-plan', request),
  'lab:stability-region': ({ lab }, request) => lab.run('stability-region', request),
  'lab:stability-probe': ({ lab }, request) => lab.run('stability-probe', request),
  'lab:stop': ({ lab }) => lab.stop(),

  'report:start': ({ reporter, workspace }, request) => reporter.start(workspace, request),
  'report:status': ({ reporter }) => reporter.status(),
  'report:cancel': ({ reporter }) => reporter.cancel(),
  'export:report': ({ reporter, host }) => reporter.deliver(host),
  'export:file': ({ host }, { name, bytes }) => host.deliver(safeFileName(name), bytes),
};
