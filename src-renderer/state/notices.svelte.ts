import { describeProblem, type Problem } from '../../shared/problems.ts';

const SHOWN_FOR_MS = 4000;
/** A long notice stays until it can have been read. */
const MS_PER_CHARACTER = 70;

export interface Notice {
  text: string;
  /** A failure stays until it is dismissed. */
  failed: boolean;
}

class Notices {
  all = $state.raw<Notice[]>([]);

  tell(text: string): void {
    const notice = this.#show({ text, failed: false });
    setTimeout(() => this.dismiss(notice), Math.max(SHOWN_FOR_MS, text.length * MS_PER_CHARACTER));
  }

  fail(problems: readonly Problem[]): void {
    this.#show({ text: problems.map(describeProblem).join('\n'), failed: true });
  }

  /** What was told of one project would mislead over the next. */
  forgetTold(): void {
    this.all = this.all.filter(({ failed }) => failed);
  }

  dismiss(notice: Notice): void {
    this.all = this.all.filter((other) => other !== notice);
  }

  #show(notice: Notice): Notice {
    this.all = [...this.all.filter(({ text, failed }) => failed && text !== notice.text), notice];
    return notice;
  }
}

export const notices = new Notices();
