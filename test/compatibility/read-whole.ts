import { createHash } from 'node:crypto';

/** Stored numbers must come back bit for bit. The last is there for a person to read. */
function digest(arrays) {
  const hash = createHash('sha256');
  for (const array of arrays) hash.update(array);
  return {
    count: arrays.reduce((sum, { length }) => sum + length, 0),
    last: String(arrays.at(-1).at(-1)),
    sha256: hash.digest('hex'),
  };
}

async function readVariable(ask, slice, frameCount) {
  const { times, values } = await ask('result:stations', slice);
  const { least, greatest } = await ask('result:extremes', slice);
  const fields = [];
  for (let frame = 0; frame < frameCount; frame++) fields.push((await ask('result:field', { ...slice, frame })).values);
  return { stations: digest([times, ...values]), fields: digest(fields), extremes: digest([least, greatest]) };
}

/** All that the open project holds, through the app's own calls. */
export async function readWhole(ask) {
  const { project } = await ask('app:state');
  const whole = { scenarios: project.scenarios, runs: [], studies: [] };
  for (const { id: runId } of project.runs) {
    const run = { ...(await ask('run:get', { runId })), variables: [] };
    for (const variable of run.layout.variables.keys()) {
      run.variables.push(await readVariable(ask, { runId, variable }, run.layout.frameCount));
    }
    whole.runs.push(run);
  }
  for (const info of project.studies ?? [])
    whole.studies.push({ ...info, ...(await ask('study:get', { studyId: info.id })) });
  return whole;
}
