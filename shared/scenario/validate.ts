import type { z } from 'zod';
import { failure, Refusal, type Outcome, type Problem } from '../problems.ts';
import { listOf, quote } from '../wording.ts';
import { commonChecks } from './common-checks.ts';
import { problemsFromIssues } from './issues.ts';
import { isObject, readNames, type Loose, type Names } from './names.ts';
import { riverChecks } from './river-checks.ts';
import { riverOverdrafts } from './river-overdraft.ts';
import { riverSchema } from './river-schema.ts';

interface ModelFormat {
  schema(names: Names): z.ZodType;
  /** Checks that span several keys. */
  checks: ((document: Loose) => Problem[])[];
}

export const MODEL_FORMATS = {
  river: { schema: riverSchema, checks: [riverChecks, riverOverdrafts] },
} satisfies Record<string, ModelFormat>;

export type ModelName = keyof typeof MODEL_FORMATS;

export const MODEL_NAMES = Object.keys(MODEL_FORMATS) as ModelName[];

/** A scenario as it is written, edited and stored: JSON that may have faults. */
export type ScenarioDocument = Loose;

/** A scenario without faults, with its defaults filled in. All is in SI, but a concentration is in its constituent's unit. */
export type Scenario = z.output<ReturnType<(typeof MODEL_FORMATS)[ModelName]['schema']>>;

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
  const { schema, checks } = MODEL_FORMATS[model];
  // Without `jitless`, zod builds functions from text, which the content security policy forbids.
  const parsed = schema(readNames(document)).safeParse(document, { jitless: true });
  const problems = [
    ...problemsFromIssues(parsed.error?.issues ?? [], document),
    ...[commonChecks, ...checks].flatMap((check) => check(document)),
  ];
  return parsed.success && problems.length === 0 ? { ok: true, value: parsed.data } : { ok: false, problems };
}

/** As `validateScenario`, but throws a `Refusal`. */
export function requireScenario(document: unknown): Scenario {
  const outcome = validateScenario(document);
  if (!outcome.ok) throw new Refusal(outcome.problems);
  return outcome.value;
}
