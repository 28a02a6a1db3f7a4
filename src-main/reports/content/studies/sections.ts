import { STUDY_KINDS, STUDY_TITLES, type StudyKind, type StudyResults } from '../../../../shared/studies/kinds.ts';
import { checkedStudy } from '../../../project/study-shapes.ts';
import type { ReportedStudy } from '../../report-job.ts';
import { heading, type Block, type Table } from '../../report.ts';
import type { RunView } from '../run-view.ts';
import { allowableLoadSection } from './allowable-load.ts';
import { calibrationSection } from './calibration.ts';
import type { StudySection } from './section.ts';
import { sourceTracingSection } from './source-tracing.ts';
import { spillResponseSection } from './spill-response.ts';
import { uncertaintySection } from './uncertainty.ts';

const SECTIONS: { [K in StudyKind]: (result: StudyResults[K], run: RunView) => StudySection } = {
  calibration: calibrationSection,
  uncertainty: uncertaintySection,
  allowableLoad: allowableLoadSection,
  spillResponse: spillResponseSection,
  sourceTracing: sourceTracingSection,
};

const LEFT_OUT = 'The study was made for another state of the scenario, so it is left out. Start it again.';

interface Section {
  finding: Block[];
  blocks: Block[];
  sheets: Table[];
}

function sectionOf<K extends StudyKind>({ kind, result, outdated }: ReportedStudy<K>, run: RunView): Section {
  const title = STUDY_TITLES[kind];
  if (outdated || run.results.outdated)
    return { finding: [{ type: 'callout', tone: 'doubt', title, text: LEFT_OUT }], blocks: [], sheets: [] };
  checkedStudy({ kind, result });
  const { answer, blocks, sheets } = SECTIONS[kind](result, run);
  return {
    finding: [{ type: 'callout', tone: 'plain', title, text: answer }],
    blocks: [heading(title), ...blocks],
    sheets,
  };
}

export const studySections = (studies: ReportedStudy[], run: RunView): Section[] =>
  STUDY_KINDS.flatMap((kind) => studies.filter((study) => study.kind === kind)).map((study) => sectionOf(study, run));
