import { Refusal, type Problem } from '../../shared/problems.ts';
import { explainFileError } from '../workers/files.ts';

/** What to show the user for anything thrown. `attempt` finishes "Cannot …". A fault of ours also goes to the log. */
export function problemsOf(thrown: unknown, attempt: string): Problem[] {
  const error = explainFileError(thrown, attempt);
  if (error instanceof Refusal) return error.problems;
  console.error(error);
  return [{ path: '', message: error instanceof Error ? error.message : String(error) }];
}
