/** A run for an older value is given this long to end, so that a quick model is seen to move during a drag. */
export const PATIENCE_MS = 300;
/** The first run also starts a thread and compiles the solver. */
const FIRST_PATIENCE_MS = 2000;

export interface Answer<Question, Result> {
  question: Question;
  result: Result;
  milliseconds: number;
}

interface Listener<Question, Result> {
  answered(answer: Answer<Question, Result>): void;
  /** Whether runs take too long to follow a drag. */
  paced(isSlow: boolean): void;
}

type Timer = ReturnType<typeof setTimeout>;

/** Keeps up with a question that keeps changing. One run is out at a time, and the questions in between are dropped. */
export class Chaser<Question, Result> {
  readonly #run: (question: Question) => Promise<Result>;
  readonly #listener: Listener<Question, Result>;
  #wanted?: Question;
  #out?: { question: Question; isOverdue: boolean; timer: Timer };
  #patience = FIRST_PATIENCE_MS;

  /** Starting a run must stop the one before. */
  constructor(run: (question: Question) => Promise<Result>, listener: Listener<Question, Result>) {
    this.#run = run;
    this.#listener = listener;
  }

  want(question: Question | undefined): void {
    this.#wanted = question;
    void this.#catchUp();
  }

  /** Nothing more is heard of the run that is out. Returns whether there was one. */
  abandon(): boolean {
    const out = this.#out;
    clearTimeout(out?.timer);
    this.#out = this.#wanted = undefined;
    return out !== undefined;
  }

  async #catchUp(): Promise<void> {
    const question = this.#wanted;
    if (question === undefined || (this.#out && (this.#out.question === question || !this.#out.isOverdue))) return;
    const timer = setTimeout(() => {
      out.isOverdue = true;
      this.#listener.paced(true);
      void this.#catchUp();
    }, this.#patience);
    const out = (this.#out = { question, isOverdue: false as boolean, timer });
    this.#patience = PATIENCE_MS;
    const since = performance.now();
    const result = await this.#run(question);
    if (this.#out !== out) return;
    clearTimeout(timer);
    this.#out = undefined;
    if (this.#wanted === question) this.#wanted = undefined;
    this.#listener.paced(out.isOverdue);
    this.#listener.answered({ question, result, milliseconds: performance.now() - since });
    void this.#catchUp();
  }
}
