import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eventually } from '../support/client.ts';
import { scratchFolder } from '../support/scratch.ts';
import { endless, stillWater } from '../support/still-water.ts';
import { launchBrowser, launchElectron } from './launch.ts';

describe.each([
  ['browser', launchBrowser],
  ['Electron', launchElectron],
])('the contract in the %s host', (_, launch) => {
  it('edits, runs, saves, reopens with results and exports', async () => {
    const folder = scratchFolder();
    const { ask, run, choose, exported, events } = await launch(folder);
    const project = await ask('project:new', { document: stillWater() });
    const { id } = project.scenarios[0];
    expect(project).toMatchObject({ dirty: false, path: null, name: 'Mühlbach' });
    expect((await ask('scenario:put', { id, document: stillWater({ rate: 0.002 }) })).dirty).toBe(true);
    const runId = await run(id);
    await eventually(() => expect(events.findLast(({ type }) => type === 'run').run.status).toBe('done'));

    const path = await choose('save', '多摩川 1');
    expect(await ask('project:save', { path })).toMatchObject({ dirty: false, name: '多摩川 1' });
    await ask('project:close');
    expect(readdirSync(folder).sort()).toEqual(['.state', '多摩川 1.thalweg']);

    const { recent } = await ask('app:state');
    const reopened = await ask('project:open', { path: recent[0].path });
    expect(reopened.scenarios).toEqual([{ id, document: stillWater({ rate: 0.002 }) }]);
    expect(reopened.runs).toMatchObject([{ id: runId, status: 'done', outdated: false, frames: 5 }]);
    const { times, values } = await ask('result:stations', { runId, variable: 0 });
    expect(times).toEqual(Float64Array.of(0, 250, 500, 750, 1000));
    times.forEach((time, index) => expect(values[0][index]).toBeCloseTo(8 * Math.exp(-0.002 * time), 5));
    const field = await ask('result:field', { runId, variable: 0, frame: 2 });
    expect(field.values).toBeInstanceOf(Float32Array);
    expect(field.values[9]).toBeCloseTo(8 / Math.E, 5);
    expect((await ask('result:extremes', { runId, variable: 0 })).greatest).toEqual(new Float32Array(10).fill(8));

    const lines = (await exported('export:table', { runId, table: 'stations' })).toString().split('\n');
    expect(lines[0]).toBe('\uFEFFstation,constituent,time_s,value,unit');
    expect(lines[3]).toBe(`多摩川,dye,500,${values[0][2]},mg/L`);
    const bytes = Uint8Array.of(137, 80, 0, 255);
    expect([...(await exported('export:file', { name: 'a/b.png', bytes }))]).toEqual([...bytes]);
  });

  it('gives results while a run goes, and cancels it', async () => {
    const { ask, refusal, events } = await launch(scratchFolder());
    const { scenarios } = await ask('project:new', { document: endless() });
    const { id: runId } = await ask('run:start', { scenarioId: scenarios[0].id });
    await eventually(() => expect(events.findLast(({ type }) => type === 'run').run.frames).toBeGreaterThan(1));
    expect((await ask('result:cell', { runId, variable: 0, cell: 3 })).values[0]).toBe(8);
    await ask('run:cancel', { runId });
    expect(await ask('run:list')).toMatchObject([{ status: 'cancelled', frames: 0 }]);
    expect(await refusal('result:stations', { runId, variable: 0 })).toContain('no results');
  });

  it('opens a dropped scenario, and keeps it when the next drop is unreadable', async () => {
    const folder = scratchFolder();
    const { bridge, ask } = await launch(folder);
    const drop = (name, text) => {
      const path = join(folder, name);
      writeFileSync(path, text);
      return bridge.openDropped(Object.assign(new File([readFileSync(path)], name), { path }), {});
    };
    expect((await drop('good.json', JSON.stringify(stillWater()))).value.name).toBe('Mühlbach');
    expect((await drop('bad.json', '{\n  "a": }')).problems[0].path).toBe('bad.json, line 2, column 8');
    expect((await ask('app:state')).project.name).toBe('Mühlbach');
  });

  it('refuses unknown calls, malformed requests and files that the user has not offered', async () => {
    const { ask, refusal } = await launch(scratchFolder());
    const elsewhere = join(scratchFolder(), 'private.json');
    writeFileSync(elsewhere, JSON.stringify(stillWater()));
    expect(await refusal('toString')).toContain('There is no call');
    expect(await refusal('run:get', { runId: 7 })).toContain('run:get.runId');
    expect(await refusal('project:open', { path: elsewhere })).toMatch(/outside the folder|Choose this file/);
    await ask('project:new', { document: stillWater() });
    expect(await refusal('project:save', { path: elsewhere })).toMatch(/outside the folder|Choose this file/);
  });
});
