import type { Bridge, CallName, Reply, Request } from '../../shared/contract.ts';
import type { Outcome } from '../../shared/problems.ts';
import { notices } from './notices.svelte.ts';

declare global {
  interface Window {
    thalweg: Bridge;
  }
}

export const host = window.thalweg;

/** The value, or undefined once the user has been told why not. */
export function reported<T>(outcome: Outcome<T>): T | undefined {
  if (outcome.ok) return outcome.value;
  notices.fail(outcome.problems);
  return undefined;
}

export async function call<K extends CallName>(name: K, request: Request<K>): Promise<Reply<K> | undefined> {
  return reported(await host.call(name, request));
}
