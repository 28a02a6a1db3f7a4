import { basename } from 'node:path';
import { LIMITS } from '../../shared/limits.ts';
import { Refusal, refuse } from '../../shared/problems.ts';
import { isObject } from '../../shared/scenario/names.ts';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import { quote } from '../../shared/wording.ts';
import { explainFileError } from '../workers/files.ts';
import { decodeText } from './decode-text.ts';
import { checkJsonSize, jsonFaults } from './json-faults.ts';
import { readLimited } from './read-limited.ts';

function checkSize(bytes: number, name: string): void {
  if (bytes > LIMITS.scenarioBytes) refuse(name, `A scenario file may hold at most ${LIMITS.scenarioBytes / 1e6} MB.`);
}

/** Reads a scenario's JSON, without validating the scenario. `name` places the problems. */
export function parseScenario(bytes: Uint8Array, name: string): ScenarioDocument {
  checkSize(bytes.length, name);
  const text = decodeText(bytes, name);
  if (text.trim() === '') refuse(name, 'The file is empty.');
  checkJsonSize(text, name);
  const problems = jsonFaults(text, name);
  if (problems.length > 0) throw new Refusal(problems);
  const document: unknown = JSON.parse(text);
  if (!isObject(document)) refuse(name, `A scenario must be a JSON object, not ${quote(document)}.`);
  return document;
}

export function readScenarioFile(path: string): ScenarioDocument {
  try {
    const name = basename(path);
    return parseScenario(
      readLimited(path, (bytes) => checkSize(bytes, name)),
      name,
    );
  } catch (error) {
    throw explainFileError(error, `read ${path}`);
  }
}
