// The real worker, but for scenarios named for a way of going wrong.
import { parentPort } from 'node:worker_threads';

const listen = parentPort.on.bind(parentPort);
parentPort.on = (event, listener) =>
  listen(event, (assignment) => {
    const { name } = assignment.document;
    if (name === 'throws') throw new Error('planted fault');
    if (name === 'exits') process.exit(1);
    while (name === 'hangs');
    for (const hoard = []; name === 'hoards';) hoard.push(Array(10_000).fill(0.5));
    listener(assignment);
  });
await import('../../src-main/workers/run-worker.ts');
