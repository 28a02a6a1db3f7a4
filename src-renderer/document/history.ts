const MOST_STEPS = 1000;

interface Step<State> {
  label: string;
  before: State;
  after: State;
}

/** Named changes that can be undone and redone. States are immutable and share structure, so steps are cheap. */
export interface History<State> {
  present: State;
  done: readonly Step<State>[];
  undone: readonly Step<State>[];
}

export const startHistory = <State>(present: State): History<State> => ({ present, done: [], undone: [] });

export function record<State>({ present, done }: History<State>, label: string, after: State): History<State> {
  return { present: after, done: [...done.slice(1 - MOST_STEPS), { label, before: present, after }], undone: [] };
}

export function undo<State>(history: History<State>): History<State> {
  const step = history.done.at(-1);
  return step ? { present: step.before, done: history.done.slice(0, -1), undone: [...history.undone, step] } : history;
}

export function redo<State>(history: History<State>): History<State> {
  const step = history.undone.at(-1);
  return step ? { present: step.after, done: [...history.done, step], undone: history.undone.slice(0, -1) } : history;
}
