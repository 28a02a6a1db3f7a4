import type { z } from 'zod';
import type { Outcome, Problem } from '../problems.ts';
import { basinChecks } from './basin-checks.ts';
import { basinSchema } from './basin-schema.ts';
import { commonChecks } from './common-checks.ts';
import { problemsFromIssues } from './issues.ts';
import type { Loose, Names } from './names.ts';
import { processChecks } from './process-checks.ts';
import { radialChecks } from './radial-checks.ts';
import { radialSchema } from './radial-schema.ts';
import { riverChecks } from './river-checks.ts';
import { riverOverdrafts } from './river-overdraft.ts';
import { riverSchema } from './river-schema.ts';
import { parseShape } from './validate-shape.ts';

interface BodyFormat {
  schema(names: Names): z.ZodType;
  /** Checks that span several keys. */
  checks: ((document: Loose) => Problem[])[];
}

/** The models of a single body of water. */
export const BODY_FORMATS = {
  river: { schema: riverSchema, checks: [riverChecks, riverOverdrafts] },
  basin: { schema: basinSchema, checks: [basinChecks] },
  radial: { schema: radialSchema, checks: [radialChecks] },
} satisfies Record<string, BodyFormat>;

export type BodyName = keyof typeof BODY_FORMATS;

export type BodyScenario = z.output<ReturnType<(typeof BODY_FORMATS)[BodyName]['schema']>>;

export function validateBody(model: BodyName, document: Loose): Outcome<BodyScenario> {
  const { schema, checks } = BODY_FORMATS[model];
  const parsed = parseShape<ReturnType<typeof schema>>(schema, document);
  const problems = [
    ...problemsFromIssues(parsed.error?.issues ?? [], document),
    ...[commonChecks, processChecks, ...checks].flatMap((check) => check(document)),
  ];
  return parsed.success && problems.length === 0 ? { ok: true, value: parsed.data } : { ok: false, problems };
}
