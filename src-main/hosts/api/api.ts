import { Refusal as InnerRefusal } from '../../../shared/problems.ts';
import { requireScenario, validateScenario as validate } from '../../../shared/scenario/validate.ts';
import { readScenarioFile } from '../../importers/scenario-file.ts';
import { SolverProcess } from './solver-process.ts';
import type * as Api from './thalweg.d.ts';

/** The package's entry. It runs in the user's own Node, so all that it imports must work on Node 20. */

let solver: SolverProcess | undefined;

export const Refusal: typeof Api.Refusal = InnerRefusal;

export const readScenario: typeof Api.readScenario = readScenarioFile;

export const validateScenario: typeof Api.validateScenario = (document) => {
  const outcome = validate(document);
  return { ok: outcome.ok, problems: outcome.ok ? [] : outcome.problems };
};

export const runScenario: typeof Api.runScenario = async (document, options = {}) => {
  options.signal?.throwIfAborted();
  requireScenario(document);
  if (!solver?.isAlive) solver = new SolverProcess();
  return solver.run(document as Api.ScenarioDocument, options);
};
