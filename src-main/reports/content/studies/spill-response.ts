import { spillResponseAnswer } from '../../../../shared/studies/spill-response-answer.ts';
import type { SpillResponseResult } from '../../../../shared/studies/spill-response.ts';
import type { RunView } from '../run-view.ts';
import { answerSection } from './answer-section.ts';
import type { StudySection } from './section.ts';

export const spillResponseSection = (result: SpillResponseResult, run: RunView): StudySection =>
  answerSection(spillResponseAnswer(result, run.scenario));
