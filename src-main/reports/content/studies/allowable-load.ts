import { allowableLoadAnswer } from '../../../../shared/studies/allowable-load-answer.ts';
import type { AllowableLoadResult } from '../../../../shared/studies/allowable-load.ts';
import type { RunView } from '../run-view.ts';
import { answerSection } from './answer-section.ts';
import type { StudySection } from './section.ts';

export const allowableLoadSection = (result: AllowableLoadResult, run: RunView): StudySection =>
  answerSection(allowableLoadAnswer(result, run.scenario));
