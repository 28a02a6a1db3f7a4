import type { z } from 'zod';
import { Refusal } from '../problems.ts';
import { problemsFromIssues } from '../scenario/issues.ts';
import { isObject, type Loose } from '../scenario/names.ts';
import { parseWith } from '../scenario/validate-shape.ts';
import type { StudyKind } from './kinds.ts';

/** A study's settings as they are written, which may have faults. A run never reads them. */
export function writtenSettings({ studies }: Loose, kind: StudyKind): Loose {
  return isObject(studies) && isObject(studies[kind]) ? studies[kind] : {};
}

export function withSettings(document: Loose, kind: StudyKind, settings: Loose): Loose {
  return { ...document, studies: { ...(isObject(document.studies) && document.studies), [kind]: settings } };
}

/** Throws a `Refusal` with every problem in them, at paths under `studies`. */
export function readSettings<Schema extends z.ZodType>(
  document: Loose,
  kind: StudyKind,
  schema: Schema,
): z.output<Schema> {
  const written = writtenSettings(document, kind);
  const parsed = parseWith(schema, written);
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.map((issue) => ({ ...issue, path: ['studies', kind, ...issue.path] }));
  throw new Refusal(problemsFromIssues(issues, withSettings(document, kind, written)));
}

/** Typed text as a scenario would hold it: a bare number is a number, in the base unit. */
export const asWritten = (text?: string): unknown =>
  text !== undefined && /^\s*[-+.\de]+\s*$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
