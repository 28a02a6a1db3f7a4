import { isStop, skipsQueue } from '../../../shared/call-order.ts';
import type { AppEvent, Bridge, CallName, Reply, Request } from '../../../shared/contract.ts';
import { failure, type Outcome } from '../../../shared/problems.ts';
import { decode, encode, LARGEST_MESSAGE } from './wire.ts';

const RETRY_MS = 1000;
const UNREACHABLE = 'Thalweg does not answer. Start it again, and open the new address that it prints.';

interface Page {
  /** The address that holds the token, ending in a slash. */
  base: string;
  download(url: string): void;
  /** Stops the listening for events. */
  signal?: AbortSignal;
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Events come as lines of JSON in one long reply. */
async function readEvents(response: Response, onEvent: (event: AppEvent) => void): Promise<void> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    const lines = (unfinished + read.value).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) onEvent(JSON.parse(line) as AppEvent);
  }
}

/** Listens for as long as the page lives. `onAttempt` is called whenever connecting has succeeded or failed. */
async function listen({ base, signal }: Page, onEvent: (event: AppEvent) => void, onAttempt: () => void) {
  let lost = false;
  while (!signal?.aborted) {
    const response = await fetch(`${base}events${lost ? '?again' : ''}`, { signal }).catch(() => undefined);
    onAttempt();
    if (response?.ok) {
      if (lost) onEvent({ type: 'connection', connected: true });
      lost = false;
      await readEvents(response, onEvent).catch(() => undefined);
    }
    if (!lost) onEvent({ type: 'connection', connected: false });
    lost = true;
    await pause(RETRY_MS);
  }
}

async function post(page: Page, body: Uint8Array<ArrayBuffer>): Promise<Outcome<unknown>> {
  try {
    const response = await fetch(`${page.base}call`, { method: 'POST', body });
    if (!response.ok) return failure(response.status === 403 ? UNREACHABLE : await response.text());
    const outcome = decode(new Uint8Array(await response.arrayBuffer())) as Outcome<unknown>;
    const download = response.headers.get('thalweg-download');
    if (download) page.download(`${page.base}downloads/${download}`);
    return outcome;
  } catch {
    return failure(UNREACHABLE);
  }
}

/** The renderer's end of the browser host. */
export function httpBridge(page: Page): Bridge {
  const listeners = new Set<(event: AppEvent) => void>();
  const connected = Promise.withResolvers<void>();
  let queue: Promise<unknown> = connected.promise;
  /** Slices of results change nothing, so they wait for the last other call and not for one another. */
  let beforeSlices = queue;
  /** A stop that arrived late would end the work asked for after it. */
  let stopped: Promise<unknown> = Promise.resolve();

  // Replies and events travel apart. An event waits for the replies already due, so that none of them can undo it.
  const dispatch = (event: AppEvent): void =>
    void queue.then(() => setTimeout(() => listeners.forEach((listener) => listener(event))));
  void listen(page, dispatch, connected.resolve);

  function send(name: CallName, body: Uint8Array<ArrayBuffer>): Promise<unknown> {
    if (isStop(name)) return (stopped = post(page, body));
    if (skipsQueue(name)) return stopped.then(() => post(page, body));
    if (!name.startsWith('result:')) return (beforeSlices = queue = queue.then(() => post(page, body)));
    const slice = beforeSlices.then(() => post(page, body));
    queue = queue.then(() => slice);
    return slice;
  }

  async function call<K extends CallName>(name: K, request: Request<K>): Promise<Outcome<Reply<K>>> {
    const body = encode({ name, request });
    if (body.length > LARGEST_MESSAGE) return failure('This is too large to send. Put it in the served folder.');
    return send(name, body) as Promise<Outcome<Reply<K>>>;
  }

  return {
    host: 'browser',
    call,
    onEvent(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    async openDropped(file, { discard }) {
      const content = await file.arrayBuffer().catch(() => undefined);
      if (!content) return failure(`${file.name} cannot be read. Drop a scenario or a project file.`);
      return call('project:upload', { name: file.name, bytes: new Uint8Array(content), discard });
    },
  };
}
