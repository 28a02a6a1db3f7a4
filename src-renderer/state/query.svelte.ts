import { untrack } from 'svelte';
import type { CallName, Reply, Request } from '../../shared/contract.ts';
import { host, reported } from './host.ts';

export interface Answer<K extends CallName> {
  request: Request<K>;
  reply: Reply<K>;
}

let pending = $state(0);

/** Whether anything on screen is waiting for its reply. */
export const isQuerying = (): boolean => pending > 0;

/**
 * Keeps the replies to some calls up to date with the state that `ask` reads. One batch is out at a time and stale ones
 * are skipped, so a dragged slider builds no queue. The answers may lag: label each from its own `request`.
 */
export function queryAll<K extends CallName>(
  name: K,
  ask: () => Request<K>[],
): { readonly answers: readonly Answer<K>[] } {
  let answers = $state.raw<Answer<K>[]>([]);
  let wanted: Request<K>[] = [];
  let busy = false;

  async function catchUp(): Promise<void> {
    busy = true;
    untrack(() => pending++);
    for (let requests: Request<K>[] | undefined; wanted.length > 0 && wanted !== requests;) {
      const asked = (requests = wanted);
      const outcomes = await Promise.all(asked.map((request) => host.call(name, request)));
      if (wanted.length === 0 || (wanted !== asked && outcomes.some(({ ok }) => !ok))) continue;
      answers = outcomes.flatMap((outcome, index) => {
        const reply = reported(outcome);
        return reply === undefined ? [] : [{ request: asked[index], reply }];
      });
    }
    busy = false;
    pending--;
  }

  $effect(() => {
    wanted = ask();
    if (wanted.length === 0) answers = [];
    else if (!busy) void catchUp();
    return () => (wanted = []);
  });

  return {
    get answers() {
      return answers;
    },
  };
}

/** As `queryAll`, for one call or none. */
export function query<K extends CallName>(
  name: K,
  ask: () => Request<K> | undefined,
): { readonly answer: Answer<K> | undefined } {
  const all = queryAll(name, () => [ask()].filter((request) => request !== undefined));
  return {
    get answer() {
      return all.answers[0];
    },
  };
}
