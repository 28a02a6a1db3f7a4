import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';

/** A study's context whose runs are made on this thread, which spares small tests the start of a worker. */
export function inProcess(signal = new AbortController().signal) {
  const runs = [];
  const run = async ({ document, fields }, listener) => {
    signal.throwIfAborted();
    runs.push(document);
    return simulate(requireScenario(document), {
      wantsFields: fields !== 'none',
      begin: (layout) => listener.begin(layout),
      frame: (frame) => listener.batch([frame], 0),
    });
  };
  return { pool: { run, size: 1 }, signal, progress() {}, runs };
}
