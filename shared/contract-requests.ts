import { z } from 'zod';
import { gridTrialRequest } from './lab/grid-trial.ts';
import { planRequest, probeRequest, regionRequest } from './lab/stability.ts';
import { trialRequest } from './lab/trial.ts';
import { SETTING_NAMES } from './model-import.ts';
import { REPORT_ENDINGS } from './report-formats.ts';
import { READING_OPTIONS } from './series/reading-options.ts';
import { STUDY_KINDS } from './studies/kinds.ts';

/** The request of every call. Types are gone at run time, so the app checks each against these. */

const id = z.string().min(1).max(200);
const path = z.string().min(1).max(4096);
const fileName = z.string().min(1).max(1000);
const index = z.int().nonnegative();
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'Expected bytes');
/** Any JSON object: a scenario may be stored and saved while it has faults. */
const document = z.custom<Record<string, unknown>>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'Expected an object',
);
const nothing = z.strictObject({});
/** A call that replaces or closes a dirty project is refused without this. */
const discard = z.boolean().optional();
/** `variable` is an index into the layout's variables. */
const slice = { runId: id, variable: index };

export const REQUESTS = {
  'app:state': nothing,
  /** Closes the Electron window. In a browser it only closes the project. */
  'app:quit': z.strictObject({ discard }),
  'settings:set': z.strictObject({
    theme: z.enum(['system', 'light', 'dark']).optional(),
    units: z.enum(['si', 'us']).optional(),
    /** Whatever the renderer wants to remember of its panels. */
    layout: z.record(z.string().max(100), z.union([z.number(), z.boolean(), z.string().max(1000)])).optional(),
  }),
  'examples:list': nothing,

  /** Electron only: a native dialog. The save dialog has already asked about replacing a file. */
  'files:pick': z.strictObject({ purpose: z.enum(['open', 'save']), suggestedName: fileName.optional() }),
  /** Browser only. Paths are relative to the served folder, with `/` between names; the top is "". */
  'files:list': z.strictObject({ path: z.string().max(4096) }),

  /** An unsaved project with one scenario: a blank one, or an example's. */
  'project:new': z.strictObject({ document, discard }),
  /** A `.thalweg` project, or a scenario file, which becomes an unsaved project. */
  'project:open': z.strictObject({ path, discard }),
  /** As `project:open`, from the content of a file. */
  'project:upload': z.strictObject({ name: fileName, bytes, discard }),
  /** With `path` this is Save As; `.thalweg` is added if missing, and another file there is refused without `overwrite`. */
  'project:save': z.strictObject({ path: path.optional(), overwrite: z.boolean().optional() }),
  'project:close': z.strictObject({ discard }),
  'recovery:restore': z.strictObject({ id, discard }),
  'recovery:discard': z.strictObject({ id }),

  /** Stores an edit, which then survives a crash. A new `id` adds a scenario (or a duplicate), at `position` or last. */
  'scenario:put': z.strictObject({ id, document, position: index.optional() }),
  /** Putting the same id again before the next save brings its runs back. The last scenario cannot be deleted. */
  'scenario:delete': z.strictObject({ id }),
  /** Reads a scenario file's content, and changes nothing. */
  'scenario:parse': z.strictObject({ name: fileName, bytes }),
  /** Makes a scenario from a model's files, or with `lake` adds currents to that one. It changes nothing. */
  'model:import': z.strictObject({
    files: z
      .array(z.strictObject({ name: fileName, bytes }))
      .min(1)
      .max(500),
    settings: z.partialRecord(z.enum(SETTING_NAMES), z.string().max(20_000).optional()).optional(),
    lake: document.optional(),
  }),
  /** Reads the series in a table, or asks what it needs to know. It changes nothing. */
  'table:read': z.strictObject({ name: fileName, bytes, options: READING_OPTIONS.optional() }),

  /** Runs the scenario as last put. Refused with every problem if it has faults. */
  'run:start': z.strictObject({ scenarioId: id }),
  'run:cancel': z.strictObject({ runId: id }),
  'run:delete': z.strictObject({ runId: id }),
  'run:list': nothing,
  'run:get': z.strictObject({ runId: id }),

  /** Starts a study with the settings that the scenario holds for it. `study` events tell how it goes. */
  'study:start': z.strictObject({ scenarioId: id, kind: z.enum(STUDY_KINDS) }),
  'study:stop': nothing,
  'study:get': z.strictObject({ studyId: id }),
  'study:delete': z.strictObject({ studyId: id }),

  /** Runs a document and stores nothing. The next one stops it, and no other call waits for it. */
  'live:run': z.strictObject({ screenId: id, document }),
  /** It may overtake other calls, so it stops only a run of its own screen. */
  'live:stop': z.strictObject({ screenId: id }),

  /** `stations` are indexes into the layout's (default all). `fromFrame` leaves out what has been read already. */
  'result:stations': z.strictObject({ ...slice, stations: z.array(index).optional(), fromFrame: index.optional() }),
  'result:field': z.strictObject({ ...slice, frame: index }),
  'result:cell': z.strictObject({ ...slice, cell: index }),
  /** For a heat map. Frames are skipped evenly to give at most `maxTimes`. */
  'result:cells': z.strictObject({
    ...slice,
    cells: z.array(index).min(1).max(20_000),
    maxTimes: z.int().min(2).max(4000),
  }),
  'result:extremes': z.strictObject(slice),

  /** One scheme on one problem of the Method Lab. Trials wait for one another, but other calls do not wait for them. */
  'lab:trial': trialRequest,
  'lab:grid-trial': gridTrialRequest,
  /** What can be mapped for a scheme, with a scenario's marks; one criterion's region; and a closer look at a point. */
  'lab:stability-plan': planRequest,
  'lab:stability-region': regionRequest,
  'lab:stability-probe': probeRequest,
  'lab:stop': nothing,

  /** Electron asks where to save; a browser downloads. `summary` is JSON, and the rest are CSV. */
  'export:table': z.strictObject({ runId: id, table: z.enum(['stations', 'hydraulics', 'profile', 'summary']) }),
  /** Makes a report on a thread, running any scenario that has no current results. Ask `report:status` until it is ready. */
  'report:start': z.strictObject({
    scenarioId: id,
    format: z.enum(REPORT_ENDINGS),
    compareWith: z.array(id).max(100).optional(),
    accuracy: z.boolean().optional(),
    /** Takes outdated results, which the report then says they are, rather than run again. */
    allowOutdated: z.boolean().optional(),
    map: z.strictObject({ variable: id.optional(), time: z.number().optional(), part: id.optional() }).optional(),
  }),
  'report:status': nothing,
  'report:cancel': nothing,
  'export:report': nothing,
  /** A file that the renderer made: a chart's PNG or CSV, or a scenario's JSON. */
  'export:file': z.strictObject({ name: fileName.regex(/\.(png|svg|csv|json)$/), bytes }),
};
