import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { FIXTURES, generations, scenariosFor } from './generations.ts';

/** Every name that a user's script or scenario may rely on, as lines of text, found by running the program. */

export const PINS = 'names.txt';

const STUDY_COMMANDS = {
  calibration: ['calibrate'],
  uncertainty: ['ensemble', '--out', 'ensemble'],
  allowableLoad: ['allowable-load'],
  spillResponse: ['spill-response'],
  sourceTracing: ['trace-source'],
};

export const pinnedIn = (generation) => {
  const path = join(FIXTURES, generation, PINS);
  return existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\r?\n/) : [];
};

export const allPinned = () => generations().flatMap(pinnedIn);

function keysOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [`${path}.${key}`, ...keysOf(item, `${path}.${key}`)]);
}

/** Keys and their fixed choices. Those of one kind of process, flow or the like go under its type. */
function schemaKeys(node, definitions, path) {
  if (typeof node !== 'object') return [];
  const inside = (child, place) => schemaKeys(child, definitions, place);
  const kind = (node.properties?.model ?? node.properties?.type)?.const;
  const own = kind === undefined ? path : `${path}(${kind})`;
  return [
    ...inside(definitions[node.$ref?.split('/').at(-1)], path),
    ...[node.oneOf, node.anyOf, node.allOf].flatMap((variants = []) => variants.flatMap((each) => inside(each, path))),
    ...(node.enum ?? []).map((choice) => `${path} = ${choice}`),
    ...inside(node.items, `${path}[]`),
    ...inside(node.additionalProperties, `${path}.*`),
    ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => [
      `${own}.${key}`,
      ...inside(child, `${own}.${key}`),
    ]),
  ];
}

async function commandNames(thalweg) {
  const flagsOf = (help) =>
    help
      .split(/^ {2}(?=-)/m)
      .slice(1)
      .flatMap((entry) => {
        const [flag] = /--[\w-]+/.exec(entry);
        const choices = /\(choices:\s+((?:"[^"]+",?\s*)+)/.exec(entry)?.[1].match(/[^",\s]+/g) ?? [];
        return [flag, ...choices.map((choice) => `${flag} ${choice}`)];
      });
  const help = await thalweg('--help');
  const names = flagsOf(help).map((flag) => `thalweg ${flag}`);
  for (const command of help.split('Commands:')[1].match(/(?<=^ {2})(?!help )[a-z][\w-]*/gm)) {
    names.push(...flagsOf(await thalweg(command, '--help')).map((flag) => `thalweg ${command} ${flag}`));
  }
  return names;
}

function namesInFile(path, label) {
  const text = readFileSync(path, 'utf8').trim();
  if (path.endsWith('.json')) return keysOf(JSON.parse(text), `${label}: `);
  return text
    .split(/\r?\n/, 1)[0]
    .split(',')
    .map((column) => `${label}: ${column}`);
}

/** ensemble.json is the folder's own bookkeeping. */
const namesInFolder = (folder, label) =>
  readdirSync(folder)
    .filter((name) => /\.(csv|json)$/.test(name) && name !== 'ensemble.json')
    .flatMap((name) => namesInFile(join(folder, name), `${label} ${name}`));

/** `cwd` is an empty folder. */
export async function publicNames(checkout, cwd) {
  const thalweg = async (...words) =>
    (await promisify(execFile)(process.execPath, [join(checkout, 'bin/thalweg.js'), ...words], { cwd, maxBuffer: 1e8 }))
      .stdout;
  const printed = async (...words) => keysOf(JSON.parse(await thalweg(...words, '--json')), `${words[0]} --json: `);
  const schema = JSON.parse(await thalweg('schema'));
  const names = [await commandNames(thalweg), schemaKeys(schema, schema.$defs, 'scenario')];
  for (const { model, document, kinds } of scenariosFor(checkout)) {
    writeFileSync(join(cwd, `${model}.json`), JSON.stringify(document));
    await thalweg('run', `${model}.json`, '--out', model);
    names.push(namesInFolder(join(cwd, model), `run ${model}`));
    for (const [command, ...flags] of kinds.map((kind) => STUDY_COMMANDS[kind])) {
      names.push(await printed(command, `${model}.json`, ...flags));
      if (flags.length > 0) names.push(namesInFolder(join(cwd, flags[1]), command));
    }
  }
  await thalweg('report', 'river.json', '--out', 'report.csv');
  names.push(namesInFile(join(cwd, 'report.csv'), 'report .csv'));
  names.push(await printed('inspect', 'river/stations.csv'), await printed('schemes'));
  return new Set(names.flat());
}
