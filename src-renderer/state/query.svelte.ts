import type { CallName, Reply, Request } from '../../shared/contract.ts';
import { host, reported } from './host.ts';

export interface Answer<K extends CallName> {
  request: Request<K>;
  reply: Reply<K>;
}

/**
 * Keeps a call's reply up to date with the state that `ask` reads. One call is out at a time and stale requests are
 * skipped, so a dragged slider builds no queue. The answer may lag: label it from its own `request`.
 */
export function query<K extends CallName>(
  name: K,
  ask: () => Request<K> | undefined,
): { readonly answer: Answer<K> | undefined } {
  let answer = $state.raw<Answer<K>>();
  let wanted: Request<K> | undefined;
  let busy = false;

  async function catchUp(): Promise<void> {
    busy = true;
    for (let request: Request<K> | undefined; wanted && wanted !== request;) {
      request = wanted;
      const outcome = await host.call(name, request);
      if (!wanted || (!outcome.ok && wanted !== request)) continue;
      const reply = reported(outcome);
      answer = reply === undefined ? undefined : { request, reply };
    }
    busy = false;
  }

  $effect(() => {
    wanted = ask();
    if (!wanted) answer = undefined;
    else if (!busy) void catchUp();
    return () => (wanted = undefined);
  });

  return {
    get answer() {
      return answer;
    },
  };
}
