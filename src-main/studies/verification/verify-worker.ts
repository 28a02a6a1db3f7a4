import { parentPort } from 'node:worker_threads';
import { SUITES } from './suites.ts';

parentPort?.on('message', (source: string) => parentPort?.postMessage(SUITES.get(source)!.flatMap((run) => run())));
