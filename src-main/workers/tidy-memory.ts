import { Session } from 'node:inspector';

/** A collection takes some milliseconds, so it waits until there is this much to gain. */
const SLACK_BYTES = 48_000_000;

let lowest = Infinity;
let isCollecting = false;

/**
 * Call between runs. The collector does not count the shared memory in which a basin lives, so left alone it lets that of
 * dozens of finished runs pile up. The session is within this thread, and opens no port.
 */
export function tidyMemory(): void {
  const resident = process.memoryUsage.rss();
  lowest = Math.min(lowest, resident);
  if (isCollecting || resident < lowest + SLACK_BYTES) return;
  isCollecting = true;
  const session = new Session();
  try {
    session.connect();
  } catch {
    // A runtime without an inspector is left to its own collector, and is not asked again.
    return;
  }
  session.post('HeapProfiler.collectGarbage', () =>
    setImmediate(() => {
      session.disconnect();
      lowest = process.memoryUsage.rss();
      isCollecting = false;
    }),
  );
}
