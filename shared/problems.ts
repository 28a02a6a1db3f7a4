/** Something wrong, or doubtful, that the user can act on. */
export interface Problem {
  /** Keys joined by dots, with ids for list items: `reaches.main.storage.area`. Empty when it concerns the whole input. */
  path: string;
  /** The cause, and what would be right. */
  message: string;
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; problems: Problem[] };

export function describeProblem({ path, message }: Problem): string {
  return path === '' ? message : `${path}: ${message}`;
}

/** Input that cannot be used as it stands. It is shown to the user without a stack trace. */
export class Refusal extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.name = 'Refusal';
    this.problems = problems;
  }
}

export function refuse(path: string, message: string): never {
  throw new Refusal([{ path, message }]);
}

export const failure = (message: string): Outcome<never> => ({ ok: false, problems: [{ path: '', message }] });
