import { Refusal } from '../../../shared/problems.ts';
import { WorkerPool, type RunListener } from '../../workers/pool.ts';
import type { Answer, Order } from './messages.ts';
import type { RunResult, ScenarioDocument, Series } from './thalweg.d.ts';

/** The far end of a `SolverProcess`. */

const pool = new WorkerPool();
const running = new Map<number, AbortController>();

/** An answer that fails has no one left to hear it. */
const send = (answer: Answer): void => void process.send?.(answer, () => {});

async function run(id: number, document: ScenarioDocument, signal: AbortSignal): Promise<RunResult> {
  let times = new Float64Array();
  let series: Series[] = [];
  const listener: RunListener = {
    begin({ variables, stations, frameCount }) {
      times = new Float64Array(frameCount);
      series = variables.flatMap(({ id: variable, kind, unit }) =>
        stations.map((station) => ({ station, variable, kind, unit, values: new Float64Array(frameCount) })),
      );
    },
    batch(frames, progress) {
      for (const { index, time, stations } of frames) {
        times[index] = time;
        series.forEach(({ values }, position) => (values[index] = stations[position]));
      }
      send({ id, progress });
    },
  };
  const summary = await pool.run({ document, fields: 'none' }, listener, signal);
  // In a linked scenario, a station has no values of a variable that its part lacks.
  return { summary, times, series: series.filter(({ values }) => !values.every(Number.isNaN)) };
}

async function obey({ id, document }: Order): Promise<void> {
  if (!document) return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    send({ id, outcome: { ok: true, value: await run(id, document, controller.signal) } });
  } catch (error) {
    if (error instanceof Refusal) send({ id, outcome: { ok: false, problems: error.problems } });
    else send({ id, fault: error instanceof Error ? error.message : String(error) });
  } finally {
    running.delete(id);
  }
}

process.on('message', (order: Order) => void obey(order));
// Ctrl+C reaches this process too, but is for the script to act on. This one ends when the script does.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
if (!process.connected) process.exit();
