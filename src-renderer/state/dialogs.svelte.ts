export interface Question {
  kind: 'question';
  title: string;
  text: string;
  /** The last is the default. Cancel is always offered. */
  answers: string[];
}

export interface ReportChoice {
  kind: 'report';
}

export interface FileChoice {
  kind: 'file';
  purpose: 'open' | 'save';
  suggestedName?: string;
}

export interface SeriesChoice {
  kind: 'import-series';
  file?: File;
}

export interface ModelChoice {
  kind: 'import-model';
  purpose: 'model' | 'currents';
  files: File[];
}

class Dialogs {
  current = $state.raw<
    (Question | FileChoice | ReportChoice | SeriesChoice | ModelChoice) & { close: (answer?: string) => void }
  >();

  /** Resolves to the answer or the path that was chosen, or undefined on Cancel. */
  show(dialog: Question | FileChoice | ReportChoice | SeriesChoice | ModelChoice): Promise<string | undefined> {
    this.current?.close();
    return new Promise((resolve) => {
      const close = (answer?: string): void => {
        this.current = undefined;
        resolve(answer);
      };
      this.current = { ...dialog, close };
    });
  }
}

export const dialogs = new Dialogs();
