import type { CallName } from './contract.ts';

export const isStop = (name: CallName): boolean => name === 'run:cancel' || name.endsWith(':stop');

/** Other calls run one at a time. A stop must not wait for a long save, nor a save for the Method Lab or a live run. */
export const skipsQueue = (name: CallName): boolean => isStop(name) || /^(lab|live):/.test(name);
