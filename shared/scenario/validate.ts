import { failure, Refusal, type Outcome } from '../problems.ts';
import { listOf, quote } from '../wording.ts';
import { isObject, type Loose } from './names.ts';
import { sizeChecks } from './size-checks.ts';
import { validateBody, type BodyScenario } from './validate-body.ts';
import { validateLinked, type LinkedScenario } from './validate-linked.ts';

/** A scenario as it is written, edited and stored: JSON that may have faults. */
export type ScenarioDocument = Loose;

/** A scenario without faults, with its defaults filled in. All is in SI, but a concentration is in its constituent's unit. */
export type Scenario = BodyScenario | LinkedScenario;

export type ModelName = Scenario['model'];

export const MODEL_NAMES: ModelName[] = ['river', 'basin', 'radial', 'linked'];

/** Gives the scenario, or every problem in it. */
export function validateScenario(document: unknown): Outcome<Scenario> {
  if (!isObject(document)) return failure(`A scenario must be a JSON object, not ${quote(document)}.`);
  if (typeof document.format === 'number' && document.format > 1) {
    return failure(
      `This scenario has format ${document.format}, which needs a newer Thalweg. This one reads format 1.`,
    );
  }
  const model = MODEL_NAMES.find((name) => name === document.model);
  if (!model) {
    const found = document.model === undefined ? 'and it is missing' : `not ${quote(document.model)}`;
    return {
      ok: false,
      problems: [{ path: 'model', message: `It must be ${listOf(MODEL_NAMES.map(quote))}, ${found}.` }],
    };
  }
  const problems = sizeChecks(document);
  if (problems.length > 0) return { ok: false, problems };
  return model === 'linked' ? validateLinked(document) : validateBody(model, document);
}

/** As `validateScenario`, but throws a `Refusal`. */
export function requireScenario(document: unknown): Scenario {
  const outcome = validateScenario(document);
  if (!outcome.ok) throw new Refusal(outcome.problems);
  return outcome.value;
}
