import type { Block, Table } from '../../report.ts';

/** What one study adds to a report, under a heading that it does not write itself. */
export interface StudySection {
  /** The answer in a sentence or two, for the first page. */
  answer: string;
  blocks: Block[];
  /** For the workbook. */
  sheets: Table[];
}
