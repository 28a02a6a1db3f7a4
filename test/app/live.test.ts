import { expect, it } from 'vitest';
import { run } from '../models/river/run-river.ts';
import { tracerTest } from '../studies/calibration/tracer.ts';
import { startApp } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';

it('gives the numbers of an ordinary run, stops the run before, and stores nothing', async () => {
  const { ask, refusal } = startApp(scratchFolder());
  const screenId = 'a';
  const document = tracerTest();
  await ask('project:new', { document });
  const endless = refusal('live:run', {
    screenId,
    document: { ...document, time: { duration: 4e7, outputEvery: 1e6, step: 1 } },
  });
  expect(await ask('run:list')).toEqual([]);
  const [live] = await Promise.all([ask('live:run', { screenId, document }), ask('live:stop', { screenId: 'b' })]);
  expect(await endless).toContain('stopped');
  const ordinary = run(document);
  expect([...live.series[0][0]]).toEqual(ordinary.series('bridge'));
  expect(live.summary).toEqual(ordinary.summary);

  expect(await refusal('live:run', { screenId, document: { ...document, reaches: [] } })).toContain('reaches:');
  const dense = { ...document, time: { duration: 1.9e6, outputEvery: 1 } };
  expect(await refusal('live:run', { screenId, document: dense })).toMatch(/^time\.outputEvery: .*live mode takes/);
  expect((await ask('app:state')).project).toMatchObject({ runs: [], dirty: false });
});
