import type { z } from 'zod';
import type { Problem } from '../problems.ts';
import { counted, listOf, quote, suggestion } from '../wording.ts';
import { isObject } from './names.ts';
import { MISSING } from './value-schemas.ts';

/** Turns the validator's issues into problems in the user's terms. */

/** A list item goes by its id, an outlet by its node, and anything else by its position from 1. */
export function itemName(item: unknown, index: number): string {
  const name = isObject(item) ? (item.id ?? item.node) : undefined;
  return typeof name === 'string' && name.trim() !== '' ? name : String(index + 1);
}

function follow(document: unknown, keys: readonly PropertyKey[]): { path: string; value: unknown } {
  let value = document;
  const parts = keys.map((key) => {
    if (Array.isArray(value) && typeof key === 'number') {
      value = value[key];
      return itemName(value, key);
    }
    value = isObject(value) ? value[String(key)] : undefined;
    return String(key);
  });
  return { path: parts.join('.'), value };
}

const TYPE_NOUNS: Record<string, string> = {
  string: 'text in quotes',
  array: 'a list in [ ]',
  object: 'an object in { }',
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
};

const MOST_CHOICES_LISTED = 12;
/** Finding the name that was meant searches all the names, so it is done for the first problems only. */
const MOST_HINTS = 50;

function oneOf(choices: readonly unknown[], value: unknown): string {
  if (typeof value === 'string' && choices.length > MOST_CHOICES_LISTED) {
    return `${quote(value)} is not one of the choices. ${suggestion(value, choices.map(String))}`;
  }
  const wanted = `It must be ${listOf(choices.map(quote))}`;
  return value === undefined ? `${MISSING} ${wanted}.` : `${wanted}, not ${quote(value)}.`;
}

function wording(issue: z.core.$ZodIssue, value: unknown): string {
  if (issue.code === 'invalid_value') return oneOf(issue.values, value);
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options) return oneOf(issue.options, value);
  if (issue.code === 'invalid_type') {
    return value === undefined
      ? MISSING
      : `It must be ${TYPE_NOUNS[issue.expected] ?? issue.expected}, not ${quote(value)}.`;
  }
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const bound =
      issue.code === 'too_small' ? `least ${counted(Number(issue.minimum))}` : `most ${counted(Number(issue.maximum))}`;
    if (issue.origin === 'array') return `The list must have at ${bound}.`;
    return issue.origin === 'string'
      ? `It must have at ${bound} characters.`
      : `It must be at ${bound}, not ${quote(value)}.`;
  }
  return issue.message;
}

export function problemsFromIssues(issues: readonly z.core.$ZodIssue[], document: unknown): Problem[] {
  return issues.flatMap((issue, index) => {
    if (issue.code !== 'unrecognized_keys') {
      const { path, value } = follow(document, issue.path);
      const hint: unknown = issue.code === 'custom' && index < MOST_HINTS && issue.params?.hint;
      return { path, message: wording(issue, value) + (typeof hint === 'function' ? ` ${hint()}` : '') };
    }
    const known = (JSON.parse(issue.message) as string[]).filter((key) => key !== '$schema');
    return issue.keys.map((key) => ({
      path: follow(document, [...issue.path, key]).path,
      message: `Unknown key. ${suggestion(key, known)}`,
    }));
  });
}
